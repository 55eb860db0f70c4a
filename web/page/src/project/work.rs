//! A project's files and options.

use redgreen_course::Texts;
use redgreen_runner::source::name_problem;
use redgreen_runner::{Project, Standards};
use serde::{Deserialize, Serialize};

/// The names of local files, and the bytes of those that are small enough.
pub(crate) type LocalFiles = Vec<(String, Option<Vec<u8>>)>;

/// What a learner can change. Saved work and share links both hold it, so a change here needs new
/// versions of both.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Work {
    pub(crate) files: Texts,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "String"))]
    pub(crate) std: Standards,
    #[serde(default)]
    pub(crate) stdin: String,
    #[serde(default)]
    pub(crate) arguments: String,
}

impl Work {
    pub(crate) fn of(files: Texts) -> Self {
        Self { files, ..Self::default() }
    }

    /// This work without what changed from `before` to `after`. What has changed since then elsewhere stays.
    pub(crate) fn without_change(&self, before: &Self, after: &Self) -> Self {
        fn undone<T: Clone + PartialEq>(now: &T, before: &T, after: &T) -> T {
            if before == after { now.clone() } else { before.clone() }
        }
        let names = self.files.keys().chain(before.files.keys());
        let files = names.filter_map(|name| {
            let text = undone(&self.files.get(name), &before.files.get(name), &after.files.get(name))?;
            Some((name.clone(), text.clone()))
        });
        Self {
            files: files.collect(),
            std: undone(&self.std, &before.std, &after.std),
            stdin: undone(&self.stdin, &before.stdin, &after.stdin),
            arguments: undone(&self.arguments, &before.arguments, &after.arguments),
        }
    }

    /// Why it cannot be opened, if it cannot.
    pub(crate) fn problem(&self) -> Option<String> {
        if self.files.is_empty() {
            return Some("there is no file".into());
        }
        for name in self.files.keys() {
            if let Some(problem) = name_problem(name) {
                return Some(format!("{name:?} cannot be used: {problem}"));
            }
        }
        Project::excess(self.files.len(), self.files.values().map(String::len).sum())
    }
}
