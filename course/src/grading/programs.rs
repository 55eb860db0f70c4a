//! The goal of a program that passes its program tests.

use redgreen_engine::{Part, PartKind};
use redgreen_runner::link::{LinkOptions, Owner};
use redgreen_runner::{Entry, Host, HostError, ProgramEnding, ProgramRun, RunSettings, run_program};

use super::code::failures;
use super::secrecy::Censor;
use super::trial::{Job, Trial, build_objection};
use super::verdict::{Goal, Item, Wording};
use super::workspace::{Role, Workspace};
use crate::marking::{GoalKind, Visibility};
use crate::program_test::ProgramTest;

/// The goal, with what else came of judging it.
pub(super) struct ProgramGoal {
    pub(super) goal: Goal,
    pub(super) trial: Trial,
    /// A leak in a run that is otherwise right.
    pub(super) leak: Option<Part>,
}

/// Why a test fails: in full, and for a student who may not see the test.
struct Reason {
    full: String,
    safe: String,
    credit: f64,
}

async fn build(host: &impl Host, workspace: &Workspace<'_>) -> Result<Trial, HostError> {
    let project = &workspace.project;
    let mut jobs = Vec::new();
    for path in workspace.sources() {
        let is_needed = match workspace.role(path) {
            Role::Given => project.frameworks(path).is_empty(),
            Role::Code | Role::Main => true,
            Role::Tests | Role::Helper => false,
        };
        let owner = if workspace.is_learners(path) { Owner::Learner } else { Owner::Instructor };
        jobs.push(Job::new(project, path, owner, !is_needed || !project.sources.contains(path)));
    }
    Trial::build(host, project.clone(), &jobs, Entry::Main, LinkOptions::default()).await
}

fn judge(
    test: &ProgramTest,
    run: Option<&ProgramRun>,
    trial: &Trial,
    censor: &Censor<'_>,
    leaks_fail: bool,
) -> Option<Reason> {
    let unbuilt = || {
        let text = trial.first_error().map_or("The build failed.".into(), build_objection);
        Some(Reason { full: text.clone(), safe: text, credit: 0.0 })
    };
    let Some(run) = run else { return unbuilt() };
    let of_part = |part: &Part| Reason { full: failures([part]), safe: censor.failure(part), credit: 0.0 };
    let mut reason = match &run.ending {
        ProgramEnding::Faulted(part) if part.kind == PartKind::Undefined && trial.lacks_a_source() => {
            return unbuilt();
        }
        ProgramEnding::Faulted(part) => of_part(part),
        ProgramEnding::Exited(code) => {
            match (test.objection(*code, run), run.leak.as_ref().filter(|_| leaks_fail)) {
                (Some(objection), leak) => {
                    let credit = if leak.is_some() { 0.0 } else { objection.credit };
                    Reason { full: objection.text, safe: objection.gist.into(), credit }
                }
                (None, leak) => of_part(leak?),
            }
        }
    };
    reason.full += &format!("\nArguments: {:?}\nInput: {:?}\nOutput:\n{}", test.args, test.stdin, run.output);
    Some(reason)
}

pub(super) async fn program_goal(
    host: &impl Host,
    workspace: &Workspace<'_>,
) -> Result<ProgramGoal, HostError> {
    let lesson = workspace.lesson;
    let trial = build(host, workspace).await?;
    let mut base = workspace.run_settings(&workspace.files, true);
    base.leaks |= lesson.marking.leak_penalty.is_some();
    let settings: Vec<RunSettings> = lesson.program_tests.iter().map(|test| test.settings(&base)).collect();
    let runs = match &trial.program {
        Some(program) => run_program(host, program, &settings).await?,
        None => Vec::new(),
    };
    let censor = Censor::new(workspace);
    let mut items = Vec::new();
    let mut leak = None;
    let mut number = 0;
    for (index, test) in lesson.program_tests.iter().enumerate() {
        let reason = judge(test, runs.get(index), &trial, &censor, lesson.settings.leaks);
        let visibility = test.visibility.or(lesson.marking.goal(GoalKind::Program).visibility);
        number += usize::from(test.hidden && visibility != Some(Visibility::Visible));
        let mut disguise = Wording { name: format!("Hidden program test {number}"), detail: String::new() };
        let item = match reason {
            Some(Reason { full, safe, credit }) => {
                disguise.detail = safe;
                Item { score: credit, ..Item::new(&test.name, Some(full)) }
            }
            None => {
                leak = leak.or_else(|| runs[index].leak.clone());
                Item::new(&test.name, None)
            }
        };
        items.push(item.shown(test.hidden, visibility, disguise));
    }
    Ok(ProgramGoal { goal: Goal::counting(GoalKind::Program, items, "program test", "passed"), trial, leak })
}
