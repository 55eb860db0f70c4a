//! What the paths of a project's files suggest. They settle only what the code leaves open.

use crate::files::paths::{common_folder, normalise, split_path};

const TEST_WORDS: [&str; 7] = ["test", "tests", "testing", "unittest", "unittests", "spec", "specs"];
const DOUBLE_WORDS: [&str; 10] =
    ["fake", "fakes", "mock", "mocks", "stub", "stubs", "fixture", "fixtures", "testutil", "testutils"];
/// Code under test has these in its names too.
const VAGUE_WORDS: [&str; 6] = ["helper", "helpers", "support", "common", "util", "utils"];
/// These end in "test", and are not about one.
const SUPERLATIVES: [&str; 10] = [
    "contest",
    "protest",
    "latest",
    "greatest",
    "fastest",
    "shortest",
    "smartest",
    "lightest",
    "brightest",
    "fittest",
];
const APPLICATION_WORDS: [&str; 4] = ["main", "app", "application", "cli"];
/// Programs that are no tests, even in a test folder.
const TOOL_WORDS: [&str; 16] = [
    "bench",
    "benches",
    "benchmark",
    "benchmarks",
    "perf",
    "fuzz",
    "fuzzer",
    "fuzzing",
    "demo",
    "demos",
    "example",
    "examples",
    "sample",
    "samples",
    "tool",
    "tools",
];
/// The frameworks that run as programs, as their files and folders are called.
const HARNESSES: [&str; 12] = [
    "acutest",
    "cmocka",
    "cmockery",
    "cpputest",
    "cpputestext",
    "cunit",
    "cutest",
    "fff",
    "greatest",
    "minunit",
    "munit",
    "utest",
];
/// A function with one of these names, or with one as its first word, makes a test's check.
const CHECK_NAMES: [&str; 3] = ["check", "verify", "require"];
const CHECK_WORDS: [&str; 2] = ["assert", "expect"];

/// The words of a name such as `ring_buffer_test` or `RingBufferTest`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = '_';
    for letter in name.chars() {
        if letter.is_alphanumeric() {
            if !previous.is_alphanumeric() || (previous.is_lowercase() && letter.is_uppercase()) {
                words.push(String::new());
            }
            if let Some(word) = words.last_mut() {
                word.extend(letter.to_lowercase());
            }
        }
        previous = letter;
    }
    words
}

fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name).iter().any(|word| wanted.contains(&word.as_str()))
}

