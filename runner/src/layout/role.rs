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

/// What a lesson says of one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StatedRole {
    /// It has this role, whatever it has in it.
    Fixed(Role),
    /// It is a helper, unless the code under test uses it.
    Extra,
}

/// By the files' paths. Empty outside a lesson.
pub type StatedRoles = BTreeMap<String, StatedRole>;
