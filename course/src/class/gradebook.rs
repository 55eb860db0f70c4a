//! The grades as CSV: our own table, and those that Canvas and Moodle import.

use super::feedback::feedback;
use super::row::{Outcome, Row};
use crate::lesson::Lesson;

/// A spreadsheet would take a cell that starts like this for a formula.
fn safe(cell: &str) -> String {
    let is_formula = cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']);
    if is_formula { format!("'{cell}") } else { cell.into() }
}

fn table(records: impl IntoIterator<Item = Vec<String>>) -> Result<String, String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        writer.write_record(record.iter().map(|cell| safe(cell))).map_err(|error| error.to_string())?;
    }
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|error| error.to_string())?).into())
}

fn cells(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}

/// A class has three more columns.
pub(super) fn plain(rows: &[Row], is_class: bool) -> Result<String, String> {
    let width = if is_class { 8 } else { 5 };
    let header =
        cells(&["submission", "score", "max_score", "status", "summary", "id", "late", "files"][..width]);
    let record = |row: &Row| {
        let score = row.score().map(|score| score.to_string()).unwrap_or_default();
        let late = row.identity.late.map(|late| late.to_string()).unwrap_or_default();
        let id = row.identity.id.as_deref().unwrap_or_default();
        let max_score = row.grade.max_score.to_string();
        cells(
            &[
                &row.identity.name,
                &score,
                &max_score,
                row.status(),
                &row.summary(),
                id,
                &late,
                &row.remarks().join("; "),
            ][..width],
        )
    };
    table([header].into_iter().chain(rows.iter().map(record)))
}

/// The rows that have a mark, each with its ID. The others are left out, since an empty cell would erase a
/// mark that the instructor has given by hand.
fn marked<'a>(rows: &'a [Row], system: &str) -> Result<Vec<(&'a Row, &'a str)>, String> {
    let with_id = |row: &'a Row| {
        let id = row.identity.id.as_deref().filter(|id| id.bytes().all(|byte| byte.is_ascii_digit()));
        Ok((row, id.ok_or(format!("the download does not give {system}'s ID for {}", row.identity.name))?))
    };
    rows.iter().filter(|row| matches!(row.outcome, Outcome::Graded)).map(with_id).collect()
}

/// Canvas finds a student by `ID`, and the assignment by its column's title.
pub(super) fn canvas(lesson: &Lesson, rows: &[Row]) -> Result<String, String> {
    let header = cells(&["Student", "ID", "SIS User ID", "SIS Login ID", "Section", &lesson.title]);
    let points = cells(&["Points Possible", "", "", "", "", &lesson.points.to_string()]);
    let record =
        |(row, id): (&Row, &str)| cells(&[&row.identity.name, id, "", "", "", &row.grade.score.to_string()]);
    table([header, points].into_iter().chain(marked(rows, "Canvas")?.into_iter().map(record)))
}

/// An assignment's grading worksheet. Moodle refuses one without the column for the last change.
pub(super) fn moodle(lesson: &Lesson, rows: &[Row]) -> Result<String, String> {
    let header = cells(&[
        "Identifier",
        "Full name",
        "Grade",
        "Maximum grade",
        "Last modified (grade)",
        "Feedback comments",
    ]);
    let record = |(row, id): (&Row, &str)| {
        // Moodle shows a comment as HTML.
        let comment = format!("<pre>{}</pre>", super::overview::escaped(&feedback(lesson, row)));
        cells(&[
            &format!("Participant {id}"),
            &row.identity.name,
            &row.grade.score.to_string(),
            &lesson.points.to_string(),
            "",
            &comment,
        ])
    };
    table([header].into_iter().chain(marked(rows, "Moodle")?.into_iter().map(record)))
}
