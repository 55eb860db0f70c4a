//! The table of frameworks. A new one takes an entry here, and its headers in `engine/guest/include`.

use serde::{Deserialize, Serialize};

use super::entry::{Entry, TestMacro};
use super::packages::{CATCH2, GOOGLETEST};
use super::{doctest, unity};

/// Makes the enum and its list from the entries, so that neither can lack one.
macro_rules! frameworks {
    ($($variant:ident = $entry:expr;)*) => {
        /// A family of test macros.
        #[allow(missing_docs)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Framework {
            $($variant),*
        }

        impl Framework {
            /// Where two share a macro, and no `#include` tells which is meant, the earlier is.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What the table says of it.
            pub fn entry(self) -> &'static Entry {
                match self {
                    $(Self::$variant => const { &$entry }),*
                }
            }
        }
    };
}

frameworks! {
    GoogleTest = Entry {
        header_folders: &["gtest"],
        production_headers: &["gtest/gtest_prod.h"],
        shared_parts: &["redgreen/googletest.h"],
        namespaces: &["testing"],
        tests: &[
            TestMacro::in_suite("TEST"),
            TestMacro::in_suite("TEST_F"),
            TestMacro::in_suite("TEST_P"),
            TestMacro::in_suite("TYPED_TEST"),
            TestMacro::in_suite("TYPED_TEST_P"),
            TestMacro::in_suite("GTEST_TEST"),
            TestMacro::in_suite("GTEST_TEST_F"),
        ],
        assertions: &["EXPECT_*", "ASSERT_*", "GTEST_EXPECT_*", "GTEST_ASSERT_*"],
        hooks: &["PrintTo"],
        fixture_methods: &["SetUp*", "TearDown*"],
        runners: &["RUN_ALL_TESTS", "7testing8UnitTest3Run"],
        interception_signs: &["gtest-spi"],
        ..Entry::new("GoogleTest", "gtest/gtest.h", &GOOGLETEST)
    };
    GoogleMock = Entry {
        header_folders: &["gmock"],
        own_parts: &["redgreen/mock/all.h"],
        telling_macros: &["MOCK_METHOD", "EXPECT_CALL", "EXPECT_THAT", "ASSERT_THAT"],
        ..Entry::new("gMock", "gmock/gmock.h", &GOOGLETEST)
    };
    Ctest = Entry {
        shared_parts: &["redgreen/ctest.h"],
        namespaces: &["ctest"],
        tests: &[TestMacro::in_suite("CTEST"), TestMacro::in_suite("CTEST_F"), TestMacro::in_suite("CTEST_P")],
        telling_macros: &["CMOCK_METHOD", "CTEST_*"],
        assertions: &["CTEST_EXPECT*", "CTEST_ASSERT*"],
        ..Entry::new("CTEST", "ctest.h", &GOOGLETEST)
    };
    Catch2 = Entry {
        header_folders: &["catch2"],
        single_headers: &["catch.hpp", "catch_amalgamated.hpp"],
        stand_in: "redgreen/catch/version_2.h",
        shared_parts: &["redgreen/catch/benchmark.h", "redgreen/catch/generators.h", "redgreen/catch/matchers.h", "redgreen/catch/test_case.h"],
        namespaces: &["Catch"],
        tests: &[
            TestMacro::titled("TEST_CASE", ""),
            TestMacro::titled("TEST_CASE_METHOD", ""),
            TestMacro::titled("TEST_CASE_PERSISTENT_FIXTURE", ""),
            TestMacro::titled("SCENARIO", "Scenario: "),
            TestMacro::titled("SCENARIO_METHOD", "Scenario: "),
            TestMacro::titled("CATCH_TEST_CASE", ""),
            TestMacro::titled("CATCH_TEST_CASE_METHOD", ""),
            TestMacro::titled("CATCH_TEST_CASE_PERSISTENT_FIXTURE", ""),
            TestMacro::titled("CATCH_SCENARIO", "Scenario: "),
            TestMacro::titled("CATCH_SCENARIO_METHOD", "Scenario: "),
            TestMacro::unnamed("ANON_TEST_CASE"),
            TestMacro::unnamed("METHOD_AS_TEST_CASE"),
            TestMacro::unnamed("REGISTER_TEST_CASE"),
            TestMacro::unnamed("TEMPLATE_TEST_CASE*"),
            TestMacro::unnamed("TEMPLATE_LIST_TEST_CASE*"),
            TestMacro::unnamed("TEMPLATE_PRODUCT_TEST_CASE*"),
            TestMacro::unnamed("CATCH_ANON_TEST_CASE"),
            TestMacro::unnamed("CATCH_METHOD_AS_TEST_CASE"),
            TestMacro::unnamed("CATCH_REGISTER_TEST_CASE"),
            TestMacro::unnamed("CATCH_TEMPLATE_*"),
        ],
        assertions: &["CHECK", "CHECK_*", "CHECKED_*", "REQUIRE", "REQUIRE_*", "CATCH_CHECK*", "CATCH_REQUIRE*"],
        runners: &["5Catch7Session3run"],
        main_switches: &["CATCH_CONFIG_MAIN"],
        // The tags of a test that should fail, or may, start so.
        interception_signs: &["[!"],
        ..Entry::new("Catch2", "catch2/catch.hpp", &CATCH2)
    };
    Doctest = doctest::ENTRY;
    Unity = unity::ENTRY;
}
