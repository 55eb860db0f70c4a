//! What a site may show of a lesson.

use base64::prelude::{BASE64_STANDARD, Engine};
use bytes::Bytes;
use redgreen_runner::compile::compile;
use redgreen_runner::{Files, Host, HostError, Project};

use super::markdown::is_image;
use crate::lesson::Lesson;
use crate::marking::suite_of;

/// A source that configures libc++ is compiled without the precompiled header, and this changes no code.
const WITHOUT_PRECOMPILED_HEADER: &str = "_LIBCPP_DISABLE_DEPRECATION_WARNINGS";

/// Which toolchains a lesson's compiled bugs must work with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// The one that compiles them. They use the templates that its runtime has, and so are small.
    ThisToolchain,
    /// Later ones too. They have their own copy of each template, and need only the libraries' ABI.
    LaterToolchains,
}

/// The pictures in a lesson's folder that learners may see.
pub(super) fn public_pictures(folder: &Files) -> Files {
    let is_secret =
        |path: &str| ["solution/", "hidden/", "bugs/"].iter().any(|secret| path.starts_with(secret));
    let mut pictures = folder.clone();
    pictures.retain(|path, _| is_image(path) && !is_secret(path));
    pictures
}

async fn object_of(
    host: &impl Host,
    project: &Project,
    path: &str,
    reach: Reach,
) -> Result<Option<Bytes>, HostError> {
    if reach == Reach::LaterToolchains {
        let mut project = project.clone();
        project.settings.defines.push(WITHOUT_PRECOMPILED_HEADER.into());
        // A source that lacks an `#include` may compile only with the header, and must still not go as text.
        if let Some(object) = compile(host, &project, path).await?.object {
            return Ok(Some(object));
        }
    }
    Ok(compile(host, project, path).await?.object)
}

/// What a site shows of `lesson`: no solution or hidden test unless it opts in, and bugs compiled.
pub async fn publish(host: &impl Host, lesson: &Lesson) -> Result<Lesson, HostError> {
    publish_for(host, lesson, Reach::ThisToolchain).await
}

/// The same as [`publish`], for a lesson that may travel without its toolchain.
pub async fn publish_for(host: &impl Host, lesson: &Lesson, reach: Reach) -> Result<Lesson, HostError> {
    let mut public = Lesson { toolchain: host.toolchain_id().into(), ..lesson.clone() };
    for (index, overlay) in public.overlays_mut().enumerate() {
        host.count("Compiling the bugs", index + 1, lesson.faults().count() + 1);
        let mut files = lesson.with_work(&lesson.solution);
        files.extend(overlay.files.clone());
        let project = lesson.settings.project(&files, false);
        for path in
            project.sources.iter().filter(|path| overlay.files.contains_key(*path)).collect::<Vec<_>>()
        {
            // An object would not follow the learner's changes to a header that it includes.
            let is_fixed = |header: &&str| {
                !lesson.editable.contains(*header) || lesson.reference.files.contains_key(*header)
            };
            if project.reached_from(path).iter().all(is_fixed)
                && let Some(object) = object_of(host, &project, path, reach).await?
            {
                overlay.files.remove(path);
                overlay.objects.insert(path.clone(), BASE64_STANDARD.encode(object));
            }
        }
    }
    if !lesson.settings.publish_solution {
        public.solution.clear();
    }
    if !lesson.settings.publish_hidden {
        public.hidden.clear();
        public.required.retain(|test| !test.hidden);
        public.program_tests.retain(|test| !test.hidden);
        let count = |lesson: &Lesson| lesson.required.len() + lesson.program_tests.len();
        public.withheld_tests = count(lesson) - count(&public);
        let names = || public.required.iter().map(|test| test.name.as_str());
        public.marking.tests.retain(|name, _| names().any(|known| known == name));
        public.marking.suites.retain(|name, _| names().any(|known| suite_of(known) == name));
    }
    Ok(public)
}
