//! Finds a student's work among the files that they handed in.

mod by_content;
mod by_name;
mod dependencies;
mod numbered;
mod selection;
mod text;

use std::collections::BTreeMap;

use super::upload::{Unpacked, Upload};
use crate::lesson::Lesson;
use crate::texts::Texts;
use selection::Selection;
pub(super) use text::is_starters;
use text::read_text;

/// A student's work, as the grader takes it.
#[derive(Debug, Default)]
pub struct Submission {
    /// By the lesson's names.
    pub work: Texts,
    /// Encodings that were assumed, files that could not be read, and changes that do not count.
    pub notes: Vec<String>,
    /// For each file of `work`, its path in the submission.
    pub(super) origins: BTreeMap<String, String>,
    /// Of every file in the submission.
    pub(super) paths: Vec<String>,
}

impl Submission {
    /// Fails, with the reason, if there is nothing to grade, too much, or no telling what is meant.
    pub fn find(lesson: &Lesson, uploads: Vec<Upload>) -> Result<Self, String> {
        let Unpacked { files, problems, .. } = Unpacked::of(uploads)?;
        let mut selection = Selection::new(lesson, &files, problems);
        for wanted in lesson.starter.keys() {
            numbered::release_second_files(&mut selection, wanted)?;
        }
        for wanted in &lesson.editable {
            by_name::take_best_copy(&mut selection, wanted)?;
        }
        by_name::take_matches_of_patterns(&mut selection);
        by_content::take_stand_ins(&mut selection)?;
        if selection.work.is_empty() {
            let names = Vec::from_iter(lesson.editable.clone()).join(", ");
            let last_problem = selection.notes.pop();
            return Err(last_problem.unwrap_or(format!("it has none of the files to edit ({names})")));
        }
        dependencies::take_dependencies(&mut selection);
        if let Some(reason) = selection.overflow {
            return Err(reason);
        }

        let changed = changed_read_only_files(&selection);
        let Selection { work, origins, mut notes, .. } = selection;
        notes.extend(
            changed.iter().map(|path| format!("{path} is read-only, so your changes to it were not used.")),
        );
        Ok(Self { work, notes, origins, paths: files.into_iter().map(|file| file.path).collect() })
    }
}

/// The lesson's read-only files that were handed in with another text, and not taken for anything else.
fn changed_read_only_files<'a>(selection: &Selection<'a>) -> Vec<&'a String> {
    let lesson = selection.lesson;
    let is_changed = |path: &&String| {
        let mut copies = selection.copies_of(path).into_iter().map(|(file, _)| file);
        copies.any(|file| {
            selection.taken_as(file).is_none()
                && read_text(file).is_ok_and(|read| !is_starters(lesson, path, &read.text))
        })
    };
    lesson.starter.keys().filter(|path| !lesson.editable.contains(*path)).filter(is_changed).collect()
}
