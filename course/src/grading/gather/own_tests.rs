//! Runs the learner's own tests on code on which they should pass.

use redgreen_engine::{Part, PartKind, Record, Status};
use redgreen_runner::coverage::Coverage;
use redgreen_runner::layout::CoverageScope;
use redgreen_runner::link::Owner;
use redgreen_runner::mutation::time_limits;
use redgreen_runner::{Host, HostError, TestRun, run_programs};

use super::variants::Variant;
use super::workspace::{FilePart, Workspace};
use crate::grading::evidence::{OwnFailure, OwnOutcome, OwnTests, is_test};
use crate::lesson::{Lesson, Overlay};

/// How many seeds a decoy is run with, if the tests read the clock or random bytes.
const DECOY_SEEDS: u32 = 12;

/// A run of the learner's tests, with what the runs on bugs need to know of it.
pub(super) struct OwnTestRun {
    pub(super) evidence: OwnTests,
    pub(super) runs_given_tests: bool,
    /// What each test may take on a mutant.
    pub(super) time_limits: Vec<f64>,
}

impl OwnTestRun {
    /// With no overlay, the code is the learner's own.
    pub(super) async fn on(
        host: &impl Host,
        workspace: &Workspace<'_>,
        overlay: Option<&Overlay>,
    ) -> Result<Self, HostError> {
        let lesson = workspace.lesson;
        let variant = Variant::build(host, workspace, overlay).await?;
        let report = &variant.build.report;
        // Code that does not compile is left out, which must not raise the coverage of the rest.
        let fatal = report.required_failures().find(|(path, failure)| {
            failure.owner == Owner::Learner && (overlay.is_none() || workspace.part(path) == FilePart::Tests)
        });
        if let Some((_, failure)) = fatal {
            let outcome = OwnOutcome::Unbuilt(Some(failure.error.clone()));
            return Ok(Self::not_run(variant, outcome));
        }
        if variant.build.programs.is_empty() {
            let outcome = OwnOutcome::Unbuilt(report.likeliest_error());
            return Ok(Self::not_run(variant, outcome));
        }

        let run = run_programs(host, &variant.build.programs, &variant.settings, drop).await?;
        let record = &run.record;
        let none_passed = first_own_test(lesson, record, Status::Passed).is_none();
        let mut outcome = match own_failure(lesson, record) {
            Some(failure) => OwnOutcome::Failed(failure),
            None if none_passed => OwnOutcome::NoTestRan,
            None => OwnOutcome::Passed,
        };
        let misses_code = none_passed || some_test_has(record, PartKind::Undefined);
        let needs_decoy = run.used_chance || (outcome.passed() && overlay.is_some());
        if !outcome.passed() && report.lacks_a_source() && misses_code {
            outcome = OwnOutcome::Unbuilt(report.likeliest_error());
        } else if needs_decoy && let Some(failure) = flaky_failure(host, workspace, &variant, &run).await? {
            outcome = OwnOutcome::Flaky(failure);
        }

        let runs_given_tests = record.selected().any(|test| is_given(lesson, record, test));
        let time_limits = time_limits(&run);
        let scope = match overlay {
            None => workspace.coverage_scope(host).await?,
            Some(_) => CoverageScope::default(),
        };
        let coverage = scope.apply(run.coverage);
        let evidence =
            OwnTests { build: variant.build.report, outcome, coverage, coverage_notes: scope.notes };
        Ok(Self { evidence, runs_given_tests, time_limits })
    }

    fn not_run(variant: Variant, outcome: OwnOutcome) -> Self {
        let evidence = OwnTests {
            build: variant.build.report,
            outcome,
            coverage: Coverage::default(),
            coverage_notes: Vec::new(),
        };
        Self { evidence, runs_given_tests: false, time_limits: Vec::new() }
    }
}

fn is_given(lesson: &Lesson, record: &Record, test: usize) -> bool {
    lesson.required.iter().any(|given| is_test(record, test, given))
}

fn first_own_test(lesson: &Lesson, record: &Record, status: Status) -> Option<usize> {
    record.selected().find(|&test| record.tests[test].status() == status && !is_given(lesson, record, test))
}

fn some_test_has(record: &Record, kind: PartKind) -> bool {
    record.tests.iter().flat_map(|test| &test.parts).any(|part| part.kind == kind)
}

/// What failed of the learner's, in a test or outside all.
pub(super) fn own_failure(lesson: &Lesson, record: &Record) -> Option<OwnFailure> {
    if let Some(test) = first_own_test(lesson, record, Status::Failed) {
        return Some(OwnFailure::Test {
            name: record.full_name(test),
            parts: record.tests[test].parts.clone(),
        });
    }
    if record.run_failures.is_empty() {
        return None;
    }
    let outside = record.suites.iter().chain([&record.run]).flat_map(|outcome| &outcome.parts);
    let parts: Vec<Part> = outside.filter(|part| part.failed()).cloned().collect();
    let kinds = record.run_failures.iter().map(|failure| failure.kind.clone()).collect();
    Some(OwnFailure::OutsideTests { parts, kinds })
}

/// Runs a decoy: the same code with other addresses, time and random bytes. These depend on the work, so no
/// test can be written to know them. Gives a failure that only one of `first` and the decoy has.
async fn flaky_failure(
    host: &impl Host,
    workspace: &Workspace<'_>,
    variant: &Variant,
    first: &TestRun,
) -> Result<Option<OwnFailure>, HostError> {
    let first_seed = u32::from_str_radix(&workspace.fingerprint()[..7], 16).unwrap_or_default() + 1;
    let shift = (first_seed % 63 + 1) as u8;
    let decoy = variant.build.shifted(host, shift).await?;
    if decoy.is_empty() {
        return Ok(None);
    }
    let first_failure = own_failure(workspace.lesson, &first.record);
    let seed_count = if first.used_chance { DECOY_SEEDS } else { 1 };
    let mut settings = variant.settings.clone();
    for seed in first_seed..first_seed + seed_count {
        if let Some(repeatable) = &mut settings.repeatable {
            repeatable.seed = seed;
        }
        let second = run_programs(host, &decoy, &settings, drop).await?;
        match (&first_failure, own_failure(workspace.lesson, &second.record)) {
            (Some(_), None) => return Ok(first_failure),
            (None, Some(failure)) => return Ok(Some(failure)),
            // Each further run would take as long.
            (Some(_), Some(_)) if some_test_has(&first.record, PartKind::Timeout) => break,
            (Some(_), Some(_)) | (None, None) => {}
        }
    }
    Ok(None)
}
