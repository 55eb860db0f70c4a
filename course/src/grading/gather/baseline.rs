//! The learner's tests on the correct code, which each run on a bug is compared with.

use std::collections::BTreeSet;

use redgreen_engine::{Location, Outcome, PartKind, Status};
use redgreen_runner::compile::LeftOut;
use redgreen_runner::source::normalise;
use redgreen_runner::{Edit, Fix, Host, HostError};

use super::own_tests::OwnTestRun;
use super::variants::{Code, Variant};
use super::workspace::Workspace;
use crate::grading::evidence::{BuildError, BuildReport, OwnOutcome};
use crate::lesson::Overlay;
use crate::texts::Texts;

pub(super) struct Baseline<'a> {
    /// The files that bugs are laid over.
    workspace: Workspace<'a>,
    /// The solution's sources that go with those files, where the lesson has them only compiled.
    objects: Texts,
    /// Its settings run no test that is left out.
    pub(super) tests: OwnTestRun,
    pub(super) skipped: Vec<LeftOut>,
    pub(super) left_out: Vec<String>,
}

impl<'a> Baseline<'a> {
    /// Also gives the build of the work as it was handed in, even where the baseline has the solution's code.
    pub(super) async fn find(
        host: &impl Host,
        work: &Workspace<'a>,
    ) -> Result<(Self, BuildReport), HostError> {
        let first = Self::best_on(host, work, work.clone(), Texts::new()).await?;
        let build_of_work = first.tests.variant.build.report.clone();
        if first.passed() && first.left_out.is_empty() {
            return Ok((first, build_of_work));
        }
        // The fault may lie in code of the learner's that no bug replaces, such as a header that the solution's
        // source does not fit.
        let Overlay { files, objects } = work.lesson.solutions_code();
        let mut solved = work.files.clone();
        solved.extend(files);
        if solved != work.files || !objects.is_empty() {
            let solved = Workspace::new(host, work.lesson, &solved).await?;
            let second = Self::best_on(host, work, solved, objects).await?;
            if second.is_better_than(&first) {
                return Ok((second, build_of_work));
            }
        }
        Ok((first, build_of_work))
    }

    fn is_better_than(&self, other: &Self) -> bool {
        self.passed() && (!other.passed() || self.left_out.len() < other.left_out.len())
    }

    /// A test that fails without a skipped statement is tried again, up to that statement.
    async fn best_on(
        host: &impl Host,
        work: &Workspace<'_>,
        workspace: Workspace<'a>,
        objects: Texts,
    ) -> Result<Self, HostError> {
        let whole = Self::on(host, work, workspace, objects).await?;
        let Some(shortened) = whole.with_left_out_tests_ending_early() else { return Ok(whole) };
        let shortened = Self::on(host, work, shortened, whole.objects.clone()).await?;
        Ok(if shortened.is_better_than(&whole) { shortened } else { whole })
    }

    /// None if no such test has a skipped statement of its own.
    fn with_left_out_tests_ending_early(&self) -> Option<Workspace<'a>> {
        let record = &self.tests.run.record;
        let mut edits = Vec::new();
        for test in (0..record.tests.len()).filter(|&test| self.left_out.contains(&record.full_name(test))) {
            let mut own = self.skipped.iter().filter(|piece| is_in(piece, &record.plan.tests[test].location));
            if let Some(LeftOut { start, .. }) = own.find(|piece| piece.undeclared.is_none()) {
                edits.push(Edit { start: start.clone(), end: start.clone(), text: "return; ".into() });
            }
        }
        if edits.is_empty() {
            return None;
        }
        let fix = Fix { title: String::new(), edits };
        let mut workspace = self.workspace.clone();
        for (path, text) in &mut workspace.files {
            *text = fix.applied(path, text);
        }
        Some(workspace)
    }

    async fn on(
        host: &impl Host,
        work: &Workspace<'_>,
        workspace: Workspace<'a>,
        objects: Texts,
    ) -> Result<Self, HostError> {
        let reference = with_objects(&work.lesson.reference, &objects);
        let code = Code::Instructors(&reference);
        let mut tests = OwnTestRun::on(host, &workspace, code).await?;
        let mut skipped = tests.variant.build.report.left_out.clone();
        skipped.retain(|piece| !work.is_learners_code(&piece.file));
        skipped.sort_by(|a, b| {
            (&a.file, a.start.line, a.start.column).cmp(&(&b.file, b.start.line, b.start.column))
        });
        let mut left_out = Vec::new();
        if work.lesson.asks_for_code() && may_lack_something(&tests) {
            let on_own_code = OwnTestRun::on(host, work, Code::Own).await?;
            if let Some(error) = error_with_any_code(&skipped, &on_own_code) {
                skipped.clear();
                tests.outcome = OwnOutcome::Unbuilt(Some(error));
            } else {
                left_out = tests_of_extras(work, &tests, &skipped, &on_own_code);
            }
        }
        if !left_out.is_empty() {
            // The others must pass without those, or they would fail on every bug too.
            let record = &tests.run.record;
            let mut kept = BTreeSet::from_iter(record.selected().map(|test| record.full_name(test)));
            left_out.iter().for_each(|test| _ = kept.remove(test));
            let mut variant = tests.variant;
            variant.settings.rules.only = Some(kept);
            tests = OwnTestRun::of(host, &workspace, variant, code).await?;
        }
        Ok(Self { workspace, objects, tests, skipped, left_out })
    }

    pub(super) fn passed(&self) -> bool {
        self.tests.outcome.passed()
    }

    /// The same tests, with a bug in place of the correct code.
    pub(super) async fn build_with(&self, host: &impl Host, bug: &Overlay) -> Result<Variant, HostError> {
        let overlay = with_objects(bug, &self.objects);
        let mut variant = Variant::build(host, &self.workspace, Code::Instructors(&overlay)).await?;
        variant.settings.rules.only.clone_from(&self.tests.variant.settings.rules.only);
        Ok(variant)
    }

    /// The first error in `report` that the correct code did not have.
    pub(super) fn new_error(&self, report: &BuildReport) -> Option<BuildError> {
        let known = &self.tests.variant.build.report;
        for (path, failure) in report.required_failures() {
            if !known.failures.contains_key(path) {
                return Some(failure.error.clone());
            }
        }
        for piece in &report.left_out {
            if !known.left_out.iter().any(|other| other.is_same_piece(piece)) {
                return Some(BuildError::rejected(&piece.error));
            }
        }
        for error in &report.link_errors {
            if known.link_errors.iter().all(|other| other.message != error.message) {
                return Some(BuildError::rejected(error));
            }
        }
        None
    }
}

