//! What a student sees, and when.

use redgreen_engine::{Difference, Location, Part, PartKind, PlatformNote};

use super::examples::*;
use crate::grading::evidence::{BugOutcome, BuildError, GoalEvidence, OwnOutcome};
use crate::lesson::Lesson;
use crate::marking::{GoalKind, Share, Visibility};

fn shown(visibility: Visibility) -> Share {
    Share { visibility: Some(visibility), ..Share::default() }
}

#[test]
fn the_nearest_visibility_holds_and_only_a_visible_test_keeps_its_name() {
    let mut lesson = lesson_with_tests(&["A.one", "B.one", "B.two"]);
    let seen = |lesson: &Lesson| -> Vec<(String, Visibility)> {
        let grade = grade_of(lesson, hidden_tests(passing_run(lesson)));
        items(&grade).iter().map(|item| (item.for_student().name, item.visibility)).collect()
    };
    assert_eq!(seen(&lesson)[2], ("Hidden test 3".into(), Visibility::AfterPublished));

    lesson.marking.goals.insert(GoalKind::Code, shown(Visibility::AfterDueDate));
    lesson.marking.suites.insert("B".into(), shown(Visibility::Hidden));
    lesson.marking.tests.insert("B.one".into(), shown(Visibility::Visible));
    let expected = [
        ("Hidden test 1".into(), Visibility::AfterDueDate),
        ("B.one".into(), Visibility::Visible),
        ("Hidden test 2".into(), Visibility::Hidden),
    ];
    assert_eq!(seen(&lesson), expected);
}

#[test]
fn a_goals_visibility_holds_for_its_gate_too() {
    let mut lesson = Lesson { bugs: bugs(1), ..lesson() };
    lesson.marking.goals.insert(GoalKind::Tests, shown(Visibility::Hidden));
    let grade = grade_of(&lesson, GoalEvidence::Bugs(planted(OwnOutcome::Passed, &[true])));
    let visibilities: Vec<Visibility> = items(&grade).iter().map(|item| item.visibility).collect();
    assert_eq!(visibilities, [Visibility::Hidden; 2]);
}

#[test]
fn a_student_is_told_only_of_a_line_that_their_file_has() {
    let lesson = lesson_with_tests(&["A.one"]);
    for (line, place) in [(10, " at code.cc:10"), (4711, "")] {
        let mut part = failure(PartKind::Timeout, "");
        part.location.as_mut().unwrap().line = line;
        let grade = grade_of(&lesson, hidden_tests(run_failing(&lesson, 0, part)));
        assert_eq!(items(&grade)[0].for_student().detail, format!("Your code ran out of time{place}."));
    }
}

#[test]
fn a_student_is_told_the_kind_of_undefined_behaviour_and_no_value() {
    let lesson = lesson_with_tests(&["A.one"]);
    for (mistake, words) in [
        (
            "closed-file",
            "Your code has undefined behaviour at code.cc:3, of the kind \"closed-file\". Close a file after its last \
             use, or open it again.",
        ),
        ("bad-shift", "Your code has undefined behaviour at code.cc:3, of the kind \"bad-shift\"."),
        (
            "long-has-32-bits",
            "Your code at code.cc:3 needs more than the 32 bits that long and size_t have here.",
        ),
        ("stack-overflow", "Your code crashed or stopped the program at code.cc:3."),
    ] {
        let part = Part { mistake: Some(mistake.into()), ..failure(PartKind::Crash, "4711") };
        let grade = grade_of(&lesson, hidden_tests(run_failing(&lesson, 0, part)));
        assert_eq!(items(&grade)[0].for_student().detail, words);
    }
}

#[test]
fn a_note_on_the_platform_reaches_a_student_only_as_its_kind_and_their_own_line() {
    let lesson = lesson_with_tests(&["A.one"]);
    let told =
        format!(" If it works on your machine, this may be why: code.cc:2 {}.", Difference::LineEnds.gist());
    for (file, told) in [(CODE, &told[..]), (TEST_FILE, "")] {
        let location = Some(Location { file: file.into(), line: 2 });
        let note = PlatformNote { difference: Difference::LineEnds, location, text: "secret.txt".into() };
        let part = Part { platform_notes: vec![note], ..failure(PartKind::Assertion, "") };
        let grade = grade_of(&lesson, hidden_tests(run_failing(&lesson, 0, part)));
        assert_eq!(items(&grade)[0].for_student().detail, format!("Your code gave a wrong result.{told}"));
        assert!(items(&grade)[0].detail.ends_with(&format!("note: {file}:2: secret.txt")));
    }
}

#[test]
fn a_student_learns_why_the_hidden_tests_were_not_built_and_nothing_of_them() {
    let mut lesson = lesson_with_tests(&["List.Reverse"]);
    lesson.solution.insert(CODE.into(), "void List::Turn();".into());
    let rejected = |message| BuildError::rejected(&error_in(TEST_FILE, message));
    for (error, words) in [
        (
            rejected("no member named 'Turn' in 'List'"),
            "The tests do not build with your code: your List has no member Turn.",
        ),
        (
            rejected("no member named 'Reverse' in 'List'"),
            "The tests do not build with your code: check your names and types against those that the assignment gives.",
        ),
        (giving_up_on(TEST_FILE), "The compiler gave up on a hidden file: the code is nested too deeply."),
    ] {
        let has_given_up = matches!(error, BuildError::GaveUp { .. });
        let grade = grade_of(&lesson, unbuilt_hidden_tests(build_without(TEST_FILE, error)));
        let item = items(&grade)[0];
        assert_eq!(item.for_student().detail, words);
        assert!(item.hidden_tests_unbuilt && item.detail.contains(TEST_FILE), "{item:?}");
        assert_eq!(grade.diagnostics, []);
        assert_eq!(grade.notes, if has_given_up { vec![words] } else { vec![] });
    }
}

#[test]
fn an_error_in_a_bugs_file_comes_with_no_excerpt() {
    let mut lesson = Lesson { bugs: bugs(1), ..lesson() };
    lesson.bugs[0].overlay.files.insert(CODE.into(), String::new());
    let mut tried = planted(OwnOutcome::Passed, &[]);
    tried.outcomes.push(BugOutcome::Unbuilt(Some(BuildError::rejected(&error_in(CODE, "expected ';'")))));
    let grade = grade_of(&lesson, GoalEvidence::Bugs(tried));
    assert_eq!(items(&grade)[1].detail, "The build failed.\ncode.cc:2:1: error: expected ';'");
}
