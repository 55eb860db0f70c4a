//! A learner's progress in one lesson.

use serde::{Deserialize, Serialize};

/// How far a learner is in a lesson.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Progress {
    pub(crate) hints: usize,
    pub(crate) best_score: f64,
    pub(crate) done: bool,
    /// The revision of the lesson that was last passed.
    pub(crate) revision: u32,
}

impl Progress {
    /// Whether a lesson that is at `revision` has grown since it was passed.
    pub(crate) fn is_behind(&self, revision: u32) -> bool {
        self.done && revision > self.revision.max(1)
    }

    /// The further of the two, in each respect.
    pub(crate) fn joined(&self, other: &Self) -> Self {
        Self {
            hints: self.hints.max(other.hints),
            best_score: self.best_score.max(other.best_score),
            done: self.done || other.done,
            revision: self.revision.max(other.revision),
        }
    }
}
