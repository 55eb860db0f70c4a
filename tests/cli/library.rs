//! The frameworks' newer names and flags, and the calls that tests make.

use std::fs::File;

use crate::harness::*;

#[test]
fn each_case_has_its_native_result() {
    let input = Folder::new().with("input", "41\n");
    let cases: Vec<_> =
        std::fs::read_dir(root().join("tests/library")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(cases.len() >= 18);
    for case in cases {
        let fails = case.ends_with("double_printing.cc") || case.ends_with("shift_jis_comment.cc");
        let mut command = redgreen_command(&root(), &["run", case.to_str().unwrap()]);
        Ran::of(command.stdin(File::open(input.path().join("input")).unwrap())).exits(fails.into());
    }
    redgreen(&["run", "tests/library/double_printing.cc"]).prints("0.30000000000000004").prints("12345.68");
}

#[test]
fn tags_and_names_select_catch2_cases() {
    let source = "TEST_CASE(\"one\", \"[a][b]\") {}\nTEST_CASE(\"two\", \"[a]\") { FAIL(); }\nTEST_CASE(\"three\", \"[.c]\") {}";
    run_source(source, &["--select", "[a]~[b]"]).exits(1).never_says("one");
    run_source(source, &["--select", "o*,[c]"]).exits(0).prints("PASSED  ] 2 tests");
    run_source(source, &["--select", "[d]"]).exits(1);
    run_source("TEST(A, B) {}", &["--select", "[d]"]).exits(2);
}

#[test]
fn shards_and_variables_are_as_native() {
    let source = "tests/oracle/flags.cc";
    for variables in [
        "GTEST_TOTAL_SHARDS=3 GTEST_SHARD_INDEX=1",
        "GTEST_TOTAL_SHARDS=99 GTEST_SHARD_INDEX=98",
        "GTEST_FILTER=Alpha.* GTEST_REPEAT=2",
    ] {
        let variables = || variables.split(' ').filter_map(|variable| variable.split_once('='));
        let native = Ran::of(std::process::Command::new(native_program(&[source])).envs(variables()));
        let ours = Ran::of(redgreen_command(&root(), &["run", source]).envs(variables())).exits(native.code);
        assert_same_text(&comparable(&native.stdout), &comparable(&ours.stdout));
    }
}

#[test]
fn rarer_flags() {
    let source = "struct M { MOCK_METHOD(void, F, ()); };\nTEST(A, B) { M().F(); }";
    run_source(source, &[]).exits(0).prints("GMOCK WARNING");
    run_source(
        source,
        &["--gmock_verbose=error", "--gtest_death_test_style=threadsafe", "--gtest_catch_exceptions=0"],
    )
    .exits(0)
    .never_says("GMOCK WARNING");
    let folder = Folder::new().with("a.cc", source).with("flags", "--gmock_default_mock_behavior=2\n");
    folder
        .redgreen(&["run", "a.cc", "--gtest_flagfile=flags"])
        .exits(1)
        .prints("Uninteresting mock function call");
}

#[test]
fn six_hundred_thousand_expectations() {
    let source = "struct M { MOCK_METHOD(void, F, (int)); };\nTEST(A, B) { M m;\n\
        for (int i = 0; i < 600000; ++i) { EXPECT_CALL(m, F(i)); m.F(i); } }";
    run_source(source, &[]).exits(0);
}
