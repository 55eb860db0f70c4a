//! Coverage, mutants and stepping for Unity's tests, and the languages that its headers are for.

use crate::harness::*;

const HALF: &str = "int half(int n) {\n  if (n < 0)\n    return 0;\n  return n / 2;\n}\n";
const TESTS: &str = "static int eight;\nvoid setUp(void) { eight = 8; }\n\
    void test_half(void) {\n  TEST_ASSERT_EQUAL(4, half(eight));\n}\nvoid test_no_crash(void) { half(1); }\n";
const RUNNER: &str =
    "int main(void) { UNITY_BEGIN(); RUN_TEST(test_half); RUN_TEST(test_no_crash); return UNITY_END(); }\n";

fn apart(runner: &str) -> Folder {
    let tests = format!("#include \"unity.h\"\nint half(int n);\n{TESTS}{runner}");
    Folder::new().with("half.c", HALF).with("t.c", tests)
}

#[test(for_each = ["found", "runner"])]
fn only_the_code_is_covered_and_mutated_with(kind: &str) {
    let folder = apart(if kind == "runner" { RUNNER } else { "" });
    let ran = folder.redgreen(&["run", ".", "--coverage"]).passes(2).never_says("note:");
    assert!(ran.stdout.lines().any(|line| line.starts_with("Total") && line.contains(" 4/5 ")), "{ran:?}");
    let mutants = folder.redgreen(&["mutate", "."]).prints("half.c:3:").never_says("t.c:");
    assert!(!mutants.stdout.contains(" 0 killed"), "{mutants:?}");
    let trace = folder.redgreen(&["trace", ".", "--gtest_filter=t.test_half"]).exits(0);
    trace
        .prints("t.c:6: TEST_ASSERT_EQUAL")
        .prints("half returned 4")
        .never_says("half(1)")
        .never_says("redgreen");
}

#[test]
fn tests_beside_their_code_are_not_counted() {
    let folder = Folder::new().with("half.c", format!("#include \"unity.h\"\n{HALF}{TESTS}{RUNNER}"));
    let ran = folder.redgreen(&["run", ".", "--coverage"]).passes(2);
    assert!(ran.stdout.lines().any(|line| line.starts_with("Total") && line.contains(" 4/5 ")), "{ran:?}");
}

#[test(for_each = ["c89", "c23", "c++17"])]
fn the_headers_give_no_warning_in(standard: &str) {
    let source = r#"#include <unity_fixture.h>
static const float values[2] = {1, 1};
TEST_GROUP(Group);
TEST_SETUP(Group) {}
TEST_TEAR_DOWN(Group) {}
TEST(Group, Kinds) {
  int count = 0;
  TEST_ASSERT_EQUAL(0, count++);
  TEST_ASSERT_EQUAL_UINT64_MESSAGE(1, count, "once");
  TEST_ASSERT_EQUAL_PTR(NULL, NULL);
  TEST_ASSERT_EACH_EQUAL_FLOAT(1, values, 2);
  if (count) TEST_ASSERT_NOT_NULL(values + count); else TEST_FAIL();
  TEST_PRINTF("done");
}
void test_plain(void) { TEST_ASSERT_EQUAL_STRING("a", "a"); }
"#;
    let folder = Folder::new().with(if standard.contains('+') { "t.cc" } else { "t.c" }, source);
    folder.redgreen(&["run", ".", "--std", standard]).passes(2).never_says("warning");
}