fn with_objects(overlay: &Overlay, objects: &Texts) -> Overlay {
    let mut joint = overlay.clone();
    for (path, object) in objects {
        if overlay.paths().all(|own| own != path) {
            joint.objects.insert(path.clone(), object.clone());
        }
    }
    joint
}

/// Whether some test may need more than the instructor's code has.
fn may_lack_something(tests: &OwnTestRun) -> bool {
    let report = &tests.variant.build.report;
    let has_signs = !report.link_errors.is_empty() || tests.run.record.tests.iter().any(has_fault);
    !report.left_out.is_empty() || (!tests.outcome.passed() && has_signs)
}

/// Whether a test broke the code, and did not merely expect another result.
fn has_fault(test: &Outcome) -> bool {
    test.parts.iter().any(|part| matches!(part.kind, PartKind::Memory | PartKind::Crash | PartKind::Timeout))
}

fn is_in(piece: &LeftOut, test: &Location) -> bool {
    normalise(&test.file) == piece.file && piece.declaration_lines.contains(&test.line)
}

/// A mistake in the tests themselves: they have it with the learner's code too.
fn error_with_any_code(skipped: &[LeftOut], on_own_code: &OwnTestRun) -> Option<BuildError> {
    let own = &on_own_code.variant.build.report;
    let piece = skipped.iter().find(|piece| {
        on_own_code.run.record.tests.is_empty() || own.left_out.iter().any(|other| other.is_same_piece(piece))
    })?;
    Some(BuildError::rejected(&piece.error))
}

/// The tests that run with the learner's code, and fail with the instructor's for what that lacks.
fn tests_of_extras(
    work: &Workspace<'_>,
    tests: &OwnTestRun,
    skipped: &[LeftOut],
    on_own_code: &OwnTestRun,
) -> Vec<String> {
    if tests.variant.build.report.lacks_a_source() || tests.variant.build.programs.is_empty() {
        return Vec::new();
    }
    let record = &tests.run.record;
    let own = &on_own_code.run.record;
    let passing = own.selected().filter(|&test| own.tests[test].status() == Status::Passed);
    let passing_on_own_code = BTreeSet::from_iter(passing.map(|test| own.full_name(test)));
    // Any test may use a helper or a fixture.
    let helper_lacks_a_piece =
        skipped.iter().any(|piece| record.plan.tests.iter().all(|test| !is_in(piece, &test.location)));
    let mut extras = BTreeSet::from_iter(on_own_code.tests_that_ran(work.lesson));
    for test in record.selected() {
        let outcome = &record.tests[test];
        // Such as an assignment, which compiles with the instructor's class though only the learner's has an operator.
        let breaks_only_ours = has_fault(outcome) && passing_on_own_code.contains(&record.full_name(test));
        let lacks_something = helper_lacks_a_piece
            || breaks_only_ours
            || skipped.iter().any(|piece| is_in(piece, &record.plan.tests[test].location))
            || outcome.parts.iter().any(|part| part.kind == PartKind::Undefined);
        if outcome.status() != Status::Failed || !lacks_something {
            extras.remove(&record.full_name(test));
        }
    }
    extras.into_iter().collect()
}
