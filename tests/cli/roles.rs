//! Which code is under test. Coverage and mutation testing agree on it, and name what they leave out.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::harness::*;

const SIGN: &str = "#include \"sign.h\"\nint Sign(int n) {\n  if (n > 0)\n    return 1;\n  return 0;\n}\n";
const PICK: &str =
    "inline int Pick(int n) {\n  if (n > 100) {\n    n -= 100;\n    return n;\n  }\n  return n;\n}\n";

/// `FILE:LINE` for each line that coverage counts.
fn counted_lines(folder: &Folder) -> BTreeSet<String> {
    folder.redgreen(&["run", ".", "--coverage=.lcov"]).exits(0);
    let mut lines = BTreeSet::new();
    let mut file = "";
    let report = folder.read(".lcov");
    for line in report.lines() {
        if let Some(name) = line.strip_prefix("SF:") {
            file = name;
        } else if let Some(counts) = line.strip_prefix("DA:") {
            lines.insert(format!("{file}:{}", counts.split(',').next().unwrap()));
        }
    }
    lines
}

/// The same for each line with a mutant.
fn mutated_lines(folder: &Folder) -> BTreeSet<String> {
    let ran = folder.redgreen(&["mutate", ".", "--format", "json"]).exits(0);
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let mut lines = BTreeSet::new();
    for (file, own) in report["files"].as_object().unwrap() {
        for mutant in own["mutants"].as_array().unwrap() {
            lines.insert(format!("{file}:{}", mutant["location"]["start"]["line"]));
        }
    }
    lines
}

/// Checks that both measure exactly the files in `expected`.
#[track_caller]
fn assert_files_under_test(folder: &Folder, expected: &[&str]) {
    for lines in [counted_lines(folder), mutated_lines(folder)] {
        let files = BTreeSet::from_iter(lines.iter().map(|line| line.split(':').next().unwrap()));
        assert_eq!(Vec::from_iter(files), expected);
    }
}

fn lines_of(file: &str, numbers: &[u32]) -> BTreeSet<String> {
    numbers.iter().map(|number| format!("{file}:{number}")).collect()
}

/// `sign.cc`, a header with `Pick`, and a file of `tests` that includes both.
fn sign_with(header: &str, tests: &str) -> Folder {
    Folder::new()
        .with("sign.h", "int Sign(int n);\n")
        .with("sign.cc", SIGN)
        .with(header, PICK)
        .with("sign_test.cc", format!("#include \"sign.h\"\n#include \"{header}\"\n{tests}\n"))
}

#[test]
fn code_beside_its_tests_is_under_test_whatever_its_names_are() {
    let source = "#include <gtest/gtest.h>
const int REQUIRED_AGE = 18;
bool Adult(int age) { return age >= REQUIRED_AGE; }
#define CHECK_DIGIT 7
bool Valid(int sum) { return sum % 10 == CHECK_DIGIT; }
struct Catch { int EXPECT_MORE(int testing) { assert(testing); return testing + 1; } };
const int kInputs[] = {30, 40};
struct Ages : testing::Test { void SetUp() override; int age = 1 + 1; };
void Ages::SetUp() { age = 20 + 1; }
void ExpectAdult(int age) { EXPECT_TRUE(Adult(age + 0)); }
void ExpectAll() { for (int age : kInputs) ExpectAdult(age + 1); }
void PrintTo(const Catch&, std::ostream* out) { *out << 1 + 1; }
TEST_F(Ages, Work) { ExpectAll(); EXPECT_TRUE(Valid(17)); EXPECT_EQ(Catch().EXPECT_MORE(age), 22); }
";
    let folder = Folder::new().with("a.cc", source);
    assert_eq!(mutated_lines(&folder), lines_of("a.cc", &[2, 3, 5, 6]));
    assert_eq!(counted_lines(&folder), lines_of("a.cc", &[3, 5, 6]));
}

#[test]
fn code_beside_catch2s_tests_is_under_test() {
    let source = "bool CHECKED(int n) { return n > 1; }\nvoid Verify(int n) { CHECK(CHECKED(n + 1)); }\n\
        TEST_CASE(\"a\") { Verify(1 + 1); }\n";
    assert_eq!(mutated_lines(&Folder::new().with("a.cc", source)), lines_of("a.cc", &[1]));
}

#[test]
fn beside_tests_of_other_code_only_a_function_with_its_own_test_is_under_test() {
    let tests = "int Half(int n) { return n / 2; }\nint SignOfNext(int n) { return Sign(n + 1); }\n\
        TEST(Half, Works) { EXPECT_EQ(Half(4), 2); }\nTEST(Sign, Works) { EXPECT_EQ(SignOfNext(Pick(1)), 1); }\n\
        int Untested(int n) { return n + 1; }";
    let folder = sign_with("pick.h", tests);
    for mut lines in [mutated_lines(&folder), counted_lines(&folder)] {
        lines.retain(|line| !line.starts_with("sign.cc"));
        assert_eq!(lines, lines_of("sign_test.cc", &[3, 7]));
    }
    folder.redgreen(&["mutate", "."]).warns("only help the tests: SignOfNext() in sign_test.cc, pick.h");
}

