//! How a project's files use each other: what includes what, and what the tests reach.

use std::collections::{BTreeMap, BTreeSet};

use super::conventions::stem;
use super::facts::SourceFacts;
use crate::files::paths::normalise;
use crate::frameworks::{Framework, is_symbol_of};
use crate::link::{Callee, Calls, Object, Owners};
use crate::project::{Project, Unit};
use crate::scanning::Scan;

/// Where a function of the project is: its file, and its first line if the object that uses it has it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Function {
    pub(super) file: String,
    pub(super) line: Option<u32>,
}

/// A function that uses no framework, in a file that may.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NamedFunction {
    pub(super) line: u32,
    pub(super) name: String,
    /// Whether nothing in the project refers to it.
    pub(super) is_unused: bool,
}

/// An assertion, by the files that it involves.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Check {
    /// The file that has it.
    pub(super) file: String,
    /// The one with the function whose result it checks.
    pub(super) checked: String,
    /// Whether it calls a third file too, as `EXPECT_TRUE(IsSorted(Sort(list)))` does.
    pub(super) calls_other_files: bool,
}

/// One test.
#[derive(Clone, Debug, Default)]
pub(super) struct Test {
    /// All that it reaches.
    pub(super) functions: BTreeSet<Function>,
}

impl Test {
    pub(super) fn reaches(&self, is_wanted: impl Fn(&str) -> bool) -> bool {
        self.functions.iter().any(|function| is_wanted(&function.file))
    }
}

/// Every path in it is spelt as the project spells it.
#[derive(Debug, Default)]
pub(super) struct Usage {
    /// For each file, those that it includes, or whose definitions it needs.
    pub(super) uses: BTreeMap<String, BTreeSet<String>>,
    pub(super) tests: Vec<Test>,
    /// The files that define tests.
    pub(super) test_files: BTreeSet<String>,
    /// The files that call a framework.
    pub(super) framework_users: BTreeSet<String>,
    /// The headers that include one. Code under test may do that too, for `FRIEND_TEST`.
    pub(super) framework_includers: BTreeSet<String>,
    /// The project's copies of a framework's files.
    pub(super) copies: BTreeSet<String>,
    pub(super) checks: BTreeSet<Check>,
    /// By their files.
    pub(super) plain_functions: BTreeMap<String, BTreeSet<NamedFunction>>,
}

struct Reader<'a> {
    project: &'a Project,
    /// The project's spelling of each normal path.
    paths: BTreeMap<String, &'a String>,
    /// The sources that define each symbol for others.
    definers: BTreeMap<&'a str, Vec<&'a SourceFacts>>,
    /// The symbols that some source takes from another.
    needed: BTreeSet<&'a str>,
    usage: Usage,
}

impl Usage {
    pub(super) fn of(project: &Project, sources: &[SourceFacts]) -> Self {
        let paths = project.files.keys().map(|path| (normalise(path), path)).collect();
        let needed = sources.iter().flat_map(|source| &source.outline.needed).map(String::as_str).collect();
        let mut reader = Reader { project, paths, definers: BTreeMap::new(), needed, usage: Self::default() };
        for source in sources {
            for symbol in &source.outline.defined {
                reader.definers.entry(symbol).or_default().push(source);
            }
        }
        for source in sources {
            reader.read_includes(source);
            reader.read_needs(source);
        }
        for source in sources {
            reader.read_calls(source);
        }
        let copies = project.files.keys().filter(|path| project.is_copy_of_framework(path));
        Self { copies: copies.cloned().collect(), ..reader.usage }
    }
}

impl<'a> Reader<'a> {
    fn spelt(&self, path: &str) -> String {
        self.paths.get(&normalise(path)).map_or(path, |spelt| spelt).into()
    }

