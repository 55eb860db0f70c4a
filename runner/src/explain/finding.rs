//! A diagnostic on its way to its hint.

use super::evidence::Evidence;
use super::own_names::plainer;
use super::table::{Recognised, recognise};
use crate::compiler::{Diagnostic, Level, Place};
use crate::project::{Project, Unit};

pub(super) struct Finding {
    pub(super) diagnostic: Diagnostic,
    pub(super) clues: Vec<String>,
}

impl Finding {
    /// One of our own, with the line of `text` that it is about.
    pub(super) fn at(level: Level, place: Place, text: &str, message: impl Into<String>) -> Self {
        let line = text.lines().nth(place.line as usize - 1).unwrap_or_default();
        let detail = format!("{:>5} | {}\n", place.line, &line[..line.floor_char_boundary(200)]);
        Diagnostic { detail, ..Diagnostic::new(level, Some(place), message) }.into()
    }

    pub(super) fn with_clue(mut self, clue: impl Into<String>) -> Self {
        self.clues.push(clue.into());
        self
    }

    pub(super) fn explain(
        &self,
        project: &Project,
        unit: Option<&Unit<'_>>,
    ) -> (Diagnostic, Option<Recognised>) {
        let Self { diagnostic, clues } = self;
        let notes = plainer(&diagnostic.original);
        let message = diagnostic.message.split(" [-W").next().unwrap_or_default();
        let mut evidence = Evidence::new(message, diagnostic.place.as_ref(), project);
        evidence.notes = &notes;
        evidence.clues = clues;
        evidence.unit = unit;
        match recognise(&evidence) {
            Some(recognised) => (recognised.explain(diagnostic, &evidence), Some(recognised)),
            None => (diagnostic.clone(), None),
        }
    }
}

impl From<Diagnostic> for Finding {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, clues: Vec::new() }
    }
}