#[test]
fn a_header_that_only_helps_the_tests_is_left_out_and_named() {
    for (header, tests) in [
        ("pick.h", "TEST(A, B) { EXPECT_EQ(Sign(Pick(1)), 1); }"),
        ("pick.h", "TEST_CASE(\"a\") {\n  int n = Pick(1);\n  CHECK(Sign(n) == 1);\n}"),
        ("helpers.h", "TEST(A, B) { EXPECT_EQ(Pick(Sign(1)), 1); }"),
        ("tests/pick.h", "TEST(A, B) { EXPECT_EQ(Pick(1), 1); }"),
    ] {
        let folder = sign_with(header, tests);
        assert_files_under_test(&folder, &["sign.cc"]);
        folder
            .redgreen(&["run", ".", "--coverage"])
            .warns(&format!("{header} is not counted, as it only helps the tests"));
    }
}

#[test]
fn a_header_that_is_tested_counts() {
    for tests in [
        "TEST(A, B) { EXPECT_EQ(Pick(Sign(1)), 1); }",
        "TEST(A, B) { EXPECT_EQ(Sign(Pick(1)), 1); }\nTEST(A, C) { Pick(1); }",
    ] {
        assert_files_under_test(&sign_with("pick.h", tests), &["pick.h", "sign.cc"]);
    }
    let checked_alone = "TEST(A, B) { EXPECT_EQ(Sign(1), 1); EXPECT_EQ(Pick(1), 1); }";
    assert_files_under_test(&sign_with("math_utils.h", checked_alone), &["math_utils.h", "sign.cc"]);
    let folder = sign_with("helpers.h", "TEST(A, B) { EXPECT_EQ(Sign(Pick(1)), 1); }");
    let used_by_the_code = folder.with("sign.cc", format!("#include \"helpers.h\"\n{SIGN}"));
    assert_files_under_test(&used_by_the_code, &["helpers.h", "sign.cc"]);
}

#[test]
fn what_clang_saw_decides_and_not_the_text() {
    let folder = Folder::new()
        .with("sign.h", "#include <gtest/gtest.h>\nint Sign(int n);\nclass C { FRIEND_TEST(A, B); };\n")
        .with("sign.cc", format!("{SIGN}#ifdef SELF_TEST\nTEST(Self, Test) {{}}\n#endif\n"))
        .with("case.h", "#define CASE(name) TEST(Sign, name)\n")
        .with(
            "all.cc",
            "#include \"sign.h\"\n#include \"case.h\"\nCASE(Works) { EXPECT_EQ(Sign(1 + 1), 1); }\n",
        );
    assert_files_under_test(&folder, &["sign.cc"]);

    let header_only = Folder::new()
        .with("pick.h", format!("#include <gtest/gtest.h>\n{PICK}"))
        .with("all.cc", "#include \"pick.h\"\nTEST(A, B) { EXPECT_EQ(Pick(1), 1); }\n");
    assert_files_under_test(&header_only, &["pick.h"]);
}

#[test]
fn a_function_beside_an_applications_main_is_under_test_and_main_is_not() {
    let folder = Folder::new()
        .with("main.cc", "int Twice(int n) { return n * 2; }\nint main() { return Twice(1) - 2; }\n")
        .with(
            "a_test.cc",
            "int Twice(int);\nint Three() { return 1 + 2; }\nTEST(A, B) { EXPECT_EQ(Twice(Three()), 6); }\n",
        );
    assert_eq!(mutated_lines(&folder), lines_of("main.cc", &[1]));
    assert_eq!(counted_lines(&folder), lines_of("main.cc", &[1]));
}

const ALL_OF_SIGN: &str = "TEST(Sign, All) { EXPECT_EQ(Sign(1), 1); EXPECT_EQ(Sign(0), 0); }\n";

fn coverage_lesson() -> Folder {
    Folder::new()
        .with("lesson/lesson.toml", "format = 1\ntitle = \"Sign\"\npoints = 10\n[coverage]\nlines = 90\n")
        .with("lesson/lesson.md", "Cover it.")
        .with("lesson/starter/sign.h", "int Sign(int n);\n")
        .with("lesson/starter/sign.cc", SIGN)
        .with("lesson/starter/sign_test.cc", "#include <gtest/gtest.h>\n")
        .with("lesson/solution/sign_test.cc", format!("#include \"sign.h\"\n{ALL_OF_SIGN}"))
}

fn graded(folder: &Folder, tests: &str) -> Ran {
    folder.write("work/sign_test.cc", format!("#include \"sign.h\"\n{tests}"));
    folder.redgreen(&["grade", "lesson", "work", "--format", "json"]).exits(0)
}