    /// Clang tells which files it read, and their tokens tell which of them included which.
    fn read_includes(&mut self, source: &SourceFacts) {
        self.usage.uses.entry(source.path.clone()).or_default().extend(source.includes.iter().cloned());
        let unit = Unit::new(self.project, &source.path);
        for (&path, scan) in unit.scans.iter().filter(|(path, _)| source.includes.contains(**path)) {
            let included = unit.included_by(path).filter(|other| source.includes.contains(*other));
            self.usage.uses.entry(path.into()).or_default().extend(included.map(String::from));
            if includes_one_of(scan, &source.frameworks) {
                self.usage.framework_includers.insert(path.into());
            }
        }
        if source.object().is_none() {
            self.read_tokens(source, &unit);
        }
    }

    fn read_tokens(&mut self, source: &SourceFacts, unit: &Unit<'_>) {
        for (&path, scan) in &unit.scans {
            if scan.defines_tests() {
                self.usage.test_files.insert(path.into());
            }
            if scan.uses_framework() && !source.frameworks.is_empty() {
                self.usage.framework_users.insert(path.into());
            }
            // With no symbols to go by, whoever includes its header is taken to need it.
            if source.is_library() && stem(path) == stem(&source.path) {
                self.usage.uses.entry(path.into()).or_default().insert(source.path.clone());
            }
        }
    }

    /// A symbol that a library defines is not taken from a test or an application that has one of that name too.
    fn definers_of(&self, symbol: &str) -> Vec<&'a SourceFacts> {
        let mut definers = self.definers.get(symbol).cloned().unwrap_or_default();
        if definers.iter().any(|source| source.is_library()) {
            definers.retain(|source| source.is_library());
        }
        definers
    }

    fn read_needs(&mut self, source: &SourceFacts) {
        for symbol in &source.outline.needed {
            // Where the tests swap a fake in for one of several definitions, none of them is certain to be used.
            if let [definer] = self.definers_of(symbol)[..] {
                self.usage.uses.entry(source.path.clone()).or_default().insert(definer.path.clone());
            }
        }
    }

    fn functions(&self, callee: &Callee) -> Vec<Function> {
        match callee {
            Callee::Here { file, line } => vec![Function { file: self.spelt(file), line: Some(*line) }],
            Callee::Elsewhere(symbol) => {
                let definers = self.definers_of(symbol).into_iter();
                definers.map(|source| Function { file: source.path.clone(), line: None }).collect()
            }
        }
    }

    fn read_calls(&mut self, source: &SourceFacts) {
        let Some(bytes) = source.object() else { return };
        if source.frameworks.is_empty() && !source.outline.has_main {
            return;
        }
        let Ok(object) = Object::read(&source.path, bytes.clone()) else { return };
        let owners = Owners {
            is_projects: &|symbol| self.definers.contains_key(symbol),
            is_frameworks: &|symbol| is_symbol_of(&source.frameworks, symbol),
        };
        let calls = Calls::of(&object, &owners);
        for callees in &calls.tests {
            let functions = callees.iter().flat_map(|callee| self.functions(callee)).collect();
            self.usage.tests.push(Test { functions });
        }
        for check in &calls.checks {
            let file = self.spelt(&check.file);
            let others = Vec::from_iter(check.along_with.iter().flat_map(|callee| self.functions(callee)));
            for Function { file: checked, .. } in self.functions(&check.checked) {
                let calls_other_files =
                    others.iter().any(|other| other.file != checked && other.file != file);
                self.usage.checks.insert(Check { file: file.clone(), checked, calls_other_files });
            }
        }
        for file in &calls.test_files {
            self.usage.test_files.insert(self.spelt(file));
        }
        for file in &calls.framework_users {
            self.usage.framework_users.insert(self.spelt(file));
        }
        for function in calls.plain_functions {
            let is_unused =
                function.unused_symbol.is_some_and(|symbol| !self.needed.contains(symbol.as_str()));
            let named = NamedFunction { line: function.start.line, name: function.name, is_unused };
            self.usage.plain_functions.entry(self.spelt(&function.start.file)).or_default().insert(named);
        }
    }
}

fn includes_one_of(scan: &Scan, frameworks: &BTreeSet<Framework>) -> bool {
    let mut included = scan.includes.iter().filter_map(|include| Framework::of_header(&include.name));
    included.any(|framework| frameworks.contains(&framework))
}
