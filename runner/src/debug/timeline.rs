//! The steps of a run that are kept, and what happened at them.

use serde::Serialize;

use super::ledger::Spot;

/// What a mark is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum MarkKind {
    /// The program printed.
    Output,
    /// An assertion is about to be checked.
    Assertion,
    /// A mock was called.
    MockCall,
    /// An assertion failed, or there was a fault.
    Failure,
}

/// Something that a step's line does.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Mark {
    /// That of the step.
    pub position: usize,
    /// What kind of thing it is.
    pub kind: MarkKind,
    /// What was printed, the failure's message, or the place.
    pub text: String,
}

/// A step's *position* counts those that are kept, and its *number* all that the program took.
#[derive(Debug, Default)]
pub struct Timeline {
    pub(super) spots: Vec<Spot>,
    /// The number of the first.
    pub(super) first: u64,
    /// The position of the first step after those that are left out, and how many these are.
    pub gap: Option<(usize, u64)>,
    /// In order.
    pub marks: Vec<Mark>,
    /// Each piece of output, with the position from which on it has been printed.
    pub(super) output: Vec<(usize, String)>,
}

impl Timeline {
    /// How many steps are kept.
    pub fn count(&self) -> usize {
        self.spots.len()
    }

    pub(super) fn number_at(&self, position: usize) -> u64 {
        let skipped = self.gap.filter(|&(after, _)| position >= after).map_or(0, |(_, count)| count);
        self.first + position as u64 + skipped
    }

    /// How many of the kept steps are among the first `taken`.
    pub(super) fn kept_of(&self, taken: u64) -> usize {
        let taken = taken.saturating_sub(self.first);
        let kept = match self.gap {
            Some((after, count)) if taken > after as u64 => taken.saturating_sub(count).max(after as u64),
            _ => taken,
        };
        (kept as usize).min(self.count())
    }

    /// The last of the first `kept` steps that is no deeper than `depth`.
    pub(super) fn last_step_within(&self, depth: u32, kept: usize) -> usize {
        self.spots[..kept].iter().rposition(|spot| spot.depth <= depth).unwrap_or(kept.saturating_sub(1))
    }

    /// What was printed before the step at `position`.
    pub fn output_before(&self, position: usize) -> String {
        self.output.iter().take_while(|(from, _)| *from <= position).map(|(_, text)| text.as_str()).collect()
    }

    /// The marks of the step at `position`.
    pub fn marks_at(&self, position: usize) -> &[Mark] {
        let from = &self.marks[self.marks.partition_point(|mark| mark.position < position)..];
        &from[..from.partition_point(|mark| mark.position == position)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_and_numbers_agree_across_a_gap() {
        let spots = vec![Spot { point: 1, depth: 1 }; 4];
        let timeline = Timeline { spots, first: 10, gap: Some((2, 100)), ..Timeline::default() };
        assert_eq!([0, 1, 2, 3].map(|position| timeline.number_at(position)), [10, 11, 112, 113]);
        assert_eq!(
            [3, 11, 12, 50, 112, 113, 999].map(|taken| timeline.kept_of(taken)),
            [0, 1, 2, 2, 2, 3, 4]
        );
    }
}
