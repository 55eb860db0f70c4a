//! Compiling, rebuilding and running.

use super::projects::*;
use crate::harness::*;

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
