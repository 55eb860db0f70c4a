//! Takes a file of any name for a missing one, if each is the only one that plays its part.

use redgreen_runner::FileKind;
use redgreen_runner::layout::{Role, role_of_text};

use super::selection::{EXTRA_LIMIT, Selection};
use super::text::read_text;
use crate::class::upload::Upload;

/// The part that a file plays in a project.
#[derive(Clone, Copy, PartialEq)]
struct Part {
    kind: FileKind,
    /// None but for tests and applications, since a text on its own does not tell a helper from code under test.
    role: Option<Role>,
}

impl Part {
    fn new(path: &str, role: Option<Role>) -> Self {
        let kind = FileKind::of(path);
        match role {
            Some(Role::Tests | Role::Application) => Self { kind, role },
            _ => Self { kind, role: None },
        }
    }

    /// None if it cannot be read.
    fn of_upload(file: &Upload) -> Option<Self> {
        Some(Self::new(&file.path, Some(role_of_text(&read_text(file).ok()?.text))))
    }
}

pub(super) fn take_stand_ins(selection: &mut Selection<'_>) -> Result<(), String> {
    let lesson = selection.lesson;
    let missing: Vec<&String> =
        lesson.editable.iter().filter(|path| !selection.work.contains_key(*path)).collect();
    let missing_parts: Vec<Part> = missing.iter().map(|path| Part::new(path, lesson.role_of(path))).collect();
    for (path, &part) in missing.into_iter().zip(&missing_parts) {
        if let Some(file) = stand_in(selection, part, &missing_parts)? {
            selection.take(file, path);
        }
    }
    Ok(())
}

fn stand_in<'a>(
    selection: &Selection<'a>,
    wanted: Part,
    missing: &[Part],
) -> Result<Option<&'a Upload>, String> {
    let is_single_upload = selection.files.len() == 1;
    let is_only_missing_in_part = missing.iter().filter(|part| **part == wanted).count() == 1;
    let is_only_missing_of_kind = missing.iter().filter(|part| part.kind == wanted.kind).count() == 1;
    if !is_only_missing_in_part {
        return Ok(None);
    }
    // Beside other files, a header or data of another name may be anything.
    if !is_single_upload && !wanted.kind.is_source() {
        return Ok(None);
    }

    let mut candidates = selection.leftovers();
    candidates.retain(|file| FileKind::of(&file.path) == wanted.kind);
    if candidates.len() > EXTRA_LIMIT {
        return Err(format!(
            "it lacks a file, and has more sources that could be it than the limit of {EXTRA_LIMIT}"
        ));
    }
    let kind_is_enough = is_single_upload && is_only_missing_of_kind;
    if !kind_is_enough {
        candidates.retain(|file| Part::of_upload(file) == Some(wanted));
    }
    match candidates[..] {
        [only] => Ok(Some(only)),
        _ => Ok(None),
    }
}
