//! The gradebook that Canvas imports.

use super::plan::{Mark, Plan};
use crate::class::csv_report::{cells, to_csv};
use crate::class::gradebook::{Gradebook, Source};
use crate::class::options::Options;
use crate::lesson::Lesson;

/// Canvas finds a student by `ID`, and the assignment by its column's heading.
pub(in crate::class) fn file(lesson: &Lesson, plan: &Plan<'_>, options: &Options) -> Result<String, String> {
    let (heading, points) = match &options.gradebook {
        Some(Gradebook { source: Source::Canvas { column }, points, .. }) => (column, *points),
        _ => (&lesson.title, options.points(lesson)),
    };
    let mut records = vec![
        cells(&["Student", "ID", "SIS User ID", "SIS Login ID", "Section", heading]),
        cells(&["Points Possible", "", "", "", "", &points.to_string()]),
    ];
    for Mark { participant, row, .. } in &plan.marks {
        records.push(cells(&[&participant.name, &participant.id, "", "", "", &row.grade.score.to_string()]));
    }
    to_csv(&records)
}
