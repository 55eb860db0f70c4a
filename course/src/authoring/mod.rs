//! From a lesson's folder to a [`Lesson`], and from that to what a site may show of it.

mod manifest;
mod markdown;

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_engine::Status;
use redgreen_runner::compile::compile;
use redgreen_runner::source::{decode, is_text, name_problem, normalise};
use redgreen_runner::{Files, Host, HostError, Scan};
use thiserror::Error;

use crate::grade::Trial;
use crate::{Bug, FORMAT, Lesson, Overlay, RequiredTest, Texts};
pub use manifest::{CourseManifest, read_course};
pub use markdown::{is_image, render_markdown};

/// A mistake in a lesson's files.
#[derive(Debug, Error, PartialEq, Eq)]
#[error("{file}{}: {message}", line.map(|line| format!(":{line}")).unwrap_or_default())]
pub struct Mistake {
    /// The file or folder, within the lesson's.
    pub file: String,
    /// The line, if it is about one.
    pub line: Option<usize>,
    /// What is wrong, and what to do.
    pub message: String,
}

fn mistake(file: impl Into<String>, message: impl Into<String>) -> Mistake {
    Mistake { file: file.into(), line: None, message: message.into() }
}

fn folder(files: &Files, name: &str) -> Result<Texts, Mistake> {
    let inside = files
        .iter()
        .filter_map(|(path, bytes)| Some((path, path.strip_prefix(name)?.strip_prefix('/')?, bytes)));
    inside
        .map(|(path, short, bytes)| match name_problem(short) {
            Some(problem) => Err(mistake(path, format!("{problem}: rename it"))),
            None if !is_text(bytes) => Err(mistake(path, "a lesson's files must be text: remove this one")),
            None => Ok((short.into(), decode(bytes))),
        })
        .collect()
}

/// Reads the lesson whose folder is named `id` and holds `files`.
pub fn read_lesson(id: &str, files: &Files) -> Result<Lesson, Mistake> {
    let text = |name: &str| {
        files
            .get(name)
            .map(|bytes| decode(bytes))
            .ok_or_else(|| mistake(name, "every lesson needs this file: `redgreen new` writes one"))
    };
    let source = text("lesson.toml")?;
    let manifest = manifest::read_lesson(&source)?;
    let (starter, mut solution) = (folder(files, "starter")?, folder(files, "solution")?);
    if starter.is_empty() {
        return Err(mistake("starter", "put the files that the learner starts with in this folder"));
    } else if let Some(path) = solution.keys().find(|path| !starter.contains_key(*path)) {
        return Err(mistake(
            format!("solution/{path}"),
            "the starter has no such file, so no learner can write it: add it to starter/",
        ));
    }
    let editable = match &manifest.editable {
        None => solution
            .iter()
            .filter(|(path, text)| starter[*path] != **text)
            .map(|(path, _)| path.clone())
            .collect(),
        Some(names) => {
            if let Some(name) = names.iter().find(|name| !starter.contains_key(name.get_ref())) {
                return Err(manifest::at(
                    &source,
                    name.span().start,
                    format!("starter/ has no {}: correct the name", name.get_ref()),
                ));
            }
            names.iter().map(|name| name.get_ref().clone()).collect::<std::collections::BTreeSet<_>>()
        }
    };
    if let Some(path) =
        solution.keys().find(|path| !editable.contains(*path) && starter[*path] != solution[*path])
    {
        return Err(mistake(
            format!("solution/{path}"),
            "it changes a file that the learner may not edit: add it to `editable` in lesson.toml",
        ));
    }
    solution.retain(|path, _| editable.contains(path));
    if solution.is_empty() {
        return Err(mistake(
            "solution",
            "put the finished versions of the files that the learner edits in this folder",
        ));
    }

    let mut lesson = Lesson {
        format: FORMAT,
        id: id.into(),
        title: manifest.title,
        html: markdown::lesson_html(&text("lesson.md")?, id),
        points: manifest.points.map_or(10.0, toml::Spanned::into_inner),
        hints: manifest.hints,
        settings: manifest.settings.map(toml::Spanned::into_inner).unwrap_or_default(),
        hidden: folder(files, "hidden")?,
        coverage: manifest.coverage.map(toml::Spanned::into_inner),
        program_tests: manifest.program_tests.into_iter().map(toml::Spanned::into_inner).collect(),
        starter,
        solution,
        editable,
        ..Lesson::default()
    };
    let mut hints = manifest.bugs;
    for bug in read_bugs(&mut lesson, files)? {
        let hint = hints.remove(&bug.name).map(|entry| entry.into_inner().hint);
        lesson.bugs.push(Bug { hint, ..bug });
    }
    match hints.first_key_value() {
        Some((name, entry)) => Err(manifest::at(
            &source,
            entry.span().start,
            format!("there is no folder bugs/{name}: add it, or correct the name"),
        )),
        None => Ok(lesson),
    }
}

