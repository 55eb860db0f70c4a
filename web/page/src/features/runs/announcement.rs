//! What a screen reader says when a job ends: the verdict, and the first thing that went wrong.

use redgreen_course::Grade;
use redgreen_engine::{ComparisonKind, Outcome, Part, Record, Status};
use redgreen_runner::{Diagnostic, Level};

use super::program::intention;
use super::results::{Ending, Results};
use super::summary::summary;

/// In bytes. Speech cannot be skimmed, and the results have the rest.
const DETAIL_LIMIT: usize = 300;

/// It is empty until the job has ended.
pub(super) fn announcement(results: &Results) -> String {
    let Some(ending) = results.ending() else { return String::new() };
    let (_, verdict) = summary(results);
    let mut sentences = vec![format!("{}.", verdict.trim_end_matches('.'))];
    sentences.extend(intention(results).map(String::from));
    if results.is_stale() {
        sentences.push("The code has changed since.".into());
    }
    let detail = match ending {
        Ending::Ran => first_failure(results),
        Ending::Exited(Err(part)) => Some(in_words(part)),
        Ending::BuildFailed => first_error(results.diagnostics()),
        Ending::Graded(grade) => first_error(&grade.diagnostics).or_else(|| first_unmet_goal(grade)),
        Ending::Mutated { first_missed, .. } => first_missed.clone(),
        // The reason why a job could not run is an alert of its own.
        Ending::Exited(Ok(_)) | Ending::Compiled | Ending::Stopped | Ending::Failed(_) => None,
    };
    sentences.extend(detail.as_deref().map(on_one_line));
    sentences.join(" ")
}

fn on_one_line(text: &str) -> String {
    let end = text.floor_char_boundary(DETAIL_LIMIT);
    let line = Vec::from_iter(text[..end].split_whitespace()).join(" ");
    if end < text.len() { format!("{line}…") } else { line }
}

fn first_failure(results: &Results) -> Option<String> {
    let record = results.record();
    let Some(test) = results.with_status(Status::Failed).next() else { return outside_tests(record) };
    let failure = first_failed_part(&record.tests[test]).unwrap_or_default();
    Some(format!("First failure: {}. {failure}", record.full_name(test)))
}

fn outside_tests(record: &Record) -> Option<String> {
    if let Some(failure) = record.suites.iter().chain([&record.run]).find_map(first_failed_part) {
        return Some(failure);
    }
    match record.run_failures.first() {
        Some(failure) => Some(format!("The run failed: {failure}")),
        None if record.tests.is_empty() => Some("The results say how to add one.".into()),
        None => record.why_empty().map(|reason| format!("The run failed: {reason}")),
    }
}

fn first_failed_part(outcome: &Outcome) -> Option<String> {
    outcome.parts.iter().find(|part| part.failed()).map(in_words)
}

fn in_words(part: &Part) -> String {
    let what = match &part.comparison {
        Some(both) if both.kind == ComparisonKind::Equality && both.is_short() => {
            // A literal is its own label, and is what the test expected.
            let side = |(label, value): &(String, String)| {
                if label == value { format!("expected {value}") } else { format!("{label} is {value}") }
            };
            format!("{}, {}.", side(&both.left), side(&both.right))
        }
        _ => part.message.clone(),
    };
    match &part.location {
        Some(location) => format!("Line {} of {}: {what}", location.line, location.file),
        None => what,
    }
}

fn first_error(diagnostics: &[Diagnostic]) -> Option<String> {
    let error = diagnostics.iter().find(|error| error.level == Level::Error && !error.follows)?;
    Some(match &error.place {
        Some(place) => format!("First error, on line {} of {}: {}", place.line, place.file, error.message),
        None => format!("First error: {}", error.message),
    })
}

/// An item's detail is left out, since it may be a hint that the learner has not asked for.
fn first_unmet_goal(grade: &Grade) -> Option<String> {
    for goal in grade.goals.iter().filter(|goal| grade.is_checked(goal.kind)) {
        if let Some(item) = goal.items.iter().find(|item| !item.passed) {
            return Some(format!("{}. First not met: {}.", goal.summary, item.name));
        }
    }
    grade.penalties.first().map(|penalty| format!("{}: {} points off.", penalty.name, penalty.points))
}

#[cfg(test)]
mod tests {
    use redgreen_engine::{Comparison, Severity};

    use super::*;

    #[test]
    fn a_comparison_is_said_as_its_two_values() {
        let mut part = Part::new(Severity::Success, None, "GoogleTest's text");
        let (left, right) = (("Twice(2)".into(), "5".into()), ("4".into(), "4".into()));
        part.comparison = Some(Comparison { kind: ComparisonKind::Equality, left, right });
        assert_eq!(in_words(&part), "Twice(2) is 5, expected 4.");
    }

    #[test]
    fn a_long_detail_is_cut_between_characters() {
        assert_eq!(on_one_line("a\n  b"), "a b");
        assert_eq!(on_one_line(&format!("a{}", "é".repeat(1000))), format!("a{}…", "é".repeat(149)));
    }
}
