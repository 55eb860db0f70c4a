//! What the tokens of a text tell with no compiler. The text need not compile, and no `#if` is evaluated.

pub(crate) mod extents;
pub(crate) mod located;
pub(crate) mod loop_scope;
mod scan;
pub(crate) mod skeleton;
pub(crate) mod statements;
pub(crate) mod tokens;
pub(crate) mod uses;

pub use scan::{Include, Scan, TestLine};
