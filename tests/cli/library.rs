//! The frameworks' newer names and flags, and the calls that tests make.

use std::fs::File;

use crate::harness::*;

/// Each file ends with comments that state its result. Its input is `41`.
#[test(for_each = names_in("tests/library"))]
fn has_its_native_result(name: &str) {
    let path = format!("tests/library/{name}");
    let source = std::fs::read(root().join(&path)).unwrap();
    let input = Folder::new().with("input", "41\n");
    let mut command = redgreen_command(&root(), &["run", &path]);
    Ran::of(command.stdin(File::open(input.path().join("input")).unwrap()))
        .ends_as_stated_in(&String::from_utf8_lossy(&source));
}

#[test]
fn tags_and_names_select_catch2_cases() {
    let source = "TEST_CASE(\"one\", \"[a][b]\") {}\nTEST_CASE(\"two\", \"[a]\") { FAIL(); }\nTEST_CASE(\"three\", \"[.c]\") {}";
    run_source(source, &["--select", "[a]~[b]"])
        .exits(1)
        .prints(".two")
        .prints("1 test from")
        .never_says(".one");
    run_source(source, &["--select", "o*,[c]"]).passes(2).prints("one (").prints("three (");
    run_source(source, &["--select", "[d]"]).exits(1).prints("Running 0 tests");
    run_source("TEST(A, B) {}", &["--select", "[d]"]).exits(2).warns("Catch2");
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
    .passes(1)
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
    run_source(source, &[]).passes(1);
}
