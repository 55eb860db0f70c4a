//! Patterns for `--gtest_filter`.

use redgreen_runner::{Scan, TestLine};

use crate::project::Document;

pub(crate) const ALL: &str = "*";

/// Matches `name`, although the patterns have no escapes.
pub(crate) fn literal(name: &str) -> String {
    name.replace(['-', ':', '*'], "?")
}

/// Selects the test around a line of the open file, or else all.
pub(crate) fn around_line(document: Option<&Document>, line: u32) -> String {
    if let Some(document) = document
        && let Some(text) = document.work.files.get(&document.active)
        && let Some(test) = Scan::of(text).tests.iter().rfind(|test| test.line <= line)
    {
        return with_all_instances(test);
    }
    ALL.into()
}

/// Selects a test with all of its parameters and types.
fn with_all_instances(test: &TestLine) -> String {
    let suite = &test.suite;
    let name = literal(&test.name);
    if suite.is_empty() {
        return format!("*.{name}");
    }
    format!("{suite}.{name}:{suite}.{name}/*:*/{suite}.{name}/*:{suite}/*.{name}:*/{suite}/*.{name}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_selects_the_test_that_starts_at_or_above_it() {
        let document = Document::with_files(&[("a.cc", "int x;\nTEST(A, B) {\n}\nTEST_CASE(\"a-b\") {}\n")]);
        assert_eq!(around_line(Some(&document), 1), ALL);
        assert_eq!(around_line(Some(&document), 3), "A.B:A.B/*:*/A.B/*:A/*.B:*/A/*.B");
        assert_eq!(around_line(Some(&document), 4), "*.a?b");
    }
}
