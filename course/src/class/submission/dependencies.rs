//! Takes the headers that the work includes, and the sources that may define what it lacks.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use redgreen_runner::source::name_problem;
use redgreen_runner::{FileKind, Framework};

use super::selection::{Counterpart, Selection};
use crate::class::names::{Fit, file_name, fit, folder_of, is_in_build_folder};
use crate::class::upload::Upload;
use crate::includes::{self, Directive};

/// A file of the work.
struct Taken {
    /// In the work.
    path: String,
    /// In the submission.
    origin: String,
}

/// Each file that this takes has its own dependencies taken in turn.
pub(super) fn take_dependencies(selection: &mut Selection<'_>) {
    let mut done = BTreeSet::new();
    while selection.overflow.is_none()
        && let Some(path) = selection.work.keys().find(|path| !done.contains(*path)).cloned()
    {
        done.insert(path.clone());
        if FileKind::of(&path) != FileKind::Data {
            let taken = Taken { origin: selection.origins[&path].clone(), path };
            follow_includes(selection, &taken);
            take_related_sources(selection, &taken);
        }
    }
}

/// Takes what `includer` includes, and changes each `#include` that would not find its file in the work.
fn follow_includes(selection: &mut Selection<'_>, includer: &Taken) {
    let text = selection.work[&includer.path].clone();
    let text = includes::rewrite(&text, |directive| {
        let target = take_included(selection, includer, &directive)?;
        let known = selection.lesson.starter.keys().chain(selection.work.keys());
        if includes::resolve(&includer.path, directive.name, known) == Some(&target) {
            return None;
        }
        Some(includes::relative(&includer.path, &target))
    });
    selection.work.insert(includer.path.clone(), text);
}

/// Gives the path in the work of what `directive` means.
fn take_included(
    selection: &mut Selection<'_>,
    includer: &Taken,
    directive: &Directive<'_>,
) -> Option<String> {
    if Framework::of_header(directive.name).is_some() {
        return None;
    }
    let name = directive.name.replace('\\', "/");
    let mut file = file_named_exactly(selection.files, &includer.origin, &name);
    if file.is_none() && directive.is_quoted {
        file = file_named_alike(selection.files, &name);
    }
    if let Some(file) = file
        && let Some(path) = selection.taken_as(file)
    {
        return Some(path.clone());
    }
    let counterpart = match file {
        Some(file) => selection.counterpart(file),
        None => Counterpart::of_name(selection.lesson, &name),
    };
    if directive.is_quoted
        && let Some(counterpart) = counterpart
    {
        return Some(counterpart.path.clone());
    }
    take_beside(selection, file?, &includer.path)
}

fn file_named_exactly<'a>(files: &'a [Upload], includer: &str, name: &str) -> Option<&'a Upload> {
    let path = includes::resolve(includer, name, files.iter().map(|file| &file.path))?;
    files.iter().find(|file| file.path == *path)
}

/// The least is the best. An earlier field outweighs all later ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct HeaderRank {
    in_build_folder: bool,
    newest: Reverse<u64>,
    fit: Option<Fit>,
}

fn file_named_alike<'a>(files: &'a [Upload], name: &str) -> Option<&'a Upload> {
    let alike = files.iter().filter(|file| fit(&file.path, name).is_some());
    alike.min_by_key(|file| HeaderRank {
        in_build_folder: is_in_build_folder(&file.path),
        newest: Reverse(file.order),
        fit: fit(&file.path, name),
    })
}

/// Takes the sources that were handed in beside `taken`, or that have its name.
fn take_related_sources(selection: &mut Selection<'_>, taken: &Taken) {
    let stem = |path: &str| file_name(path).split('.').next().map(str::to_lowercase);
    let own_stem = stem(&taken.origin);
    for file in selection.files {
        let is_related = folder_of(&file.path) == folder_of(&taken.origin) || stem(&file.path) == own_stem;
        if is_related && FileKind::of(&file.path).is_source() && selection.is_left_over(file) {
            take_beside(selection, file, &taken.path);
        }
    }
}

/// Takes a file that the lesson has no name for, into the folder of `neighbour`. Gives its path there.
fn take_beside(selection: &mut Selection<'_>, file: &Upload, neighbour: &str) -> Option<String> {
    let folder = folder_of(neighbour);
    let name = name_in_work(&file.path);
    let mut path = format!("{folder}{name}");
    let mut number = 1;
    while !selection.is_free(&path) {
        number += 1;
        path = format!("{folder}{number}-{name}");
    }
    selection.take(file, &path);
    if selection.work.contains_key(&path) { Some(path) } else { None }
}

/// A name that a project admits, and that the compiler does not take for data.
fn name_in_work(path: &str) -> String {
    let is_refused = |character: char| name_problem(&format!("a{character}a")).is_some();
    let name = file_name(path).replace(is_refused, "_");
    if FileKind::of(&name) == FileKind::Data { name + ".inc" } else { name }
}
