//! Makes one source of the blocks of a documentation example, which may be a few statements with no `main`.
//!
//! Tokens decide only where each line goes. Whether the result is right is for Clang to say.

mod chunks;
mod frame;
mod kinds;
mod passage;
mod pieces;
mod placement;
#[cfg(test)]
mod tests;
mod whole;

pub use frame::may_lack_header;
pub use passage::{Form, Passage, without_raw_strings};
pub use whole::{OWN_OUTPUT, Whole};
