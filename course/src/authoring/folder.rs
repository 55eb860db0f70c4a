//! Reads a lesson from its folder's files, without running anything.

use std::collections::BTreeSet;

use redgreen_runner::Files;
use redgreen_runner::source::{decode, is_text, name_problem, normalise};
use toml::Spanned;

use super::mistake::{Mistake, mistake};
use super::{manifest, markdown};
use crate::glob;
use crate::interface::Interface;
use crate::lesson::{Bug, FORMAT, Lesson, Overlay};
use crate::program_test::ProgramTest;
use crate::texts::Texts;

/// Whether a file or a folder of this name is none of the lesson's: a hidden one, or an editor's backup.
pub fn is_clutter(name: &str) -> bool {
    name.starts_with('.') && name != "."
        || name.ends_with('~')
        || ["Thumbs.db", "desktop.ini", "__MACOSX"].contains(&name)
}

/// The ID of the lesson in a folder of this name.
pub fn lesson_id(name: &str) -> String {
    let id: String =
        name.chars().map(|c| if c.is_alphanumeric() || "_.".contains(c) { c } else { '-' }).collect();
    id.trim_start_matches('.').into()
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
        Some(names) => expand(names, &starter, &source)?,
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

    let marking = manifest.marking();
    let mut used = Vec::new();
    let program_tests =
        manifest.program_tests.into_iter().map(|test| fill_in(test, files, &source, &mut used));
    let program_tests = program_tests.collect::<Result<_, _>>()?;
    let mut hidden = folder(files, "hidden")?;
    hidden.retain(|path, _| !used.contains(&format!("hidden/{path}")));
    let names = manifest.editable.into_iter().flatten().map(Spanned::into_inner);

    let mut lesson = Lesson {
        format: FORMAT,
        id: id.into(),
        title: manifest.title,
        html: markdown::lesson_html(&text("lesson.md")?, id),
        points: manifest.points.map_or(10.0, Spanned::into_inner),
        revision: manifest.revision,
        check_mutants: manifest.check_mutants,
        hints: manifest.hints,
        settings: manifest.settings.map(Spanned::into_inner).unwrap_or_default(),
        hidden,
        marking,
        editable_patterns: names.filter(|name| glob::is_pattern(name)).collect(),
        coverage: manifest.coverage.map(Spanned::into_inner),
        mutation: manifest.mutation.map(Spanned::into_inner),
        program_tests,
        starter,
        solution,
        editable,
        ..Lesson::default()
    };
    let (finished, given): (Texts, Texts) =
        lesson.with_work(&lesson.solution).into_iter().partition(|(path, _)| lesson.editable.contains(path));
    lesson.interface = Interface::of(&finished, given.values().chain(lesson.hidden.values()));
    let mut hints = manifest.bugs;
    for bug in read_bugs(&mut lesson, files)? {
        let hint = hints.remove(&bug.name).and_then(|entry| entry.into_inner().hint);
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

/// The starter's files that `names` give or match.
fn expand(names: &[Spanned<String>], starter: &Texts, source: &str) -> Result<BTreeSet<String>, Mistake> {
    let mut editable = BTreeSet::new();
    for entry in names {
        let name = entry.get_ref();
        if !glob::is_pattern(name) && !starter.contains_key(name) {
            return Err(manifest::at(
                source,
                entry.span().start,
                format!("starter/ has no {name}: correct the name"),
            ));
        }
        editable.extend(starter.keys().filter(|path| glob::matches(name, path)).cloned());
    }
    Ok(editable)
}

/// Puts the texts of the files that a program test names into it, and their paths into `used`.
fn fill_in(
    entry: Spanned<ProgramTest>,
    files: &Files,
    source: &str,
    used: &mut Vec<String>,
) -> Result<ProgramTest, Mistake> {
    let start = entry.span().start;
    let mut text_of = |key: &str, path: &str| {
        used.push(normalise(path));
        let bytes = files.get(&normalise(path)).filter(|bytes| is_text(bytes));
        let missing = || {
            manifest::at_key(
                source,
                start,
                key,
                format!("the lesson's folder has no text file {path}: correct the name"),
            )
        };
        bytes.map(|bytes| decode(bytes)).ok_or_else(missing)
    };
    let mut test = entry.into_inner();
    if let Some(path) = test.stdin_file.take() {
        test.stdin = text_of("stdin_file", &path)?;
    }
    if let Some(path) = test.stdout_file.take() {
        test.stdout = Some(text_of("stdout_file", &path)?);
    }
    for path in test.files.values_mut() {
        *path = text_of("files", path)?;
    }
    Ok(test)
}
