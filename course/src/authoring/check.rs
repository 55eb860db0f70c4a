//! Proves a lesson: its starter builds and leaves work to do, its solution passes, and its examples run.

use redgreen_runner::source::decode;
use redgreen_runner::{Diagnostic, Files, Host, HostError};

use super::example_run::{Outcome, run_example};
use super::findings::Findings;
use super::markdown::examples;
use crate::class::{planted_bug, shortfalls};
use crate::export::problem_in_ctest;
use crate::grading::{Grade, grade};
use crate::lesson::Lesson;
use crate::texts::Texts;

/// Checks `lesson`, which was read from `files` and has its required tests.
pub async fn check_lesson(host: &impl Host, lesson: &Lesson, files: &Files) -> Result<Findings, HostError> {
    let mut findings = Findings::default();
    findings.check_export(lesson);
    findings.check_starter(&grade(host, lesson, &Texts::new()).await?);
    findings.check_solution(lesson, grade(host, lesson, &lesson.solution).await?);
    findings.check_examples(host, lesson, &decode(&files["lesson.md"])).await?;
    findings.check_mutants(host, lesson).await?;
    Ok(findings)
}

impl Findings {
    fn check_export(&mut self, lesson: &Lesson) {
        for problem in lesson.program_tests.iter().filter_map(problem_in_ctest) {
            self.problems += &format!("  It cannot be exported, for its {problem}.\n");
        }
    }

    fn check_starter(&mut self, grade: &Grade) {
        if grade.build_failed() {
            self.problems += "  The starter does not build: mend starter/.\n";
            self.problems.extend(grade.diagnostics.iter().map(Diagnostic::text));
        } else if grade.passed() {
            self.problems += "  The starter already gets full marks: leave the learner something to do.\n";
        }
    }

    fn check_solution(&mut self, lesson: &Lesson, mut grade: Grade) {
        if grade.passed() {
            return;
        }
        // A learner knows a bug by its number, and its author by its folder.
        for goal in &mut grade.goals {
            for (index, item) in goal.items.iter_mut().enumerate() {
                if let Some(bug) = planted_bug(lesson, goal.kind, index) {
                    item.name = format!("bugs/{} is not caught", bug.name);
                }
            }
        }
        self.problems += &format!(
            "  The solution gets {} of {} points: mend solution/, or what it misses.\n{}",
            grade.score,
            grade.max_score,
            shortfalls(&grade)
        );
    }

    async fn check_examples(
        &mut self,
        host: &impl Host,
        lesson: &Lesson,
        markdown: &str,
    ) -> Result<(), HostError> {
        for example in examples(markdown) {
            let files = [("example_test.cc".into(), example.code)].into();
            let Outcome { status, story } = run_example(host, &files, lesson.settings.std).await?;
            if status != example.expected {
                self.problems += &format!(
                    "  The example at lesson.md:{} has the status {status}, and should have {}.\n{story}",
                    example.line, example.expected
                );
            }
        }
        Ok(())
    }
}
