//! The functions in an object that are named as Unity's tests are.

use std::collections::BTreeSet;

use bytes::Bytes;
use redgreen_engine::Location;

use super::lines::Lines;
use super::names::short_name;
use super::object::{Definition, Object};
use crate::frameworks::unity::{RUN_SYMBOL_START, is_test_name};

/// A function that has a test's name, returns nothing, and is not `static`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestFunction {
    /// As it is written, with its namespace.
    pub name: String,
    /// As the object spells it.
    pub symbol: String,
    /// Where it starts.
    pub start: Location,
    /// One with parameters needs a runner that gives it arguments.
    pub has_parameters: bool,
    /// Whether anything in its own object refers to it.
    pub is_used: bool,
}

/// What an object that includes Unity has to run.
#[derive(Clone, Debug, Default)]
pub struct UnityTests {
    /// In the order of their lines.
    pub functions: Vec<TestFunction>,
    /// Whether it has `main`.
    pub has_main: bool,
    /// Whether it has a `RUN_TEST` or the like.
    pub starts_tests: bool,
}

impl UnityTests {
    /// Those of the object from `source`. One that cannot be read has none, and fails when it is linked.
    pub fn of(source: &str, bytes: Bytes) -> Self {
        let Ok(object) = Object::read(source, bytes) else { return Self::default() };
        let lines = Lines::of(&object);
        let used = used_symbols(&object);
        let mut functions = Vec::new();
        for symbol in object.symbols.iter().filter(|symbol| !symbol.is_local && !symbol.is_weak) {
            let Definition::Function(index) = symbol.definition else { continue };
            let (name, signature) = (short_name(&symbol.name), object.signature_of(index));
            if let Some(start) = lines.locate(index, 0)
                && is_test_name(&name)
                && signature.results.is_empty()
            {
                functions.push(TestFunction {
                    name,
                    symbol: symbol.name.clone(),
                    start,
                    has_parameters: !signature.parameters.is_empty(),
                    is_used: used.contains(symbol.name.as_str()),
                });
            }
        }
        functions.sort_by(|a, b| (&a.start.file, a.start.line).cmp(&(&b.start.file, b.start.line)));
        let starts_tests = used.iter().any(|symbol| symbol.starts_with(RUN_SYMBOL_START));
        Self { functions, has_main: object.defines_main(), starts_tests }
    }
}

/// Coverage's own tables refer to every function.
fn used_symbols(object: &Object) -> BTreeSet<&str> {
    let data = object.segments.iter().filter(|segment| !segment.name.starts_with("__llvm_"));
    let references = object.functions.iter().chain(data).flat_map(|chunk| object.references(chunk));
    references.map(|(_, symbol)| symbol.name.as_str()).collect()
}
