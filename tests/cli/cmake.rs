//! `redgreen cmake`, with the real CMake and CTest.

use std::collections::BTreeMap;

use regex_lite::Regex;

use crate::harness::*;
use crate::suite::Case;

const START: &str =
    "cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\nset(CMAKE_CXX_STANDARD 20)\nenable_testing()\n";
const GOOGLETEST: &str = "#include <gtest/gtest.h>\nTEST(A, B) {}";
const CATCH2: &str = "#include <catch2/catch_test_macros.hpp>\nTEST_CASE(\"a; \\\"b\\\" [\") {}";

/// A project with one test program, `t`. `before` and `after` are lines around its `add_executable`.
fn project(source: &str, before: &str, after: &str) -> Folder {
    Folder::at_fixed_path()
        .with("t.cc", source)
        .with("CMakeLists.txt", format!("{START}{before}\nadd_executable(t t.cc)\n{after}\n"))
}

fn verdicts(ctest: &Ran) -> BTreeMap<String, String> {
    let line = Regex::new(r"Test +#\d+: (.*?) \.\.+[ *]+(\w+)").unwrap();
    line.captures_iter(&ctest.stdout).map(|found| (found[1].into(), found[2].into())).collect()
}

#[test]
fn a_project_gets_its_native_verdicts() {
    let source = root().join("tests/cmake/features");
    let source = source.to_str().unwrap();
    let folder = Folder::at_fixed_path();
    let native = verdicts(&folder.native_ctest(source, &[]));
    assert_eq!(native.len(), 24, "{native:#?}");
    let ours = folder
        .redgreen(&["cmake", source, "-B", "our build"])
        .exits(1)
        .warns("Building")
        .prints(" 6 tests failed out of 24");
    assert_eq!(verdicts(&ours), native);
    let can_pass = |verdict: &str| ["Passed", "Skipped", "Not"].contains(&verdict);
    assert!(native.iter().all(|(name, verdict)| can_pass(verdict) != name.contains("fails")), "{native:#?}");
    folder
        .redgreen(&["cmake", source, "-B", "our build", "--", "-E", "fails"])
        .exits(0)
        .prints("100% tests passed")
        .never_says("Building");
    folder.redgreen(&["cmake", source, "-B", "native"]).exits(2).warns("another compiler");
}

/// A way in which a project brings its own copy of a framework.
struct OwnCopy {
    name: &'static str,
    source: &'static str,
    lines: String,
}

impl Case for OwnCopy {
    fn name(&self) -> String {
        self.name.into()
    }
}

fn own_copies() -> [OwnCopy; 6] {
    let fetch = |name: &str, repository: &str| {
        format!(
            "include(FetchContent)\nFetchContent_Declare({name} GIT_REPOSITORY ${{PROJECT_SOURCE_DIR}}/nowhere/{repository}.git)\nFetchContent_MakeAvailable({name})"
        )
    };
    let vendor = |folder: &str| format!("add_subdirectory({folder})");
    [
        OwnCopy { name: "fetched", source: GOOGLETEST, lines: fetch("googletest", "googletest") },
        OwnCopy { name: "renamed", source: GOOGLETEST, lines: fetch("testing", "googletest") },
        OwnCopy { name: "vendored", source: GOOGLETEST, lines: vendor("lib/copy") },
        OwnCopy { name: "absent", source: GOOGLETEST, lines: vendor("not_checked_out/googletest") },
        OwnCopy { name: "fetched_catch2", source: CATCH2, lines: fetch("Catch2", "Catch2") },
        OwnCopy { name: "vendored_catch2", source: CATCH2, lines: vendor("lib/other") },
    ]
}

