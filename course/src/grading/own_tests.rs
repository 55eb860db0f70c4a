//! The goals that are met by the learner's own tests: passing, and reaching coverage.

use redgreen_engine::{Outcome, PartKind, Record, Status};
use redgreen_runner::coverage::{Coverage, Tally};
use redgreen_runner::link::Owner;
use redgreen_runner::mutation::time_limits;
use redgreen_runner::source::normalise;
use redgreen_runner::{Diagnostic, Host, HostError, Repeatable, RunSettings, TestRun, run_tests};

use super::code::failures;
use super::trial::{Trial, build_objection};
use super::variants::{self, Variant};
use super::verdict::{Goal, Item};
use super::workspace::{Role, Workspace};
use crate::lesson::{CoverageGoal, Overlay};
use crate::marking::GoalKind;

/// How many seeds a decoy is run with, if the tests read the clock or random bytes.
const DECOY_SEEDS: u32 = 12;

/// The learner's tests, tried on code on which they should pass.
pub(super) struct Attempt {
    pub(super) trial: Trial,
    /// Why they do not, or do not always.
    pub(super) objection: Option<String>,
    pub(super) coverage: Coverage,
    pub(super) runs_given_tests: bool,
    /// What each test may take on a mutant.
    pub(super) time_limits: Vec<f64>,
}

fn is_given(workspace: &Workspace<'_>, record: &Record, test: usize) -> bool {
    let file = normalise(&record.plan.tests[test].location.file);
    workspace.lesson.required.iter().any(|given| given.file == file && given.name == record.full_name(test))
}

fn own_with(workspace: &Workspace<'_>, record: &Record, status: Status) -> Option<usize> {
    record
        .selected()
        .find(|&test| record.tests[test].status() == status && !is_given(workspace, record, test))
}

/// What failed of the learner's, in a test or outside all.
pub(super) fn failure(workspace: &Workspace<'_>, record: &Record) -> Option<String> {
    if let Some(test) = own_with(workspace, record, Status::Failed) {
        return Some(format!("{} fails.\n{}", record.full_name(test), failures(&record.tests[test].parts)));
    }
    let outside = failures(record.suites.iter().chain([&record.run]).flat_map(|outcome| &outcome.parts));
    (!outside.is_empty()).then_some(outside).or(record.run_failures.first().map(ToString::to_string))
}

/// An excerpt could show a line of the solution or of a bug.
pub(super) fn unbuilt(error: &Diagnostic, overlay: Option<&Overlay>) -> String {
    let is_secret = |path: &String| error.text().contains(&format!("{path}:"));
    match overlay.is_some_and(|overlay| overlay.paths().any(is_secret)) {
        true => format!("The build failed.\n{}", error.headline()),
        false => build_objection(error),
    }
}

impl Attempt {
    pub(super) async fn on(
        host: &impl Host,
        workspace: &Workspace<'_>,
        overlay: Option<&Overlay>,
    ) -> Result<Self, HostError> {
        let variant = variants::build(host, workspace, overlay).await?;
        let trial = &variant.trial;
        // Code that does not compile is left out, which must not raise the coverage of the rest.
        let is_needed = |path: &str, owner| {
            owner == Owner::Learner && (overlay.is_none() || workspace.role(path) == Role::Tests)
        };
        let needed =
            trial.failures.iter().find(|(path, failure)| !failure.is_spare && is_needed(path, failure.owner));
        let build_failure = needed
            .map(|(_, failure)| &failure.error)
            .or(trial.first_error())
            .map(|error| unbuilt(error, overlay));
        let Some(program) = trial.program.as_ref().filter(|_| needed.is_none()) else {
            let objection = build_failure.or(Some("The build failed.".into()));
            return Ok(Self {
                trial: variant.trial,
                objection,
                coverage: Coverage::default(),
                runs_given_tests: false,
                time_limits: Vec::new(),
            });
        };
        let run = run_tests(host, program, &variant.settings, drop).await?;
        let record = &run.record;
        let lacks_something =
            |outcome: &Outcome| outcome.parts.iter().any(|part| part.kind == PartKind::Undefined);
        let has_no_test = own_with(workspace, record, Status::Passed).is_none();
        let mut objection =
            failure(workspace, record).or(has_no_test.then(|| "No test of yours ran: write one.".into()));
        if objection.is_some()
            && trial.lacks_a_source()
            && (has_no_test || record.tests.iter().any(lacks_something))
        {
            objection = build_failure;
        } else if run.used_chance || (objection.is_none() && overlay.is_some()) {
            objection = flakiness(host, workspace, &variant, &run).await?.or(objection);
        }
        let runs_given_tests = record.selected().any(|test| is_given(workspace, record, test));
        Ok(Self {
            time_limits: time_limits(&run),
            coverage: run.coverage.of_code_under_test(&trial.project),
            trial: variant.trial,
            objection,
            runs_given_tests,
        })
    }
}

