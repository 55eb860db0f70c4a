//! The ways to move from one step to another.

use redgreen_engine::Location;
use serde::Deserialize;

use super::ledger::Spot;

/// Where to go.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Motion {
    /// To the first failure, or else to the start.
    Open,
    /// To this position.
    To(usize),
    /// To the very next step.
    Into,
    /// To the next that is in no deeper call.
    Over,
    /// To the next in a caller.
    Out,
    /// To the next breakpoint, or to the end.
    Continue,
    /// To the step that last changed a value. The first index is among the variables, the globals and the blocks,
    /// and each other is that of a part.
    LastChange(Vec<usize>),
}

/// A move from a step.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Request {
    /// The step's position.
    pub from: usize,
    /// The kind of move.
    pub motion: Motion,
    /// Whether "next" is to mean "previous".
    pub backwards: bool,
    /// The lines that no move passes.
    pub breakpoints: Vec<Location>,
}

impl Request {
    /// For the motions that the steps alone decide. There must be some.
    pub(super) fn destination(&self, spots: &[Spot], has_breakpoint: impl Fn(Spot) -> bool) -> usize {
        let last = spots.len() - 1;
        let from = self.from.min(last);
        let depth = spots[from].depth;
        let stops = |&position: &usize| {
            has_breakpoint(spots[position])
                || match self.motion {
                    Motion::Over => spots[position].depth <= depth,
                    Motion::Out => spots[position].depth < depth,
                    Motion::Continue => false,
                    _ => true,
                }
        };
        match self.motion {
            Motion::To(position) => position.min(last),
            _ if self.backwards => (0..from).rev().find(stops).unwrap_or(0),
            _ => (from + 1..=last).find(stops).unwrap_or(last),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_motion_stops_by_depth_or_at_a_breakpoint() {
        let spots = Vec::from_iter((0..).zip([1, 2, 3, 2, 1, 1]).map(|(point, depth)| Spot { point, depth }));
        let go = |from, motion, backwards, breakpoint| {
            let request = Request { from, motion, backwards, breakpoints: Vec::new() };
            request.destination(&spots, |spot| Some(spot.point) == breakpoint)
        };
        assert_eq!([go(0, Motion::Into, false, None), go(0, Motion::Over, false, None)], [1, 4]);
        assert_eq!([go(3, Motion::Over, true, None), go(3, Motion::Out, true, None)], [1, 0]);
        assert_eq!([go(0, Motion::Over, false, Some(2)), go(2, Motion::Continue, false, Some(2))], [2, 5]);
        assert_eq!([go(0, Motion::Into, true, None), go(0, Motion::To(99), false, None)], [0, 5]);
    }
}
