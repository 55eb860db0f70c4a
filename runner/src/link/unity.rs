//! The functions in an object that are named as Unity's tests are.

use std::collections::BTreeSet;

use bytes::Bytes;
use redgreen_engine::Location;

use super::lines::Lines;
use super::names::short_name;
use super::object::{Chunk, Definition, Object};
use crate::frameworks::unity::{END_SYMBOLS, RUN_SYMBOL_START, fixture_test_of, group_run_by, is_test_name};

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
    /// The `TEST`s of its groups. The symbol of each is what `RUN_TEST_CASE` refers to.
    pub cases: Vec<TestFunction>,
    /// Its `TEST_GROUP_RUNNER`s, by their groups' names.
    pub groups: Vec<TestFunction>,
    /// The functions with assertions that have "test" in their names, and are no tests all the same.
    pub near_misses: Vec<TestFunction>,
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
        let mut found = Self { has_main: object.defines_main(), ..Self::default() };
        for symbol in object.symbols.iter().filter(|symbol| !symbol.is_local && !symbol.is_weak) {
            let Definition::Function(index) = symbol.definition else { continue };
            let Some(start) = lines.locate(index, 0) else { continue };
            let (name, signature) = (short_name(&symbol.name), object.signature_of(index));
            let test = |name: &str, symbol: &str| TestFunction {
                name: name.into(),
                symbol: symbol.into(),
                start: start.clone(),
                has_parameters: !signature.parameters.is_empty(),
                is_used: used.contains(symbol),
            };
            let case_symbol = format!("{name}run");
            if let Some(case) = fixture_test_of(&case_symbol) {
                found.cases.push(test(case, &case_symbol));
            } else if let Some(group) = group_run_by(&name) {
                found.groups.push(test(group, &symbol.name));
            } else if is_test_name(&name) && signature.results.is_empty() {
                found.functions.push(test(&name, &symbol.name));
            } else if name.to_lowercase().contains("test")
                && !name.starts_with("TEST_")
                && asserts(&object, index)
            {
                found.near_misses.push(test(&name, &symbol.name));
            }
        }
        found.functions.sort_by(|a, b| (&a.start.file, a.start.line).cmp(&(&b.start.file, b.start.line)));
        let starts_tests = used.iter().any(|symbol| symbol.starts_with(RUN_SYMBOL_START));
        Self { starts_tests, ..found }
    }
}

fn asserts(object: &Object, function: usize) -> bool {
    let is_assertion = |name: &str| name.starts_with("redgreen_unity_") && !END_SYMBOLS.contains(&name);
    object.references(&object.functions[function]).any(|(_, symbol)| is_assertion(&symbol.name))
}

/// Those that the user's own code and data refer to. Coverage's tables and our registration refer to every test.
fn used_symbols(object: &Object) -> BTreeSet<&str> {
    let is_users = |chunk: &&Chunk| {
        !["__llvm_", "redgreen_found_", "redgreen_test_"].iter().any(|part| chunk.name.contains(part))
    };
    let chunks = object.functions.iter().chain(&object.segments).filter(is_users);
    chunks.flat_map(|chunk| object.references(chunk)).map(|(_, symbol)| symbol.name.as_str()).collect()
}
