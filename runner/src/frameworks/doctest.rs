//! The table's entry for doctest, and how its suites show in sources and symbols.

use super::entry::{Entry, TestMacro};
use super::packages::DOCTEST;

/// With a number after it, the name of the namespace that a `TEST_SUITE` opens.
pub(crate) const SUITE_PREFIX: &str = "redgreen_suite_";

/// Whether the braces after the macro `name` and its arguments are a namespace's.
pub(crate) fn opens_suite(name: &str) -> bool {
    ["TEST_SUITE", "DOCTEST_TEST_SUITE"].contains(&name)
}

/// A qualified name without the suites' namespaces, which the user did not write.
pub(crate) fn without_suites(name: &str) -> String {
    let mut parts = name.split(SUITE_PREFIX);
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |plain, part| {
        plain + part.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start_matches("::")
    })
}

const SCENARIO: &str = "Scenario: ";

pub(super) const ENTRY: Entry = Entry {
    single_headers: &["doctest.h", "doctest.hpp", "doctest_fwd.h"],
    stand_in: "redgreen/doctest/all.h",
    namespaces: &["doctest"],
    tests: &[
        TestMacro::titled("TEST_CASE", ""),
        TestMacro::titled("TEST_CASE_CLASS", ""),
        TestMacro::titled("TEST_CASE_FIXTURE", ""),
        TestMacro::titled("SCENARIO", SCENARIO),
        TestMacro::titled("SCENARIO_CLASS", SCENARIO),
        TestMacro::titled("SCENARIO_METHOD", SCENARIO),
        TestMacro::titled("DOCTEST_TEST_CASE", ""),
        TestMacro::titled("DOCTEST_TEST_CASE_CLASS", ""),
        TestMacro::titled("DOCTEST_TEST_CASE_FIXTURE", ""),
        TestMacro::titled("DOCTEST_SCENARIO", SCENARIO),
        TestMacro::titled("DOCTEST_SCENARIO_CLASS", SCENARIO),
        TestMacro::titled("DOCTEST_SCENARIO_METHOD", SCENARIO),
        TestMacro::unnamed("TEST_CASE_TEMPLATE"),
        TestMacro::unnamed("TEST_CASE_TEMPLATE_DEFINE"),
        TestMacro::unnamed("SCENARIO_TEMPLATE*"),
        TestMacro::unnamed("DOCTEST_TEST_CASE_TEMPLATE"),
        TestMacro::unnamed("DOCTEST_TEST_CASE_TEMPLATE_DEFINE"),
        TestMacro::unnamed("DOCTEST_SCENARIO_TEMPLATE*"),
    ],
    telling_macros: &["SUBCASE"],
    assertions: &[
        "CHECK",
        "CHECK_*",
        "REQUIRE",
        "REQUIRE_*",
        "WARN_*",
        "FAST_CHECK_*",
        "FAST_REQUIRE_*",
        "DOCTEST_CHECK*",
        "DOCTEST_REQUIRE*",
        "DOCTEST_WARN*",
    ],
    runners: &["7doctest7Context3run"],
    main_switches: &["DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN"],
    interception_signs: &["may_fail", "should_fail", "expected_failures"],
    ..Entry::new("doctest", "doctest/doctest.h", &DOCTEST)
};
