//! Tells which system exported a gradebook, and reads it.

use redgreen_runner::limits::MIB;
use redgreen_runner::source::decode;

use super::assignment::Gradebook;
use super::canvas::Wanted;
use super::table::Table;
use super::{canvas, moodle};
use crate::class::controls::Controls;
use crate::class::upload::Upload;
use crate::lesson::Lesson;

/// The most bytes in an exported gradebook.
const GRADEBOOK_LIMIT: usize = 32 * MIB;

/// Reads Canvas's gradebook or Moodle's grading worksheet. `assignment` names a column of Canvas's, which by
/// default has the lesson's title.
pub fn read_gradebook(
    file: &Upload,
    lesson: &Lesson,
    assignment: Option<&str>,
    controls: Controls,
) -> Result<Gradebook, String> {
    let text = decode(&file.read(GRADEBOOK_LIMIT)?);
    if let Some(table) = Table::under(&moodle::HEADINGS, &text) {
        return moodle::read(&table);
    }
    if let Some(table) = Table::under(&canvas::HEADINGS, &text) {
        return canvas::read(
            &table,
            assignment.map_or(Wanted::Titled(&lesson.title), Wanted::Named),
            controls,
        );
    }
    Err("it is neither the CSV file of Canvas's gradebook, nor a grading worksheet from Moodle in English"
        .into())
}
