//! The grades as CSV: our own table, and those that Canvas and Moodle import.

use super::feedback::feedback;
use super::overview::escaped;
use super::row::Row;
use crate::lesson::Lesson;

/// A spreadsheet would take a cell that starts like this for a formula.
fn safe(cell: &str) -> String {
    let is_formula = cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']);
    if is_formula { format!("'{cell}") } else { cell.into() }
}

fn to_csv(records: &[Vec<String>]) -> Result<String, String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        writer.write_record(record.iter().map(|cell| safe(cell))).map_err(|error| error.to_string())?;
    }
    let bytes = writer.into_inner().map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

fn cells(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}

fn optional_cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

const RESULT_COLUMNS: [&str; 5] = ["submission", "score", "max_score", "status", "summary"];

fn result_cells(row: &Row) -> Vec<String> {
    vec![
        row.identity.name.clone(),
        optional_cell(row.score()),
        row.grade.max_score.to_string(),
        row.status().into(),
        row.summary(),
    ]
}

/// Our own table, for submissions that were named one by one.
pub(super) fn of_submissions(rows: &[Row]) -> Result<String, String> {
    let mut records = vec![cells(&RESULT_COLUMNS)];
    records.extend(rows.iter().map(result_cells));
    to_csv(&records)
}

/// Our own table, with what a download tells of each student.
pub(super) fn of_class(rows: &[Row]) -> Result<String, String> {
    let mut header = cells(&RESULT_COLUMNS);
    header.extend(cells(&["id", "late", "files"]));
    let mut records = vec![header];
    for row in rows {
        let mut record = result_cells(row);
        record.push(optional_cell(row.identity.id.as_ref()));
        record.push(optional_cell(row.identity.late));
        record.push(row.remarks().join("; "));
        records.push(record);
    }
    to_csv(&records)
}

/// A system gets no other rows, since an empty cell would erase a mark that the instructor has given by hand.
fn rows_with_marks(rows: &[Row]) -> impl Iterator<Item = &Row> {
    rows.iter().filter(|row| row.is_graded())
}

fn numeric_id<'a>(row: &'a Row, system: &str) -> Result<&'a str, String> {
    match &row.identity.id {
        Some(id) if id.bytes().all(|byte| byte.is_ascii_digit()) => Ok(id),
        _ => Err(format!("the download does not give {system}'s ID for {}", row.identity.name)),
    }
}

/// Canvas finds a student by `ID`, and the assignment by its column's title.
pub(super) fn canvas(lesson: &Lesson, rows: &[Row]) -> Result<String, String> {
    let mut records = vec![
        cells(&["Student", "ID", "SIS User ID", "SIS Login ID", "Section", &lesson.title]),
        cells(&["Points Possible", "", "", "", "", &lesson.points.to_string()]),
    ];
    for row in rows_with_marks(rows) {
        let id = numeric_id(row, "Canvas")?;
        records.push(cells(&[&row.identity.name, id, "", "", "", &row.grade.score.to_string()]));
    }
    to_csv(&records)
}

/// An assignment's grading worksheet. Moodle refuses one without the column for the last change.
pub(super) fn moodle(lesson: &Lesson, rows: &[Row]) -> Result<String, String> {
    let header =
        ["Identifier", "Full name", "Grade", "Maximum grade", "Last modified (grade)", "Feedback comments"];
    let mut records = vec![cells(&header)];
    for row in rows_with_marks(rows) {
        records.push(vec![
            format!("Participant {}", numeric_id(row, "Moodle")?),
            row.identity.name.clone(),
            row.grade.score.to_string(),
            lesson.points.to_string(),
            String::new(),
            // Moodle shows a comment as HTML.
            format!("<pre>{}</pre>", escaped(&feedback(lesson, row))),
        ]);
    }
    to_csv(&records)
}
