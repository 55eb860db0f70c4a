//! The families of test macros.

use crate::files::is_copy_of_catch2;
use crate::files::paths::split_path;

/// A family of test macros.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    GoogleTest,
    GoogleMock,
    Ctest,
    Catch2,
}

impl Spelling {
    /// The header that provides it.
    pub fn header(self) -> &'static str {
        match self {
            Self::GoogleTest => "gtest/gtest.h",
            Self::GoogleMock => "gmock/gmock.h",
            Self::Ctest => "ctest.h",
            Self::Catch2 => "catch2/catch.hpp",
        }
    }

    /// The family that an `#include` of `name` provides.
    pub fn of_header(name: &str) -> Option<Self> {
        let file = split_path(name).1;
        match name.split('/').next()? {
            "gtest" if file != "gtest_prod.h" => Some(Self::GoogleTest),
            "gmock" => Some(Self::GoogleMock),
            "ctest.h" => Some(Self::Ctest),
            "catch2" => Some(Self::Catch2),
            _ => is_copy_of_catch2(name).then_some(Self::Catch2),
        }
    }

    pub(super) fn of_macro(name: &str) -> Option<Self> {
        match name {
            "TEST" | "TEST_F" | "TEST_P" | "TYPED_TEST" | "TYPED_TEST_P" => Some(Self::GoogleTest),
            "MOCK_METHOD" | "EXPECT_CALL" | "EXPECT_THAT" | "ASSERT_THAT" => Some(Self::GoogleMock),
            "CTEST" | "CMOCK_METHOD" => Some(Self::Ctest),
            "TEST_CASE" | "TEST_CASE_METHOD" | "SCENARIO" | "SCENARIO_METHOD" => Some(Self::Catch2),
            _ if name.starts_with("TEMPLATE_") && name.contains("_TEST_CASE") => Some(Self::Catch2),
            _ => name.starts_with("CTEST_").then_some(Self::Ctest),
        }
    }
}
