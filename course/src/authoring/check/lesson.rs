//! Proves a lesson: its starter builds and leaves work to do, its solution passes, its published form marks
//! alike, and its examples run.

use redgreen_runner::source::decode;
use redgreen_runner::{Files, Host, HostError};

use super::published::Trial;
use crate::authoring::example_run::{Outcome, run_example};
use crate::authoring::findings::Findings;
use crate::authoring::markdown::examples;
use crate::class::{planted_bug, shortfalls};
use crate::export::problem_in_ctest;
use crate::grading::Grade;
use crate::lesson::Lesson;
use crate::texts::Texts;

/// Checks `lesson`, which was read from `files` and has its required tests.
pub async fn check_lesson(host: &impl Host, lesson: &Lesson, files: &Files) -> Result<Findings, HostError> {
    let mut findings = Findings::default();
    findings.check_export(lesson);
    let starter = Trial::of(host, lesson, "the starter", Texts::new()).await?;
    findings.check_starter(lesson, &starter.grade);
    let solution = Trial::of(host, lesson, "the solution", lesson.solution.clone()).await?;
    findings.check_solution(lesson, solution.grade.clone());
    findings.check_stale_bugs(host, lesson).await?;
    findings.check_published(host, lesson, &[starter, solution]).await?;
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
