//! The grades as our own CSV table.

use super::printable::printable;
use super::row::Row;

/// A spreadsheet would take a cell that starts like this for a formula.
fn safe(cell: &str) -> String {
    let is_formula = cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']);
    if is_formula { format!("'{cell}") } else { cell.into() }
}

pub(super) fn to_csv(records: &[Vec<String>]) -> Result<String, String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        writer
            .write_record(record.iter().map(|cell| safe(&printable(cell))))
            .map_err(|error| error.to_string())?;
    }
    let bytes = writer.into_inner().map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

pub(super) fn cells(texts: &[&str]) -> Vec<String> {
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
