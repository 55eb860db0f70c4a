//! The text of an exported project's CMake files.

use crate::ProgramTest;
use crate::program_test::cmake_regex;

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

/// A script for `cmake -P`, since `add_test` alone can neither feed stdin nor ask for an exit code.
pub(super) fn program_test_script(test: &ProgramTest, stdin_file: &str, default_timeout: f64) -> String {
    let arguments: String = test.args.iter().map(|argument| format!(" {}", quote(argument))).collect();
    let regex = |pattern: &String| {
        format!(
            "\"${{output}}\" MATCHES {}",
            quote(&format!("({})", cmake_regex(pattern).unwrap_or(pattern.clone())))
        )
    };
    let code = test.expected_code().map(|code| format!("code EQUAL {code}"));
    let conditions = code
        .into_iter()
        .chain(test.pass_regex.iter().map(regex))
        .chain(test.fail_regex.iter().map(|pattern| format!("NOT {}", regex(pattern))));
    format!(
        "cmake_minimum_required(VERSION 3.16)\n\
         execute_process(COMMAND \"${{PROGRAM}}\"{arguments}\n  INPUT_FILE {stdin_file} TIMEOUT {}\n  \
         RESULT_VARIABLE code OUTPUT_VARIABLE output ERROR_VARIABLE output)\n\
         # After a crash or a timeout, the result is a sentence.\n\
         if(NOT code MATCHES \"^[0-9]+$\" OR {}({}))\n  message(FATAL_ERROR \"Result: ${{code}}\\nOutput:\\n${{output}}\")\nendif()\n",
        test.timeout.unwrap_or(default_timeout),
        if test.will_fail { "" } else { "NOT " },
        conditions.collect::<Vec<_>>().join(" AND "),
    )
}
