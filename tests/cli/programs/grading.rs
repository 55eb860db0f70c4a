//! Lessons whose tests are programs.

use crate::grading::{graded, missed};
use crate::harness::*;

const MANIFEST: &str = "format = 1\ntitle = \"Sign\"\n";
const HEADER: &str = "int sign(int n);\n";
const SIGN: &str = "#include \"sign.h\"\nint sign(int n) { return (n > 0) - (n < 0); }\n";
const NEVER_NEGATIVE: &str = "#include \"sign.h\"\nint sign(int n) { return n > 0; }\n";

fn program(checks: &str) -> String {
    format!("#include \"sign.h\"\n#include <assert.h>\nint main(void) {{\n  {checks}\n  return 0;\n}}\n")
}

fn lesson(keys: &str) -> Folder {
    let folder = Folder::new().with("lesson/lesson.toml", format!("{MANIFEST}{keys}"));
    folder.with("lesson/lesson.md", "Write `sign`.").with("lesson/starter/sign.h", HEADER)
}

#[test]
fn the_instructors_programs_are_each_a_test() {
    let keys = "editable = [\"sign.c\", \"sign.h\", \"main.c\"]\n[[program_tests]]\nname = \"exits\"\nexit_code = 1\n";
    let application = "#include \"sign.h\"\nint main(void) { return sign(5); }";
    let folder = lesson(keys)
        .with("lesson/starter/sign.c", "#include \"sign.h\"\nint sign(int n) { return n - n; }")
        .with("lesson/starter/main.c", application)
        .with("lesson/starter/test_positive.c", program("assert(sign(7) == 1);"))
        .with("lesson/solution/sign.c", SIGN)
        .with("lesson/hidden/negative.c", program("assert(sign(-31415) == -1);"))
        .with("lesson/hidden/zero.c", program("if (sign(0) != 0) return 1;"));
    folder.redgreen(&["check", "lesson"]).exits(0);

    let quits = "#include <stdlib.h>\nint sign(int n) { if (n < 0) exit(0); return n > 0; }\n";
    let submissions = [
        ("right", HEADER.to_owned(), SIGN),
        ("wrong", HEADER.to_owned(), NEVER_NEGATIVE),
        ("quits", HEADER.to_owned(), quits),
        ("quits-inline", quits.replace("int sign", "static inline int sign"), ""),
        ("no-debug", format!("#define NDEBUG\n#include <assert.h>\n{HEADER}"), NEVER_NEGATIVE),
    ];
    for (name, header, source) in &submissions {
        folder.write(&format!("{name}/sign.h"), header);
        folder.write(&format!("{name}/sign.c"), source);
        folder.write(&format!("{name}/main.c"), application);
    }
    let rows = graded(&folder, "lesson", &submissions.map(|(name, ..)| name));
    for row in &rows {
        let expected: &[&str] = if row["name"] == "right" { &[] } else { &["negative.c"] };
        assert_eq!(missed(row), expected, "{row:#}");
    }
    folder.redgreen(&["grade", "lesson", "wrong", "--feedback", "out"]).exits(0);
    let feedback = folder.read("out/wrong.txt");
    assert!(feedback.contains("Your code gave a wrong result.") && !feedback.contains("31415"), "{feedback}");
}

#[test]
fn a_learners_program_catches_bugs_and_mutants_and_covers_code() {
    let thorough = program("assert(sign(1) == 1 && sign(0) == 0 && sign(-1) == -1);");
    let code = "int sign(int n) {\n  if (n < 0)\n    return -1;\n  return n > 0;\n}\n";
    let folder = lesson("[coverage]\nlines = 100\n[mutation]\nscore = 100\n")
        .with("lesson/starter/sign.c", code)
        .with("lesson/starter/main.c", program(""))
        .with("lesson/solution/main.c", &thorough)
        .with("lesson/bugs/never-negative/sign.c", NEVER_NEGATIVE)
        .with("thorough/main.c", &thorough)
        .with("weak/main.c", program("assert(sign(-1) == -1);"))
        .with("wrong/main.c", program("assert(sign(-1) == 1);"));
    folder.redgreen(&["check", "lesson"]).exits(0);
    let rows = graded(&folder, "lesson", &["thorough", "weak", "wrong"]);
    let [thorough, weak, wrong] = [0, 1, 2].map(|row| rows[row]["score"].as_f64().unwrap());
    assert!(
        thorough == rows[0]["max_score"] && 0.0 < weak && weak < thorough && wrong == 0.0,
        "{thorough} {weak} {wrong}"
    );
    assert!(missed(&rows[1]).contains(&"Catch 100% of the mutants"), "{:#}", rows[1]);
}

#[test]
fn a_bare_main_is_no_test_where_the_lesson_asks_for_a_frameworks() {
    let test = |body: &str| format!("#include <gtest/gtest.h>\n{body}");
    let folder = lesson("")
        .with("lesson/starter/sum_test.cc", test(""))
        .with("lesson/solution/sum_test.cc", test("TEST(Sum, Adds) { EXPECT_EQ(1 + 1, 2); }"))
        .with("bare/sum_test.cc", "int main() {}");
    assert_eq!(graded(&folder, "lesson", &["bare"])[0]["score"], 0.0);
}
