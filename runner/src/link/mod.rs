//! The linker. It joins the user's objects into a small module that imports the rest from the
//! prebuilt [`Runtime`], so that libc and libc++ are neither linked nor compiled again for each run.

mod calls;
mod capacity;
mod compiler_memory;
mod data;
mod emit;
mod error;
mod hooks;
mod image;
mod join;
mod lines;
mod main_test;
mod names;
mod object;
mod opt_outs;
mod outline;
mod program;
mod relocate;
mod request;
mod resolve;
mod runtime;
mod runtime_code;
mod source_map;
mod spacing;
mod sparse;
mod symbols;
mod tables;
mod target;
mod tentative;
#[cfg(test)]
mod tests;
mod unity;
mod wrapping;
mod zeroes;

pub use crate::instrument::Stops;
pub(crate) use calls::{Callee, Calls, Owners};
pub use compiler_memory::cap_compiler_memory;
pub(crate) use error::{Difference, Excess, LinkError, Reference};
pub(crate) use join::link;
pub(crate) use lines::Lines;
pub(crate) use main_test::{MainTest, start_of_main};
pub(crate) use names::{demangle, is_test_body, is_test_itself, short_name};
pub use object::Owner;
pub(crate) use object::{Chunk, Definition, Object};
pub(crate) use opt_outs::with_unchecked;
pub use outline::Outline;
pub use program::Program;
pub use request::LinkOptions;
pub(crate) use request::Request;
pub use runtime::Runtime;
pub(crate) use source_map::{Point, SourceMap};
pub(crate) use sparse::condense;
pub use symbols::Barrier;
pub use unity::{TestFunction, UnityTests};
pub(crate) use zeroes::SparseBytes;
