//! The text of an exported project's CMake files.

use crate::cmake_regex::cmake_regex;
use crate::expected_output::Whitespace;
use crate::program_test::ProgramTest;

pub(super) const COVERAGE: &str = r#"
option(COVERAGE "Count the lines and branches that run, for gcov" OFF)
if(COVERAGE)
  add_compile_options(--coverage -O0)
  add_link_options(--coverage)
endif()
"#;

pub(super) const FIND_GOOGLETEST: &str = r#"
find_package(GTest CONFIG QUIET)
if(NOT TARGET GTest::gmock_main)
  include(FetchContent)
  set(gtest_force_shared_crt ON CACHE BOOL "" FORCE)
  FetchContent_Declare(googletest GIT_REPOSITORY https://github.com/google/googletest.git GIT_TAG v1.14.0)
  FetchContent_MakeAvailable(googletest)
endif()
include(GoogleTest)
"#;

pub(super) const FIND_CATCH2: &str = r#"
# Version 2 has one header. The headers in support/ lead the names that the tests use to it.
find_package(Catch2 2 QUIET)
if(NOT Catch2_FOUND)
  include(FetchContent)
  FetchContent_Declare(Catch2 GIT_REPOSITORY https://github.com/catchorg/Catch2.git GIT_TAG v2.13.10)
  FetchContent_MakeAvailable(Catch2)
  list(APPEND CMAKE_MODULE_PATH "${catch2_SOURCE_DIR}/contrib")
endif()
include(Catch)
"#;

pub(super) const FIND_CATCH2_V3: &str = r#"
find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  include(FetchContent)
  FetchContent_Declare(Catch2 GIT_REPOSITORY https://github.com/catchorg/Catch2.git GIT_TAG v3.7.1)
  FetchContent_MakeAvailable(Catch2)
  list(APPEND CMAKE_MODULE_PATH "${catch2_SOURCE_DIR}/extras")
endif()
include(Catch)
"#;

/// `text` as one argument, whatever it holds.
pub(super) fn quote(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "_./+-".contains(c)) {
        return text.into();
    }
    let escape = |c| match c {
        '\\' | '"' | '$' => format!("\\{c}"),
        '\n' => "\\n".into(),
        '\r' => "\\r".into(),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// `name(head item…)` on one line, or with a line for each item if that is long. Nothing if there is no item.
pub(super) fn call<T: AsRef<str>>(name: &str, head: &str, items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| quote(item.as_ref())).collect();
    match items.join(" ") {
        _ if items.is_empty() => String::new(),
        line if line.len() < 60 => format!("{name}({head} {line})\n"),
        _ => format!("{name}({head}\n  {})\n", items.join("\n  ")),
    }
}

/// The lines that take out of the variable `name` the white space that does not count.
fn normalising(whitespace: Whitespace, name: &str) -> String {
    let replacements: &[[&str; 2]] = match whitespace {
        Whitespace::Exact => &[],
        Whitespace::Trailing => &[["[ \t\r]+\n", "\n"], ["[ \t\r\n]+$", ""]],
        Whitespace::Loose => &[["[ \t\r]+", " "], [" ?\n[ \n]*", "\n"]],
        Whitespace::Ignore => &[["[ \t\r\n]+", ""]],
    };
    let line = |[old, new]: &[&str; 2]| {
        format!("string(REGEX REPLACE {} {} {name} \"${{{name}}}\")\n", quote(old), quote(new))
    };
    let strip = (whitespace == Whitespace::Loose).then(|| format!("string(STRIP \"${{{name}}}\" {name})\n"));
    replacements.iter().map(line).chain(strip).collect()
}

/// A script for `cmake -P`, since `add_test` alone can neither feed stdin nor ask for an exit code. The
/// test's input is in `STEM.txt`, its expected output in `STEM.out`, and its files in the folder `STEM`.
pub(super) fn program_test_script(test: &ProgramTest, stem: &str, default_timeout: f64) -> String {
    let arguments: String = test.args.iter().map(|argument| format!(" {}", quote(argument))).collect();
    let regex = |pattern: &String| {
        let pattern = cmake_regex(pattern).unwrap_or(pattern.clone());
        // `if` would take a bare word for one of its own. Parentheses cost one of its nine groups.
        let is_word = pattern.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        format!("\"${{output}}\" MATCHES {}", quote(&if is_word { format!("({pattern})") } else { pattern }))
    };
    let mut conditions = Vec::from_iter(test.expected_code().map(|code| format!("code EQUAL {code}")));
    conditions.extend(test.pass_regex.iter().map(regex));
    conditions.extend(test.fail_regex.iter().map(|pattern| format!("NOT {}", regex(pattern))));
    let folder = if test.files.is_empty() { String::new() } else { format!(" WORKING_DIRECTORY {stem}") };
    let timeout = test.timeout.unwrap_or(default_timeout);
    let run = |variables: &str| {
        format!(
            "execute_process(COMMAND \"${{PROGRAM}}\"{arguments}\n  INPUT_FILE \"${{CMAKE_SOURCE_DIR}}/{stem}.txt\" TIMEOUT {timeout}{folder}\n  {variables})\n"
        )
    };
    let mut script = "cmake_minimum_required(VERSION 3.16)\n".to_owned();
    script += &run("RESULT_VARIABLE code OUTPUT_VARIABLE output ERROR_VARIABLE output");
    if test.stdout.is_some() {
        script += &run("OUTPUT_VARIABLE printed ERROR_QUIET");
        script += &format!("file(READ {stem}.out expected)\n");
        script.extend(["printed", "expected"].map(|name| normalising(test.whitespace, name)));
        conditions.push("\"${printed}\" STREQUAL \"${expected}\"".into());
    }
    script
        + &format!(
            "# After a crash or a timeout, the result is a sentence.\n\
             if(NOT code MATCHES \"^[0-9]+$\" OR {}({}))\n  message(FATAL_ERROR \"Result: ${{code}}\\nOutput:\\n${{output}}\")\nendif()\n",
            if test.will_fail { "" } else { "NOT " },
            conditions.join(" AND "),
        )
}
