//! Compiles the instructor's code for publishing: the bugs, and the solution that a learner's tests are tried on.
//!
//! Invariant: an object is shipped only if each header that it was compiled with is the same in every program that
//! links it. A header of the learner's may give a class other members.

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_runner::compile::compile;
use redgreen_runner::{Host, HostError, Layout, Project};

use crate::lesson::{Lesson, Overlay, PublishedCode};
use crate::texts::Texts;

/// Which toolchains a lesson's compiled bugs must work with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// The one that compiles them. They use the templates that its runtime has, and so are small.
    ThisToolchain,
    /// Later ones too. They have their own copy of each template, and need only the libraries' ABI.
    LaterToolchains,
}

/// Compiles what it can of the bugs of `lesson`, and takes the solution out unless that is published.
pub(super) async fn compile_code(
    host: &impl Host,
    lesson: &mut Lesson,
    reach: Reach,
) -> Result<(), HostError> {
    let mut published_code = None;
    if !lesson.settings.publish_solution {
        let headers = headers_of_secret_sources(host, lesson).await?;
        for overlay in lesson.overlays_mut() {
            overlay.files.extend(headers.clone());
        }
        let mut code = compile_solution(host, lesson, reach).await?;
        // The whole lesson tries the learner's own headers first, which this form no longer can.
        code.is_complete &= headers.is_empty();
        published_code = Some(code);
    }
    compile_bugs(host, lesson, reach).await?;
    if published_code.is_some() {
        lesson.published_code = published_code;
        lesson.solution.clear();
    }
    Ok(())
}

/// The finished project, with `files` laid over it.
fn project_with(lesson: &Lesson, files: &Texts) -> Project {
    let mut whole = lesson.with_work(&lesson.solution);
    whole.extend(files.clone());
    lesson.settings.project(&whole, false)
}

/// The project's other files that Clang reads for the source at `path`.
async fn includes_of(host: &impl Host, project: &Project, path: &str) -> Result<BTreeSet<String>, HostError> {
    let alone = Project { sources: vec![path.into()], ..project.clone() };
    let layout = Layout::of(host, &alone).await?;
    Ok(layout.sources().iter().flat_map(|source| source.includes.clone()).collect())
}

/// The solution's version of each header of the learner's that a solution's source in a bug includes. The source
/// may use its private members, so it fits no other.
async fn headers_of_secret_sources(host: &impl Host, lesson: &Lesson) -> Result<Texts, HostError> {
    let mut needed = BTreeSet::new();
    let overlays = Vec::from_iter(lesson.faults().map(|bug| &bug.overlay).chain([&lesson.reference]));
    for (index, overlay) in overlays.iter().enumerate() {
        host.count("Reading the bugs", index + 1, overlays.len());
        let project = project_with(lesson, &overlay.files);
        for path in &project.sources {
            if overlay.files.contains_key(path) && lesson.is_changed_by_solution(path) {
                needed.extend(includes_of(host, &project, path).await?);
            }
        }
    }
    let mut headers = lesson.solutions_code().files;
    headers.retain(|path, _| needed.contains(path));
    Ok(headers)
}

/// As much of [`Lesson::solutions_code`] as can be shipped with none of the solution's text.
async fn compile_solution(
    host: &impl Host,
    lesson: &Lesson,
    reach: Reach,
) -> Result<PublishedCode, HostError> {
    let mut code = PublishedCode { overlay: Overlay::default(), is_complete: true };
    if lesson.faults().next().is_none() {
        return Ok(code);
    }
    let project = project_with(lesson, &Texts::new());
    let (secret, open): (Texts, Texts) =
        lesson.solutions_code().files.into_iter().partition(|(path, _)| lesson.is_changed_by_solution(path));
    code.overlay.files = open;
    let is_same_in_every_program = |path: &String| {
        let correct = lesson.solution.get(path).or(lesson.starter.get(path));
        let is_shipped = !lesson.editable.contains(path)
            || lesson.reference.files.contains_key(path)
            || code.overlay.files.contains_key(path);
        let mut in_bugs = lesson.faults().filter_map(|bug| bug.overlay.files.get(path));
        is_shipped && in_bugs.all(|text| Some(text) == correct)
    };
    let mut objects = Texts::new();
    for path in secret.keys().filter(|path| project.sources.contains(path)) {
        if includes_of(host, &project, path).await?.iter().all(is_same_in_every_program)
            && let Some(object) = object_of(host, &project, path, reach).await?
        {
            objects.insert(path.clone(), object);
        }
    }
    code.is_complete = objects.len() == secret.len();
    code.overlay.objects = objects;
    Ok(code)
}

/// Puts an object in the place of each source that can go as one, in each bug and in the correct code.
async fn compile_bugs(host: &impl Host, lesson: &mut Lesson, reach: Reach) -> Result<(), HostError> {
    let as_text = lesson.clone();
    let is_learners =
        |path: &String| as_text.editable.contains(path) && !as_text.reference.files.contains_key(path);
    let overlay_count = as_text.faults().count() + 1;
    for (index, overlay) in lesson.overlays_mut().enumerate() {
        host.count("Compiling the bugs", index + 1, overlay_count);
        let project = project_with(&as_text, &overlay.files);
        for path in &project.sources {
            if overlay.files.contains_key(path)
                && !includes_of(host, &project, path).await?.iter().any(is_learners)
                && let Some(object) = object_of(host, &project, path, reach).await?
            {
                overlay.files.remove(path);
                overlay.objects.insert(path.clone(), object);
            }
        }
    }
    Ok(())
}

/// In Base64.
async fn object_of(
    host: &impl Host,
    project: &Project,
    path: &str,
    reach: Reach,
) -> Result<Option<String>, HostError> {
    if reach == Reach::LaterToolchains {
        let mut project = project.clone();
        project.settings.use_precompiled_header = false;
        // A source that lacks an `#include` may compile only with the header, and must still not go as text.
        if let Some(object) = compile(host, &project, path).await?.object {
            return Ok(Some(BASE64_STANDARD.encode(object)));
        }
    }
    Ok(compile(host, project, path).await?.object.map(|object| BASE64_STANDARD.encode(object)))
}
