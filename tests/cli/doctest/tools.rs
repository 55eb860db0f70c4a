//! Coverage, mutants, stepping and grading, with doctest's tests.

use serde_json::Value;

use crate::grading::{graded, missed};
use crate::harness::*;

/// As is usual with doctest, the tests are beside the code.
const SIGN: &str = "#include <doctest/doctest.h>
int Sign(int n) {
  if (n < 0) return -1;
  return 1;
}
TEST_SUITE(\"sign\") {
  void ExpectSign(int n, int sign) { CHECK_EQ(Sign(n + 0), sign); }
  TEST_CASE(\"of a number\") {
    int n = 5;
    INFO(\"n is \", n);
    SUBCASE(\"positive\") {
      ExpectSign(n, 1);
    }
  }
}
";

#[test]
fn only_the_code_is_measured_and_mutated() {
    let folder = Folder::new().with("sign.cc", SIGN);
    folder.redgreen(&["run", ".", "--coverage=.lcov"]).passes(1);
    let report = folder.read(".lcov");
    let counts = Vec::from_iter(report.lines().filter_map(|line| line.strip_prefix("DA:")));
    assert_eq!(counts, ["2,1", "3,1", "4,1", "5,1"]);

    let ran = folder.redgreen(&["mutate", ".", "--format", "json"]).exits(0);
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let mutants = report["files"]["sign.cc"]["mutants"].as_array().unwrap();
    assert!(mutants.iter().all(|mutant| mutant["location"]["start"]["line"].as_u64() <= Some(4)), "{report}");
    for status in ["Killed", "Survived"] {
        assert!(mutants.iter().any(|mutant| mutant["status"] == status), "{report}");
    }
}

#[test]
fn a_trace_has_only_the_users_lines_and_names() {
    let ran =
        Folder::new().with("sign.cc", SIGN).redgreen(&["trace", ".", "--gtest_filter=sign.of a number"]);
    assert_snapshot("doctest-trace.txt", &ran.exits(0).stdout);
}

#[test]
fn a_lesson_is_graded_case_by_case() {
    let hidden = "#include \"doctest.h\"\n#include \"half.h\"\n\
        TEST_SUITE(\"half\") {\nTEST_CASE(\"even\") { CHECK(Half(4) == 2); }\n\
        TEST_CASE(\"odd\") { SUBCASE(\"down\") { REQUIRE(Half(3) == 1); } }\n\
        TEST_CASE(\"no rounding up\" * doctest::should_fail()) { CHECK(Half(1) == 1); }\n\
        TEST_CASE(\"third\") { CHECK(Third(3) == 1); }\n}\n";
    let right = "inline int Half(int n) { return n / 2; }\ninline int Third(int n) { return n / 3; }\n";
    let folder = Folder::new()
        .with("l/lesson.toml", "format = 1\ntitle = \"T\"\neditable = [\"half.h\"]")
        .with("l/lesson.md", "")
        .with("l/starter/half.h", "\n")
        .with("l/solution/half.h", right)
        .with("l/hidden/half_test.cc", hidden)
        .with("right/half.h", right)
        .with("up/half.h", right.replace("n / 2", "(n + 1) / 2"))
        .with("crash/half.h", right.replace("n / 2", "2 / (n - 4) * 0 + n / 2"))
        .with("lacking/half.h", right.lines().next().unwrap());
    let rows = graded(&folder, "l", &["right", "up", "crash", "lacking"]);
    let expected: [&[&str]; 4] = [&[], &["half.odd", "half.no rounding up"], &["half.even"], &["half.third"]];
    assert_eq!(Vec::from_iter(rows.iter().map(missed)), expected);
}
