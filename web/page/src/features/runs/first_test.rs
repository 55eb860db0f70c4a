//! A project with no test: what it lacks, and the first test that can be written for it.

use redgreen_runner::assist::offers;
use redgreen_runner::source::code_lines;
use redgreen_runner::{Edit, FileKind, Fix, Framework, Place, Scan};

use super::results::{Ending, Results};
use crate::project::Document;

/// The code is scanned at every key, so a project with more bytes of it is not taken for empty until a run says so.
const SCAN_LIMIT: usize = 200_000;
/// How many lines with a parenthesis are tried, in search of a function to test.
const CANDIDATE_LINES: usize = 40;

pub(crate) const EXAMPLE: &str = "TEST(Numbers, Add) {\n  EXPECT_EQ(1 + 1, 2);\n}\n";
const CASE_EXAMPLE: &str = "TEST_CASE(\"Numbers add\") {\n  CHECK(1 + 1 == 2);\n}\n";

/// Why there is nothing to run.
#[derive(Debug, PartialEq)]
pub(crate) enum Lack {
    /// There are at most comments.
    Code,
    Tests,
    /// A lesson has no tests, and no file in which the learner is meant to write any.
    PlaceForTests,
    /// The text of this file has a test, and the program that was built has none.
    BuiltTests {
        file: String,
    },
}

/// Where a first test goes.
#[derive(Debug, PartialEq)]
pub(crate) enum Target {
    Existing(String),
    New(String),
}

fn code_files(document: &Document) -> impl Iterator<Item = (&String, &String)> {
    document.work.files.iter().filter(|(name, _)| FileKind::of(name) != FileKind::Data)
}

/// Whether the latest run built a program that has no test, and nothing else went wrong.
pub(crate) fn found_no_test(results: &Results) -> bool {
    let record = results.record();
    results.ending() == Some(&Ending::Ran) && record.tests.is_empty() && !record.any_failure()
}

pub(crate) fn lack(document: &Document, results: &Results) -> Option<Lack> {
    if found_no_test(results) && !results.is_stale() {
        return Some(lack_after_run(document));
    }
    if results.is_idle() || found_no_test(results) { lack_before_run(document) } else { None }
}

fn is_small(document: &Document) -> bool {
    code_files(document).map(|(_, text)| text.len()).sum::<usize>() <= SCAN_LIMIT
}

fn lack_before_run(document: &Document) -> Option<Lack> {
    let has_something_to_run = |text: &str| {
        let scan = Scan::of(text);
        scan.defines_tests() || (scan.has_main && !scan.uses_framework())
    };
    // An example needs no test: statements are run as a program, and declarations are compiled.
    if document.example.is_some()
        || !is_small(document)
        || code_files(document).any(|(_, text)| has_something_to_run(text))
    {
        return None;
    }
    Some(lack_without_tests(document))
}

fn lack_after_run(document: &Document) -> Lack {
    match code_files(document).find(|(_, text)| Scan::of(text).defines_tests()) {
        Some((file, _)) => Lack::BuiltTests { file: file.clone() },
        None => lack_without_tests(document),
    }
}

fn lack_without_tests(document: &Document) -> Lack {
    if document.lesson.is_some() && target(document).is_none() {
        Lack::PlaceForTests
    } else if code_files(document).all(|(_, text)| code_lines(text).is_empty()) {
        Lack::Code
    } else {
        Lack::Tests
    }
}

/// How well a file suits a first test. The first field counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_meant_for_tests: bool,
    is_blank: bool,
    is_open: bool,
}

/// A lesson's files are fixed, so it may have none.
pub(crate) fn target(document: &Document) -> Option<Target> {
    let fit = |name: &String, text: &str| Fit {
        is_meant_for_tests: name.to_lowercase().contains("test") || Scan::of(text).uses_framework(),
        is_blank: code_lines(text).is_empty(),
        is_open: *name == document.active,
    };
    let best = code_files(document)
        .filter(|(name, _)| FileKind::of(name) == FileKind::Cpp && document.is_editable(name))
        .map(|(name, text)| (fit(name, text), name))
        .max();
    // Without a header, a test in another file could not see the code.
    let has_header = code_files(document).any(|(name, _)| FileKind::of(name) == FileKind::Header);
    match best {
        Some((fit, name)) if fit.is_meant_for_tests => Some(Target::Existing(name.clone())),
        _ if document.lesson.is_some() => None,
        Some((fit, name)) if fit.is_blank || !has_header => Some(Target::Existing(name.clone())),
        _ => Some(Target::New(unused_name(document))),
    }
}

fn unused_name(document: &Document) -> String {
    let is_taken = |name: &str| document.work.files.keys().any(|other| other.eq_ignore_ascii_case(name));
    let mut name = String::from("first_test.cc");
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("first_{number}_test.cc");
    }
    name
}

fn insertion(file: &str, line: usize, text: String) -> Edit {
    let start = Place { file: file.into(), line: line as u32, column: 1 };
    Edit { end: start.clone(), start, text }
}

