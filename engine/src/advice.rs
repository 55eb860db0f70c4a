//! The way for a host to add advice to failures. The engine only gathers facts.

use std::sync::Arc;

use crate::event::Part;
use crate::platform::{Difference, Observation};
use crate::scope::Scope;

/// Gives a failure its hint, and its notes on the platform.
pub type Adviser = Arc<dyn Fn(&mut Part, &Circumstances<'_>) + Send + Sync>;

/// What is known of a failure besides its message.
pub struct Circumstances<'a> {
    /// Facts in a few words, such as `thrown int`.
    pub clues: &'a [String],
    /// What is running.
    pub scope: Scope,
    /// What that, its suite's set-up and the program's start-up have done, oldest first.
    pub observations: &'a [Observation],
    /// How many failures it has had before.
    pub earlier_failures: usize,
    /// What a whole program printed, if the failure is only that somebody may find this wrong.
    pub output: Option<&'a str>,
}

/// The most that a guest may leave for one failure.
const CLUE_LIMIT: usize = 8;
/// The most observations of one difference that are kept for a test, a suite or the run.
const OBSERVATION_LIMIT: usize = 64;

#[derive(Clone, Default)]
pub(crate) struct Advice {
    pub(crate) adviser: Option<Adviser>,
    /// What the host has seen the current test do.
    pub(crate) circumstances: Vec<String>,
    /// Sentences about the limits that the test has met, which each failure's message ends with.
    pub(crate) remarks: Vec<String>,
    /// For the next failure.
    clues: Vec<String>,
    observations: Vec<Observation>,
    /// The differences that a failure of the current test has a note on, which its later ones do not repeat.
    noted: Vec<Difference>,
    failures: usize,
}

impl Advice {
    pub(crate) fn note(&mut self, clues: impl IntoIterator<Item = String>) {
        self.clues.extend(clues);
        self.clues.truncate(CLUE_LIMIT);
    }

    pub(crate) fn observe(&mut self, observation: Observation) {
        let is_alike = |other: &&Observation| {
            (other.difference, other.scope) == (observation.difference, observation.scope)
        };
        if self.observations.iter().filter(is_alike).count() < OBSERVATION_LIMIT
            && !self.observations.contains(&observation)
        {
            self.observations.push(observation);
        }
    }

    /// Keeps only what the start-up and the set-up of `suite` have done.
    pub(crate) fn forget_observations(&mut self, suite: Option<usize>) {
        self.noted.clear();
        self.failures = 0;
        self.observations.retain(|observation| match observation.scope {
            Scope::Run => true,
            Scope::Suite(own) => Some(own) == suite,
            Scope::Test(_) => false,
        });
    }

    /// A test, or a step outside the tests, starts.
    pub(crate) fn forget(&mut self, suite: Option<usize>) {
        self.clues.clear();
        self.forget_observations(suite);
    }

    pub(crate) fn give(&mut self, part: &mut Part, scope: Scope, output: Option<&str>) {
        let mut clues = std::mem::take(&mut self.clues);
        if let Some(adviser) = &self.adviser
            && part.failed()
        {
            clues.extend_from_slice(&self.circumstances);
            let (observations, earlier_failures) = (&self.observations, self.failures);
            adviser(part, &Circumstances { clues: &clues, scope, observations, earlier_failures, output });
            self.failures += 1;
            part.platform_notes.retain(|note| !self.noted.contains(&note.difference));
            self.noted.extend(part.platform_notes.iter().map(|note| note.difference));
        }
        if part.failed() {
            part.message.extend(self.remarks.iter().flat_map(|remark| ["\n", remark]));
        }
    }
}
