//! A lesson whose tests use Unity: the hidden ones, and the learner's.

use serde_json::Value;

use crate::harness::*;

const MANIFEST: &str = "format = 1\ntitle = \"Sign\"\n[settings]\ntimeout = 0.2\n";
const MEASURES: &str = "[coverage]\nlines = 100\n[mutation]\nscore = 50\n";
const CODE: &str = "#include \"sign.h\"\nint sign(int n) {\n  if (n < 0)\n    return -1;\n  return n > 0;\n}\n\
    int twice(int n) {\n  return 2 * n;\n}\n";
const INCLUDES: &str = "#include \"unity.h\"\n#include \"sign.h\"\n";
const TESTS: &str = "void test_all(void) {\n  TEST_ASSERT_EQUAL(-1, sign(-1));\n  TEST_ASSERT_EQUAL(0, sign(0));\n  \
    TEST_ASSERT_TRUE(sign(1) == 1);\n  TEST_ASSERT_EQUAL(6, twice(3));\n}\n";
/// It has no runner.
const HIDDEN_SIGN: &str = "void test_negative(void) { TEST_ASSERT_EQUAL(-1, sign(-731)); }\n\
    void test_zero(void) { TEST_ASSERT_EQUAL(0, sign(0)); }\n";
const HIDDEN_TWICE: &str = "static int four;\nvoid setUp(void) { four = 4; }\n\
    static void test_twice(void) { TEST_ASSERT_EQUAL(8, twice(four)); }\n\
    int main(void) { UNITY_BEGIN(); RUN_TEST(test_twice); return UNITY_END(); }\n";

const CRASH: &str = "return *(volatile int*)0";

fn lesson(goals: &str) -> Folder {
    Folder::new()
        .with("l/lesson.toml", format!("{MANIFEST}{goals}"))
        .with("l/lesson.md", "Text.")
        .with("l/starter/sign.h", "int sign(int n);\nint twice(int n);\n")
        .with(
            "l/starter/sign.c",
            "#include \"sign.h\"\nint sign(int n) { return n; }\nint twice(int n) { return n; }\n",
        )
        .with("l/starter/sign_test.c", format!("{INCLUDES}void test_all(void) {{ sign(0); }}\n"))
        .with("l/solution/sign.c", CODE)
        .with("l/solution/sign_test.c", format!("{INCLUDES}{TESTS}"))
        .with("l/bugs/zero/sign.c", CODE.replace("n > 0", "n >= 0"))
        .with("l/hidden/a_test.c", format!("{INCLUDES}{HIDDEN_SIGN}"))
        .with("l/hidden/b_test.c", format!("{INCLUDES}{HIDDEN_TWICE}"))
}

fn grade(lesson: Folder, code: &str, tests: &str) -> Value {
    let folder = lesson.with("w/sign.c", code).with("w/sign_test.c", format!("{INCLUDES}{tests}"));
    let ran = folder.redgreen(&["grade", "l", "w", "--format", "json"]).exits(0);
    serde_json::from_str::<Value>(&ran.stdout).unwrap()["submissions"][0].take()
}

/// Whether each item of a goal has passed.
fn verdicts(work: &Value, kind: &str) -> Vec<bool> {
    let goal = work["goals"].as_array().unwrap().iter().find(|goal| goal["kind"] == kind).unwrap();
    goal["items"].as_array().unwrap().iter().map(|item| item["passed"] == true).collect()
}

#[test]
fn the_lesson_checks_out() {
    lesson(MEASURES).redgreen(&["check", "l"]).exits(0).prints("1 ok, 0 failed");
}

#[test]
fn the_learner_may_bring_a_runner() {
    let work = grade(
        lesson(""),
        CODE,
        &format!("{TESTS}int main(void) {{ UNITY_BEGIN(); RUN_TEST(test_all); return UNITY_END(); }}"),
    );
    assert_eq!(work["score"], work["max_score"], "{work:#}");
    assert_eq!(verdicts(&work, "code"), [true; 3], "{work:#}");
}

#[test(for_each = ["return 1", CRASH, "TEST_PASS()", "return Unity.CurrentTestIgnored = -1"])]
fn a_fault_costs_only_its_hidden_test(statement: &str) {
    let work =
        grade(lesson(""), &format!("#include \"unity.h\"\n{}", CODE.replace("return -1", statement)), TESTS);
    let passed = verdicts(&work, "code").into_iter().filter(|&passed| passed).count();
    // A function that uses the framework is lost to both of its tests.
    assert_eq!(passed, if ["return 1", CRASH].contains(&statement) { 2 } else { 1 }, "{work:#}");
}

#[test]
fn an_assertion_that_finds_a_bug_costs_no_coverage() {
    let work = grade(lesson(MEASURES), &CODE.replace("return -1", "return -2"), TESTS);
    assert_eq!(verdicts(&work, "coverage").last(), Some(&true), "{work:#}");
}

#[test]
fn a_hidden_test_that_does_not_compile_fails_alone() {
    let header = "int sign(int n);\nint twice(int n);\nenum { kNone };\n";
    let hidden = format!("{INCLUDES}{}", HIDDEN_SIGN.replace("(0, ", "(kNone, "));
    let folder = lesson("").with("l/solution/sign.h", header).with("l/hidden/a_test.c", hidden);
    let work = grade(folder, CODE, TESTS);
    assert_eq!(verdicts(&work, "code"), [true, false, true], "{work:#}");
}
