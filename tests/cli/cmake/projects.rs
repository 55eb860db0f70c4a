//! Small CMake projects, and what CTest says of them.

use std::collections::BTreeMap;

use regex_lite::Regex;

use crate::harness::*;

pub(super) const START: &str =
    "cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\nset(CMAKE_CXX_STANDARD 20)\nenable_testing()\n";
pub(super) const GOOGLETEST: &str = "#include <gtest/gtest.h>\nTEST(A, B) {}";
pub(super) const CATCH2: &str = "#include <catch2/catch_test_macros.hpp>\nTEST_CASE(\"a; \\\"b\\\" [\") {}";

/// A project with one test program, `t`. `before` and `after` are lines around its `add_executable`.
pub(super) fn project(source: &str, before: &str, after: &str) -> Folder {
    Folder::at_fixed_path()
        .with("t.cc", source)
        .with("CMakeLists.txt", format!("{START}{before}\nadd_executable(t t.cc)\n{after}\n"))
}

pub(super) fn verdicts(ctest: &Ran) -> BTreeMap<String, String> {
    let line = Regex::new(r"Test +#\d+: (.*?) \.\.+[ *]+(\w+)").unwrap();
    line.captures_iter(&ctest.stdout).map(|found| (found[1].into(), found[2].into())).collect()
}
