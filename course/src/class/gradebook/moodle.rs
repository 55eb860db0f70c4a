//! The grading worksheet of an assignment in Moodle.

use super::assignment::{Gradebook, Participant, Source};
use super::table::{Table, is_id, number};

pub(super) const HEADINGS: [&str; 3] = ["Identifier", "Grade", "Last modified (grade)"];

pub(super) fn read(table: &Table) -> Result<Gradebook, String> {
    let [identifier, mark, modified] = HEADINGS.map(|heading| table.column(heading));
    let [name, group, maximum, can_change, comment] =
        ["Full name", "Group", "Maximum grade", "Grade can be changed", "Feedback comments"]
            .map(|heading| table.column(heading));
    let mut points = None;
    let mut participants = Vec::new();
    for row in &table.rows {
        let id = row.text(identifier).trim_start_matches("Participant").trim();
        if !is_id(id) {
            continue;
        }
        points = points.or(number(row.text(maximum)));
        participants.push(Participant {
            id: id.into(),
            // Blind marking hides the names.
            name: row.value(name).unwrap_or_else(|| format!("Participant {id}")),
            group: row.value(group),
            mark: row.value(mark),
            modified: row.value(modified).unwrap_or_default(),
            comment: row.text(comment).into(),
            is_locked: row.text(can_change).eq_ignore_ascii_case("No"),
        });
    }
    if participants.is_empty() {
        return Err("it has no participants".into());
    }
    let points = points.ok_or("it has no \"Maximum grade\": set the assignment's grade type to Point")?;
    Ok(Gradebook { source: Source::Moodle, points, participants })
}
