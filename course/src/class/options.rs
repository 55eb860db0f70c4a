//! What an instructor may choose when a class is graded.

use std::collections::BTreeSet;

use super::controls::Controls;
use super::download_kind::DownloadKind;
use super::gradebook::{Gradebook, Source};
use crate::lesson::Lesson;

/// What an instructor may choose when a class is graded.
#[derive(Default)]
pub struct Options {
    /// With none, the names in the download decide.
    pub layout: Option<DownloadKind>,
    /// What the course system holds now.
    pub gradebook: Option<Gradebook>,
    /// What full marks are worth. With none, the gradebook says, or else the lesson.
    pub out_of: Option<f64>,
    /// Whether an import replaces the marks and comments that the gradebook has.
    pub overwrite: bool,
    /// How these were chosen.
    pub controls: Controls,
}

impl Options {
    /// What full marks are worth in every report.
    pub fn points(&self, lesson: &Lesson) -> f64 {
        match (self.out_of, &self.gradebook) {
            (Some(points), _) => points,
            (None, Some(gradebook)) => gradebook.points,
            (None, None) => lesson.points,
        }
    }

    /// The IDs in Canvas's gradebook, if that was given.
    pub(super) fn canvas_users(&self) -> BTreeSet<&str> {
        match &self.gradebook {
            Some(Gradebook { source: Source::Canvas { .. }, participants, .. }) => {
                participants.iter().map(|participant| participant.id.as_str()).collect()
            }
            _ => BTreeSet::new(),
        }
    }

    pub(super) fn moodle_worksheet(&self) -> Option<&Gradebook> {
        match &self.gradebook {
            Some(worksheet @ Gradebook { source: Source::Moodle, .. }) => Some(worksheet),
            _ => None,
        }
    }
}
