//! The examples in a library's documentation. `redgreen check` and the embed both make a program of one here.

mod marks;
mod surroundings;

pub use marks::{Marks, Status};
pub use surroundings::{Stated, Surroundings};