/// Adds to `file` a test of the project's first function, or else an example.
pub(crate) fn first_test(document: &Document, file: &str) -> Fix {
    let text = document.work.files.get(file).map_or("", String::as_str);
    let included = Scan::of(text).includes.iter().find_map(|include| Framework::of_header(&include.name));
    let mut edits = Vec::new();
    if matches!(included, None | Some(Framework::Ctest)) {
        edits.push(insertion(file, 1, "#include <gtest/gtest.h>\n\n".into()));
    }
    match test_of_first_function(document, file, text) {
        Some(fix) => edits.extend(fix.edits),
        None => {
            let gap = match text.chars().last() {
                None => "",
                Some('\n') => "\n",
                Some(_) => "\n\n",
            };
            let example = match included {
                Some(Framework::Catch2 | Framework::Doctest) => CASE_EXAMPLE,
                _ => EXAMPLE,
            };
            edits.push(insertion(file, text.lines().count() + 1, format!("{gap}{example}")));
        }
    }
    Fix { title: "Add a first test".into(), edits }
}

fn test_of_first_function(document: &Document, file: &str, text: &str) -> Option<Fix> {
    if !is_small(document) {
        return None;
    }
    let project = document.settings().project(&document.work.files, false);
    let mut places = Vec::new();
    for (name, code) in code_files(document).filter(|(name, _)| !document.hidden.contains(*name)) {
        for line in code_lines(code).iter().filter(|line| line.code.contains('(')) {
            places.push(Place { file: name.clone(), line: line.index as u32 + 1, column: 1 });
        }
    }
    let mut offered =
        places.iter().take(CANDIDATE_LINES).flat_map(|place| offers(&project, place, |name| name == file));
    // A line may offer a mock as well.
    offered.find(|fix| Scan::of(&fix.applied(file, text)).defines_tests())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_first_test(files: &[(&str, &str)], file: &str) -> String {
        let document = Document::with_files(files);
        first_test(&document, file).applied(file, &document.work.files[file])
    }

    #[test]
    fn what_a_project_lacks_before_a_run() {
        for (name, text, expected) in [
            ("a.cc", "", Some(Lack::Code)),
            ("a.cc", "// TEST(A, B) {}\n/* int main() {} */", Some(Lack::Code)),
            ("notes.txt", "TEST(A, B) {}", Some(Lack::Code)),
            ("a.h", "int F();", Some(Lack::Tests)),
            ("a.cc", "#include <gtest/gtest.h>\nint main() { return RUN_ALL_TESTS(); }", Some(Lack::Tests)),
            ("a.cc", "TEST(A, B) {}", None),
            ("a.cc", "TEST_CASE(\"a\") {}", None),
            ("a.c", "int main(void) {}", None),
            ("a.cc", &"int x;\n".repeat(SCAN_LIMIT), None),
        ] {
            assert_eq!(lack(&Document::with_files(&[(name, text)]), &Results::default()), expected, "{name}");
        }
    }

    #[test]
    fn a_test_that_was_not_built_is_named_after_a_run() {
        let document = Document::with_files(&[("a.cc", ""), ("b.h", "TEST(A, B) {}")]);
        assert_eq!(lack_after_run(&document), Lack::BuiltTests { file: "b.h".into() });
    }

    #[test]
    fn a_first_test_goes_where_it_can_see_the_code() {
        let of = |files: &[(&str, &str)]| target(&Document::with_files(files));
        assert_eq!(
            of(&[("a.cc", "int F();"), ("b_test.cc", "int x;")]),
            Some(Target::Existing("b_test.cc".into()))
        );
        assert_eq!(of(&[("a.cc", "int F();")]), Some(Target::Existing("a.cc".into())));
        assert_eq!(of(&[("a.cc", "int F();"), ("a.h", "")]), Some(Target::New("first_test.cc".into())));
        assert_eq!(of(&[("a.c", "")]), Some(Target::New("first_test.cc".into())));

        let mut document = Document::with_files(&[("first_test.cc", "")]);
        document.readonly.insert("first_test.cc".into());
        assert_eq!(target(&document), Some(Target::New("first_2_test.cc".into())));
    }

    #[test]
    fn an_example_keeps_what_the_file_has_and_follows_its_framework() {
        let include = "#include <gtest/gtest.h>\n\n";
        assert_eq!(with_first_test(&[("a.cc", "")], "a.cc"), format!("{include}{EXAMPLE}"));
        assert_eq!(with_first_test(&[("a.cc", "// mine")], "a.cc"), format!("{include}// mine\n\n{EXAMPLE}"));
        let catch2 = "#include <catch2/catch_test_macros.hpp>\n";
        assert_eq!(with_first_test(&[("a.cc", catch2)], "a.cc"), format!("{catch2}\n{CASE_EXAMPLE}"));
    }

    #[test]
    fn code_gets_a_test_of_its_first_function() {
        let text = with_first_test(&[("a.h", "// Doubles (n).\nint Twice(int n);\n"), ("t.cc", "")], "t.cc");
        assert!(text.starts_with("#include <gtest/gtest.h>\n\n#include \"a.h\"\n"), "{text}");
        assert!(text.contains("EXPECT_EQ(Twice(n), expected);"), "{text}");
    }
}
