//! The grading worksheet that Moodle imports.

use super::plan::{Mark, Plan};
use crate::class::csv_report::{cells, to_csv};
use crate::class::feedback::feedback;
use crate::class::options::Options;
use crate::class::overview::escaped;
use crate::lesson::Lesson;

/// Moodle skips a line if the grade has changed since its "Last modified (grade)". It takes an empty one for 1970.
pub(in crate::class) fn file(lesson: &Lesson, plan: &Plan<'_>, options: &Options) -> Result<String, String> {
    let header =
        ["Identifier", "Full name", "Grade", "Maximum grade", "Last modified (grade)", "Feedback comments"];
    let points = options.gradebook.as_ref().map_or(options.points(lesson), |gradebook| gradebook.points);
    let mut records = vec![cells(&header)];
    for Mark { participant, row, keeps_comment } in &plan.marks {
        let comment = if *keeps_comment {
            participant.comment.clone()
        } else {
            // Moodle shows a comment as HTML.
            format!("<pre>{}</pre>", escaped(&feedback(lesson, row)))
        };
        records.push(vec![
            format!("Participant {}", participant.id),
            participant.name.clone(),
            row.grade.score.to_string(),
            points.to_string(),
            participant.modified.clone(),
            comment,
        ]);
    }
    to_csv(&records)
}
