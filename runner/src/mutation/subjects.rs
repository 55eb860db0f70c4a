//! Which code is under test.

use std::ops::Range;

use crate::compiler::syntax_tree::Node;
use crate::files::FileKind;
use crate::frameworks::Framework;
use crate::project::Project;
use crate::scanning::Scan;
use crate::scanning::located::code;

const TEST_FOLDERS: [&str; 3] = ["test", "tests", "testing"];
const TEST_WORDS: [&str; 9] =
    ["EXPECT_", "ASSERT_", "CTEST", "MOCK_", "CMOCK_", "ON_CALL", "REQUIRE", "CHECK", "ADD_FAILURE"];

fn uses_framework(project: &Project, path: &str) -> bool {
    let scan = Scan::of(&String::from_utf8_lossy(&project.files[path]));
    !scan.test_macros.is_empty()
        || scan.includes.iter().any(|include| Framework::of_header(&include.name).is_some())
}

/// Whether the file at `path` holds code under test, and no test or helper of one.
pub fn is_under_test(project: &Project, path: &str) -> bool {
    FileKind::of(path) != FileKind::Data
        && !Project::is_copy_of_catch2(path)
        && !uses_framework(project, path)
}

/// The files to mutate: those with no tests, outside the tests' folders if there are any such.
pub(super) fn apart_from_tests(project: &Project) -> Vec<&str> {
    let own =
        Vec::from_iter(project.files.keys().map(String::as_str).filter(|path| is_under_test(project, path)));
    let is_helper = |path: &str| path.rsplit('/').skip(1).any(|folder| TEST_FOLDERS.contains(&folder));
    let outside = Vec::from_iter(own.iter().copied().filter(|path| !is_helper(path)));
    if outside.is_empty() { own } else { outside }
}

/// In a file with tests: whether a declaration, which is at `range` of `text`, belongs to them.
pub(super) fn is_for_tests(declaration: &Node, text: &str, range: Range<usize>) -> bool {
    let is_from_macro = declaration.first.spelt != declaration.first.used;
    let is_frameworks = |word: &str| {
        ["testing", "ctest", "Catch", "PrintTo", "RUN_ALL_TESTS", "FAIL"].contains(&word)
            || TEST_WORDS.iter().any(|start| word.starts_with(start))
    };
    let derives_from_test = declaration.bases.iter().any(|base| base.own_type.plain().contains("testing::"));
    is_from_macro || derives_from_test || code(&text[range]).iter().any(|token| is_frameworks(token.text))
}
