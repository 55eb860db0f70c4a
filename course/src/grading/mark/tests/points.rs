//! How points are shared out, and taken off.

use std::collections::BTreeMap;

use redgreen_engine::{Location, PartKind};

use super::examples::*;
use crate::grading::mark::allocation::Allocation;
use crate::grading::mark::work::mark;
use crate::lesson::Lesson;
use crate::marking::{GoalKind, Marking};
use crate::program_test::ProgramTest;

const TESTS: [&str; 4] = ["A.one", "A.two", "B.one", "B.two"];

/// A lesson of 10 points, with those tests and a program test.
fn two_goals(marking: Marking) -> Lesson {
    Lesson { points: 10.0, program_tests: vec![ProgramTest::default()], marking, ..lesson_with_tests(&TESTS) }
}

/// The score if all passes but `B.two`.
fn score(marking: Marking) -> f64 {
    let lesson = two_goals(marking);
    let run = run_failing(&lesson, 3, failure(PartKind::Assertion, ""));
    mark(&lesson, &evidence(vec![hidden_tests(run), program_runs(vec![program_run(0, "")])])).score
}

#[test]
fn goals_share_the_points_equally() {
    assert_eq!(score(Marking::default()), 8.75);
}

#[test]
fn what_states_no_points_shares_the_rest() {
    let goals = BTreeMap::from([(GoalKind::Code, worth(8.0))]);
    assert_eq!(score(Marking { goals: goals.clone(), ..Marking::default() }), 8.0);
    let suites = [("B".into(), worth(6.0))].into();
    let marking = Marking { goals, suites, ..Marking::default() };
    assert_eq!(score(marking.clone()), 7.0);
    assert_eq!(score(Marking { tests: [("B.two".into(), worth(5.0))].into(), ..marking }), 5.0);
}

#[test]
fn without_partial_credit_one_failure_costs_the_whole() {
    let whole = partial_credit(false);
    assert_eq!(score(Marking { suites: [("B".into(), whole)].into(), ..Marking::default() }), 7.5);
    assert_eq!(score(Marking { goals: [(GoalKind::Code, whole)].into(), ..Marking::default() }), 5.0);
}

#[test]
fn stated_points_make_the_total_or_must_agree_with_it() {
    let goals = BTreeMap::from([(GoalKind::Code, worth(30.0)), (GoalKind::Program, worth(5.0))]);
    let of = |states_total| {
        Allocation::of(&two_goals(Marking { states_total, goals: goals.clone(), ..Marking::default() }))
    };
    assert_eq!((of(false).total, of(false).problem), (35.0, None));
    let problem = of(true).problem.unwrap();
    assert_eq!(problem.key, "points");
    assert!(problem.message.contains("worth 10 points, and its parts state 35"));
}

#[test]
fn rounding_does_not_go_past_full_marks() {
    let lesson = Lesson { points: 0.666, ..lesson_with_tests(&TESTS) };
    assert_eq!(grade_of(&lesson, hidden_tests(passing_run(&lesson))).score, 0.666);
}

#[test]
fn leaks_cost_their_penalty_once_or_else_each_test() {
    let mut lesson = lesson_with_tests(&TESTS);
    let mut run = run_failing(&lesson, 0, failure(PartKind::Leak, ""));
    run.tests[1].parts.push(failure(PartKind::Leak, ""));
    lesson.marking.leak_penalty = Some(2.0);
    let grade = grade_of(&lesson, hidden_tests(run.clone()));
    assert_eq!((grade.score, missed(&grade), grade.passed()), (10.0, vec![], false));
    assert_eq!(grade.penalties[0].detail, "Memory that was allocated at code.cc:3 was never freed.");

    lesson.settings.leaks = true;
    assert_eq!(grade_of(&lesson, hidden_tests(run.clone())), grade);

    lesson.marking.leak_penalty = None;
    let grade = grade_of(&lesson, hidden_tests(run));
    assert_eq!((grade.score, missed(&grade)), (6.0, vec!["A.one", "A.two"]));
}

#[test]
fn a_leak_in_a_test_that_fails_anyway_is_no_penalty() {
    let mut lesson = lesson_with_tests(&TESTS);
    lesson.marking.leak_penalty = Some(2.0);
    let mut run = run_failing(&lesson, 0, failure(PartKind::Assertion, ""));
    run.tests[0].parts.push(failure(PartKind::Leak, ""));
    assert_eq!(grade_of(&lesson, hidden_tests(run)).score, 9.0);
}

#[test]
fn forbidden_code_costs_its_penalty_once_or_else_everything() {
    let mut lesson = lesson_with_tests(&TESTS);
    let mut evidence = evidence(vec![hidden_tests(passing_run(&lesson))]);
    evidence.forbidden.headers.insert("deque".into(), Location { file: CODE.into(), line: 1 });
    evidence.forbidden.names.insert("goto".into(), Location { file: CODE.into(), line: 7 });
    for (penalty, score) in [(None, 0.0), (Some(5.0), 7.0), (Some(50.0), 0.0)] {
        lesson.marking.forbidden_penalty = penalty;
        assert_eq!(mark(&lesson, &evidence).score, score);
    }
    assert_eq!(
        mark(&lesson, &evidence).penalties[0].detail,
        "code.cc:7: goto is not allowed here.\ncode.cc:1: the header deque is not allowed here."
    );
}
