//! Finds where objects begin and end, so that the runtime can tell a use outside their lives.
//!
//! Symbols name the constructors, destructors and initialisers, and their code shows what they set.

mod classes;
mod code;
mod deletions;
mod functions;
mod globals;
mod order;
mod plan;

pub(super) use code::Code;
pub(super) use plan::Plan;
