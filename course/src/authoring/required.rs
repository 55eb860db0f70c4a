//! Learns the instructor's tests by running them, and checks the keys that speak of them.

use redgreen_engine::Status;
use redgreen_runner::source::normalise;
use redgreen_runner::{Diagnostic, Host, HostError, Scan};

use super::mistake::{Mistake, mistake, suggestion};
use super::mutants::plant_mutants;
use crate::grading::{Allocation, discover};
use crate::lesson::{Lesson, RequiredTest};
use crate::marking::suite_of;

/// Runs the solution to learn the instructor's tests, so that work which loses one cannot pass. It also
/// finds the mutants, where those are a goal.
pub async fn find_required_tests(
    host: &impl Host,
    lesson: &mut Lesson,
) -> Result<Result<(), Mistake>, HostError> {
    if let Err(mistake) = plant_mutants(host, lesson).await? {
        return Ok(Err(mistake));
    }
    let is_given = |path: &String| !lesson.editable.contains(path) || lesson.hidden.contains_key(path);
    let mut texts = lesson.starter.iter().filter(|(path, _)| is_given(path));
    if lesson.hidden.is_empty() && texts.all(|(_, text)| !Scan::of(text).defines_tests()) {
        return Ok(settle_points(lesson));
    }
    let record = match discover(host, lesson).await? {
        Ok(record) => record,
        Err(errors) => {
            let text: String = errors.iter().map(Diagnostic::text).collect();
            return Ok(Err(mistake("solution", format!("it does not build:\n{text}"))));
        }
    };
    let mut required = Vec::new();
    for test in record.selected().filter(|&test| record.tests[test].status() != Status::Skipped) {
        let file = normalise(&record.plan.tests[test].location.file);
        if is_given(&file) {
            required.push(RequiredTest {
                name: record.full_name(test),
                hidden: lesson.hidden.contains_key(&file),
                file,
            });
        }
    }
    lesson.required = required;
    Ok(match lesson.required.iter().any(|test| test.hidden) || lesson.hidden.is_empty() {
        true => settle_points(lesson),
        false => Err(mistake("hidden", "no test in this folder ran: add one, or remove the folder")),
    })
}

fn settle_points(lesson: &mut Lesson) -> Result<(), Mistake> {
    let wrong = |key: &str, problem: String| Err(mistake("lesson.toml", format!("{key}: {problem}")));
    let marking = &lesson.marking;
    let tests: Vec<&str> = lesson.required.iter().map(|test| test.name.as_str()).collect();
    let suites: Vec<&str> = tests.iter().map(|test| suite_of(test)).collect();
    for (noun, stated, known) in [("test", &marking.tests, tests), ("suite", &marking.suites, suites)] {
        if let Some(name) = stated.keys().find(|name| !known.contains(&name.as_str())) {
            let problem =
                format!("the read-only and hidden files have no such {noun}{}", suggestion(name, known));
            return wrong(&format!("{noun}s.\"{name}\""), problem);
        }
    }
    if let Some(kind) = marking.goals.keys().find(|kind| !lesson.goal_kinds().contains(kind)) {
        return wrong(&kind.key(), "the lesson's files call for no such goal: remove this table".into());
    }
    let allocation = Allocation::of(lesson);
    if let Some((key, problem)) = allocation.problem {
        return wrong(&key, problem);
    } else if allocation.total == 0.0 {
        return wrong("points", "they add up to 0: give something points".into());
    }
    lesson.points = allocation.total;
    Ok(())
}