/// Runs a decoy: the same code with other addresses, time and random bytes. These depend on the work, so no
/// test can be written to know them.
async fn flakiness(
    host: &impl Host,
    workspace: &Workspace<'_>,
    variant: &Variant,
    first: &TestRun,
) -> Result<Option<String>, HostError> {
    let seed = u32::from_str_radix(&workspace.fingerprint()[..7], 16).unwrap_or_default() + 1;
    let Some(decoy) = variant.trial.shifted(host, (seed % 63 + 1) as u8).await? else { return Ok(None) };
    for seed in seed..seed + if first.used_chance { DECOY_SEEDS } else { 1 } {
        let repeatable = variant.settings.repeatable.map(|usual| Repeatable { seed, ..usual });
        let second = run_tests(host, &decoy, &RunSettings { repeatable, ..variant.settings.clone() }, drop)
            .await?
            .record;
        let failed = match [&first.record, &second].map(|record| failure(workspace, record)) {
            [Some(failed), None] | [None, Some(failed)] => failed,
            [Some(_), Some(_)]
                if first
                    .record
                    .tests
                    .iter()
                    .flat_map(|test| &test.parts)
                    .any(|part| part.kind == PartKind::Timeout) =>
            {
                break;
            }
            _ => continue,
        };
        return Ok(Some(format!(
            "A test is flaky: on the same code it passes in one run and fails in another. Its result must not \
             depend on chance, the time or an address.\n{failed}"
        )));
    }
    Ok(None)
}

/// The goal of a lesson with no bugs and no other goal.
pub(super) fn passing_goal(own: &Attempt) -> Goal {
    let item = Item::new("Your tests pass", own.objection.clone());
    let summary = if item.passed { "Your tests pass" } else { "Your tests do not pass yet" };
    Goal { kind: GoalKind::Tests, summary: summary.into(), items: vec![item] }
}

pub(super) fn coverage_goal(wanted: CoverageGoal, has_partial_credit: bool, own: &Attempt) -> Goal {
    let mut items = vec![Item::gate("Your tests pass", own.objection.clone())];
    let lines = own.coverage.lines();
    let branches = own.coverage.branches();
    let percent = |tally: Tally| if lines.total == 0 { 0 } else { tally.percent() };
    for (noun, tally, target) in [("lines", lines, wanted.lines), ("branches", branches, wanted.branches)] {
        let Some(target) = target else { continue };
        let name = format!("Cover {target}% of {noun}");
        items.push(if own.objection.is_some() {
            Item::new(name, Some("Not counted until your tests pass.".into()))
        } else if percent(tally) < target {
            let score = if has_partial_credit { percent(tally) as f64 / target as f64 } else { 0.0 };
            Item {
                score,
                ..Item::new(
                    name,
                    Some(format!("Your tests run {} of {} {noun}.", tally.covered, tally.total)),
                )
            }
        } else {
            Item::new(name, None)
        });
    }
    let summary = format!("{}% of lines and {}% of branches covered", percent(lines), percent(branches));
    Goal { kind: GoalKind::Coverage, summary, items }
}
