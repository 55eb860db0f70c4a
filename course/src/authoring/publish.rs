//! What a site may show of a lesson.

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_runner::compile::compile;
use redgreen_runner::{Host, HostError};

use crate::lesson::Lesson;
use crate::marking::suite_of;

/// What a site shows of `lesson`: no solution or hidden test unless it opts in, and bugs compiled.
pub async fn publish(host: &impl Host, lesson: &Lesson) -> Result<Lesson, HostError> {
    let mut public = Lesson { toolchain: host.toolchain_id().into(), ..lesson.clone() };
    for overlay in public
        .bugs
        .iter_mut()
        .chain(&mut public.mutants)
        .map(|bug| &mut bug.overlay)
        .chain([&mut public.reference])
    {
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
                && let Some(object) = compile(host, &project, path).await?.object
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
