//! Compiles what can be compiled of a source with errors, so that a missing method costs only the tests that need it.
//!
//! Clang says where each error is. The statement, body or declaration around it is cut out, and the source is
//! compiled again, until no error is left. The [`Leeway`] of each file says which.

mod choice;
mod cut;
mod file;
mod rounds;
mod trail;

pub use file::{Leeway, Leeways};
pub use rounds::{LeftOut, PartlyCompiled, compile_in_part};
