//! Runs the learner's own tests on code on which they should pass.

use redgreen_engine::{Part, PartKind, Record, Status};
use redgreen_runner::link::Owner;
use redgreen_runner::retrial::retry_tests;
use redgreen_runner::{Host, HostError, TestRun, run_programs};

use super::variants::{Code, Variant};
use super::workspace::{FilePart, Workspace};
use crate::grading::evidence::{OwnFailure, OwnOutcome, OwnTests, is_test};
use crate::lesson::Lesson;

/// How many seeds a decoy is run with, if the tests read the clock or random bytes.
const DECOY_SEEDS: u32 = 12;

/// A run of the learner's tests.
pub(super) struct OwnTestRun {
    pub(super) variant: Variant,
    pub(super) outcome: OwnOutcome,
    /// It has no test if they were not built.
    pub(super) run: TestRun,
}

impl OwnTestRun {
    pub(super) async fn on(
        host: &impl Host,
        workspace: &Workspace<'_>,
        code: Code<'_>,
    ) -> Result<Self, HostError> {
        Self::of(host, workspace, Variant::build(host, workspace, code).await?, code).await
    }

    /// `variant` has been built with `code`.
    pub(super) async fn of(
        host: &impl Host,
        workspace: &Workspace<'_>,
        variant: Variant,
        code: Code<'_>,
    ) -> Result<Self, HostError> {
        let lesson = workspace.lesson;
        let is_own_code = !matches!(code, Code::Instructors(_));
        let report = &variant.build.report;
        // Code that does not compile is left out, which must not raise the coverage of the rest.
        let fatal = report.required_failures().find(|(path, failure)| {
            failure.owner == Owner::Learner && (is_own_code || workspace.part(path) == FilePart::Tests)
        });
        if fatal.is_some() || variant.build.programs.is_empty() {
            let error = fatal.map(|(_, failure)| failure.error.clone()).or_else(|| report.likeliest_error());
            return Ok(Self { variant, outcome: OwnOutcome::Unbuilt(error), run: TestRun::default() });
        }

        let build = &variant.build;
        let mut run = run_programs(host, &build.programs, &variant.settings, drop).await?;
        retry_tests(host, &build.programs, &build.origins, &variant.settings, &mut run.record).await;
        let record = &run.record;
        let none_passed = first_own_test(lesson, record, Status::Passed).is_none();
        let mut outcome = match own_failure(lesson, record) {
            Some(failure) => OwnOutcome::Failed(failure),
            None if none_passed => OwnOutcome::NoTestRan,
            None => OwnOutcome::Passed,
        };
        let misses_code = none_passed || some_test_has(record, PartKind::Undefined);
        let needs_decoy = run.used_chance || (outcome.passed() && !is_own_code);
        if !outcome.passed() && report.lacks_a_source() && misses_code {
            outcome = OwnOutcome::Unbuilt(report.likeliest_error());
        } else if let OwnOutcome::Failed(OwnFailure::Test { parts, .. }) = &outcome
            && let Some(error) = parts.iter().find_map(|part| report.error_behind(part))
        {
            outcome = OwnOutcome::Unbuilt(Some(error));
        } else if needs_decoy && let Some(failure) = flaky_failure(host, workspace, &variant, &run).await? {
            outcome = OwnOutcome::Flaky(failure);
        }
        Ok(Self { variant, outcome, run })
    }

    /// The names of the learner's tests that had all the code that they need, whether or not they passed.
    pub(super) fn tests_that_ran(&self, lesson: &Lesson) -> impl Iterator<Item = String> {
        let record = &self.run.record;
        let ran = record.selected().filter(move |&test| {
            let outcome = &record.tests[test];
            matches!(outcome.status(), Status::Passed | Status::Failed)
                && !is_given(lesson, record, test)
                && outcome.parts.iter().all(|part| part.kind != PartKind::Undefined)
        });
        ran.map(|test| record.full_name(test))
    }

    /// With no coverage.
    pub(super) fn into_evidence(self, lesson: &Lesson) -> OwnTests {
        let some_ran = self.tests_that_ran(lesson).next().is_some();
        OwnTests {
            some_ran,
            build: self.variant.build.report,
            outcome: self.outcome,
            coverage: Default::default(),
            coverage_notes: Vec::new(),
        }
    }
}

pub(super) fn is_given(lesson: &Lesson, record: &Record, test: usize) -> bool {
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
