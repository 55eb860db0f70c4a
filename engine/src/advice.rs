//! The way for a host to add advice to failures. The engine only gathers facts.

use std::sync::Arc;

use crate::event::Part;

/// Gives a failure its hint. It gets *clues*: facts in a few words, such as `thrown int`, that the message lacks.
pub type Adviser = Arc<dyn Fn(&mut Part, &[String]) + Send + Sync>;

/// The most that a guest may leave for one failure.
const CLUE_LIMIT: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct Advice {
    pub(crate) adviser: Option<Adviser>,
    /// What the host has seen the current test do.
    pub(crate) circumstances: Vec<String>,
    /// Sentences about the limits that the test has met, which each failure's message ends with.
    pub(crate) remarks: Vec<String>,
    /// For the next failure.
    clues: Vec<String>,
}

impl Advice {
    pub(crate) fn note(&mut self, clues: impl IntoIterator<Item = String>) {
        self.clues.extend(clues);
        self.clues.truncate(CLUE_LIMIT);
    }

    pub(crate) fn forget(&mut self) {
        self.clues.clear();
    }

    pub(crate) fn give(&mut self, part: &mut Part) {
        let mut clues = std::mem::take(&mut self.clues);
        if let Some(adviser) = &self.adviser
            && part.failed()
        {
            clues.extend_from_slice(&self.circumstances);
            adviser(part, &clues);
        }
        if part.failed() {
            part.message.extend(self.remarks.iter().flat_map(|remark| ["\n", remark]));
        }
    }
}
