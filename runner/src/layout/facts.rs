//! What Clang saw of one source.

use std::collections::BTreeSet;

use bytes::Bytes;

use crate::compiler::CompileOutcome;
use crate::files::paths::split_path;
use crate::frameworks::Framework;
use crate::link::Outline;
use crate::project::{Project, Unit};
use crate::scanning::Scan;
use crate::scanning::located::code;
use crate::sources::Source;

/// What is known of a source that is compiled on its own.
#[derive(Clone, Debug)]
pub struct SourceFacts {
    /// Its path.
    pub path: String,
    /// None if no compiler was asked.
    pub outcome: Option<CompileOutcome>,
    /// With no object it has no symbols, and its flags come from the tokens.
    pub outline: Outline,
    /// The project's other files that it includes, at any depth.
    pub includes: BTreeSet<String>,
    /// The frameworks whose headers it includes.
    pub frameworks: BTreeSet<Framework>,
    /// Whether its `main` is a test, which passes if its exit code is 0.
    pub main_is_test: bool,
    /// The folders above the whole project do not count.
    pub(super) is_in_test_folder: bool,
}

impl SourceFacts {
    /// Those of an object alone, which tells nothing of what its source included.
    pub(super) fn of_object(path: &str, object: &Bytes) -> Self {
        Self {
            path: path.into(),
            outcome: Some(CompileOutcome::Built(object.clone())),
            outline: Outline::of(path, object.clone()),
            includes: BTreeSet::new(),
            frameworks: BTreeSet::new(),
            main_is_test: false,
            is_in_test_folder: false,
        }
    }

    pub(super) fn of_compiled(project: &Project, source: &Source) -> Self {
        let CompileOutcome::Built(object) = &source.outcome else {
            return Self { outcome: Some(source.outcome.clone()), ..Self::of_tokens(project, &source.path) };
        };
        let read = source.files_read.iter().filter_map(|path| project.find(path));
        let facts = Self {
            includes: read.map(|(path, _)| path.clone()).filter(|path| *path != source.path).collect(),
            frameworks: source.frameworks.clone(),
            ..Self::of_object(&source.path, object)
        };
        facts.with_main_of_framework(project)
    }

    pub(super) fn of_tokens(project: &Project, path: &str) -> Self {
        let unit = Unit::new(project, path);
        let frameworks = unit.frameworks(project);
        let has_main = unit.scans.values().any(|scan| scan.has_main) || names_main(project, path);
        let outline = Outline {
            has_main,
            has_tests: !frameworks.is_empty() && unit.scans.values().any(|scan| scan.defines_tests()),
            runs_tests: has_main && !frameworks.is_empty(),
            ..Outline::default()
        };
        let includes = unit.scans.keys().filter(|&&other| other != path).map(|&other| other.into()).collect();
        Self {
            path: path.into(),
            outcome: None,
            outline,
            includes,
            frameworks,
            main_is_test: false,
            is_in_test_folder: false,
        }
        .with_main_of_framework(project)
    }

    /// Natively, a source that defines a macro such as `CATCH_CONFIG_MAIN` has a `main`. Here the runtime has that,
    /// but the programs must be the same.
    fn with_main_of_framework(mut self, project: &Project) -> Self {
        let switches =
            Vec::from_iter(self.frameworks.iter().flat_map(|framework| framework.entry().main_switches));
        if let Some(text) = project.files.get(&self.path)
            && !switches.is_empty()
        {
            let defines = Scan::of(&String::from_utf8_lossy(text)).defines;
            if switches.iter().any(|&&switch| defines.contains(switch)) {
                self.outline.has_main = true;
                self.outline.runs_tests = true;
            }
        }
        self
    }

    /// Its object file, if it was built.
    pub fn object(&self) -> Option<&Bytes> {
        self.outcome.as_ref()?.object()
    }

    /// Whether it has tests, runs them, or is one.
    pub fn is_for_tests(&self) -> bool {
        self.outline.has_tests || self.outline.runs_tests || self.main_is_test
    }

    /// Whether it has a `main` that has nothing to do with a framework.
    pub fn has_plain_main(&self) -> bool {
        self.outline.has_main
            && !self.outline.has_tests
            && !self.outline.runs_tests
            && self.frameworks.is_empty()
    }

    /// Whether any program may have it: it has no tests and no `main`.
    pub fn is_library(&self) -> bool {
        !self.outline.has_main && !self.is_for_tests()
    }

    /// Whether both define the same name, so that no program can have both.
    pub(super) fn clashes_with(&self, other: &Self) -> bool {
        self.path != other.path && !self.outline.exclusive.is_disjoint(&other.outline.exclusive)
    }

    /// How many leading folders its path shares with that of `other`.
    pub(super) fn nearness(&self, other: &Self) -> usize {
        let [own, other] = [self, other].map(|source| split_path(&source.path).0.split_terminator('/'));
        own.zip(other).take_while(|(a, b)| a == b).count()
    }
}

/// After a brace that is never closed, a scan takes `main` for part of the function before it.
fn names_main(project: &Project, path: &str) -> bool {
    let Some(content) = project.files.get(path) else { return false };
    let text = String::from_utf8_lossy(content);
    code(&text).windows(3).any(|tokens| tokens.iter().map(|token| token.text).eq(["int", "main", "("]))
}
