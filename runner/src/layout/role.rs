//! The parts that code can play.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The part that a file, or a declaration in one, plays in a project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// What the tests are about. Only this is mutated, and counts in coverage.
    CodeUnderTest,
    /// Tests, or the `main` that runs them.
    Tests,
    /// What only the tests need, such as a fake or a function that makes their input.
    TestHelper,
    /// A `main` that runs no tests.
    Application,
    /// A file that is not code.
    Data,
}

/// What a file has in it.
pub(super) struct Content {
    /// Or the call that runs them.
    pub(super) has_tests: bool,
    pub(super) has_main: bool,
    pub(super) uses_framework: bool,
}

impl Content {
    /// None if it depends on how the rest of the project uses the file.
    pub(super) fn role(&self) -> Option<Role> {
        if self.has_tests || (self.has_main && self.uses_framework) {
            Some(Role::Tests)
        } else if self.has_main {
            Some(Role::Application)
        } else if self.uses_framework {
            Some(Role::TestHelper)
        } else {
            None
        }
    }
}

/// The roles that a lesson gives to its files, by their paths.
///
/// They hold whatever the files have in them, but for one thing: a [`Role::TestHelper`] that the code under test
/// uses is code under test too.
pub type StatedRoles = BTreeMap<String, Role>;
