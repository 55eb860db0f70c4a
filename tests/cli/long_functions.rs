//! The linker gives a function one of two shapes, by its length and its loops. No verdict depends on which.

use regex_lite::Regex;

use crate::faults::assert_stops_as_marked;
use crate::harness::*;

/// Starts each test with `statements`, and moves no line.
fn starting_with(statements: &str, source: &str) -> String {
    let start = Regex::new(r"(?m)^TEST(_F)?\(\w+, \w+\) \{").unwrap();
    assert!(start.is_match(source));
    start.replace_all(source, format!("$0 {statements}")).into_owned()
}

fn case(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

/// A short test with a loop has its checks in line. Those in `tests/faults` mostly have none.
#[test(for_each = names_in("tests/faults"))]
fn a_fault_has_the_same_line_in_a_test_with_a_loop(name: &str) {
    let source =
        starting_with("for (int turn = 0; turn < 2; ++turn) {}", &case(&format!("tests/faults/{name}")));
    assert_stops_as_marked(&source, &["--timeout", "2"]).ends_as_stated_in(&source);
}

#[test]
fn a_long_function_stops_at_the_same_line_for_the_same_reason() {
    let source = r#"#include <gtest/gtest.h>
int Work(int mistake) {
  std::string text = "text"; int total = 0; PADDING
  int cells[2] = {1, 2}, *cell = cells, unset, *gone = new int(1), *inner;
  delete gone;
  try { int scoped = 1; inner = &scoped; (void)std::string(text).at(9); } catch (const std::exception&) {}
  if (mistake == 0) total += cell[2];
  if (mistake == 1) total += unset;
  if (mistake == 2) *gone = 2;
  if (mistake == 3) total += *inner;
  if (mistake == 4) total += *(int*)0xfffffff0;
  if (mistake == 5) throw std::runtime_error(text);
  for (int i = 0; mistake == 6; ++i) total += cell[i];
  return total;
}
struct Long : testing::TestWithParam<int> {};
TEST_P(Long, Works) { Work(GetParam()); }
INSTANTIATE_TEST_SUITE_P(Each, Long, testing::Range(0, 8));
"#;
    let time = Regex::new(r"\(\d+ ms( total)?\)").unwrap();
    let [short, long] = [0, 500].map(|count| {
        let source = source.replace("PADDING", &"total += text.size();".repeat(count));
        let mut ran = run_source(&source, &[]).exits(1).prints(" 7 FAILED TESTS");
        for line in 7..=13 {
            ran = ran.prints(&format!("test.cc:{line}: Failure"));
        }
        time.replace_all(&ran.stdout, "").into_owned()
    });
    assert_same_text(&short, &long);
}
