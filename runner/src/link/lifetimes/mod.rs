//! Finds where objects begin and end, so that the runtime can tell a use outside their lives.
//!
//! Symbols name the constructors, destructors and initialisers, and their code shows what they set.

mod classes;
mod code;
mod deletions;
mod functions;
mod globals;
mod library;
mod order;
mod plan;
mod watch;

pub(super) use code::Code;
pub(super) use library::notices_in_runtime;
pub(super) use plan::Plan;
pub(super) use watch::Watch;
