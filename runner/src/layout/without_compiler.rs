//! The layout's answers for callers that have no compiler at hand. They go by the tokens, and so can be wrong
//! where an `#if` or a macro of the user's decides.

use super::coverage::CoverageScope;
use super::role::{Content, Role, StatedRoles};
use super::roles::Roles;
use super::whole::Layout;
use crate::project::Project;
use crate::run::coverage::Coverage;
use crate::scanning::Scan;

fn roles(project: &Project) -> Roles {
    Layout::without_compiler(project).roles(project, &StatedRoles::new())
}

/// Whether the file at `path` is code under test. [`Layout::roles`] knows better.
pub fn is_under_test(project: &Project, path: &str) -> bool {
    roles(project).of_file(path) == Role::CodeUnderTest
}

/// The role of a text on its own, such as an upload whose place in a project is not yet known.
pub fn role_of_text(text: &str) -> Role {
    let scan = Scan::of(text);
    let content = Content {
        has_tests: scan.defines_tests(),
        has_main: scan.has_main,
        uses_framework: scan.uses_framework(),
    };
    content.role().unwrap_or(Role::CodeUnderTest)
}

impl Project {
    /// Whether it has a `main` and no tests. [`Layout::of`] knows better.
    pub fn is_application(&self) -> bool {
        Layout::without_compiler(self).is_application()
    }
}

impl Coverage {
    /// Keeps the files of `project` that are code under test. [`CoverageScope`] knows better.
    pub fn of_code_under_test(self, project: &Project) -> Self {
        CoverageScope::of_whole_files(roles(project).files_with(Role::CodeUnderTest)).apply(self)
    }
}
