//! What a course system holds for an assignment, read from the CSV file that it exports.

mod assignment;
mod canvas;
mod moodle;
mod read;
mod table;

pub use assignment::Gradebook;
pub(super) use assignment::{Groups, Participant, Source, name_in_download};
pub use read::read_gradebook;
pub(super) use table::{is_id, number};
