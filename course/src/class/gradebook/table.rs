//! A CSV file, as a course system exports it or a spreadsheet saves it again.

use crate::class::printable::printable_name;

/// A table with a row of headings.
pub(super) struct Table {
    pub(super) headings: Vec<String>,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row(csv::StringRecord);

impl Table {
    /// The table under the first row that has all of `needed`, with whichever separator makes one.
    pub(super) fn under(needed: &[&str], text: &str) -> Option<Self> {
        for separator in *b",;\t" {
            let mut reader = csv::ReaderBuilder::new()
                .delimiter(separator)
                .has_headers(false)
                .flexible(true)
                .trim(csv::Trim::All)
                .from_reader(text.as_bytes());
            let mut records = reader.records().flatten();
            let has =
                |record: &csv::StringRecord, name| record.iter().any(|cell| cell.eq_ignore_ascii_case(name));
            if let Some(header) = records.find(|record| needed.iter().all(|name| has(record, name))) {
                let headings = header.iter().map(printable_name).collect();
                return Some(Self { headings, rows: records.map(Row).collect() });
            }
        }
        None
    }

    pub(super) fn column(&self, heading: &str) -> Option<usize> {
        self.headings.iter().position(|own| own.eq_ignore_ascii_case(heading))
    }
}

impl Row {
    /// Empty if there is no such column.
    pub(super) fn text(&self, column: Option<usize>) -> &str {
        column.and_then(|column| self.0.get(column)).unwrap_or_default()
    }

    /// One line. None if the cell is empty, or has only Moodle's dash for nothing.
    pub(super) fn value(&self, column: Option<usize>) -> Option<String> {
        let text = self.text(column);
        // An apostrophe keeps a spreadsheet from taking the cell for a formula.
        let text = text.strip_prefix('\'').unwrap_or(text);
        if matches!(text, "" | "-") { None } else { Some(printable_name(text)) }
    }
}

/// With a point or a comma before the decimals. As in Canvas, any earlier one only groups the digits.
pub(in crate::class) fn number(text: &str) -> Option<f64> {
    let (whole, decimals) = text.rsplit_once(['.', ',']).unwrap_or((text, ""));
    let whole = whole.replace(|c: char| c == '.' || c == ',' || c.is_whitespace(), "");
    format!("{whole}.{decimals}").parse().ok()
}

pub(in crate::class) fn is_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
