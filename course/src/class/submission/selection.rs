//! The files of a submission that are taken so far, and those that are left.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::text::{Decoded, read_text};
use crate::class::names::{Fit, fit, is_in_build_folder, shared_folders};
use crate::class::upload::Upload;
use crate::lesson::Lesson;
use crate::texts::Texts;

/// The most files that are taken besides the lesson's, and the most copies of one that are compared.
pub(super) const EXTRA_LIMIT: usize = 100;

pub(super) struct Selection<'a> {
    pub(super) lesson: &'a Lesson,
    /// All that was handed in.
    pub(super) files: &'a [Upload],
    /// What is taken, by the lesson's names.
    pub(super) work: Texts,
    /// For each file of `work`, its path in the submission.
    pub(super) origins: BTreeMap<String, String>,
    pub(super) notes: Vec<String>,
}

/// The lesson's file that a submitted one stands for.
#[derive(Clone, Copy)]
pub(super) struct Counterpart<'a> {
    pub(super) path: &'a String,
    pub(super) closeness: Closeness,
}

/// The least is the closest. An earlier field outweighs all later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Closeness {
    pub(super) fit: Fit,
    pub(super) shared_folders: Reverse<usize>,
    depth_in_lesson: usize,
}

impl<'a> Selection<'a> {
    /// The lesson's file that `path` stands for, if just one fits it best.
    pub(super) fn counterpart(&self, path: &str) -> Option<Counterpart<'a>> {
        let mut candidates = Vec::new();
        for wanted in self.lesson.starter.keys() {
            let Some(fit) = fit(path, wanted) else { continue };
            let closeness = Closeness {
                fit,
                shared_folders: Reverse(shared_folders(path, wanted)),
                depth_in_lesson: wanted.matches('/').count(),
            };
            candidates.push(Counterpart { path: wanted, closeness });
        }
        candidates.sort_by_key(|candidate| candidate.closeness);
        match candidates[..] {
            [] => None,
            [first, second, ..] if first.closeness == second.closeness => None,
            [first, ..] => Some(first),
        }
    }

    /// The path in the work that `file` was taken as, if it was.
    pub(super) fn taken_as(&self, file: &Upload) -> Option<&String> {
        let (path, _) = self.origins.iter().find(|(_, origin)| **origin == file.path)?;
        Some(path)
    }

    /// The files that stand for none of the lesson's, and are not taken yet.
    pub(super) fn leftovers(&self) -> Vec<&'a Upload> {
        let is_left = |file: &&Upload| {
            !is_in_build_folder(&file.path)
                && self.counterpart(&file.path).is_none()
                && self.taken_as(file).is_none()
        };
        self.files.iter().filter(is_left).collect()
    }

    /// Whether neither the work nor the starter has a file at `path`.
    pub(super) fn is_free(&self, path: &str) -> bool {
        !self.work.contains_key(path) && !self.lesson.starter.contains_key(path)
    }

    /// Puts `file` into the work at `path`, if there is room. One that cannot be read leaves a note instead.
    pub(super) fn take(&mut self, file: &Upload, path: &str) {
        if self.work.len() >= self.lesson.editable.len() + EXTRA_LIMIT {
            return;
        }
        match read_text(file) {
            Ok(Decoded { text, note }) => {
                self.work.insert(path.into(), text);
                self.origins.insert(path.into(), file.path.clone());
                if let Some(note) = note {
                    self.notes.push(note);
                }
            }
            Err(problem) => {
                if !self.notes.contains(&problem) {
                    self.notes.push(problem);
                }
            }
        }
    }
}