#[test(for_each = own_copies())]
fn a_fetched_or_vendored_framework_is_ours(copy: &OwnCopy) {
    let after = if copy.source == CATCH2 {
        "target_link_libraries(t Catch2::Catch2WithMain)\ninclude(Catch)\ncatch_discover_tests(t)"
    } else {
        "target_link_libraries(t gtest_main GTest::gmock)\ntarget_compile_options(gtest PRIVATE -w)\ninclude(GoogleTest)\ngtest_discover_tests(t DISCOVERY_TIMEOUT 120)"
    };
    project(copy.source, &format!("{}\ninclude_directories(lib/copy/include)", copy.lines), after)
        .with("lib/copy/CMakeLists.txt", "project(googletest-distribution)\nmessage(FATAL_ERROR)")
        .with("lib/copy/include/gtest/gtest.h", "#error")
        .with("lib/other/CMakeLists.txt", "project(Catch2\n)\nmessage(FATAL_ERROR)")
        .redgreen(&["cmake", "-B", "build"])
        .exits(0)
        .prints(" 0 tests failed out of 1\n");
}

#[test]
fn a_changed_header_is_rebuilt_and_memory_is_checked() {
    let source = "#include <gtest/gtest.h>\n#include \"index.h\"\nTEST(A, B) {\n  int* p = new int[2]{};\n  EXPECT_EQ(p[kIndex + OFFSET], 0);\n}";
    let folder = project(source, "add_compile_definitions(OFFSET=${OFFSET})", "add_test(NAME t COMMAND t)")
        .with("index.h", "int kIndex = 0;");
    let arguments = ["cmake", "-DOFFSET=1", "-B", "build"];
    folder.redgreen(&arguments).exits(0).prints(" 0 tests failed out of 1\n");
    folder.write("index.h", "int kIndex = 1;");
    folder.redgreen(&arguments).exits(1).prints("t.cc:5: Failure").prints("allocated at");
    folder.write("index.h", "oops");
    folder.redgreen(&arguments).exits(3).warns("index.h:1:1: error");
    folder.redgreen(&["run", "."]).exits(3).warns("redgreen cmake .");
    folder.write("CMakeLists.txt", "oops(");
    folder.redgreen(&arguments).exits(3).warns("Parse error");
}

#[test]
fn the_toolchain_file_works_alone_and_programs_see_only_the_project() {
    let source = "#include <gtest/gtest.h>\n#include <fstream>\nTEST(A, B) {\n  EXPECT_FALSE(std::ifstream(\"../../outside.txt\"));\n  \
        EXPECT_FALSE(std::ifstream(\"../link.txt\"));\n  EXPECT_TRUE(std::ifstream(\"../t.cc\"));\n  std::ofstream(\"../t.cc\") << 1;\n}";
    let lists =
        format!("{START}add_executable(t t.cc)\nadd_test(NAME t COMMAND t --gtest_output=xml:report.xml)");
    let folder = Folder::new().with("outside.txt", "").with("p/t.cc", source).with("p/CMakeLists.txt", lists);
    std::os::unix::fs::symlink("../outside.txt", folder.path().join("p/link.txt")).unwrap();
    let toolchain = folder.redgreen(&["cmake", "--print-toolchain"]).exits(0).stdout;
    folder.run("cmake", &["--toolchain", toolchain.trim(), "-S", "p", "-B", "p/build"]).exits(0);
    folder.run("cmake", &["--build", "p/build"]).exits(0);
    folder.run("ctest", &["--test-dir", "p/build", "--output-on-failure"]).exits(0).prints("out of 1");
    assert_eq!(folder.read("p/t.cc"), source);
    assert!(folder.read("p/build/report.xml").contains("tests=\"1\""));
}

#[test]
fn a_missing_cmake_or_project_is_explained() {
    let folder = project(GOOGLETEST, "", "");
    Ran::of(redgreen_command(folder.path(), &["cmake"]).env("PATH", folder.path()))
        .exits(2)
        .warns("apt install cmake");
    Folder::new().redgreen(&["cmake"]).exits(2).warns("has no CMakeLists.txt");
}

#[test]
fn a_main_that_gives_up_before_its_tests_fails() {
    let source =
        "#include <gtest/gtest.h>\nint main(int count, char**) { return count > 1 ? RUN_ALL_TESTS() : 7; }";
    project(source, "", "add_test(NAME t COMMAND t)")
        .redgreen(&["cmake", "-B", "build"])
        .exits(1)
        .prints("main() returned 7");
}
