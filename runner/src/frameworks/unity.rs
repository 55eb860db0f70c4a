//! The table's entry for Unity, and what the names of its symbols mean.

use super::entry::{CopiedFile, Entry};
use super::packages::UNITY;

/// The glue's function that registers a test which needs no runner.
pub(crate) const FOUND_TEST_SYMBOL: &str = "redgreen_register_found_test";
/// The start of the name of each of its functions that runs a test at once, as for `RUN_TEST`.
pub(crate) const RUN_SYMBOL_START: &str = "redgreen_register_and_run";
/// Those of `UnityEnd` and `UnityMain`.
pub(crate) const END_SYMBOLS: [&str; 2] = ["redgreen_unity_finish", "redgreen_unity_main"];
/// How upstream's generator of runners knows a test.
const TEST_NAME_STARTS: [&str; 3] = ["test", "spec", "should"];

const CORE: &str = "redgreen/unity/unity.h";
const OLDER: &str = "redgreen/unity/older.h";
const FIXTURE: &str = "redgreen/unity/fixture.h";
const MEMORY: &str = "redgreen/unity/memory.h";

/// Its tests are plain functions, and its fixture's `TEST` has the arguments of GoogleTest's. So it lists no macro
/// that defines a test, and only an `#include` shows that a source needs it.
pub(super) const ENTRY: Entry = Entry {
    production_headers: &["unity_memory.h", "unity/unity_memory.h", MEMORY],
    copied_files: &[
        CopiedFile::new("unity.h", &["UNITY_FRAMEWORK_H", "TEST_ASSERT_GREATER_OR_EQUAL_DOUBLE"], CORE),
        CopiedFile::new("unity.h", &["UNITY_FRAMEWORK_H", "TEST_ASSERT_EQUAL_HEX8_ARRAY"], OLDER),
        CopiedFile::new("unity_internals.h", &["UNITY_TEST_ASSERT_EQUAL_HEX8_ARRAY"], CORE),
        CopiedFile::new("unity.c", &["UnityAssertEqualIntArray", "UnityPrintMask"], CORE),
        CopiedFile::new("unity.cpp", &["UnityAssertEqualIntArray", "UnityPrintMask"], CORE),
        CopiedFile::new("unity_fixture.h", &["UnityTestRunner", "TEST_GROUP_RUNNER"], FIXTURE),
        CopiedFile::new("unity_fixture_internals.h", &["UnityTestRunner"], FIXTURE),
        CopiedFile::new("unity_fixture.c", &["UnityTestRunner", "UnityMain"], FIXTURE),
        CopiedFile::new("unity_fixture_malloc_overrides.h", &["unity_malloc"], MEMORY),
        CopiedFile::new("unity_memory.h", &["unity_malloc", "UnityMalloc_StartTest"], MEMORY),
        CopiedFile::new("unity_memory.c", &["unity_malloc", "UnityMalloc_StartTest"], MEMORY),
    ],
    stand_in: CORE,
    assertions: &[
        "TEST_ASSERT",
        "TEST_ASSERT_*",
        "UNITY_TEST_ASSERT*",
        "LONGS_EQUAL",
        "STRCMP_EQUAL",
        "DOUBLES_EQUAL",
    ],
    hooks: &["setUp", "tearDown", "suiteSetUp", "suiteTearDown"],
    runners: &[RUN_SYMBOL_START, END_SYMBOLS[0], END_SYMBOLS[1]],
    interception_signs: &["CurrentTestFailed"],
    ..Entry::new("Unity", "unity.h", &UNITY)
};

/// Whether a function of this name is a test, in a file that includes Unity.
pub(crate) fn is_test_name(function: &str) -> bool {
    let own_name = function.rsplit("::").next().unwrap_or(function);
    TEST_NAME_STARTS.iter().any(|start| own_name.starts_with(start))
}

/// Whether Unity or its runner may call a function of this name.
pub(crate) fn is_called_by_runner(function: &str) -> bool {
    ENTRY.hooks.contains(&function) || function.starts_with("TEST_") || is_test_name(function)
}

/// The group and the name, joined by `_`, if `symbol` is what `RUN_TEST_CASE` refers to.
pub(crate) fn fixture_test_of(symbol: &str) -> Option<&str> {
    symbol.strip_prefix("TEST_")?.strip_suffix("_run")
}

/// The group, if `function` is a `TEST_GROUP_RUNNER`.
pub(crate) fn group_run_by(function: &str) -> Option<&str> {
    function.strip_prefix("TEST_")?.strip_suffix("_GROUP_RUNNER")
}
