//! "It works on my machine", for what no check sees: a `long` of 32 bits, and the order of arguments.
//!
//! After a failure, the program is built [as on a desktop](crate::as_desktop), and what failed runs again. It gets
//! a note only if it passes then, and still fails as it was built at first. So a hash that wraps puts no note on an
//! unrelated failure, and a run that passes pays nothing. Tokens only tell whether a retrial is worth its time.

mod cases;
mod effects;
mod notes;
mod order;
mod reach;
mod rebuild;
mod signs;
mod width;
mod wording;
mod wraps;

pub use notes::{retry_programs, retry_tests};
pub use rebuild::{Origins, View};
