//! A mutant, with how it is built.

use std::ops::Range;

use super::gap::GapReason;
use super::mutant::Mutant;
use super::switches::Switch;

pub(super) enum Build {
    /// Behind a switch, in the one build that serves all such mutants.
    Switched(Switch),
    /// With a compilation of its own.
    Alone,
    /// It is known not to compile.
    Impossible(GapReason),
}

pub(super) struct Candidate {
    pub(super) mutant: Mutant,
    pub(super) build: Build,
    /// Where the body of its function starts, if that function is `constexpr`.
    pub(super) constexpr_function: Option<usize>,
    /// In a template, a form of it that also compiles with types that the tests do not use yet.
    pub(super) for_any_type: Option<Rewrite>,
}

/// Some bytes of a file, and what takes their place.
pub(super) struct Rewrite {
    pub(super) range: Range<usize>,
    pub(super) replacement: String,
}

impl Candidate {
    pub(super) fn switch(&self) -> Option<&Switch> {
        match &self.build {
            Build::Switched(switch) => Some(switch),
            Build::Alone | Build::Impossible(_) => None,
        }
    }

    pub(super) fn take_out_switch(&mut self) {
        if self.switch().is_some() {
            self.build = Build::Alone;
        }
    }
}
