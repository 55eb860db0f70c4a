//! What `check` and `build` tell an author of marks, or of a solution, that a lesson gives away.

use crate::harness::*;
use crate::lessons::new_lesson;

fn check(case: &str) -> Ran {
    redgreen(&["check", &format!("tests/publishing/{case}")]).exits(0)
}

#[test]
fn the_template_has_no_warning() {
    new_lesson().redgreen(&["check", "leap"]).exits(0).never_says("warning");
}

#[test]
fn check_tries_the_published_form_and_says_what_the_page_leaves_out() {
    check("published-class")
        .prints("the learner's page checks 5 of the 10 points")
        .prints("warning: solution/c.h is published as text")
        .never_says("solution/c.cc is published");
}

#[test]
fn a_solution_in_a_header_is_not_published_in_silence() {
    let warning = "solution/counter.h is published as text";
    check("header-solution-published").prints(warning).prints("See the warnings on 1 lesson");
    let lesson = root().join("tests/publishing/header-solution-published");
    Folder::new()
        .redgreen(&["build", lesson.to_str().unwrap(), "-o", "site"])
        .exits(0)
        .warns(warning)
        .never_says("counter_test.cc");
}

#[test]
fn the_marks_of_an_untouched_starter_are_reported() {
    check("free-marks")
        .prints("the untouched starter earns 5 of 10 points, for Hid.A (5)")
        .prints("nobody can fail your own tests");
}

#[test]
fn bugs_that_all_lack_a_new_line_are_reported() {
    check("stale-bugs")
        .prints("bugs/ignores-400-years, bugs/ignores-centuries may have fallen behind starter/leap.cc:4")
        .never_says("leap.cc:5");
}

#[test]
fn one_bug_that_was_not_brought_up_to_date_is_reported_alone() {
    let folder = new_lesson();
    for file in ["leap/starter/leap.cc", "leap/bugs/ignores-centuries/leap.cc"] {
        folder.write(file, folder.read(file).replace("{\n", "{\n  if (year <= 0) return false;\n"));
    }
    folder
        .redgreen(&["check", "leap"])
        .exits(0)
        .prints("warning: bugs/ignores-400-years may have fallen behind starter/leap.cc:4");
}

#[test]
fn a_new_comment_leaves_no_bug_behind() {
    let folder = new_lesson();
    let source = folder.read("leap/starter/leap.cc").replace("{\n", "{\n  // The Gregorian rule.\n");
    folder.with("leap/starter/leap.cc", source).redgreen(&["check", "leap"]).exits(0).never_says("warning");
}

#[test]
fn a_line_that_was_edited_later_is_reported_though_the_solution_tests_it() {
    let folder = new_lesson();
    let guard = |limit: &str| format!("{{\n  if (year < {limit}) return false;\n");
    for bug in ["ignores-centuries", "ignores-400-years"] {
        let file = format!("leap/bugs/{bug}/leap.cc");
        folder.write(&file, folder.read(&file).replace("{\n", &guard("0")));
    }
    folder.write("leap/starter/leap.cc", folder.read("leap/starter/leap.cc").replace("{\n", &guard("1582")));
    let tests = folder.read("leap/solution/leap_test.cc") + "TEST(A, B) { EXPECT_FALSE(IsLeapYear(4)); }\n";
    folder
        .with("leap/solution/leap_test.cc", tests)
        .redgreen(&["check", "leap"])
        .exits(0)
        .prints("bugs/ignores-400-years, bugs/ignores-centuries may have fallen behind starter/leap.cc:4");
}
