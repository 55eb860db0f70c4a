//! Learns the instructor's tests by running them, and checks the keys that speak of them.

use std::collections::{BTreeMap, BTreeSet};

use redgreen_engine::Status;
use redgreen_runner::layout::{Role, StatedRoles};
use redgreen_runner::source::normalise;
use redgreen_runner::{Diagnostic, Host, HostError, Layout};

use super::mistake::{Mistake, PreparationError, suggestion};
use super::mutants::plant_mutants;
use crate::grading::{Allocation, FairHost, discover};
use crate::lesson::{Lesson, RequiredTest};
use crate::marking::{Share, suite_of};

/// Runs the solution to learn the instructor's tests, so that work which loses one cannot pass. It also
/// finds the role of each file, and the mutants where those are a goal.
pub async fn find_required_tests(
    host: &impl Host,
    lesson: &mut Lesson,
) -> Result<Result<(), Mistake>, HostError> {
    let host = FairHost::new(host, &lesson.solution);
    let prepared = match prepare(&host, lesson).await {
        Ok(()) => Ok(()),
        Err(PreparationError::Lesson(mistake)) => Err(mistake),
        Err(PreparationError::Host(error)) => return Err(error),
    };
    host.rule_out_slow_machine(lesson).await?;
    Ok(prepared)
}

async fn prepare(host: &impl Host, lesson: &mut Lesson) -> Result<(), PreparationError> {
    let solved = lesson.settings.project(&lesson.with_work(&lesson.solution), lesson.coverage.is_some());
    let layout = Layout::of(host, &solved).await?;
    let test_mains = test_mains(lesson, &layout);
    let layout = layout.with_test_mains(|path| test_mains.contains(path));
    let roles = layout.roles(&solved, &StatedRoles::new());
    lesson.roles = solved.files.keys().map(|path| (path.clone(), roles.of_file(path))).collect();
    plant_mutants(host, lesson).await?;
    if has_instructors_tests(lesson, &layout) {
        lesson.required = run_instructors_tests(host, lesson).await?;
    }
    if !lesson.hidden.is_empty() && !lesson.required.iter().any(|test| test.hidden) {
        return Err(
            Mistake::new("hidden", "no test in this folder ran: add one, or remove the folder").into()
        );
    }
    check_marking_keys(lesson)?;
    lesson.points = total_points(lesson)?;
    Ok(())
}

/// The sources in the solution's `layout` whose `main`s are tests, and not the application that the lesson is about.
fn test_mains(lesson: &Lesson, layout: &Layout) -> BTreeSet<String> {
    let tests = layout.sources().iter().filter(|source| source.main_is_test);
    let mains = BTreeSet::from_iter(tests.clone().map(|source| source.path.clone()));
    let has_other_tests = !lesson.hidden.is_empty() || !lesson.program_tests.is_empty();
    if mains.is_empty() || !has_other_tests {
        return mains;
    }
    let needs_own_tests = !lesson.bugs.is_empty() || lesson.coverage.is_some() || lesson.mutation.is_some();
    let is_only_main_run_by_program_tests = !lesson.program_tests.is_empty() && layout.is_application();
    if is_only_main_run_by_program_tests || (lesson.hides_a_frameworks_tests() && !needs_own_tests) {
        return BTreeSet::new();
    }
    // Beside other tests, only its path shows a `main` to be one too.
    let named = tests.filter(|source| source.has_tests_path());
    let named = BTreeSet::from_iter(named.map(|source| source.path.clone()));
    if named.is_empty() && needs_own_tests { mains } else { named }
}

fn is_instructors(lesson: &Lesson, path: &str) -> bool {
    !lesson.editable.contains(path) || lesson.hidden.contains_key(path)
}

fn has_instructors_tests(lesson: &Lesson, layout: &Layout) -> bool {
    let with_tests = layout.sources().iter().filter(|source| source.outline.has_tests || source.main_is_test);
    let mut files = with_tests.flat_map(|source| source.includes.iter().chain([&source.path]));
    !lesson.hidden.is_empty()
        || files.any(|path| is_instructors(lesson, path) && lesson.role_of(path) == Some(Role::Tests))
}

async fn run_instructors_tests(
    host: &impl Host,
    lesson: &Lesson,
) -> Result<Vec<RequiredTest>, PreparationError> {
    let record = match discover(host, lesson).await? {
        Ok(record) => record,
        Err(errors) => {
            let text: String = errors.iter().map(Diagnostic::text).collect();
            return Err(Mistake::new("solution", format!("it does not build:\n{text}")).into());
        }
    };
    let mut required = Vec::new();
    for test in record.selected() {
        let file = normalise(&record.plan.tests[test].location.file);
        if record.tests[test].status() != Status::Skipped && is_instructors(lesson, &file) {
            let hidden = lesson.hidden.contains_key(&file);
            required.push(RequiredTest { name: record.full_name(test), file, hidden });
        }
    }
    Ok(required)
}

fn mistake_in_key(key: &str, problem: &str) -> Mistake {
    Mistake::new("lesson.toml", format!("{key}: {problem}"))
}

/// Refuses a table for a test, a suite or a goal that the lesson does not have.
fn check_marking_keys(lesson: &Lesson) -> Result<(), Mistake> {
    let tests: Vec<&str> = lesson.required.iter().map(|test| test.name.as_str()).collect();
    let suites: Vec<&str> = tests.iter().map(|test| suite_of(test)).collect();
    check_names("test", &lesson.marking.tests, &tests)?;
    check_names("suite", &lesson.marking.suites, &suites)?;
    let goals = lesson.goal_kinds();
    for kind in lesson.marking.goals.keys() {
        if !goals.contains(kind) {
            let problem = "the lesson's files call for no such goal: remove this table";
            return Err(mistake_in_key(&kind.key(), problem));
        }
    }
    Ok(())
}

fn check_names(noun: &str, stated: &BTreeMap<String, Share>, known: &[&str]) -> Result<(), Mistake> {
    for name in stated.keys() {
        if !known.contains(&name.as_str()) {
            let advice = suggestion(name, known.iter().copied());
            let problem = format!("the read-only and hidden files have no such {noun}{advice}");
            return Err(mistake_in_key(&format!("{noun}s.\"{name}\""), &problem));
        }
    }
    Ok(())
}

fn total_points(lesson: &Lesson) -> Result<f64, Mistake> {
    let allocation = Allocation::of(lesson);
    if let Some(problem) = allocation.problem {
        return Err(mistake_in_key(&problem.key, &problem.message));
    }
    if allocation.total == 0.0 {
        return Err(mistake_in_key("points", "they add up to 0: give something points"));
    }
    Ok(allocation.total)
}
