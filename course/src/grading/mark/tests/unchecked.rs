//! What a published lesson cannot check has no mark, and is named.

use super::examples::*;
use crate::grading::evidence::{GoalEvidence, OwnOutcome};
use crate::grading::verdict::Grade;
use crate::lesson::{Lesson, PublishedCode};

fn with_two_bugs() -> Lesson {
    Lesson { bugs: bugs(2), ..lesson() }
}

fn catching(lesson: &Lesson, caught: &[bool]) -> Grade {
    grade_of(lesson, GoalEvidence::Bugs(planted(OwnOutcome::Passed, caught)))
}

#[test]
fn withheld_points_are_named_and_the_lesson_is_not_passed() {
    let lesson = Lesson { withheld_tests: 1, withheld_points: Some(4.0), ..with_two_bugs() };
    let grade = catching(&lesson, &[true, true]);
    assert_eq!(
        grade.score_in_words(),
        "8 of 8 checked here; 4 more points come from tests that your instructor runs"
    );
    assert!(grade.meets_all_that_was_checked() && !grade.passed());
    assert!(!catching(&lesson, &[true, false]).meets_all_that_was_checked());
    assert_eq!(catching(&with_two_bugs(), &[true, false]).score_in_words(), "6 of 12 points");
}

#[test]
fn a_handout_that_does_not_say_what_its_hidden_tests_are_worth_gives_no_score() {
    let grade = catching(&Lesson { withheld_tests: 1, ..with_two_bugs() }, &[true, true]);
    assert_eq!((grade.score, grade.max_score, grade.passed()), (0.0, 0.0, false));
    assert_eq!(grade.score_in_words(), "no score here; it depends on tests that your instructor runs");
}

#[test]
fn tests_that_fail_get_no_mark_where_the_solutions_code_is_missing() {
    let words = |is_complete, outcome| {
        let published_code = Some(PublishedCode { is_complete, ..PublishedCode::default() });
        let lesson = Lesson { published_code, ..with_two_bugs() };
        grade_of(&lesson, GoalEvidence::Bugs(planted(outcome, &[]))).score_in_words()
    };
    assert_eq!(
        words(false, OwnOutcome::Unbuilt(None)),
        "no score here; 12 points cannot be checked here until all your tests pass on the correct code"
    );
    assert_eq!(words(true, OwnOutcome::Unbuilt(None)), "0 of 12 points");
    assert_eq!(words(false, OwnOutcome::NoTestRan), "0 of 12 points");
}
