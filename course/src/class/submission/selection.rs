//! The files of a submission that are taken so far, and those that are left.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use redgreen_runner::limits::{MIB, PROJECT_BYTES};

use super::text::{Decoded, read_text};
use crate::class::names::{Fit, fit, is_in_build_folder, shared_folders};
use crate::class::upload::Upload;
use crate::lesson::Lesson;
use crate::texts::Texts;

/// The most files that are taken besides the lesson's, and the most that are compared for one of those.
pub(super) const EXTRA_LIMIT: usize = 500;

pub(super) struct Selection<'a> {
    pub(super) lesson: &'a Lesson,
    /// All that was handed in.
    pub(super) files: &'a [Upload],
    /// What is taken, by the lesson's names.
    pub(super) work: Texts,
    /// For each file of `work`, its path in the submission.
    pub(super) origins: BTreeMap<String, String>,
    pub(super) notes: Vec<String>,
    /// Why not all of the work could be taken. A part of it must not be graded.
    pub(super) overflow: Option<String>,
    /// The reverse of `origins`.
    destinations: BTreeMap<String, String>,
    /// For each submitted file that stands for one of the lesson's, by its path.
    counterparts: BTreeMap<&'a str, Counterpart<'a>>,
    /// The paths of what a build has made, and of older copies.
    unwanted: BTreeSet<&'a str>,
    /// Of all that is taken.
    bytes: usize,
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

impl<'a> Counterpart<'a> {
    /// The lesson's file that the name `path` stands for, if just one fits it best.
    pub(super) fn of_name(lesson: &'a Lesson, path: &str) -> Option<Self> {
        let mut candidates = Vec::new();
        for wanted in lesson.starter.keys() {
            let Some(fit) = fit(path, wanted) else { continue };
            let closeness = Closeness {
                fit,
                shared_folders: Reverse(shared_folders(path, wanted)),
                depth_in_lesson: wanted.matches('/').count(),
            };
            candidates.push(Self { path: wanted, closeness });
        }
        candidates.sort_by_key(|candidate| candidate.closeness);
        match candidates[..] {
            [] => None,
            [first, second, ..] if first.closeness == second.closeness => None,
            [first, ..] => Some(first),
        }
    }
}

impl<'a> Selection<'a> {
    /// Nothing is taken yet.
    pub(super) fn new(lesson: &'a Lesson, files: &'a [Upload], notes: Vec<String>) -> Self {
        let paths = || files.iter().map(|file| file.path.as_str());
        Self {
            lesson,
            files,
            work: Texts::new(),
            origins: BTreeMap::new(),
            notes,
            overflow: None,
            destinations: BTreeMap::new(),
            counterparts: paths()
                .filter_map(|path| Some((path, Counterpart::of_name(lesson, path)?)))
                .collect(),
            unwanted: paths().filter(|path| is_in_build_folder(path)).collect(),
            bytes: 0,
        }
    }

    /// The lesson's file that `file` stands for.
    pub(super) fn counterpart(&self, file: &Upload) -> Option<Counterpart<'a>> {
        self.counterparts.get(file.path.as_str()).copied()
    }

    /// The files that stand for the lesson's file `wanted`.
    pub(super) fn copies_of(&self, wanted: &str) -> Vec<(&'a Upload, Closeness)> {
        let mut copies = Vec::new();
        for file in self.files {
            if let Some(counterpart) = self.counterpart(file)
                && counterpart.path == wanted
            {
                copies.push((file, counterpart.closeness));
            }
        }
        copies
    }

    /// Makes `file` one of the student's own, though its name is like one of the lesson's.
    pub(super) fn release(&mut self, file: &Upload) {
        self.counterparts.remove(file.path.as_str());
    }

    /// Leaves out `file`, as a copy of one of the student's own.
    pub(super) fn set_aside(&mut self, file: &'a Upload) {
        self.release(file);
        self.unwanted.insert(&file.path);
    }

    /// The path in the work that `file` was taken as, if it was.
    pub(super) fn taken_as(&self, file: &Upload) -> Option<&String> {
        self.destinations.get(&file.path)
    }

    /// The files that stand for none of the lesson's, and are not taken yet.
    pub(super) fn leftovers(&self) -> Vec<&'a Upload> {
        self.files.iter().filter(|file| self.is_left_over(file)).collect()
    }

    pub(super) fn is_left_over(&self, file: &Upload) -> bool {
        !self.unwanted.contains(file.path.as_str())
            && self.counterpart(file).is_none()
            && self.taken_as(file).is_none()
    }

    /// Whether neither the work nor the starter has a file at `path`.
    pub(super) fn is_free(&self, path: &str) -> bool {
        !self.work.contains_key(path) && !self.lesson.starter.contains_key(path)
    }

    /// Puts `file` into the work at `path`, if there is room. One that cannot be read leaves a note instead.
    pub(super) fn take(&mut self, file: &Upload, path: &str) {
        if self.overflow.is_some() {
            return;
        }
        match read_text(file) {
            Ok(Decoded { text, note }) => {
                self.bytes += text.len();
                self.work.insert(path.into(), text);
                self.origins.insert(path.into(), file.path.clone());
                self.destinations.insert(file.path.clone(), path.into());
                self.notes.extend(note);
                self.overflow = self.exceeded_limit();
            }
            Err(problem) => {
                if !self.notes.contains(&problem) {
                    self.notes.push(problem);
                }
            }
        }
    }

    fn exceeded_limit(&self) -> Option<String> {
        let extras = self.work.keys().filter(|path| !self.lesson.editable.contains(*path)).count();
        if extras > EXTRA_LIMIT {
            Some(format!(
                "it has more sources and headers besides the lesson's than the limit of {EXTRA_LIMIT}"
            ))
        } else if self.bytes > PROJECT_BYTES {
            Some(format!("its sources and headers are larger than the limit of {} MiB", PROJECT_BYTES / MIB))
        } else {
            None
        }
    }
}
