//! Runs a program with the engine. Its faults come out as facts, for the caller to put into words.

pub mod coverage;
mod death;
mod hidden_steps;
mod instances;
mod measures;
mod memory_waits;
mod probe;
mod reported;
mod settings;
mod shares;
mod supervisor;
mod verdict;

pub(crate) use instances::Run;
pub use instances::{ProgramEnding, ProgramRun, TestRun, too_slow};
pub(crate) use probe::{Probe, SharedProbe};
pub use settings::RunSettings;
