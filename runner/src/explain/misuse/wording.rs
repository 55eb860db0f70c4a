//! What the words for a misuse are made from, and what they consist of.

use redgreen_engine::{Location, Note};

use crate::explain::things::{Thing, Things};
use crate::link::SourceMap;
use crate::sandbox::{Frame, MemoryFault, Misuse};

pub(super) struct Scene<'a> {
    pub(super) misuse: &'a Misuse,
    pub(super) location: Option<&'a Location>,
    pub(super) frames: &'a [Frame],
    pub(super) map: &'a SourceMap,
}

impl Scene<'_> {
    pub(super) fn cause<Cause: TryFrom<u32>>(&self) -> Option<Cause> {
        self.misuse.cause.try_into().ok()
    }

    /// The variable or block that one of the misuse's objects lies in.
    pub(super) fn thing(&self, object: &MemoryFault) -> Option<Thing> {
        self.things().at(object)
    }

    /// As in "erased at FILE:LINE", if the site is known.
    pub(super) fn note(&self, what: &str, site: u32) -> Option<Note> {
        self.things().note(what, site)
    }

    fn things(&self) -> Things<'_> {
        Things { location: self.location, frames: self.frames, map: self.map }
    }
}

pub(super) struct Wording {
    pub(super) message: String,
    /// For this cause, in place of the kind's hint in the table of mistakes.
    pub(super) hint: Option<String>,
    pub(super) notes: Vec<Note>,
}

impl Wording {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), hint: None, notes: Vec::new() }
    }

    pub(super) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub(super) fn notes(mut self, notes: impl IntoIterator<Item = Note>) -> Self {
        self.notes.extend(notes);
        self
    }
}
