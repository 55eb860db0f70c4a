//! Which of the code under test is to be mutated.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// The numbers of some lines, by their file's path in the project.
pub type ChangedLines = BTreeMap<String, BTreeSet<u32>>;

/// Code that is not selected is still built, and is no gap in the score.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    /// Whether the file at this path is wanted.
    pub is_wanted: &'a dyn Fn(&str) -> bool,
    /// With these, only what lies on one of them is wanted.
    pub lines: Option<&'a ChangedLines>,
}

impl Selection<'_> {
    /// All the code under test.
    pub const ALL: Selection<'static> = Selection { is_wanted: &|_| true, lines: None };

    pub(super) fn has_file(&self, path: &str) -> bool {
        self.has_any_of(path, 1..=u32::MAX)
    }

    pub(super) fn has_any_of(&self, path: &str, lines: RangeInclusive<u32>) -> bool {
        let is_changed = |changed: &ChangedLines| {
            changed.get(path).is_some_and(|changed| changed.range(lines).next().is_some())
        };
        (self.is_wanted)(path) && self.lines.is_none_or(is_changed)
    }
}
