//! Proves a lesson: its starter builds and leaves work to do, its solution passes, and its examples run.

use redgreen_runner::mutation::Verdict;
use redgreen_runner::source::decode;
use redgreen_runner::{Diagnostic, Entry, Files, Host, HostError, Standard, build, run_tests};
use serde::Serialize;

use super::markdown::examples;
use super::mutants::solution_campaign;
use crate::class::shortfalls;
use crate::export::problem_in_ctest;
use crate::grading::grade;
use crate::lesson::{Lesson, LessonSettings};
use crate::texts::Texts;

/// What a check found. Each is some indented lines, or nothing.
#[derive(Default, Serialize)]
pub struct Findings {
    /// What fails the check.
    pub problems: String,
    /// What the author should know, though it fails nothing.
    pub notes: String,
}

/// Checks `lesson`, which was read from `files` and has its required tests.
pub async fn check_lesson(host: &impl Host, lesson: &Lesson, files: &Files) -> Result<Findings, HostError> {
    let unportable = lesson.program_tests.iter().filter_map(problem_in_ctest);
    let mut problems: String =
        unportable.map(|problem| format!("  It cannot be exported, for its {problem}.\n")).collect();
    problems += &starter_problem(host, lesson).await?;
    problems += &solution_problem(host, lesson).await?;
    for example in examples(&decode(&files["lesson.md"])) {
        let files = [("example_test.cc".into(), example.code)].into();
        let Outcome { status, story } = run_example(host, &files, lesson.settings.std).await?;
        if status != example.expected {
            problems += &format!(
                "  The example at lesson.md:{} has the status {status}, and should have {}.\n{story}",
                example.line, example.expected
            );
        }
    }
    let mut notes = missed_mutants(host, lesson).await?;
    if lesson.check_mutants {
        problems += &std::mem::take(&mut notes).replace("  note: the", "  The");
    }
    Ok(Findings { problems, notes })
}

async fn starter_problem(host: &impl Host, lesson: &Lesson) -> Result<String, HostError> {
    let starter = grade(host, lesson, &Texts::new()).await?;
    Ok(if starter.build_failed() {
        let errors: String = starter.diagnostics.iter().map(Diagnostic::text).collect();
        format!("  The starter does not build: mend starter/.\n{errors}")
    } else if starter.passed() {
        "  The starter already gets full marks: leave the learner something to do.\n".into()
    } else {
        String::new()
    })
}

async fn solution_problem(host: &impl Host, lesson: &Lesson) -> Result<String, HostError> {
    let solution = grade(host, lesson, &lesson.solution).await?;
    if solution.passed() {
        return Ok(String::new());
    }
    let mut missed = shortfalls(&solution);
    for (number, bug) in (1..).zip(&lesson.bugs) {
        missed =
            missed.replace(&format!("- Bug {number}\n"), &format!("- bugs/{} is not caught\n", bug.name));
    }
    Ok(format!(
        "  The solution gets {} of {} points: mend solution/, or what it misses.\n{missed}",
        solution.score, solution.max_score
    ))
}

/// What the solution's tests miss, in a lesson where the learner writes tests.
async fn missed_mutants(host: &impl Host, lesson: &Lesson) -> Result<String, HostError> {
    if lesson.interface.tests.is_empty() && !lesson.check_mutants {
        return Ok(String::new());
    }
    let campaign = match solution_campaign(host, lesson).await? {
        Ok(campaign) => campaign,
        Err(refusal) if lesson.check_mutants => return Ok(format!("  No mutant can be tried: {refusal}.\n")),
        Err(_) => return Ok(String::new()),
    };
    let mut notes = String::new();
    for number in 0..campaign.mutants().count() {
        let missed = campaign.judge(host, number).await?.filter(|verdict| verdict.fate.is_missed());
        if let Some(Verdict { mutant, .. }) = missed {
            let supposition = mutant.supposition();
            notes +=
                &format!("  note: the solution's tests would pass if, in {}, {supposition}\n", mutant.file);
        }
    }
    Ok(notes)
}

/// How the run of an example ended.
pub struct Outcome {
    /// `passed`, `failed` or `build-failed`.
    pub status: &'static str,
    /// What went wrong.
    pub story: String,
}

/// Builds and runs an example of a lesson's text, or of a documentation page.
pub async fn run_example(host: &impl Host, files: &Texts, std: Standard) -> Result<Outcome, HostError> {
    let settings = LessonSettings { std, ..LessonSettings::default() };
    let built = build(host, &settings.project(files, false), Entry::Tests).await?;
    let Some(program) = &built.program else {
        return Ok(Outcome {
            status: "build-failed",
            story: built.diagnostics.iter().map(Diagnostic::text).collect(),
        });
    };
    let record = run_tests(host, program, &settings.run_settings(files), drop).await?.record;
    let parts = record.tests.iter().chain([&record.run]).flat_map(|test| &test.parts);
    let story = parts
        .filter(|part| part.failed())
        .map(|part| format!("{}: {}\n", part.place(), part.message))
        .chain(record.why_empty().map(|why| format!("{why}\n")));
    Ok(Outcome { status: if record.passed() { "passed" } else { "failed" }, story: story.collect() })
}
