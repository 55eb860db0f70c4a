//! Tells the programs that are tests from the applications beside them.
//!
//! To take a test for an application would hide its failure, so a `main` is an application only on evidence.

use super::conventions::{Folders, has_applications_name, has_test_programs_name, is_named_after};
use super::facts::SourceFacts;

impl SourceFacts {
    /// Whether its name or one of its folders says that it is a test.
    pub fn has_tests_path(&self) -> bool {
        has_test_programs_name(&self.path) || self.is_in_test_folder
    }

    /// Whether its `main` is a test, and more than being the only one shows that.
    pub(super) fn is_evidently_a_test(&self) -> bool {
        self.main_is_test && (self.has_tests_path() || self.asserts())
    }

    fn asserts(&self) -> bool {
        self.outline.needed.contains("__assert_fail")
    }
}

/// Marks each source whose `main` is a test.
pub(super) fn mark_tests(sources: &mut [SourceFacts]) {
    let folders = Folders::of(sources.iter().map(|source| source.path.as_str()));
    for source in sources.iter_mut() {
        source.is_in_test_folder = folders.is_in_test_folder(&source.path);
    }
    if sources.iter().any(|source| !source.frameworks.is_empty() || source.is_for_tests()) {
        if !sources.iter().any(|source| source.outline.has_tests) {
            return;
        }
        // Beside a framework's tests, most `main`s are applications and tools.
        for source in sources.iter_mut().filter(|source| source.has_plain_main() && source.asserts()) {
            source.main_is_test = has_test_programs_name(&source.path) && !source.outline.reads_input();
        }
        return;
    }
    let mut evident = Vec::new();
    for source in sources.iter().filter(|source| source.outline.has_main) {
        let is_tool = folders.is_named_as_tool(&source.path) && !source.asserts();
        let is_among_tests = source.is_in_test_folder && !is_tool;
        if is_among_tests || has_test_programs_name(&source.path) {
            evident.push(source.path.clone());
        }
    }
    let has_only_tools =
        sources.iter().all(|source| !source.outline.has_main || folders.is_named_as_tool(&source.path));
    for source in sources.iter_mut().filter(|source| source.outline.has_main) {
        source.main_is_test = if evident.is_empty() {
            has_only_tools || !folders.is_named_as_tool(&source.path)
        } else {
            evident.contains(&source.path) || !is_application(source, &evident, &folders)
        };
    }
}

/// `tests` are the programs whose paths say that they are tests.
fn is_application(source: &SourceFacts, tests: &[String], folders: &Folders) -> bool {
    let path = &source.path;
    has_applications_name(path)
        || folders.is_named_as_tool(path)
        || source.outline.reads_input()
        || tests.iter().any(|test| is_named_after(test, path))
        || tests.iter().all(|test| folders.is_in_test_folder(test))
}
