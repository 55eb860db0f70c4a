//! What a site may show of a lesson.

use base64::prelude::{BASE64_STANDARD, Engine};
use bytes::Bytes;
use redgreen_runner::compile::compile;
use redgreen_runner::{Files, Host, HostError, Project};

use super::html::is_image;
use crate::lesson::{Lesson, Overlay};
use crate::marking::suite_of;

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

/// What a site shows of `lesson`: no solution or hidden test unless it opts in, and bugs compiled.
pub async fn publish(host: &impl Host, lesson: &Lesson) -> Result<Lesson, HostError> {
    publish_for(host, lesson, Reach::ThisToolchain).await
}

/// The same as [`publish`], for a lesson that may travel without its toolchain.
pub async fn publish_for(host: &impl Host, lesson: &Lesson, reach: Reach) -> Result<Lesson, HostError> {
    let mut public = Lesson { toolchain: host.toolchain_id().into(), ..lesson.clone() };
    let overlay_count = lesson.faults().count() + 1;
    for (index, overlay) in public.overlays_mut().enumerate() {
        host.count("Compiling the bugs", index + 1, overlay_count);
        compile_overlay(host, lesson, overlay, reach).await?;
    }
    if !lesson.settings.publish_solution {
        public.solution.clear();
    }
    if !lesson.settings.publish_hidden {
        withhold_hidden_tests(&mut public);
    }
    Ok(public)
}

/// Puts an object in the place of each source of `overlay` that can go as one.
async fn compile_overlay(
    host: &impl Host,
    lesson: &Lesson,
    overlay: &mut Overlay,
    reach: Reach,
) -> Result<(), HostError> {
    let mut files = lesson.with_work(&lesson.solution);
    files.extend(overlay.files.clone());
    let project = lesson.settings.project(&files, false);
    let is_learners =
        |path: &&str| lesson.editable.contains(*path) && !lesson.reference.files.contains_key(*path);
    for path in &project.sources {
        // An object would not follow the learner's changes to a header that it includes.
        if !overlay.files.contains_key(path) || project.reached_from(path).iter().any(is_learners) {
            continue;
        }
        if let Some(object) = object_of(host, &project, path, reach).await? {
            overlay.files.remove(path);
            overlay.objects.insert(path.clone(), BASE64_STANDARD.encode(object));
        }
    }
    Ok(())
}

async fn object_of(
    host: &impl Host,
    project: &Project,
    path: &str,
    reach: Reach,
) -> Result<Option<Bytes>, HostError> {
    if reach == Reach::LaterToolchains {
        let mut project = project.clone();
        project.settings.use_precompiled_header = false;
        // A source that lacks an `#include` may compile only with the header, and must still not go as text.
        if let Some(object) = compile(host, &project, path).await?.object {
            return Ok(Some(object));
        }
    }
    Ok(compile(host, project, path).await?.object)
}

/// Leaves only their number.
fn withhold_hidden_tests(lesson: &mut Lesson) {
    let test_count = |lesson: &Lesson| lesson.required.len() + lesson.program_tests.len();
    let count_before = test_count(lesson);
    lesson.hidden.clear();
    lesson.required.retain(|test| !test.hidden);
    lesson.program_tests.retain(|test| !test.hidden);
    lesson.withheld_tests = count_before - test_count(lesson);

    let shown = &lesson.required;
    lesson.marking.tests.retain(|name, _| shown.iter().any(|test| test.name == *name));
    lesson.marking.suites.retain(|name, _| shown.iter().any(|test| suite_of(&test.name) == name));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::RequiredTest;
    use crate::marking::Share;
    use crate::program_test::ProgramTest;

    #[test]
    fn nothing_names_a_withheld_test() {
        let mut lesson = Lesson {
            hidden: [("secret_test.cc".into(), "secret".into())].into(),
            program_tests: vec![ProgramTest {
                name: "secret".into(),
                hidden: true,
                ..ProgramTest::default()
            }],
            ..Lesson::default()
        };
        for (name, hidden) in [("Open.First", false), ("Open.secret", true), ("secret.Second", true)] {
            lesson.required.push(RequiredTest { name: name.into(), file: "a_test.cc".into(), hidden });
            lesson.marking.tests.insert(name.into(), Share::default());
            lesson.marking.suites.insert(suite_of(name).into(), Share::default());
        }
        withhold_hidden_tests(&mut lesson);
        assert_eq!(lesson.withheld_tests, 3);
        assert_eq!(Vec::from_iter(lesson.marking.tests.keys()), ["Open.First"]);
        assert_eq!(Vec::from_iter(lesson.marking.suites.keys()), ["Open"]);
        assert!(!serde_json::to_string(&lesson).unwrap().contains("secret"));
    }
}
