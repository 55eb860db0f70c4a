//! What became of each mutant.

use redgreen_engine::{PartKind, Record, Status};
use serde::{Deserialize, Serialize};

use super::gap::{Gap, left_out_clause};
use super::mutant::Mutant;

/// What the tests made of a mutant. A test is given by its full name, which is empty outside all tests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fate {
    /// This test failed.
    Killed(String),
    /// This test took far longer than it does on the real code.
    TimedOut(String),
    /// The tests that reach it pass.
    Survived,
    /// No test reaches it.
    NotCovered,
    /// A comment silences it, for this reason.
    Ignored(String),
}

impl Fate {
    /// None if the run of `record` passed.
    pub(super) fn if_caught(record: &Record) -> Option<Self> {
        if !record.any_failure() {
            return None;
        }
        let failed = record.selected().find(|&test| record.tests[test].status() == Status::Failed);
        let Some(test) = failed else { return Some(Self::Killed(String::new())) };
        let first = record.tests[test].parts.iter().find(|part| part.failed());
        let is_timeout = first.is_some_and(|part| part.kind == PartKind::Timeout);
        Some(if is_timeout { Self::TimedOut } else { Self::Killed }(record.full_name(test)))
    }

    /// Whether the tests would let it through.
    pub fn is_missed(&self) -> bool {
        matches!(self, Self::Survived | Self::NotCovered)
    }
}

/// A mutant with its fate.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub mutant: Mutant,
    pub fate: Fate,
}

impl Verdict {
    /// What a missed one means, and what to do.
    pub fn advice(&self) -> (String, &'static str) {
        let sentence = format!("If {}, your tests would still pass.", self.mutant.supposition());
        match self.fate {
            Fate::NotCovered => (sentence, "No test runs this code: write one that does."),
            _ => (sentence, self.mutant.nudge()),
        }
    }
}

/// What came of trying one mutant.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// It counts for the score, unless it is silenced.
    Judged(Verdict),
    /// It could not be built.
    LeftOut(Gap),
}

/// Every mutant of a project, and all that has none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// By file and place.
    pub verdicts: Vec<Verdict>,
    /// The code under test that the score says nothing about, by file and line.
    pub gaps: Vec<Gap>,
    /// Sentences about the code that is not taken to be under test.
    pub notes: Vec<String>,
}

impl Report {
    /// How many have a fate for which `holds`.
    pub fn count(&self, holds: impl Fn(&Fate) -> bool) -> usize {
        self.verdicts.iter().filter(|verdict| holds(&verdict.fate)).count()
    }

    /// How many count for the score: all that are not silenced.
    pub fn total(&self) -> usize {
        self.count(|fate| !matches!(fate, Fate::Ignored(_)))
    }

    /// How many of those were killed or timed out.
    pub fn caught(&self) -> usize {
        self.total() - self.count(Fate::is_missed)
    }

    /// The share that was caught, in percent. With no mutant, nothing was shown, so it is 0.
    pub fn score(&self) -> f64 {
        100.0 * self.caught() as f64 / self.total().max(1) as f64
    }

    /// As in "17 of 20 mutants caught (85%), with 2 places left out". The share is rounded down, so that only all of
    /// them make 100%.
    pub fn summary(&self) -> String {
        let total = redgreen_engine::counted(self.total(), "mutant");
        let left_out = left_out_clause(self.gaps.len());
        if self.total() == 0 {
            return format!("No mutant was tried{left_out}");
        }
        format!("{} of {total} caught ({}%){left_out}", self.caught(), self.score().floor())
    }
}
