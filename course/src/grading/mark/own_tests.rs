//! The goals that the learner's tests meet on the learner's own code: passing, and reaching coverage.

use redgreen_runner::coverage::{Coverage, FileCoverage, Tally};

use super::checklist::{Check, Checklist, Shortfall};
use super::wording;
use crate::grading::evidence::OwnTests;
use crate::lesson::Lesson;
use crate::marking::{Disclosure, GoalKind};

/// How many of the lines that they miss in one file a learner is told of.
const SHOWN_LINES: usize = 12;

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

/// What coverage counts only after. Where the code is the learner's, a test that fails may have found their bug, and
/// must cost no more than having no assertion.
fn coverage_gate(lesson: &Lesson, tests: &OwnTests, disclosure: Disclosure) -> Check {
    let mut gate = tests_pass(tests, disclosure);
    if lesson.asks_for_code() {
        gate.name = "Your tests run".into();
        if tests.some_ran {
            gate.shortfall = None;
        }
    }
    gate
}

/// The first lines that `missed` finds in each file, as in "list.cc: 4, 9".
fn places(coverage: &Coverage, missed: fn(&FileCoverage) -> Vec<u32>) -> String {
    let mut places = Vec::new();
    for (path, file) in &coverage.0 {
        let lines = missed(file);
        if !lines.is_empty() {
            let shown = Vec::from_iter(lines.iter().take(SHOWN_LINES).map(u32::to_string)).join(", ");
            places.push(format!("{path}: {shown}{}", if lines.len() > SHOWN_LINES { ", …" } else { "" }));
        }
    }
    places.join("; ")
}

fn missed_lines(file: &FileCoverage) -> Vec<u32> {
    file.lines.iter().filter(|(_, count)| **count == 0).map(|(&line, _)| line).collect()
}

fn missed_branches(file: &FileCoverage) -> Vec<u32> {
    file.branches.iter().filter(|(_, counts)| counts.contains(&0)).map(|(&line, _)| line).collect()
}

/// One figure of coverage.
struct Figure {
    noun: &'static str,
    missed: fn(&FileCoverage) -> Vec<u32>,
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
    let figure = |noun, missed, tally: Tally, target| {
        let percent = if is_measured { tally.percent() } else { 0 };
        Figure { noun, missed, tally, percent, target }
    };
    let lines =
        figure("lines", missed_lines, tests.coverage.lines(), lesson.coverage.and_then(|goal| goal.lines));
    let branches = figure(
        "branches",
        missed_branches,
        tests.coverage.branches(),
        lesson.coverage.and_then(|goal| goal.branches),
    );
    let summary = if is_measured && branches.tally.total == 0 {
        format!("{}% of lines covered, and there are no branches", lines.percent)
    } else {
        format!("{}% of lines and {}% of branches covered", lines.percent, branches.percent)
    };
    let gate = coverage_gate(lesson, tests, disclosure);

    let mut checks = Vec::new();
    for Figure { noun, missed, tally, percent, target } in [lines, branches] {
        let Some(target) = target else { continue };
        let shortfall = if gate.shortfall.is_some() {
            let verb = if lesson.asks_for_code() { "run" } else { "pass" };
            Some(Shortfall::plain(format!("Not counted until your tests {verb}.")))
        } else if percent < target {
            let mut detail = format!("Your tests run {} of {} {noun}.", tally.covered, tally.total);
            if tally.covered < tally.total {
                detail += &format!(" The others are at {}.", places(&tests.coverage, missed));
            }
            let credit = lesson.marking.goal(kind).credit_short_of(target, percent);
            Some(Shortfall { credit, ..Shortfall::plain(detail) })
        } else {
            None
        };
        checks.push(Check::new(format!("Cover {target}% of {noun}"), shortfall, disclosure));
    }
    Checklist { kind, summary, gate: Some(gate), checks }
}
