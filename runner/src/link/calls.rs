//! Which of the user's functions an object's tests reach, and which of them their assertions look at.

use std::collections::BTreeSet;

use redgreen_engine::Location;
use wasmparser::RelocationType;

use super::lines::Lines;
use super::names::{
    MAIN_SYMBOLS, is_constructor_or_destructor, is_initialiser, is_made_by_compiler, is_test_body, short_name,
};
use super::object::{Chunk, Definition, Object, Symbol};
use crate::frameworks::is_hook;

/// Something of the user's that code refers to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Callee {
    /// A function in this object, by the file and the line where it starts.
    Here { file: String, line: u32 },
    /// A symbol that another source defines.
    Elsewhere(String),
}

/// A function with a name of its own, which uses no framework.
#[derive(Clone, Debug)]
pub(crate) struct PlainFunction {
    pub(crate) name: String,
    pub(crate) start: Location,
    /// Its symbol, if nothing in its own object refers to it.
    pub(crate) unused_symbol: Option<String>,
}

/// What is called last before an assertion, and so is what that checks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Check {
    /// The file with the assertion.
    pub(crate) file: String,
    pub(crate) checked: Callee,
    /// What is called with it: on its line, and since the assertion before.
    pub(crate) along_with: BTreeSet<Callee>,
}

/// What one object's code says about the parts that its files play.
#[derive(Clone, Debug, Default)]
pub(crate) struct Calls {
    /// For each test, all that it reaches with its fixture.
    pub(crate) tests: Vec<BTreeSet<Callee>>,
    /// The files that have the bodies of those tests.
    pub(crate) test_files: BTreeSet<String>,
    /// The files with a function that calls a framework.
    pub(crate) framework_users: BTreeSet<String>,
    pub(crate) checks: BTreeSet<Check>,
    pub(crate) plain_functions: Vec<PlainFunction>,
}

/// Tells whose a symbol is.
pub(crate) struct Owners<'a> {
    /// Whether another source of the project defines it.
    pub(crate) is_projects: &'a dyn Fn(&str) -> bool,
    pub(crate) is_frameworks: &'a dyn Fn(&str) -> bool,
}

struct Graph<'a> {
    object: &'a Object,
    owners: &'a Owners<'a>,
    lines: Lines,
    /// For each function, where it starts if it is the user's.
    starts: Vec<Option<Location>>,
}

/// What a walk from one function came upon.
#[derive(Default)]
struct Reach {
    callees: BTreeSet<Callee>,
    has_test_body: bool,
}

impl Calls {
    pub(crate) fn of(object: &Object, owners: &Owners<'_>) -> Self {
        let lines = Lines::of(object);
        let starts = (0..object.functions.len()).map(|function| lines.locate(function, 0)).collect();
        let graph = Graph { object, owners, lines, starts };
        let used = used_functions(object);
        let mut calls = Self::default();
        for (index, function) in object.functions.iter().enumerate() {
            if is_initialiser(&function.name) {
                let reach = graph.reach_from(function);
                if reach.has_test_body {
                    calls.tests.push(reach.callees);
                }
            }
            graph.add_unity_tests(function, &mut calls);
            let Some(start) = &graph.starts[index] else { continue };
            if is_test_body(&function.name) {
                calls.test_files.insert(start.file.clone());
            }
            if object.references(function).any(|(_, symbol)| graph.is_frameworks(symbol)) {
                calls.framework_users.insert(start.file.clone());
                calls.checks.extend(graph.checks_in(index, &start.file));
            } else if has_own_name(&function.name) {
                let name = short_name(&function.name).replace("(anonymous namespace)::", "");
                let unused_symbol = if used.contains(&index) { None } else { Some(function.name.clone()) };
                calls.plain_functions.push(PlainFunction { name, start: start.clone(), unused_symbol });
            }
        }
        calls
    }
}

/// Those that code or a virtual table refers to. Coverage's own tables refer to all.
fn used_functions(object: &Object) -> BTreeSet<usize> {
    let data = object.segments.iter().filter(|segment| !segment.name.starts_with("__llvm_"));
    let mut used = BTreeSet::new();
    for (_, symbol) in object.functions.iter().chain(data).flat_map(|chunk| object.references(chunk)) {
        if let Definition::Function(index) = symbol.definition {
            used.insert(index);
        }
    }
    used
}

