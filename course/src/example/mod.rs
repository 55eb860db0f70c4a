//! The examples in a library's documentation. `redgreen check` and the embed both make a program of one here.

mod hidden;
mod library;
mod marks;
mod output;
mod program;
mod stand_in;
mod surroundings;

pub use hidden::Source;
pub use library::{LIBRARY_FOLDER, Library};
pub use marks::{Marks, Status};
pub use program::{Built, Example, Judged, Readiness};
pub use stand_in::with_lines_renumbered;
pub use surroundings::{CHAIN_LIMIT, Stated, Surroundings};
