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

/// Why the tests whose results come later do not build, if they do not. A student can still mend that.
fn build_error_of_later_tests(row: &Row) -> Option<String> {
    let mut later = row
        .items()
        .filter(|item| matches!(item.visibility, Visibility::AfterDueDate | Visibility::AfterPublished));
    later.find(|item| item.hidden_tests_unbuilt).map(|item| item.for_student().detail)
}

/// What a student reads at once. The summary counts hidden tests, so it stays out.
fn output(row: &Row) -> String {
    let mut lines = Vec::new();
    if let Some(error) = row.error() {
        lines.push(format!("The submission cannot be graded: {error}."));
    }
    if let Some(error) = build_error_of_later_tests(row) {
        lines.push(error);
    }
    lines.extend(row.remarks());
    lines.join("\n")
}

/// With no results, Gradescope reports that the autograder failed, and gives no mark.
pub(super) fn report(rows: &[Row]) -> Result<String, String> {
    let [row] = rows else { return Err("Gradescope's format is for one submission at a time".into()) };
    if row.score().is_none() {
        return Err(format!("cannot grade {}: {}", row.identity.name, row.summary()));
    }
    Ok(format!("{:#}\n", results(row)))
}

fn results(row: &Row) -> Value {
    json!({
        "score": row.grade.score,
        "output": output(row),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": row.items().map(test).chain(row.grade.penalties.iter().map(penalty)).collect::<Vec<_>>(),
    })
}
