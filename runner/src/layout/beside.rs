//! Finds the files in which code under test stands beside tests, or beside an application's `main`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::conventions::{Folders, has_test_programs_name, has_tests_name, is_header_of, is_named_after};
use super::role::Role;
use super::usage::{Test, Usage};

/// Which declarations of such a file are under test, if they use no framework.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Beside {
    All,
    /// Those with a function that starts on one of these lines, and what they use.
    Reached(BTreeSet<u32>),
}

impl Beside {
    pub(super) fn has_any_of(&self, lines: RangeInclusive<u32>) -> bool {
        match self {
            Self::All => true,
            Self::Reached(starts) => starts.range(lines).next().is_some(),
        }
    }
}

/// A file with tests, in a project whose files have their roles.
pub(super) struct TestFile<'a> {
    pub(super) path: &'a str,
    pub(super) roles: &'a BTreeMap<String, Role>,
    pub(super) usage: &'a Usage,
    pub(super) folders: &'a Folders,
}

impl TestFile<'_> {
    /// None if it has nothing but tests and their helpers.
    pub(super) fn code_beside_tests(&self) -> Option<Beside> {
        let has_other_code = self.roles.values().any(|&role| role == Role::CodeUnderTest)
            || self.usage.tests.iter().any(|test| self.reaches_other_code(test));
        if !has_other_code {
            return Some(Beside::All);
        }
        let functions = self.usage.plain_functions.get(self.path)?;
        if self.is_a_library_too() || self.is_about_itself() {
            return Some(Beside::All);
        }

        // A test that reaches no other code under test is about the functions beside it.
        let mut starts = BTreeSet::new();
        for test in self.usage.tests.iter().filter(|test| !self.reaches_other_code(test)) {
            let own = test.functions.iter().filter(|function| function.file == self.path);
            starts.extend(own.filter_map(|function| function.line));
        }
        if !functions.iter().any(|function| starts.contains(&function.line)) {
            return None;
        }
        // What nothing uses helps no test, so it is code that has no test yet.
        starts.extend(functions.iter().filter(|function| function.is_unused).map(|function| function.line));
        Some(Beside::Reached(starts))
    }

    /// The same for a program that is a test. Nothing tells which of its functions its checks are about.
    pub(super) fn code_beside_main(&self) -> Option<Beside> {
        let is_named_as_test = has_test_programs_name(self.path) || self.folders.is_in_test_folder(self.path);
        let tests_other_code = is_named_as_test && self.code_that_it_uses().next().is_some();
        if tests_other_code { None } else { Some(Beside::All) }
    }

    fn is_other_code(&self, path: &str) -> bool {
        matches!(self.roles.get(path), Some(Role::CodeUnderTest | Role::Application))
    }

    fn reaches_other_code(&self, test: &Test) -> bool {
        test.reaches(|file| self.is_other_code(file))
    }

    fn code_that_it_uses(&self) -> impl Iterator<Item = &String> {
        self.usage.uses.get(self.path).into_iter().flatten().filter(|used| self.is_other_code(used))
    }

    /// Whether it has a header of its own, or other code needs it.
    fn is_a_library_too(&self) -> bool {
        self.code_that_it_uses().any(|used| is_header_of(used, self.path))
            || self.usage.uses.iter().any(|(user, used)| self.is_other_code(user) && used.contains(self.path))
    }

    /// Whether its tests are about its own functions, though these may call other code.
    fn is_about_itself(&self) -> bool {
        let path = self.path;
        let own_tests =
            Vec::from_iter(self.usage.tests.iter().filter(|test| test.reaches(|file| file == path)));
        if !own_tests.is_empty() && !own_tests.iter().any(|test| self.reaches_other_code(test)) {
            return true;
        }
        if self.folders.is_in_test_folder(path)
            || self.code_that_it_uses().any(|used| is_named_after(path, used))
        {
            return false;
        }
        let checks = Vec::from_iter(self.usage.checks.iter().filter(|check| check.file == path));
        let checks_other_code =
            checks.iter().any(|check| self.is_other_code(&check.checked) || check.calls_other_files);
        checks.iter().any(|check| check.checked == path) && (!checks_other_code || !has_tests_name(path))
    }
}
