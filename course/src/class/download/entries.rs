//! The folders and files at the top of a download, and the system that named them.

use std::collections::BTreeMap;

use redgreen_runner::FileKind;

use super::{blackboard, canvas, moodle};
use crate::class::download_kind::DownloadKind;
use crate::class::names::fit;
use crate::class::upload::{Upload, is_zip};

/// Those with the most telling names come first.
const SYSTEMS: [DownloadKind; 3] = [DownloadKind::Moodle, DownloadKind::Blackboard, DownloadKind::Canvas];

pub(super) fn top_of(path: &str) -> &str {
    path.split_once('/').map_or(path, |(top, _)| top)
}

pub(super) fn is_data_at_top(path: &str) -> bool {
    !path.contains('/') && !is_zip(path) && FileKind::of(path) == FileKind::Data
}

/// Whether `path` is one of the lesson's files: in its own place, at the top, or in a usual folder for sources.
pub(super) fn is_work(path: &str, wanted: &[String]) -> bool {
    if wanted.iter().any(|wanted| wanted == path) {
        return true;
    }
    let mut name = path;
    for folder in ["src/", "include/", "test/", "tests/"] {
        name = name.trim_start_matches(folder);
    }
    !name.contains('/') && wanted.iter().any(|wanted| fit(name, wanted).is_some())
}

/// Whether `path` has the form that a course system gives its names.
pub(super) fn is_named_by(kind: DownloadKind, path: &str) -> bool {
    match kind {
        DownloadKind::Canvas => canvas::is_named(path),
        DownloadKind::Moodle | DownloadKind::MoodleGroups => moodle::label(path).is_some(),
        DownloadKind::Blackboard => blackboard::label(path).is_some(),
        DownloadKind::GitHubClassroom | DownloadKind::Plain => false,
    }
}

pub(super) fn system_of(path: &str) -> Option<DownloadKind> {
    SYSTEMS.into_iter().find(|&kind| is_named_by(kind, path))
}

/// One path for each folder or file at the top.
pub(super) fn entries(files: &[Upload]) -> Vec<&str> {
    let by_top = BTreeMap::from_iter(files.iter().map(|file| (top_of(&file.path), file.path.as_str())));
    by_top.into_values().collect()
}

/// How many of the entries a course system has named.
pub(super) enum Naming {
    Most(DownloadKind),
    Some(DownloadKind),
    None,
}

impl Naming {
    /// A loose file of data, such as a list of marks, does not count against a system.
    pub(super) fn of(entries: &[&str]) -> Self {
        let mut naming = Self::None;
        for kind in SYSTEMS {
            let (named, others): (Vec<&str>, Vec<&str>) =
                entries.iter().partition(|path| is_named_by(kind, path));
            let others = others.into_iter().filter(|path| !is_data_at_top(path)).count();
            if named.len() > others {
                return Self::Most(kind);
            }
            if matches!(naming, Self::None) && named.iter().any(|path| !is_data_at_top(path)) {
                naming = Self::Some(kind);
            }
        }
        naming
    }
}
