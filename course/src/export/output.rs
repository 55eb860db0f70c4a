//! An export as it is being written.

use std::borrow::Cow;

use redgreen_runner::layout::SourceFacts;
use redgreen_runner::source::{common_folder, normalise};
use redgreen_runner::{FileKind, Files, Include, Project, Scan};

use super::cmake::call;

/// The target with the folders and definitions of the code under test, and none of its objects.
pub(super) const HEADERS_TARGET: &str = "code_headers";

pub(super) struct Output<'a> {
    pub(super) project: &'a Project,
    /// The folder that all paths start with, which the export leaves out.
    base: String,
    pub(super) files: Files,
    /// The text of `CMakeLists.txt`.
    pub(super) lists: String,
}

impl<'a> Output<'a> {
    pub(super) fn new(project: &'a Project) -> Self {
        let base = common_folder(project.files.keys().map(|path| normalise(path)));
        Self { project, base, files: Files::new(), lists: String::new() }
    }

    /// Where the project's file at `path` is in the export.
    pub(super) fn path(&self, path: &str) -> String {
        normalise(path).strip_prefix(&self.base).unwrap_or(path).into()
    }

    pub(super) fn paths(&self, sources: &[&SourceFacts]) -> Vec<String> {
        sources.iter().map(|source| self.path(&source.path)).collect()
    }

    pub(super) fn text(&self, path: &str) -> Cow<'a, str> {
        String::from_utf8_lossy(&self.project.files[path])
    }

    pub(super) fn data_files(&self) -> Vec<&'a String> {
        self.project.files.keys().filter(|path| FileKind::of(path) == FileKind::Data).collect()
    }

    /// Every `#include` in the project.
    pub(super) fn includes(&self) -> Vec<Include> {
        self.project.files.keys().flat_map(|path| Scan::of(&self.text(path)).includes).collect()
    }

    pub(super) fn add_file(&mut self, path: &str, text: impl Into<String>) {
        self.files.insert(path.into(), text.into().into());
    }

    /// Adds a command to `CMakeLists.txt`, unless there is no item for it.
    pub(super) fn call<T: AsRef<str>>(&mut self, name: &str, head: &str, items: impl IntoIterator<Item = T>) {
        self.lists += &call(name, head, items);
    }
}

/// `name` for the first of a kind, then `name2` and so on.
pub(super) fn numbered(name: &str, index: usize) -> String {
    if index == 0 { name.into() } else { format!("{name}{}", index + 1) }
}
