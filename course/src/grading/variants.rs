//! The learner's tests, built with one version of the code under test: their own, the correct one, or a bug.

use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::{Entry, FileKind, Host, HostError, RunSettings, Scan};

use super::concealment::Secret;
use super::shield::shield;
use super::trial::{Job, Trial};
use super::workspace::{Role, Workspace};
use crate::lesson::Overlay;

pub(super) struct Variant {
    pub(super) trial: Trial,
    pub(super) settings: RunSettings,
}

/// With no overlay, the code is the learner's own.
pub(super) async fn build(
    host: &impl Host,
    workspace: &Workspace<'_>,
    overlay: Option<&Overlay>,
) -> Result<Variant, HostError> {
    let lesson = workspace.lesson;
    let nothing = Overlay::default();
    let laid = overlay.unwrap_or(&nothing);
    let mut whole = workspace.files.clone();
    whole.extend(laid.files.clone());
    whole.retain(|path, _| !laid.objects.contains_key(path));
    let mut project = workspace.project_of(&whole);
    project.objects = laid.decoded_objects();
    let is_included = |path: &String| !workspace.project.sources.contains(path);

    // The learner's files find the same texts in every variant. A header that differs is behind another.
    let mut learners = workspace.files.clone();
    let secret = Secret::of([&workspace.fingerprint()]);
    let replaced = lesson.faults().filter(|_| overlay.is_some()).flat_map(|bug| bug.overlay.paths());
    for path in replaced.filter(|path| FileKind::of(path) != FileKind::Data && is_included(path)) {
        match whole.get(path) {
            Some(text) => secret.add_behind(&mut learners, path, text),
            None => _ = learners.remove(path),
        }
    }
    let learners_view = workspace.project_of(&learners);
    let mut instructors = whole.clone();
    if overlay.is_some() {
        shield(host, workspace, &mut instructors).await?;
    }
    let instructors_view = workspace.project_of(&instructors);

    // The instructor's tests are no credit or discredit to the learner, but what they cover counts.
    let has_only_given_tests = |path: &String| {
        lesson.required.iter().any(|test| test.file == *path)
            && !Scan::of(&whole[path]).has_main
            && workspace.project.reached_from(path).iter().all(|file| workspace.role(file) != Role::Tests)
            && (overlay.is_some() || lesson.coverage.is_none())
    };
    let mut jobs = Vec::new();
    for path in workspace.sources().filter(|path| whole.contains_key(*path)) {
        let role = if laid.files.contains_key(path) { Role::Given } else { workspace.role(path) };
        jobs.push(match role {
            Role::Given => Job::new(
                &instructors_view,
                path,
                Owner::Instructor,
                is_included(path) || has_only_given_tests(path),
            ),
            Role::Code | Role::Tests => Job::new(&learners_view, path, Owner::Learner, is_included(path)),
            Role::Main | Role::Helper => Job::new(&learners_view, path, Owner::Learner, true),
        });
    }
    // What comes first has the same addresses in every variant.
    jobs.sort_by_key(|job| lesson.faults().any(|bug| bug.overlay.files.contains_key(&job.path)));
    let trial = Trial::build(host, project, &jobs, Entry::Tests, LinkOptions::default()).await?;
    Ok(Variant { trial, settings: workspace.run_settings(&whole, overlay.is_none()) })
}
