//! The grades as our own JSON.

use serde_json::{Value, json};

use super::row::Row;
use crate::grading::{Goal, Item};
use crate::lesson::Lesson;

/// The version of the report.
const FORMAT: u32 = 1;

pub(super) fn report(lesson: &Lesson, rows: &[Row]) -> String {
    let submissions: Vec<Value> = rows.iter().map(submission).collect();
    format!("{:#}\n", json!({ "format": FORMAT, "lesson": lesson.id, "submissions": submissions }))
}

fn submission(row: &Row) -> Value {
    json!({
        "name": row.identity.name,
        "status": row.status(),
        "score": row.score(),
        "max_score": row.grade.max_score,
        "error": row.error(),
        "goals": row.grade.goals.iter().map(goal).collect::<Vec<_>>(),
        "id": row.identity.id,
        "late": row.identity.late,
        "penalties": row.grade.penalties,
        "files": row.files,
        "notes": row.grade.notes,
    })
}

fn goal(goal: &Goal) -> Value {
    let items: Vec<Value> = goal.items.iter().map(item).collect();
    json!({ "kind": goal.kind, "passed": goal.passed(), "summary": goal.summary, "items": items })
}

fn item(item: &Item) -> Value {
    json!({
        "name": item.name,
        "passed": item.passed,
        "score": item.score,
        "max_score": item.max_score,
        "hidden": item.hidden,
        "detail": item.detail,
        "visibility": item.visibility,
    })
}
