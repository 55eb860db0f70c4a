//! The test engine: it schedules and judges a C++ test program (the *guest*) from outside.
//!
//! The guest sends [`protocol`] requests, the [`Engine`] answers them and emits [`Event`]s, and the
//! [`report`] modules render those. There is no I/O here, so every host shares this code.

mod assertion;
mod console;
mod diff;
mod engine;
mod event;
mod journal;
mod mock;
mod options;
pub mod protocol;
mod record;
mod registry;
pub mod report;
mod schedule;

pub use diff::{Edit, diff_lines};
pub use engine::{Engine, Recovery};
pub use event::{Comparison, Event, Location, Part, Plan, Selection, Severity, Stream, SuiteInfo, TestInfo};
pub use options::Options;
pub use record::{Outcome, Record, Scope, Status};

/// `1 test`, `2 tests`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
