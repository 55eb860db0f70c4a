//! Finds the files in which code under test stands beside tests, or beside an application's `main`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::conventions::is_header_of;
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

/// None if the file at `path` has nothing but tests and their helpers.
pub(super) fn in_test_file(path: &str, roles: &BTreeMap<String, Role>, usage: &Usage) -> Option<Beside> {
    let is_under_test = |other: &str| roles.get(other) == Some(&Role::CodeUnderTest);
    if !roles.values().any(|&role| role == Role::CodeUnderTest) && !tests_an_application(roles, usage) {
        return Some(Beside::All);
    }
    let functions = usage.plain_functions.get(path)?;

    let mut used = usage.uses.get(path).into_iter().flatten();
    let has_own_header = used.any(|other| is_under_test(other) && is_header_of(other, path));
    let is_needed = usage.uses.iter().any(|(user, used)| is_under_test(user) && used.contains(path));
    let own_tests = Vec::from_iter(usage.tests.iter().filter(|test| test.reaches(|file| file == path)));
    let is_about_other_code = |test: &&Test| {
        test.reaches(|file| is_under_test(file) || roles.get(file) == Some(&Role::Application))
    };
    let is_self_contained = !own_tests.is_empty() && !own_tests.iter().any(is_about_other_code);
    if is_self_contained || is_needed || has_own_header {
        return Some(Beside::All);
    }

    // A test that reaches no other code under test is about the functions beside it.
    let mut starts = BTreeSet::new();
    for test in own_tests.into_iter().filter(|test| !is_about_other_code(test)) {
        let own = test.functions.iter().filter(|function| function.file == path);
        starts.extend(own.filter_map(|function| function.line));
    }
    if functions.iter().any(|function| starts.contains(&function.line)) {
        Some(Beside::Reached(starts))
    } else {
        None
    }
}

fn tests_an_application(roles: &BTreeMap<String, Role>, usage: &Usage) -> bool {
    usage.tests.iter().any(|test| test.reaches(|file| roles.get(file) == Some(&Role::Application)))
}
