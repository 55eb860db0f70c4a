//! `redgreen run` finds the test programs in a folder.

use crate::harness::*;

fn run_in(layout: &str, arguments: &[&str]) -> Ran {
    Ran::of(&mut redgreen_command(
        &root().join("tests/layouts").join(layout),
        &[&["run"], arguments].concat(),
    ))
}

#[test]
fn several_test_mains() {
    run_in("several_test_mains", &["."]).passes(2).prints("2 tests from 2 test suites ran");
}

#[test]
fn unrelated_apps() {
    run_in("unrelated_apps", &["."]).passes(1).warns("apple.cc runs no tests");
}

#[test(for_each = ["in_source_cmake", "data_via_parent"])]
fn a_folder_runs_its_one_test(layout: &str) {
    run_in(layout, &["."]).passes(1);
}

#[test]
fn extensionless_header() {
    run_in("extensionless_header", &["area_test.cc", "-I", "inc"]).passes(1);
}

#[test]
fn renamed_std_class() {
    run_in("", &["renamed_std_class.cc"]).passes(1);
}

#[test]
fn chained_comparison() {
    run_in("", &["chained_comparison.cc"]).passes(1).warns("warning: chained comparison");
}

#[test]
fn test_files_that_share_a_name_give_one_report() {
    let test = |suite: &str, value: u8| {
        format!("int Helper() {{ return {value}; }}\nTEST({suite}, T) {{ EXPECT_EQ(Helper(), 1); }}")
    };
    let folder = Folder::new().with("a_test.cc", test("A", 1)).with("b_test.cc", test("B", 2));
    folder
        .redgreen(&["run", ".", "--gtest_output=xml:r.xml"])
        .exits(1)
        .prints("OK ] A.T")
        .prints("1 FAILED TEST");
    assert!(folder.read("r.xml").contains("tests=\"2\" failures=\"1\""));
}

#[test]
fn only_a_source_that_no_test_needs_may_be_broken() {
    let folder = Folder::new()
        .with("sum_test.cc", "int Sum();\nTEST(A, B) { EXPECT_EQ(Sum(), 1); }")
        .with("sum.cc", "int Sum() { return 1; }")
        .with("window.cc", "#include <SDL2/SDL.h>");
    folder.redgreen(&["run", "."]).passes(1).warns("window.cc does not compile");
    folder.write("other_test.cc", "TEST(C, D) { oops }");
    folder.redgreen(&["run", "."]).exits(3).warns("other_test.cc:1");
    folder.write("other_test.cc", "");
    folder.write("sum.cc", "int Sum() { return oops; }");
    folder.redgreen(&["run", "."]).exits(3).warns("sum.cc:1");
}

#[test]
fn a_long_compile_can_be_given_time() {
    run_in("", &["honest_long_compile.cc", "--compile-timeout", "1", "--no-checks", "-DNEVER_CACHED"])
        .exits(3)
        .warns("--compile-timeout")
        .never_says("without end");
    run_in("", &["honest_long_compile.cc", "--compile-timeout", "900"]).exits(0).prints("PASSED  ] 80 tests");
}

#[test]
fn a_failed_build_leaves_no_old_report() {
    let folder = Folder::new().with("a.cc", "oops").with("r.xml", "old").with("lcov.info", "old");
    folder.redgreen(&["run", "a.cc", "--gtest_output=xml:r.xml", "--coverage"]).exits(3);
    assert!(!folder.path().join("r.xml").exists() && !folder.path().join("lcov.info").exists());
}

#[test]
fn failures_are_annotations_in_github_actions() {
    let folder =
        Folder::new().with("a,b.cc", "TEST(A, B) {\n  FAIL() << \"50%\";\n}").with("bad.cc", "\noops;");
    let run = |file| {
        Ran::of(
            redgreen_command(folder.path(), &["run", file])
                .env("GITHUB_ACTIONS", "true")
                .env_remove("GITHUB_WORKSPACE"),
        )
    };
    run("a,b.cc").exits(1).warns("::error title=A.B,file=a%2Cb.cc,line=2::Failed%0A50%25\n");
    run("bad.cc").exits(3).warns("::error title=Redgreen,file=bad.cc,line=2::");
}
