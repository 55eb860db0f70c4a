//! Which `main`s of a lesson are tests, each judged by its exit code.

use redgreen_runner::layout::{Role, has_test_programs_name};
use redgreen_runner::{FileKind, Scan};

use crate::lesson::Lesson;

fn uses_framework(text: &str) -> bool {
    Scan::of(text).uses_framework()
}

impl Lesson {
    /// Whether the source at `path` is a test, if it turns out to have a `main` and nothing of a framework.
    ///
    /// Where the solution has a framework's tests, a learner's own `main` in their place is no test.
    pub fn main_is_test(&self, path: &str) -> bool {
        if !FileKind::of(path).is_source() {
            return false;
        }
        let role = self.role_of(path);
        if let Some(text) = self.hidden.get(path) {
            let is_evident = has_test_programs_name(path) || !self.hides_a_frameworks_tests();
            return !uses_framework(text) && is_evident && role.is_none_or(|role| role == Role::Tests);
        }
        match role {
            Some(Role::Tests) if self.editable.contains(path) => !self.interface.tests.contains(path),
            Some(Role::Tests) => self.starter.get(path).is_some_and(|text| !uses_framework(text)),
            Some(_) => false,
            None => {
                let asks_for_programs = self.editable.iter().any(|own| self.main_is_test(own));
                asks_for_programs && self.is_editable(path) && has_test_programs_name(path)
            }
        }
    }

    /// Whether some hidden file uses a test framework.
    pub(crate) fn hides_a_frameworks_tests(&self) -> bool {
        self.hidden.values().any(|text| uses_framework(text))
    }
}
