//! Why the compiler stopped before it was done.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::limits::{COMPILER_MEMORY, COMPILER_OUTPUT, MIB};

/// What stopped a tool before it was done.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Limit {
    /// It ran for too long, which depends on the machine and its load.
    Time {
        /// What it was allowed.
        seconds: f64,
    },
    /// It wrote too much.
    Output,
    /// Its stack overflowed.
    Nesting,
    /// It used all the memory that it is allowed. A machine that has less to give is a host's failure.
    Memory,
    /// It stopped for another reason.
    Crash,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time { seconds } => write!(f, "it took longer than the limit of {seconds} s"),
            Self::Output => write!(f, "its output is larger than the limit of {} MiB", COMPILER_OUTPUT / MIB),
            Self::Nesting => write!(f, "the code is nested too deeply"),
            Self::Memory => {
                write!(f, "it needed more memory than the limit of {} MiB", COMPILER_MEMORY / MIB)
            }
            Self::Crash => write!(f, "it crashed, or ran out of memory"),
        }
    }
}

/// A run of the compiler that was stopped.
#[derive(Clone, Copy, Debug)]
pub struct GiveUp<'a> {
    /// The source that it was working on.
    pub path: &'a str,
    /// What stopped it.
    pub limit: Limit,
    /// Whether it had already reported an error.
    pub had_found_error: bool,
}