#[test]
fn a_learners_helper_neither_lowers_nor_raises_their_coverage() {
    let folder = coverage_lesson().with("work/pick.h", PICK);
    graded(
        &folder,
        &format!("#include \"pick.h\"\n{ALL_OF_SIGN}TEST(Pick, Works) {{ EXPECT_EQ(Pick(1), 1); }}"),
    )
    .prints("100% of lines")
    .prints("\"score\": 10")
    .prints("pick.h is not counted");

    let padding = format!("inline int Pad() {{\n  int n = 0;\n{}  return n;\n}}\n", "  ++n;\n".repeat(50));
    let padded = "TEST(Sign, One) { EXPECT_EQ(Sign(1), 1); }\nTEST(Pad, Runs) { EXPECT_EQ(Pad(), 50); }";
    folder.write("work/pad.h", &padding);
    for tests in [format!("#include \"pad.h\"\n{padded}"), format!("{padding}{padded}")] {
        graded(&folder, &tests).prints("80% of lines");
    }
}

#[test]
fn the_solution_decides_whether_a_given_header_counts() {
    let as_input =
        "#include \"pick.h\"\nTEST(Sign, All) { EXPECT_EQ(Sign(Pick(1)), 1); EXPECT_EQ(Sign(0), 0); }\n";
    let as_subject = format!("{as_input}TEST(Pick, Works) {{ EXPECT_EQ(Pick(101), 1); }}\n");
    let lesson = |solution: &str| {
        coverage_lesson()
            .with("lesson/starter/pick.h", PICK)
            .with("lesson/solution/sign_test.cc", format!("#include \"sign.h\"\n{solution}"))
    };
    let tests_half_of_pick = format!("{as_input}TEST(Pick, Works) {{ EXPECT_EQ(Pick(1), 1); }}\n");
    graded(&lesson(as_input), &tests_half_of_pick).prints("100% of lines");
    graded(&lesson(&as_subject), as_input).prints("75% of lines");
}

#[test]
fn an_inline_constructor_is_covered_though_an_earlier_source_never_uses_it() {
    Folder::new()
        .with("counter.h", "struct Counter {\n  Counter() : n(0) {}\n  int Next();\n  int n;\n};\n")
        .with("counter.cc", "#include \"counter.h\"\nint Counter::Next() { return ++n; }\n")
        .with("counter_test.cc", "#include \"counter.h\"\nTEST(A, B) { EXPECT_EQ(Counter().Next(), 1); }\n")
        .redgreen(&["run", ".", "--coverage"])
        .exits(0)
        .prints("2/2 100%");
}

#[test]
fn a_header_in_angle_brackets_counts_with_no_include_folder_given() {
    let folder = Folder::new()
        .with("include/lib/pick.h", PICK)
        .with("tests/a.cc", "#include <lib/pick.h>\nTEST(A, B) { EXPECT_EQ(Pick(1), 1); }\n");
    assert_files_under_test(&folder, &["include/lib/pick.h"]);
}

#[test]
fn code_beside_its_tests_is_under_test_though_it_calls_other_code() {
    let stack = "#include \"log.h\"\nstruct Stack {\n  void Push() { Log(); ++size; }\n  void Pop() { --size; }\n  \
        int size = 0;\n};\nTEST(Stack, Grows) { Stack stack; stack.Push(); EXPECT_EQ(stack.size, 1); }\n";
    let folder = Folder::new().with("log.h", "inline void Log() {}\n").with("stack_test.cc", stack);
    for lines in [counted_lines(&folder), mutated_lines(&folder)] {
        assert!(lines.is_superset(&lines_of("stack_test.cc", &[3, 4])), "{lines:?}");
    }
}

#[test]
fn what_is_in_the_tests_folder_stays_a_helper_whoever_uses_it() {
    let folder = Folder::new()
        .with("src/led.c", "int Pin(void);\nint Led(void) { return Pin() + 1; }\n")
        .with("tests/pin.c", "int Pin(void) { return 1 + 1; }\n")
        .with("tests/pick.h", PICK)
        .with("tests/try.cc", "#include \"pick.h\"\nint main() { return Pick(0); }\n")
        .with(
            "tests/a.cc",
            "#include \"pick.h\"\nextern \"C\" int Led();\nTEST(A, B) { EXPECT_EQ(Led(), Pick(3)); }\n",
        );
    assert_files_under_test(&folder, &["src/led.c"]);
}

#[test]
fn a_header_that_no_test_includes_is_named() {
    let folder = sign_with("pick.h", "TEST(A, B) { EXPECT_EQ(Sign(Pick(1)), 1); }")
        .with("half.h", "inline int Half(int n) { return n / 2; }\n")
        .with("declared.h", "int Declared();\n");
    for command in [&["run", ".", "--coverage"][..], &["mutate", "."]] {
        folder
            .redgreen(command)
            .exits(0)
            .warns("note: half.h is not counted, as no test program includes it");
    }
}

#[test]
fn a_learners_own_main_costs_no_coverage() {
    let editable =
        "format = 1\ntitle = \"Sign\"\npoints = 10\neditable = [\"*.cc\"]\n[coverage]\nlines = 100\n";
    let folder = coverage_lesson()
        .with("lesson/lesson.toml", editable)
        .with("work/sign.cc", format!("{SIGN}int main() {{\n  return Sign(0);\n}}\n"));
    graded(&folder, ALL_OF_SIGN).prints("100% of lines");
}
