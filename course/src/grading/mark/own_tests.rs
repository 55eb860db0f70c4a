//! The goals that the learner's tests meet on the learner's own code: passing, and reaching coverage.

use redgreen_runner::coverage::Tally;

use super::checklist::{Check, Checklist, Shortfall};
use super::wording;
use crate::grading::evidence::OwnTests;
use crate::lesson::Lesson;
use crate::marking::{Disclosure, GoalKind};

fn tests_pass(tests: &OwnTests, disclosure: Disclosure) -> Check {
    let shortfall = wording::own_outcome(&tests.outcome, None).map(Shortfall::plain);
    Check::new("Your tests pass", shortfall, disclosure)
}

/// The goal of a lesson with no bugs and no other goal.
pub(super) fn passing(lesson: &Lesson, tests: &OwnTests) -> Checklist {
    let kind = GoalKind::Tests;
    let summary = if tests.outcome.passed() { "Your tests pass" } else { "Your tests do not pass yet" };
    let check = tests_pass(tests, lesson.marking.disclosure_of_goal(kind));
    Checklist { kind, summary: summary.into(), gate: None, checks: vec![check] }
}

/// One figure of coverage.
struct Figure {
    noun: &'static str,
    tally: Tally,
    percent: usize,
    /// None if the lesson does not ask for it.
    target: Option<usize>,
}

pub(super) fn coverage(lesson: &Lesson, tests: &OwnTests) -> Checklist {
    let kind = GoalKind::Coverage;
    let disclosure = lesson.marking.disclosure_of_goal(kind);
    // Where no line was measured, nothing is known to be covered.
    let is_measured = tests.coverage.lines().total > 0;
    let figure = |noun, tally: Tally, target| {
        let percent = if is_measured { tally.percent() } else { 0 };
        Figure { noun, tally, percent, target }
    };
    let lines = figure("lines", tests.coverage.lines(), lesson.coverage.and_then(|goal| goal.lines));
    let branches =
        figure("branches", tests.coverage.branches(), lesson.coverage.and_then(|goal| goal.branches));
    let summary = format!("{}% of lines and {}% of branches covered", lines.percent, branches.percent);

    let mut checks = Vec::new();
    for Figure { noun, tally, percent, target } in [lines, branches] {
        let Some(target) = target else { continue };
        let shortfall = if !tests.outcome.passed() {
            Some(Shortfall::plain("Not counted until your tests pass."))
        } else if percent < target {
            let detail = format!("Your tests run {} of {} {noun}.", tally.covered, tally.total);
            let credit = lesson.marking.goal(kind).credit_short_of(target, percent);
            Some(Shortfall { credit, ..Shortfall::plain(detail) })
        } else {
            None
        };
        checks.push(Check::new(format!("Cover {target}% of {noun}"), shortfall, disclosure));
    }
    Checklist { kind, summary, gate: Some(tests_pass(tests, disclosure)), checks }
}
