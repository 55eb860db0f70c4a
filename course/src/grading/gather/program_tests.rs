//! Runs the learner's application once for each program test.

use redgreen_runner::compile::Leeway;
use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::retrial::retry_programs;
use redgreen_runner::{Entry, Host, HostError, Program, ProgramEnding, ProgramRun, RunSettings, run_program};

use super::building::{Job, ProgramBuild};
use super::workspace::{ClockMode, Workspace};
use crate::grading::evidence::{Need, ProgramRuns};

async fn build(host: &impl Host, workspace: &Workspace<'_>) -> Result<ProgramBuild, HostError> {
    let project = &workspace.project;
    let leeways = workspace.leeways(|path| {
        let is_as_given = workspace.lesson.starter.get(path) == workspace.files.get(path);
        if is_as_given && !workspace.is_learners_code(path) {
            Leeway::StopsAtStatements
        } else {
            Leeway::Misdeclared
        }
    });
    let mut jobs = Vec::new();
    for path in workspace.sources() {
        let owner = if workspace.is_learners(path) { Owner::Learner } else { Owner::Instructor };
        let is_required = workspace.is_in_application(path) && !workspace.is_included(path);
        let need = if is_required { Need::Required } else { Need::Spare };
        jobs.push(Job::new(project, path, owner, need).in_part(&leeways));
    }
    ProgramBuild::new(host, workspace.lesson, project.clone(), &jobs, Entry::Main, LinkOptions::default())
        .await
}

/// Also adds the program that it built to `programs`.
pub(super) async fn run(
    host: &impl Host,
    workspace: &Workspace<'_>,
    programs: &mut Vec<Program>,
) -> Result<ProgramRuns, HostError> {
    let lesson = workspace.lesson;
    let build = build(host, workspace).await?;
    let mut runs = Vec::new();
    if let Some(program) = build.programs.into_iter().next() {
        let mut base = workspace.run_settings(&workspace.files, ClockMode::ShowsWork);
        base.leaks |= lesson.marking.leak_penalty.is_some();
        let settings: Vec<RunSettings> =
            lesson.program_tests.iter().map(|test| test.settings(&base)).collect();
        runs = run_program(host, &program, &settings).await?;
        let passes = |index: usize, run: &ProgramRun| match run.ending {
            ProgramEnding::Exited(code) => lesson.program_tests[index].objection(code, run).is_none(),
            ProgramEnding::Faulted(_) => false,
        };
        retry_programs(host, &program, &build.origins, &settings, &mut runs, &passes).await;
        programs.push(program);
    }
    Ok(ProgramRuns { build: build.report, runs })
}
