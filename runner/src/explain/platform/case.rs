//! What a note on a failure is decided from.

use redgreen_engine::{Circumstances, Difference, Observation, Part};

use crate::link::SourceMap;

/// One failure. For a program whose output or exit code is judged elsewhere, it is an assertion with no message,
/// and the left side of its comparison is the output.
pub(super) struct Case<'a> {
    pub(super) part: &'a Part,
    pub(super) circumstances: &'a Circumstances<'a>,
    pub(super) map: &'a SourceMap,
}

impl<'a> Case<'a> {
    /// What the failing test and its fixture did, oldest first.
    pub(super) fn own(&self, difference: Difference) -> impl DoubleEndedIterator<Item = &'a Observation> {
        let scope = self.circumstances.scope;
        self.all(difference).filter(move |observation| observation.scope == scope)
    }

    /// The same after what the program's start-up and the suite's set-up did, which other tests share.
    pub(super) fn all(&self, difference: Difference) -> impl DoubleEndedIterator<Item = &'a Observation> {
        self.circumstances.observations.iter().filter(move |observation| observation.difference == difference)
    }
}
