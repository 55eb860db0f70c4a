//! Runs the learner's tests on what is planted in the code: an author's bugs, and mutants.

use redgreen_runner::mutation::time_limits;
use redgreen_runner::{Host, HostError, run_programs};

use super::baseline::Baseline;
use super::own_tests::{is_given, own_failure};
use super::variants::Variant;
use super::workspace::Workspace;
use crate::grading::evidence::{BugOutcome, BuildReport, PlantedBugs};
use crate::lesson::{Bug, Lesson};

/// A bug gets a little more time than the correct code, so that a test which only just fits catches none by that.
const BUG_TIME_FACTOR: f64 = 1.25;

async fn try_bug(
    host: &impl Host,
    lesson: &Lesson,
    baseline: &Baseline<'_>,
    bug: &Bug,
    test_timeouts: &[f64],
) -> Result<BugOutcome, HostError> {
    let Variant { build, mut settings } = baseline.build_with(host, &bug.overlay).await?;
    if let Some(error) = baseline.new_error(&build.report) {
        return Ok(BugOutcome::Unbuilt(Some(error)));
    }
    if build.programs.is_empty() {
        return Ok(BugOutcome::Unbuilt(None));
    }
    let correct = &baseline.tests.run.record;
    settings.timeout *= BUG_TIME_FACTOR;
    settings.test_timeouts = test_timeouts.into();
    settings.stops_at_first_failure = !correct.selected().any(|test| is_given(lesson, correct, test));
    let record = run_programs(host, &build.programs, &settings, drop).await?.record;
    Ok(match own_failure(lesson, &record) {
        Some(_) => BugOutcome::Caught,
        None => BugOutcome::Survived,
    })
}

fn evidence(baseline: Baseline<'_>, build: BuildReport, outcomes: Vec<BugOutcome>) -> PlantedBugs {
    let Baseline { tests, skipped, left_out, .. } = baseline;
    PlantedBugs { build, on_correct_code: tests.outcome, skipped, left_out, outcomes }
}

pub(super) async fn try_bugs(host: &impl Host, workspace: &Workspace<'_>) -> Result<PlantedBugs, HostError> {
    let lesson = workspace.lesson;
    let (baseline, build) = Baseline::find(host, workspace).await?;
    let mut outcomes = Vec::new();
    if baseline.passed() {
        for bug in &lesson.bugs {
            outcomes.push(try_bug(host, lesson, &baseline, bug, &[]).await?);
        }
    }
    Ok(evidence(baseline, build, outcomes))
}

/// Each mutant is built as a bug is, with no switch that a test could read.
pub(super) async fn try_mutants(
    host: &impl Host,
    workspace: &Workspace<'_>,
) -> Result<PlantedBugs, HostError> {
    let lesson = workspace.lesson;
    let (baseline, build) = Baseline::find(host, workspace).await?;
    let mut outcomes = Vec::new();
    if baseline.passed() {
        let time_limits = time_limits(&baseline.tests.run);
        for (index, mutant) in lesson.mutants.iter().enumerate() {
            host.count("Trying the mutants", index + 1, lesson.mutants.len());
            outcomes.push(try_bug(host, lesson, &baseline, mutant, &time_limits).await?);
        }
    }
    Ok(evidence(baseline, build, outcomes))
}
