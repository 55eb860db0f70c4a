//! Gradescope's `results.json`. A student sees all of it sooner or later, so it has no text of a hidden test.

use serde_json::{Value, json};

use super::row::Row;
use crate::grading::{Item, Penalty};
use crate::marking::Visibility;

fn rounded(points: f64) -> f64 {
    (points * 1e4).round() / 1e4
}

fn test(item: &Item) -> Value {
    let wording = item.for_student();
    json!({
        "name": wording.name,
        "name_format": "text",
        "score": rounded(item.score),
        "max_score": rounded(item.max_score),
        "status": if item.passed { "passed" } else { "failed" },
        "output": wording.detail,
        "output_format": "text",
        "visibility": item.visibility,
    })
}

fn penalty(penalty: &Penalty) -> Value {
    json!({
        "name": penalty.name,
        "name_format": "text",
        "score": -penalty.points,
        "max_score": 0,
        "status": "failed",
        "output": penalty.detail,
        "output_format": "text",
        "visibility": Visibility::Visible,
    })
}

pub(super) fn results(row: &Row) -> Value {
    let mut lines =
        Vec::from_iter(row.error().map(|error| format!("The submission cannot be graded: {error}.")));
    // The summary counts hidden tests, so it stays out. That they do not build is what a student can still mend.
    let mut later =
        row.items().filter(|item| ![Visibility::Visible, Visibility::Hidden].contains(&item.visibility));
    lines.extend(later.find_map(|item| {
        Some(item.for_student().detail).filter(|detail| detail.starts_with(crate::grading::UNBUILT))
    }));
    lines.extend(row.remarks());
    json!({
        "score": row.grade.score,
        "output": lines.join("\n"),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": row.items().map(test).chain(row.grade.penalties.iter().map(penalty)).collect::<Vec<_>>(),
    })
}