fn read_bugs(lesson: &mut Lesson, files: &Files) -> Result<Vec<Bug>, Mistake> {
    let (correct, mut bugs) = (lesson.with_work(&lesson.solution), Vec::<Bug>::new());
    for path in files.keys().filter_map(|path| path.strip_prefix("bugs/")) {
        let (name, file) = path.split_once('/').ok_or_else(|| {
            mistake(format!("bugs/{path}"), "each bug is a folder: move this into bugs/NAME/")
        })?;
        let replaced = correct.get(file).ok_or_else(|| {
            mistake(
                format!("bugs/{path}"),
                "a bug replaces files of the starter, which has no such file: correct the name",
            )
        })?;
        if lesson.editable.contains(file) {
            lesson.reference.files.insert(file.into(), replaced.clone());
        }
        if bugs.last().is_none_or(|last| last.name != name) {
            let overlay = Overlay { files: folder(files, &format!("bugs/{name}"))?, objects: Texts::new() };
            bugs.push(Bug { name: name.into(), hint: None, overlay });
        }
    }
    for bug in &mut bugs {
        bug.overlay.files =
            lesson.reference.files.clone().into_iter().chain(bug.overlay.files.clone()).collect();
    }
    Ok(bugs)
}

/// Runs the solution to learn the instructor's tests, so that work which loses one cannot pass.
pub async fn find_required_tests(
    host: &impl Host,
    lesson: &mut Lesson,
) -> Result<Result<(), Mistake>, HostError> {
    let is_given = |path: &String| !lesson.editable.contains(path) || lesson.hidden.contains_key(path);
    let mut texts = lesson.starter.iter().filter(|(path, _)| is_given(path)).chain(&lesson.hidden);
    if lesson.hidden.is_empty() && texts.all(|(_, text)| !Scan::of(text).defines_tests()) {
        return Ok(Ok(()));
    }
    let hidden = Overlay { files: lesson.hidden.clone(), ..Overlay::default() };
    let trial = Trial::of(
        host,
        hidden.on(&lesson.with_work(&lesson.solution), &lesson.settings, lesson.coverage.is_some()),
    )
    .await?;
    let Some(record) = trial.record else {
        return Ok(Err(mistake(
            "solution",
            format!(
                "it does not build:\n{}",
                trial.diagnostics.iter().map(|diagnostic| diagnostic.text()).collect::<String>()
            ),
        )));
    };
    let tests = record.selected().filter(|&test| record.tests[test].status() != Status::Skipped);
    let tests = tests.map(|test| (record.full_name(test), normalise(&record.plan.tests[test].location.file)));
    let required = tests.filter(|(_, file)| is_given(file)).map(|(name, file)| RequiredTest {
        name,
        hidden: lesson.hidden.contains_key(&file),
        file,
    });
    lesson.required = required.collect();
    Ok(match lesson.required.iter().any(|test| test.hidden) || lesson.hidden.is_empty() {
        true => Ok(()),
        false => Err(mistake("hidden", "no test in this folder ran: add one, or remove the folder")),
    })
}

/// What a site shows of `lesson`: no solution or hidden test unless it opts in, and bugs compiled.
pub async fn publish(host: &impl Host, lesson: &Lesson) -> Result<Lesson, HostError> {
    let mut public = Lesson { toolchain: host.toolchain_id().into(), ..lesson.clone() };
    for overlay in public.bugs.iter_mut().map(|bug| &mut bug.overlay).chain([&mut public.reference]) {
        let (project, _) = overlay.on(&lesson.with_work(&lesson.solution), &lesson.settings, false);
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
        public.withheld_tests = lesson.required.len() - public.required.len();
    }
    Ok(public)
}
