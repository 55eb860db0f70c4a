//! Rewrites of a function's code, which count its work, check its use of memory and tell of its lines.
//!
//! They apply alike to the user's functions when a program is linked, and to the runtime when it is built.

mod access;
mod alignment;
mod compact;
mod context;
mod flow;
mod frame;
mod function;
mod lifetimes;
mod locality;
mod loop_variables;
mod memory;
mod range_checks;
mod rewriter;
mod routines;
mod scalars;
mod shadows;
mod shape;
mod steps;
mod stops;
mod survey;
mod work;

pub(crate) use context::{Callee, CalleeRole, Checks, Context, Helper, Listing, Scrutiny, Sites, Subject};
pub(crate) use function::instrument;
pub(crate) use lifetimes::{Address, Label, Notice, Notices};
pub(crate) use locality::{PAGE_LOG, PAGE_LOG_ENTRIES, PAGE_LOG_WORD};
pub(crate) use rewriter::Origins;
pub(crate) use routines::Routines;
pub(crate) use shape::Compaction;
pub use stops::Stops;
pub(crate) use stops::{Stepping, Stop, StopKind, ledger};
pub(crate) use survey::{Action, Origin, Value, survey};
pub(crate) use work::TICK_INTERVAL;
