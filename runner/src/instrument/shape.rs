//! Chooses between code that runs quickly and code that compiles quickly.
//!
//! A test runs once, so making its machine code takes far longer than running it. Such a function is made *compact*:
//! its checks are calls to [routines](super::routines), except in short loops, and it is then [reshaped](super::compact).

use wasmparser::Operator;

use super::routines::Routines;
use super::steps::{Step, opened_block};

/// In instructions. Any function this long is made compact, and a loop this long is not taken for a busy one.
const LONG: usize = 3000;

/// Allows a function to be made compact.
pub(crate) struct Compaction<'a> {
    pub(crate) routines: &'a mut Routines,
    /// Whether it is the body of a test, or gives a global variable its value.
    pub(crate) runs_once: bool,
}

impl<'a> Compaction<'a> {
    /// None if the function is better left quick to run.
    pub(super) fn routines_for(self, steps: &[Step<'_>]) -> Option<&'a mut Routines> {
        let is_loop = |step: &Step<'_>| matches!(step.operator, Operator::Loop { .. });
        if steps.len() >= LONG || (self.runs_once && !steps.iter().any(is_loop)) {
            Some(self.routines)
        } else {
            None
        }
    }
}

/// For each step, whether it is in a short loop.
pub(super) fn busy_steps(steps: &[Step<'_>]) -> Vec<bool> {
    let mut is_busy = vec![false; steps.len()];
    let mut open = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        if opened_block(&step.operator).is_some() {
            open.push(index);
        } else if step.operator == Operator::End
            && let Some(start) = open.pop()
            && matches!(steps[start].operator, Operator::Loop { .. })
            && index - start < LONG
        {
            is_busy[start..index].fill(true);
        }
    }
    is_busy
}
