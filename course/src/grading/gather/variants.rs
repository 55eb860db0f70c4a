//! The learner's tests, built with one version of the code under test: their own, the correct one, or a bug.

use redgreen_runner::compile::Leeway;
use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::{Entry, FileKind, Host, HostError, RunSettings};

use super::building::{Job, ProgramBuild};
use super::concealment::Secret;
use super::shield::shield;
use super::workspace::{ClockMode, FilePart, Workspace};
use crate::grading::evidence::Need;
use crate::lesson::Overlay;
use crate::texts::Texts;

/// The version of the code under test.
#[derive(Clone, Copy)]
pub(super) enum Code<'a> {
    /// The learner's own, with which every test must compile.
    OwnWhole,
    /// The learner's own. What does not compile of a test is skipped.
    Own,
    /// The learner's, with these files over it. What does not compile of a test is skipped.
    Instructors(&'a Overlay),
}

pub(super) struct Variant {
    pub(super) build: ProgramBuild,
    pub(super) settings: RunSettings,
}

impl Variant {
    pub(super) async fn build(
        host: &impl Host,
        workspace: &Workspace<'_>,
        code: Code<'_>,
    ) -> Result<Self, HostError> {
        let lesson = workspace.lesson;
        let (overlay, is_own_code) = match code {
            Code::OwnWhole | Code::Own => (&Overlay::default(), true),
            Code::Instructors(overlay) => (overlay, false),
        };
        let mut whole = workspace.files.clone();
        whole.extend(overlay.files.clone());
        whole.retain(|path, _| !overlay.objects.contains_key(path));
        let mut project = workspace.project_of(&whole);
        project.objects = overlay.decoded_objects();

        let mut learners = workspace.files.clone();
        let mut instructors = whole.clone();
        if !is_own_code {
            conceal_replaced_headers(workspace, &whole, &mut learners);
            shield(host, workspace, &mut instructors).await?;
        }
        let learners_view = workspace.project_of(&learners);
        let instructors_view = workspace.project_of(&instructors);

        // The instructor's tests are no credit or discredit to the learner, but what they cover counts.
        let needs_given_tests = is_own_code && lesson.coverage.is_some();
        let mut leeways = workspace.leeways(|path| match workspace.is_learners(path) {
            true if workspace.is_learners_code(path) => Leeway::Misdeclared,
            true => Leeway::SkipsStatements,
            false => Leeway::Bodies,
        });
        leeways.retain(|path, _| !overlay.files.contains_key(path));
        let mut jobs = Vec::new();
        for path in workspace.sources().filter(|path| whole.contains_key(*path)) {
            let part = if overlay.files.contains_key(path) { FilePart::Given } else { workspace.part(path) };
            let is_wanted = match part {
                FilePart::Given => needs_given_tests || !workspace.has_only_given_tests(path, &project),
                FilePart::Code | FilePart::Tests => true,
                FilePart::Main | FilePart::Extra => false,
            };
            let need = if is_wanted && !workspace.is_included(path) { Need::Required } else { Need::Spare };
            let job = match part {
                FilePart::Given => Job::new(&instructors_view, path, Owner::Instructor, need),
                _ => Job::new(&learners_view, path, Owner::Learner, need),
            };
            let must_be_whole = matches!(code, Code::OwnWhole)
                || !lesson.asks_for_code()
                || (!is_own_code && part == FilePart::Given);
            jobs.push(if must_be_whole { job } else { job.in_part(&leeways) });
        }
        // What comes first has the same addresses in every variant.
        jobs.sort_by_key(|job| lesson.faults().any(|bug| bug.overlay.files.contains_key(&job.path)));
        let build =
            ProgramBuild::new(host, lesson, project, &jobs, Entry::Tests, LinkOptions::default()).await?;
        let clock = if is_own_code { ClockMode::ShowsWork } else { ClockMode::Steps };
        Ok(Self { build, settings: workspace.run_settings(&whole, clock) })
    }
}

/// Lets the learner's files find the same texts in every variant: a header that differs is behind another.
fn conceal_replaced_headers(workspace: &Workspace<'_>, whole: &Texts, learners: &mut Texts) {
    let secret = Secret::of([&workspace.fingerprint()]);
    for path in workspace.lesson.faults().flat_map(|bug| bug.overlay.paths()) {
        if FileKind::of(path) == FileKind::Data || !workspace.is_included(path) {
            continue;
        }
        if let Some(text) = whole.get(path) {
            secret.add_behind(learners, path, text);
        } else {
            learners.remove(path);
        }
    }
}
