//! `redgreen make`, and the tools that its recipes start.
//!
//! Make runs the project's recipes outside the sandbox, so no other command may start it.

mod program;
mod report;

mod command;
mod tools;

pub(super) use command::{Arguments, run};
pub(super) use tools::run_tool;
