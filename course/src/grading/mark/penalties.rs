//! The points that are taken off, once each, for leaks and for forbidden code.

use std::collections::BTreeMap;

use redgreen_engine::Part;

use super::secrecy::Censor;
use crate::grading::evidence::ForbiddenUses;
use crate::grading::verdict::Penalty;
use crate::lesson::Lesson;

/// Whether a leak fails each test that has it. Where there is a penalty for leaks, it costs only that.
pub(super) fn leak_fails_test(lesson: &Lesson) -> bool {
    lesson.settings.leaks && lesson.marking.leak_penalty.is_none()
}

/// `leaks` are those that have not failed a test.
pub(super) fn incurred(
    lesson: &Lesson,
    leaks: &[&Part],
    forbidden: &ForbiddenUses,
    censor: &Censor<'_>,
) -> Vec<Penalty> {
    let mut penalties = Vec::new();
    if let Some(points) = lesson.marking.leak_penalty
        && let Some(leak) = leaks.first()
    {
        penalties.push(Penalty { name: "Leaks".into(), detail: censor.failure(leak), points });
    }
    if !forbidden.headers.is_empty() || !forbidden.names.is_empty() {
        let points = lesson.marking.forbidden_penalty.unwrap_or(lesson.points);
        penalties.push(Penalty { name: "Forbidden code".into(), detail: list_uses(forbidden), points });
    }
    penalties
}

fn list_uses(forbidden: &ForbiddenUses) -> String {
    let mut uses: BTreeMap<_, _> = forbidden.names.clone();
    for (header, location) in &forbidden.headers {
        uses.insert(format!("the header {header}"), location.clone());
    }
    let lines: Vec<String> =
        uses.iter().map(|(what, location)| format!("{location}: {what} is not allowed here.")).collect();
    lines.join("\n")
}
