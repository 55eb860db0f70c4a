//! Finds the blocks of C and C++ in a library's documentation.

mod block;

pub use block::{Block, Code, Language, Origin};