fn has_own_name(symbol: &str) -> bool {
    !is_made_by_compiler(symbol)
        && !is_test_body(symbol)
        && !is_constructor_or_destructor(symbol)
        && !MAIN_SYMBOLS.contains(&symbol)
}

impl Graph<'_> {
    fn callee(&self, symbol: &Symbol) -> Option<Callee> {
        match symbol.definition {
            Definition::Function(index) => {
                let Location { file, line } = self.starts[index].clone()?;
                Some(Callee::Here { file, line })
            }
            Definition::MissingFunction { .. } | Definition::MissingData
                if (self.owners.is_projects)(&symbol.name) =>
            {
                Some(Callee::Elsewhere(symbol.name.clone()))
            }
            _ => None,
        }
    }

    fn is_frameworks(&self, symbol: &Symbol) -> bool {
        (self.owners.is_frameworks)(&symbol.name) && self.callee(symbol).is_none()
    }

    /// Unity's tests are plain functions, which `function` registers by their addresses or in a structure.
    fn add_unity_tests(&self, function: &Chunk, calls: &mut Calls) {
        let references = || self.object.references(function);
        if !references().any(|(_, symbol)| symbol.name.starts_with("redgreen_register_")) {
            return;
        }
        let mut fixture = BTreeSet::new();
        let mut tests = Vec::new();
        for (_, symbol) in references().filter(|(entry, _)| entry.ty != RelocationType::FunctionIndexLeb) {
            let chunk = match symbol.definition {
                Definition::Function(index) => &self.object.functions[index],
                Definition::Data { segment, .. } => &self.object.segments[segment],
                _ => continue,
            };
            let mut callees = self.reach_from(chunk).callees;
            callees.extend(self.callee(symbol));
            if is_hook(&symbol.name) {
                fixture.extend(callees);
            } else if !callees.is_empty() {
                tests.push(callees);
            }
        }
        calls.tests.extend(tests.iter().map(|test| test | &fixture));
    }

    /// Goes through data too, since a fixture's `SetUp` is reached only by its virtual table.
    fn reach_from(&self, start: &Chunk) -> Reach {
        let mut reach = Reach::default();
        let mut seen = BTreeSet::new();
        let mut waiting: Vec<&Chunk> = vec![start];
        while let Some(chunk) = waiting.pop() {
            for (entry, symbol) in self.object.references(chunk) {
                if !seen.insert(entry.index) {
                    continue;
                }
                reach.callees.extend(self.callee(symbol));
                match symbol.definition {
                    Definition::Function(index) => {
                        reach.has_test_body |= is_test_body(&symbol.name);
                        waiting.push(&self.object.functions[index]);
                    }
                    Definition::Data { segment, .. } => waiting.push(&self.object.segments[segment]),
                    _ => {}
                }
            }
        }
        reach
    }

    /// The code is not optimised, so its calls are in the order in which they were written.
    fn checks_in(&self, function: usize, file: &str) -> Vec<Check> {
        let mut uses = Vec::new();
        for (entry, symbol) in self.object.references(&self.object.functions[function]) {
            if !is_constructor_or_destructor(&symbol.name) {
                uses.push((self.lines.locate(function, entry.offset).map(|place| place.line), symbol));
            }
        }
        let calls = uses.iter().filter(|(_, symbol)| self.callee(symbol).is_some());
        let lines_with_calls: BTreeSet<Option<u32>> = calls.map(|&(line, _)| line).collect();

        let mut checks = Vec::new();
        let mut latest_calls: Vec<Callee> = Vec::new();
        let mut their_line = None;
        for (line, symbol) in uses {
            if let Some(callee) = self.callee(symbol) {
                if line != their_line {
                    latest_calls.clear();
                }
                latest_calls.push(callee);
                their_line = line;
            } else if self.is_frameworks(symbol) {
                let mut calls = std::mem::take(&mut latest_calls);
                // An assertion with a call of its own checks that, and not the one before.
                if let Some(checked) = calls.pop()
                    && (their_line == line || !lines_with_calls.contains(&line))
                {
                    checks.push(Check {
                        file: file.into(),
                        checked,
                        along_with: calls.into_iter().collect(),
                    });
                }
            }
        }
        checks
    }
}
