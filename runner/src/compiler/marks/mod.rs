//! Marks in the text that Clang compiles, which carry to the run what only the compiler knows: the size of a member
//! that a function of the C library is given, and that a format does not fit its argument.
//!
//! Tokens only find the calls. Sizes and types are Clang's, and a line that it rejects with its marks goes without.

mod arrays;
mod calls;
mod changes;
mod conversions;
mod formats;
mod types;

use std::collections::BTreeMap;

use changes::Changes;
pub(crate) use types::Mismatch;

use super::diagnostic::{Level, parse};
use super::tool::ToolRun;
use crate::project::{Project, Unit};
use crate::sandbox::FileSystem;

/// Defines the macros of the marks, whose names start with [`PREFIX`].
const HEADER: &str = "redgreen/marks.h";
const PREFIX: &str = "__REDGREEN_";
/// Without it, Clang checks no index into a structure's last member. With it, only `[]`, `[0]` and `[1]` are open-ended.
const STRICT_ARRAYS: &str = "-fstrict-flex-arrays=1";

/// How one compilation differs from that of the user's own text.
#[derive(Default)]
pub(super) struct Marks {
    /// By the paths of the files.
    changes: BTreeMap<String, Changes>,
    checks_last_members: bool,
}

/// The marks on the members and rows that the calls in `unit` are given. A preamble has fixed the text of the headers.
pub(super) fn for_arrays(unit: &Unit<'_>, project: &Project, has_preamble: bool) -> Marks {
    let mut marks = Marks::default();
    if !project.settings.checks {
        return marks;
    }
    let texts = Vec::from_iter(unit.scans.keys().filter_map(|&path| Some((path, text_of(project, path)?))));
    let survey = arrays::Survey::of(unit, &texts);
    let has_own_rule =
        project.settings.extra_flags.iter().any(|flag| flag.starts_with("-fstrict-flex-arrays"));
    marks.checks_last_members = !survey.extends_structures && !has_own_rule;
    for &(path, text) in texts.iter().filter(|(path, _)| !has_preamble || *path == unit.path) {
        let changes = survey.marks_in(text);
        if !changes.is_empty() {
            marks.changes.insert(path.into(), changes);
        }
    }
    marks
}

fn text_of<'a>(project: &'a Project, path: &str) -> Option<&'a str> {
    std::str::from_utf8(project.files.get(path)?).ok()
}

impl Marks {
    /// Adds those for the warnings about formats in what Clang said of the user's text. Returns whether there are any.
    pub(super) fn add_formats(&mut self, stderr: &str, unit: &Unit<'_>, project: &Project) -> bool {
        if !stderr.contains("[-Wformat") {
            return false;
        }
        let mut warnings_by_path: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for warning in parse(stderr) {
            let found = warning.place.as_ref().and_then(|place| project.find(&place.file));
            if let Some((path, _)) = found.filter(|(path, _)| unit.scans.contains_key(path.as_str())) {
                warnings_by_path.entry(path).or_default().push(warning);
            }
        }
        let mut has_any = false;
        for (path, warnings) in warnings_by_path {
            let Some(text) = text_of(project, path) else { continue };
            let changes = formats::marks_in(text, &warnings, project.settings.checks);
            if !changes.is_empty() {
                self.changes.entry(path.into()).or_default().surround_with(changes);
                has_any = true;
            }
        }
        has_any
    }

    /// Drops those on the lines that Clang rejected, such as the mark of a member that is a number.
    pub(super) fn leave_errors(&mut self, stderr: &str, project: &Project) {
        for error in parse(stderr).into_iter().filter(|said| said.level == Level::Error) {
            if let Some(place) = error.place
                && let Some((path, _)) = project.find(&place.file)
                && let (Some(changes), Some(text)) = (self.changes.get_mut(path), text_of(project, path))
            {
                changes.leave_line(text, place.line);
            }
        }
    }

    pub(super) fn without_changes(&self) -> Self {
        Self { changes: BTreeMap::new(), checks_last_members: self.checks_last_members }
    }

    /// Whether they may be behind the failure of `run`, or are quoted in its warnings.
    pub(super) fn show_in(&self, run: &ToolRun) -> bool {
        !self.changes.is_empty() && (!run.succeeded || run.stderr.contains(PREFIX))
    }

    pub(super) fn flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        if self.checks_last_members {
            flags.push(STRICT_ARRAYS.into());
        }
        if !self.changes.is_empty() {
            flags.extend(["-include".into(), HEADER.into()]);
        }
        flags
    }

    pub(super) fn applied_to(&self, files: &FileSystem, project: &Project) -> FileSystem {
        let mut files = files.clone();
        for (path, changes) in &self.changes {
            if let Some(text) = text_of(project, path) {
                files.insert(path, changes.applied_to(text).into());
            }
        }
        files
    }
}
