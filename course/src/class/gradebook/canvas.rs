//! The gradebook that Canvas exports, which has a column for each assignment of the course.

use super::assignment::{Gradebook, Participant, Source};
use super::table::{Table, is_id, number};
use crate::class::controls::Controls;
use crate::class::listing::listed;

pub(super) const HEADINGS: [&str; 2] = ["ID", "Section"];

/// How to find the assignment's column.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// The instructor gave its name, or its whole heading.
    Named(&'a str),
    /// It has the lesson's title, or it is the only one.
    Titled(&'a str),
}

pub(super) fn read(table: &Table, wanted: Wanted<'_>, controls: Controls) -> Result<Gradebook, String> {
    let index = assignment_column(table, wanted, controls)?;
    let column = table.headings[index].clone();
    let id_column = table.column("ID");
    let name_columns = ["Student", "LastName", "FirstName"].map(|heading| table.column(heading));
    let mut points = None;
    let mut participants = Vec::new();
    for row in &table.rows {
        let id = row.text(id_column);
        let name = Vec::from_iter(name_columns.iter().filter_map(|&column| row.value(column))).join(", ");
        if is_id(id) {
            let mark = row.value(Some(index));
            participants.push(Participant { id: id.into(), name, mark, ..Participant::default() });
        } else if name.eq_ignore_ascii_case("Points Possible") {
            points = number(row.text(Some(index)));
        }
    }
    let points = points.ok_or(format!("it has no \"Points Possible\" for \"{column}\": export it again"))?;
    Ok(Gradebook { source: Source::Canvas { column }, points, participants })
}

/// An assignment's heading is `NAME (ID)`.
fn assignment_name(heading: &str) -> Option<&str> {
    let (name, id) = heading.strip_suffix(')')?.rsplit_once(" (")?;
    if is_id(id) { Some(name) } else { None }
}

fn assignment_column(table: &Table, wanted: Wanted<'_>, controls: Controls) -> Result<usize, String> {
    let (Wanted::Named(wanted_name) | Wanted::Titled(wanted_name)) = wanted;
    let is_wanted = |name: &str| name.trim().to_lowercase() == wanted_name.trim().to_lowercase();
    let mut assignments = Vec::new();
    let mut matches = Vec::new();
    for (index, heading) in table.headings.iter().enumerate() {
        if let Some(name) = assignment_name(heading) {
            assignments.push(index);
            if is_wanted(name) || is_wanted(heading) {
                matches.push(index);
            }
        }
    }
    let refusal = |problem: &str, columns: &[usize]| {
        let headings = Vec::from_iter(columns.iter().map(|&index| format!("\"{}\"", table.headings[index])));
        let advice = controls.name_assignment();
        Err(format!("it has {problem} called \"{wanted_name}\". It has {}: {advice}", listed(&headings)))
    };
    match (&matches[..], &assignments[..], wanted) {
        ([only], _, _) | ([], [only], Wanted::Titled(_)) => Ok(*only),
        (_, [], _) => Err("it has no assignment: publish the assignment, and export it again".into()),
        ([], _, _) => refusal("no assignment", &assignments),
        _ => refusal("several assignments", &matches),
    }
}
