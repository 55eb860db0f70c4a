//! Takes the files whose names say which of the lesson's they are.

use std::cmp::Reverse;

use redgreen_runner::source::name_problem;

use super::selection::{EXTRA_LIMIT, Selection};
use super::text::{is_starters, read_text};
use crate::class::names::{Fit, is_in_build_folder, without_copy_suffix};
use crate::class::upload::Upload;
use crate::lesson::Lesson;

/// A submitted file that stands for one of the lesson's.
pub(super) struct Candidate<'a> {
    pub(super) file: &'a Upload,
    /// None if it cannot be read. It may still win, and is then reported, so that no older copy is graded unseen.
    pub(super) text: Option<String>,
    pub(super) rank: Rank,
}

/// The least is the best. An earlier field outweighs all later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) is_starters: bool,
    in_build_folder: bool,
    newest: Reverse<u64>,
    fit: Fit,
    shared_folders: Reverse<usize>,
    depth: usize,
}

/// Takes the best of the files that stand for `wanted`. Fails if two are as good, and differ.
pub(super) fn take_best_copy(selection: &mut Selection<'_>, wanted: &str) -> Result<(), String> {
    let candidates = candidates_for(selection, wanted)?;
    let Some(best) = candidates.iter().min_by_key(|candidate| candidate.rank) else { return Ok(()) };
    if !best.rank.is_starters
        && let Some(rival) =
            candidates.iter().find(|other| other.rank == best.rank && other.text != best.text)
    {
        return Err(format!("it has {wanted} twice, as {} and as {}", best.file.path, rival.file.path));
    }
    selection.take(best.file, wanted);
    Ok(())
}

pub(super) fn candidates_for<'a>(
    selection: &Selection<'a>,
    wanted: &str,
) -> Result<Vec<Candidate<'a>>, String> {
    let copies = selection.copies_of(wanted);
    if copies.len() > EXTRA_LIMIT {
        return Err(format!("it has more copies of {wanted} than the limit of {EXTRA_LIMIT}"));
    }
    let mut candidates = Vec::new();
    for (file, closeness) in copies {
        let text = read_text(file).ok().map(|decoded| decoded.text);
        let rank = Rank {
            is_starters: text.as_ref().is_some_and(|text| is_starters(selection.lesson, wanted, text)),
            in_build_folder: is_in_build_folder(&file.path),
            newest: Reverse(file.order),
            fit: closeness.fit,
            shared_folders: closeness.shared_folders,
            depth: file.path.matches('/').count(),
        };
        candidates.push(Candidate { file, text, rank });
    }
    Ok(candidates)
}

/// Takes the files that the starter lacks, and that a pattern in `editable` admits.
pub(super) fn take_matches_of_patterns(selection: &mut Selection<'_>) {
    let mut files = selection.leftovers();
    files.sort_by_key(|file| (Reverse(file.order), without_copy_suffix(file) != file.path));
    for file in files {
        if let Some(path) = editable_path(selection.lesson, file)
            && name_problem(&path).is_none()
            && selection.is_free(&path)
        {
            selection.take(file, &path);
        }
    }
}

/// The path at which the lesson admits `file`, if need be by the name that it had before it was copied.
pub(super) fn editable_path(lesson: &Lesson, file: &Upload) -> Option<String> {
    let original = without_copy_suffix(file);
    let path =
        shortest_editable_ending(lesson, &file.path).or_else(|| shortest_editable_ending(lesson, &original));
    path.map(String::from)
}

/// `path` without as many of its first folders as leave it editable.
fn shortest_editable_ending<'a>(lesson: &Lesson, path: &'a str) -> Option<&'a str> {
    let shorter = path.rmatch_indices('/').map(|(slash, _)| &path[slash + 1..]);
    shorter.chain([path]).find(|ending| lesson.is_editable(ending))
}
