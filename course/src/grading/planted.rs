//! The goals of catching what is planted in the code: an author's bugs, and mutants.

use redgreen_runner::{Diagnostic, Host, HostError, run_tests};

use super::own_tests::{Attempt, failure, unbuilt};
use super::trial::Trial;
use super::variants::{self, Variant};
use super::verdict::{Goal, Item};
use super::workspace::{Role, Workspace};
use crate::lesson::Bug;
use crate::marking::GoalKind;

const NOT_TRIED: &str = "Not tried until your tests pass on the correct code.";
/// How many of the mutants that it misses a learner is told of.
const SHOWN_MUTANTS: usize = 12;
/// A bug gets a little more time than the correct code, so that a test which only just fits catches none by that.
const BUG_TIME_FACTOR: f64 = 1.25;

/// The learner's tests on the correct code.
struct Footing<'a> {
    first: Attempt,
    /// Where they pass only if all of the code is taken from the solution.
    second: Option<(Workspace<'a>, Attempt)>,
}

impl<'a> Footing<'a> {
    async fn find(host: &impl Host, workspace: &Workspace<'a>) -> Result<Self, HostError> {
        let lesson = workspace.lesson;
        let first = Attempt::on(host, workspace, Some(&lesson.reference)).await?;
        // The fault may lie in code of the learner's that no bug replaces, such as a header that the solution's
        // source does not fit.
        let mut solved = workspace.files.clone();
        solved.extend(lesson.solution.clone().into_iter().filter(|(path, _)| {
            workspace.role(path) == Role::Code && !lesson.reference.files.contains_key(path)
        }));
        let solved = Workspace::new(lesson, &solved);
        let mut second = None;
        if first.objection.is_some() && solved.files != workspace.files {
            let attempt = Attempt::on(host, &solved, Some(&lesson.reference)).await?;
            second = attempt.objection.is_none().then_some((solved, attempt));
        }
        Ok(Self { first, second })
    }

    fn best<'b>(&'b self, own: &'b Workspace<'a>) -> (&'b Workspace<'a>, &'b Attempt) {
        self.second.as_ref().map_or((own, &self.first), |(solved, attempt)| (solved, attempt))
    }
}

fn gate(correct: &Attempt) -> Item {
    Item::gate("Your tests pass on the correct code", correct.objection.clone())
}

/// Why `bug` is not caught, if it is not.
async fn survival(
    host: &impl Host,
    workspace: &Workspace<'_>,
    bug: &Bug,
    correct: &Attempt,
    test_timeouts: &[f64],
) -> Result<Option<String>, HostError> {
    let Variant { trial, mut settings } = variants::build(host, workspace, Some(&bug.overlay)).await?;
    let is_new =
        |error: &&Diagnostic| correct.trial.link_errors.iter().all(|known| known.message != error.message);
    let new_failure = trial
        .failures
        .iter()
        .find(|(path, failure)| !failure.is_spare && !correct.trial.failures.contains_key(*path));
    let error = new_failure.map(|(_, failure)| &failure.error).or(trial.link_errors.iter().find(is_new));
    let Some(program) = trial.program.as_ref().filter(|_| error.is_none()) else {
        return Ok(Some(
            error.map_or("The build failed.".into(), |error| unbuilt(error, Some(&bug.overlay))),
        ));
    };
    settings.timeout *= BUG_TIME_FACTOR;
    settings.test_timeouts = test_timeouts.into();
    settings.stops_at_first_failure = !correct.runs_given_tests;
    let record = run_tests(host, program, &settings, drop).await?.record;
    let hint = || bug.hint.clone().unwrap_or("All your tests still pass with this bug in the code.".into());
    Ok(failure(workspace, &record).is_none().then(hint))
}

/// Also gives the trial on the correct code.
pub(super) async fn bugs_goal(
    host: &impl Host,
    workspace: &Workspace<'_>,
) -> Result<(Goal, Trial), HostError> {
    let footing = Footing::find(host, workspace).await?;
    let (workspace, correct) = footing.best(workspace);
    let mut items = vec![gate(correct)];
    for (number, bug) in (1..).zip(&workspace.lesson.bugs) {
        let objection = match correct.objection {
            Some(_) => Some(NOT_TRIED.into()),
            None => survival(host, workspace, bug, correct, &[]).await?,
        };
        // A bug's name would give it away.
        let name =
            if objection.is_none() { format!("Bug {number}: {}", bug.name) } else { format!("Bug {number}") };
        items.push(Item::new(name, objection));
    }
    Ok((Goal::counting(GoalKind::Tests, items, "bug", "caught"), footing.first.trial))
}

/// Each mutant is built as a bug is, with no switch that a test could read.
pub(super) async fn mutation_goal(
    host: &impl Host,
    workspace: &Workspace<'_>,
) -> Result<(Goal, Trial), HostError> {
    let lesson = workspace.lesson;
    let footing = Footing::find(host, workspace).await?;
    let (workspace, correct) = footing.best(workspace);
    let total = lesson.mutants.len();
    let mut missed = Vec::new();
    for (number, mutant) in (1..).zip(&lesson.mutants).filter(|_| correct.objection.is_none()) {
        host.count("Trying the mutants", number, total);
        let reason = survival(host, workspace, mutant, correct, &correct.time_limits).await?;
        missed.extend(reason.map(|reason| format!("{}: {reason}", mutant.name)));
    }
    let caught = if correct.objection.is_some() { 0 } else { total - missed.len() };
    let percent = 100 * caught / total.max(1);
    let target = lesson.mutation.as_ref().map_or(100, |goal| goal.score);
    if missed.len() > SHOWN_MUTANTS {
        let more = missed.split_off(SHOWN_MUTANTS).len();
        missed.push(format!("And {more} more."));
    }
    let reason = if correct.objection.is_some() { NOT_TRIED.into() } else { missed.join("\n") };
    let mut item = Item::new(format!("Catch {target}% of the mutants"), (percent < target).then_some(reason));
    if !item.passed && lesson.marking.goal(GoalKind::Mutation).partial_credit == Some(true) {
        item.score = percent as f64 / target as f64;
    }
    let summary = format!("{caught} of {} caught ({percent}%)", redgreen_engine::counted(total, "mutant"));
    let items = vec![gate(correct), item];
    Ok((Goal { kind: GoalKind::Mutation, summary, items }, footing.first.trial))
}
