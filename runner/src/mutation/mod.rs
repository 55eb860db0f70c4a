//! Mutation testing: plants one small bug at a time in the code under test, and sees whether the tests notice.

mod blame;
mod campaign;
mod candidate;
mod declared;
mod directives;
mod find;
mod gap;
mod literals;
mod mutant;
mod offer;
mod operators;
mod parts;
mod refusal;
mod report;
mod returns;
mod selection;
mod silence;
mod sites;
mod source;
mod statements;
mod survey;
mod switches;
mod walk;

pub use campaign::{Campaign, time_limits};
pub use gap::{Gap, GapReason, left_out_clause};
pub use mutant::{Mutant, Operator};
pub use refusal::Refusal;
pub use report::{Fate, Outcome, Report, Verdict};
pub use selection::{ChangedLines, Selection};

pub use crate::layout::is_under_test;
