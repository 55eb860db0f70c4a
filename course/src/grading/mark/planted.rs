//! The goals of catching what is planted in the code: an author's bugs, and mutants.

use redgreen_engine::counted;
use redgreen_runner::mutation::left_out_clause;

use super::checklist::{Check, Checklist, Shortfall, tally};
use super::wording;
use crate::grading::evidence::{BugOutcome, PlantedBugs};
use crate::lesson::{Bug, Lesson};
use crate::marking::{Disclosure, GoalKind};
use crate::shortlist::shortlist;

const NOT_TRIED: &str = "Not tried until your tests pass on the correct code.";
/// How many of the mutants that they miss a learner is told of.
const SHOWN_MUTANTS: usize = 12;
/// And how many of the places that have none.
const SHOWN_GAPS: usize = 5;

fn gate(lesson: &Lesson, planted: &PlantedBugs, disclosure: Disclosure) -> Check {
    let reason = wording::own_outcome(&planted.on_correct_code, Some(&lesson.reference));
    Check::new("Your tests pass on the correct code", reason.map(Shortfall::plain), disclosure)
}

/// Why `bug`, which is at `index` in its list, is not caught, if it is not.
fn why_missed(planted: &PlantedBugs, index: usize, bug: &Bug) -> Option<Shortfall> {
    if !planted.on_correct_code.passed() {
        return Some(Shortfall::plain(NOT_TRIED));
    }
    let Some(outcome) = planted.outcomes.get(index) else { return Some(Shortfall::plain(NOT_TRIED)) };
    match (outcome, &bug.hint) {
        (BugOutcome::Caught, _) => None,
        (BugOutcome::Survived, Some(hint)) => Some(Shortfall { is_hint: true, ..Shortfall::plain(hint) }),
        (BugOutcome::Survived, None) => {
            Some(Shortfall::plain("All your tests still pass with this bug in the code."))
        }
        (BugOutcome::Unbuilt(error), _) => {
            Some(Shortfall::plain(wording::unbuilt(error.as_ref(), Some(&bug.overlay))))
        }
    }
}

pub(super) fn bugs(lesson: &Lesson, planted: &PlantedBugs) -> Checklist {
    let kind = GoalKind::Tests;
    let disclosure = lesson.marking.disclosure_of_goal(kind);
    let mut checks = Vec::new();
    for (index, bug) in lesson.bugs.iter().enumerate() {
        let number = index + 1;
        checks.push(match why_missed(planted, index, bug) {
            // Its name would give it away.
            Some(shortfall) => Check::new(format!("Bug {number}"), Some(shortfall), disclosure),
            None => Check::new(format!("Bug {number}: {}", bug.name), None, disclosure),
        });
    }
    let summary = tally(&checks, "bug", "caught");
    Checklist { kind, summary, gate: Some(gate(lesson, planted, disclosure)), checks }
}

pub(super) fn mutants(lesson: &Lesson, planted: &PlantedBugs) -> Checklist {
    let kind = GoalKind::Mutation;
    let disclosure = lesson.marking.disclosure_of_goal(kind);
    let mut missed = Vec::new();
    for (index, mutant) in lesson.mutants.iter().enumerate() {
        if let Some(shortfall) = why_missed(planted, index, mutant) {
            missed.push(format!("{}: {}", mutant.name, shortfall.detail));
        }
    }
    let total = lesson.mutants.len();
    let caught = total - missed.len();
    let percent = 100 * caught / total.max(1);
    let target = lesson.mutation.as_ref().map_or(100, |goal| goal.score);
    let shortfall = if !planted.on_correct_code.passed() {
        Some(Shortfall::plain(NOT_TRIED))
    } else if percent < target {
        let credit = lesson.marking.goal(kind).credit_short_of(target, percent);
        Some(Shortfall { credit, ..Shortfall::plain(first_lines(missed)) })
    } else {
        None
    };
    let check = Check::new(format!("Catch {target}% of the mutants"), shortfall, disclosure);
    let summary = format!("{caught} of {} caught ({percent}%){}", counted(total, "mutant"), gaps(lesson));
    Checklist { kind, summary, gate: Some(gate(lesson, planted, disclosure)), checks: vec![check] }
}

/// What follows the figure, as in ", with 1 place left out: big.h:4 (a macro's body)".
fn gaps(lesson: &Lesson) -> String {
    let all = &lesson.mutation_gaps;
    let clause = left_out_clause(all.len());
    if all.is_empty() { clause } else { format!("{clause}: {}", shortlist(all, SHOWN_GAPS)) }
}

fn first_lines(mut missed: Vec<String>) -> String {
    if missed.len() > SHOWN_MUTANTS {
        let more = missed.len() - SHOWN_MUTANTS;
        missed.truncate(SHOWN_MUTANTS);
        missed.push(format!("And {more} more."));
    }
    missed.join("\n")
}
