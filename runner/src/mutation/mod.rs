//! Mutation testing: plants one small bug at a time in the code under test, and sees whether the tests notice.

mod campaign;
mod find;
mod mutant;
mod operators;
mod report;
mod silence;
mod source;
mod statements;
mod switches;
mod walk;

pub use campaign::{Campaign, Refusal, time_limits};
pub use mutant::{Mutant, Operator};
pub use report::{Fate, Report, Verdict};

pub use crate::layout::is_under_test;