/// A file's name without its extension.
pub(super) fn stem(path: &str) -> &str {
    let name = split_path(path).1;
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// Whether the two differ only in their extensions.
pub(super) fn is_header_of(header: &str, source: &str) -> bool {
    stem(header) == stem(source) && split_path(header).0 == split_path(source).0
}

/// Whether a file is named like `stack_test.cc`.
pub(super) fn has_tests_name(path: &str) -> bool {
    has_word(stem(path), &TEST_WORDS)
}

/// Whether a name, or a folder or the file in a path, has a word such as `test`.
pub fn has_test_word(name: &str) -> bool {
    words(name)
        .iter()
        .any(|word| TEST_WORDS.contains(&word.trim_end_matches(|letter: char| letter.is_ascii_digit())))
}

/// Whether a program is named like `list_test.c`, `testlist.c`, `test2.c` or `check_list.c`.
pub fn has_test_programs_name(path: &str) -> bool {
    let is_joined = |word: &String| {
        let has_test = word.starts_with("test") || word.ends_with("test") || word.ends_with("tests");
        has_test && !SUPERLATIVES.contains(&word.as_str())
    };
    let name = stem(path);
    has_test_word(name) || has_word(name, &["check", "checks", "smoke"]) || words(name).iter().any(is_joined)
}

/// Whether a program is named like `main.c`.
pub(super) fn has_applications_name(path: &str) -> bool {
    has_word(stem(path), &APPLICATION_WORDS)
}

/// Whether a function beside a program's `main` is named like `test_push` or `expect_equal`.
pub(super) fn is_named_as_check(function: &str) -> bool {
    let name = function.rsplit("::").next().unwrap_or(function);
    let starts_as_check = words(name).first().is_some_and(|word| CHECK_WORDS.contains(&word.as_str()));
    has_test_word(name) || starts_as_check || CHECK_NAMES.contains(&name.to_lowercase().as_str())
}

/// Whether a file is named like `test_data.h` or `fake_clock.cc`.
pub(super) fn has_helpers_name(path: &str) -> bool {
    has_word(stem(path), &DOUBLE_WORDS) || has_tests_name(path)
}

/// Whether a file is named like `helpers.h` or `string_utils.cc`, which could be either kind.
pub(super) fn has_vague_name(path: &str) -> bool {
    has_word(stem(path), &VAGUE_WORDS)
}

/// Whether the test file is named after the other, as `stack_test.cc` and `TestStack.cpp` are after `stack.h`.
pub(super) fn is_named_after(test_file: &str, other: &str) -> bool {
    let mut subject = words(stem(test_file));
    subject.retain(|word| !TEST_WORDS.contains(&word.as_str()));
    !subject.is_empty() && subject.concat() == words(stem(other)).concat()
}

/// The folders of a project. The one that holds all of it says nothing, whatever it is called.
pub(super) struct Folders {
    top: String,
}

impl Folders {
    pub(super) fn of<'a>(paths: impl Iterator<Item = &'a str>) -> Self {
        Self { top: common_folder(paths.map(normalise)) }
    }

    fn folder_of(&self, path: &str) -> String {
        let path = normalise(path);
        split_path(path.strip_prefix(&self.top).unwrap_or(&path)).0.into()
    }

    pub(super) fn is_in_test_folder(&self, path: &str) -> bool {
        has_word(&self.folder_of(path), &TEST_WORDS)
    }

    /// Whether the file or a folder that it is in is named like `bench.c` or `examples`.
    pub(super) fn is_named_as_tool(&self, path: &str) -> bool {
        has_word(&self.folder_of(path), &TOOL_WORDS)
            || has_word(stem(path).trim_end_matches(|letter: char| letter.is_ascii_digit()), &TOOL_WORDS)
    }

    /// Whether the file is a part of a framework such as cmocka, by its name or its folder's.
    pub(super) fn is_in_harness(&self, path: &str) -> bool {
        let folder = self.folder_of(path);
        folder.split('/').chain([stem(path)]).any(|name| HARNESSES.contains(&name.to_lowercase().as_str()))
    }

    /// Whether that folder also has one of `test_files`, at any depth, and so is not just called `spec`.
    pub(super) fn is_in_folder_of_tests(&self, path: &str, test_files: &[&str]) -> bool {
        let mut outermost = String::new();
        for name in self.folder_of(path).split_inclusive('/') {
            outermost += name;
            if has_word(name, &TEST_WORDS) {
                return test_files.iter().any(|tests| self.folder_of(tests).starts_with(&outermost));
            }
        }
        false
    }

    /// Whether it lies in a folder such as `src` or `include`, which has none of `test_files`.
    pub(super) fn is_apart_from(&self, path: &str, test_files: &[&str]) -> bool {
        let folder = self.folder_of(path);
        let outermost = folder.split('/').next().unwrap_or_default();
        let may_have_helpers = has_word(outermost, &DOUBLE_WORDS) || has_word(outermost, &VAGUE_WORDS);
        !may_have_helpers && test_files.iter().all(|tests| self.folder_of(tests) != folder)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_counts_by_its_whole_words() {
        for path in ["mocks.h", "a/FakeClock.hpp", "test-data.h"] {
            assert!(has_helpers_name(path), "{path}");
        }
        for path in ["contest.h", "stubborn.cc", "mocks/clock.h", "helpers.h"] {
            assert!(!has_helpers_name(path), "{path}");
        }
    }

    #[test]
    fn a_test_file_is_named_after_its_subject_in_any_style() {
        for tests in ["t/ring_buffer_test.cc", "TestRingBuffer.cpp", "ringbuffer.test.cpp"] {
            assert!(is_named_after(tests, "src/ring_buffer.h"), "{tests}");
        }
        assert!(!is_named_after("ring_test.cc", "ring_buffer.h") && !is_named_after("test.cc", "test.h"));
    }

    #[test]
    fn the_folder_around_the_whole_project_is_no_test_folder() {
        let paths = ["/x/tests/app/a.cc", "/x/tests/app/UnitTests/b.h"];
        let folders = Folders::of(paths.into_iter());
        assert_eq!(paths.map(|path| folders.is_in_test_folder(path)), [false, true]);
    }
}
