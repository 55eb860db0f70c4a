//! Runs the learner's tests on what is planted in the code: an author's bugs, and mutants.

use redgreen_runner::{Host, HostError, run_programs};

use super::own_tests::{OwnTestRun, own_failure};
use super::variants::Variant;
use super::workspace::Workspace;
use crate::grading::evidence::{BugOutcome, BuildError, BuildReport, PlantedBugs};
use crate::lesson::Bug;
use crate::texts::Texts;

/// A bug gets a little more time than the correct code, so that a test which only just fits catches none by that.
const BUG_TIME_FACTOR: f64 = 1.25;

/// The learner's tests on the correct code, which each run on a bug is compared with.
struct Baseline<'a> {
    /// The files that bugs are laid over.
    workspace: Workspace<'a>,
    run: OwnTestRun,
    /// That of the work as it was handed in, even where `workspace` has the solution's code.
    build_of_work: BuildReport,
}

impl<'a> Baseline<'a> {
    async fn find(host: &impl Host, workspace: &Workspace<'a>) -> Result<Self, HostError> {
        let reference = Some(&workspace.lesson.reference);
        let run = OwnTestRun::on(host, workspace, reference).await?;
        let build_of_work = run.evidence.build.clone();
        // The fault may lie in code of the learner's that no bug replaces, such as a header that the solution's
        // source does not fit.
        if !run.evidence.outcome.passed() {
            let solved = Workspace::new(host, workspace.lesson, &with_solutions_code(workspace)).await?;
            if solved.files != workspace.files {
                let run = OwnTestRun::on(host, &solved, reference).await?;
                if run.evidence.outcome.passed() {
                    return Ok(Self { workspace: solved, run, build_of_work });
                }
            }
        }
        Ok(Self { workspace: workspace.clone(), run, build_of_work })
    }

    fn passed(&self) -> bool {
        self.run.evidence.outcome.passed()
    }

    /// The first error in `report` that the correct code did not have.
    fn new_error(&self, report: &BuildReport) -> Option<BuildError> {
        let known = &self.run.evidence.build;
        for (path, failure) in report.required_failures() {
            if !known.failures.contains_key(path) {
                return Some(failure.error.clone());
            }
        }
        for error in &report.link_errors {
            if known.link_errors.iter().all(|other| other.message != error.message) {
                return Some(BuildError::rejected(error));
            }
        }
        None
    }

    async fn try_bug(
        &self,
        host: &impl Host,
        bug: &Bug,
        test_timeouts: &[f64],
    ) -> Result<BugOutcome, HostError> {
        let Variant { build, mut settings } =
            Variant::build(host, &self.workspace, Some(&bug.overlay)).await?;
        if let Some(error) = self.new_error(&build.report) {
            return Ok(BugOutcome::Unbuilt(Some(error)));
        }
        if build.programs.is_empty() {
            return Ok(BugOutcome::Unbuilt(None));
        }
        settings.timeout *= BUG_TIME_FACTOR;
        settings.test_timeouts = test_timeouts.into();
        settings.stops_at_first_failure = !self.run.runs_given_tests;
        let record = run_programs(host, &build.programs, &settings, drop).await?.record;
        Ok(match own_failure(self.workspace.lesson, &record) {
            Some(_) => BugOutcome::Caught,
            None => BugOutcome::Survived,
        })
    }

    fn into_evidence(self, outcomes: Vec<BugOutcome>) -> PlantedBugs {
        PlantedBugs { build: self.build_of_work, on_correct_code: self.run.evidence.outcome, outcomes }
    }
}

/// The work, with the solution's version of all code under test that no bug replaces.
fn with_solutions_code(workspace: &Workspace<'_>) -> Texts {
    let mut files = workspace.files.clone();
    files.extend(workspace.lesson.solutions_code().files);
    files
}

pub(super) async fn try_bugs(host: &impl Host, workspace: &Workspace<'_>) -> Result<PlantedBugs, HostError> {
    let baseline = Baseline::find(host, workspace).await?;
    let mut outcomes = Vec::new();
    if baseline.passed() {
        for bug in &workspace.lesson.bugs {
            outcomes.push(baseline.try_bug(host, bug, &[]).await?);
        }
    }
    Ok(baseline.into_evidence(outcomes))
}

/// Each mutant is built as a bug is, with no switch that a test could read.
pub(super) async fn try_mutants(
    host: &impl Host,
    workspace: &Workspace<'_>,
) -> Result<PlantedBugs, HostError> {
    let mutants = &workspace.lesson.mutants;
    let baseline = Baseline::find(host, workspace).await?;
    let mut outcomes = Vec::new();
    if baseline.passed() {
        for (index, mutant) in mutants.iter().enumerate() {
            host.count("Trying the mutants", index + 1, mutants.len());
            outcomes.push(baseline.try_bug(host, mutant, &baseline.run.time_limits).await?);
        }
    }
    Ok(baseline.into_evidence(outcomes))
}
