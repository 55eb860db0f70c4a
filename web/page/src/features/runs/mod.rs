//! Runs, checks and mutation jobs, one at a time, and their results.

mod announcement;
pub(crate) mod filters;
pub(crate) mod first_test;
mod program;
mod queue;
mod results;
mod summary;
mod task;

pub(crate) use program::{DIFF_LEGEND, intention, program_trouble};
pub(crate) use queue::{RunEffect, RunMessage, Runs, WaitingRun};
pub(crate) use results::{Ending, MainJob, Requester, Results};
pub(crate) use summary::{Tone, summary};
pub(crate) use task::run_task;
