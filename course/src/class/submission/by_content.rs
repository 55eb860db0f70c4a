//! Takes a file of any name for a missing one, if each is the only one that plays its part.

use redgreen_runner::{FileKind, Scan};

use super::selection::{EXTRA_LIMIT, Selection};
use super::text::read_text;
use crate::class::upload::Upload;
use crate::interface::is_for_tests;
use crate::lesson::Lesson;

/// The part that a file plays in a project.
#[derive(Clone, Copy, PartialEq)]
struct Part {
    kind: FileKind,
    is_for_tests: bool,
    is_application: bool,
}

impl Part {
    fn in_lesson(lesson: &Lesson, path: &str) -> Self {
        Self {
            kind: FileKind::of(path),
            is_for_tests: lesson.interface.tests.contains(path),
            is_application: lesson.interface.mains.contains(path),
        }
    }

    /// None if it cannot be read.
    fn of_upload(file: &Upload) -> Option<Self> {
        let scan = Scan::of(&read_text(file).ok()?.text);
        let is_for_tests = is_for_tests(&scan);
        Some(Self {
            kind: FileKind::of(&file.path),
            is_for_tests,
            is_application: scan.has_main && !is_for_tests,
        })
    }
}

pub(super) fn take_stand_ins(selection: &mut Selection<'_>) {
    let lesson = selection.lesson;
    let missing: Vec<&String> =
        lesson.editable.iter().filter(|path| !selection.work.contains_key(*path)).collect();
    let missing_parts: Vec<Part> = missing.iter().map(|path| Part::in_lesson(lesson, path)).collect();
    for (path, &part) in missing.into_iter().zip(&missing_parts) {
        if let Some(file) = stand_in(selection, part, &missing_parts) {
            selection.take(file, path);
        }
    }
}

fn stand_in<'a>(selection: &Selection<'a>, wanted: Part, missing: &[Part]) -> Option<&'a Upload> {
    let is_single_upload = selection.files.len() == 1;
    let is_only_missing_in_part = missing.iter().filter(|part| **part == wanted).count() == 1;
    let is_only_missing_of_kind = missing.iter().filter(|part| part.kind == wanted.kind).count() == 1;
    if !is_only_missing_in_part {
        return None;
    }
    // Beside other files, a header or data of another name may be anything.
    if !is_single_upload && !wanted.kind.is_source() {
        return None;
    }

    let mut candidates = selection.leftovers();
    candidates.retain(|file| FileKind::of(&file.path) == wanted.kind);
    candidates.truncate(EXTRA_LIMIT);
    let kind_is_enough = is_single_upload && is_only_missing_of_kind;
    if !kind_is_enough {
        candidates.retain(|file| Part::of_upload(file) == Some(wanted));
    }
    match candidates[..] {
        [only] => Some(only),
        _ => None,
    }
}
