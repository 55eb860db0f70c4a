//! Judges each goal of a lesson, and adds up.

use redgreen_runner::compile::compile;
use redgreen_runner::link::Owner;
use redgreen_runner::{Diagnostic, Host, HostError, Program};

use super::code::code_goal;
use super::forbidden;
use super::own_tests::{Attempt, coverage_goal, passing_goal};
use super::planted::{bugs_goal, mutation_goal};
use super::points::add_up;
use super::programs::program_goal;
use super::secrecy::Censor;
use super::trial::{Trial, first_error};
use super::verdict::{Grade, Penalty};
use super::workspace::{Role, Workspace};
use crate::lesson::Lesson;
use crate::marking::GoalKind;
use crate::texts::Texts;

/// Grades `work`. The learner's copies of files that they may not edit count for nothing, and a header or
/// source that the lesson does not ask for counts only if another file needs it.
pub async fn grade(host: &impl Host, lesson: &Lesson, work: &Texts) -> Result<Grade, HostError> {
    let workspace = Workspace::new(lesson, work);
    let marking = &lesson.marking;
    let mut grade = Grade::default();
    compile_work(host, &workspace, &mut grade).await?;

    // Those of the learner's own code under test, in which forbidden names are looked for.
    let mut trials = Vec::new();
    let mut leak = None;
    for kind in lesson.goal_kinds() {
        let mut goal = match (kind, lesson.coverage) {
            (GoalKind::Tests, _) if !lesson.bugs.is_empty() => {
                let (goal, trial) = bugs_goal(host, &workspace).await?;
                take_note(&mut grade, &trial, lesson.reference.paths().next().is_none());
                goal
            }
            (GoalKind::Tests, _) | (GoalKind::Coverage, None) => {
                let own = Attempt::on(host, &workspace, None).await?;
                take_note(&mut grade, &own.trial, true);
                passing_goal(&own)
            }
            (GoalKind::Coverage, Some(wanted)) => {
                let own = Attempt::on(host, &workspace, None).await?;
                let goal = coverage_goal(wanted, marking.goal(kind).partial_credit == Some(true), &own);
                take_note(&mut grade, &own.trial, true);
                grade.coverage = Some(own.coverage);
                goal
            }
            (GoalKind::Mutation, _) => {
                let (goal, trial) = mutation_goal(host, &workspace).await?;
                take_note(&mut grade, &trial, lesson.reference.paths().next().is_none());
                goal
            }
            (GoalKind::Code, _) => {
                let judged = code_goal(host, &workspace).await?;
                for exam in judged.exams {
                    take_note(&mut grade, &exam.trial, !exam.has_hidden);
                    trials.push(exam.trial);
                }
                leak = leak.or(judged.leak);
                judged.goal
            }
            (GoalKind::Program, _) => {
                let judged = program_goal(host, &workspace).await?;
                take_note(&mut grade, &judged.trial, true);
                trials.push(judged.trial);
                leak = leak.or(judged.leak);
                judged.goal
            }
        };
        if let (GoalKind::Tests | GoalKind::Coverage | GoalKind::Mutation, Some(visibility)) =
            (kind, marking.goal(kind).visibility)
        {
            goal.items.iter_mut().for_each(|item| item.visibility = visibility);
        }
        grade.goals.push(goal);
    }

    if let (Some(points), Some(leak)) = (marking.leak_penalty, leak) {
        grade.penalties.push(Penalty {
            name: "Leaks".into(),
            detail: Censor::new(&workspace).failure(&leak),
            points,
        });
    }
    let programs: Vec<&Program> = trials.iter().filter_map(|trial| trial.program.as_ref()).collect();
    let uses =
        forbidden::uses(host, &workspace, &programs, &trials.iter().flat_map(Trial::sources).collect())
            .await?;
    if !uses.is_empty() {
        let points = marking.forbidden_penalty.unwrap_or(lesson.points);
        grade.penalties.push(Penalty { name: "Forbidden code".into(), detail: uses.join("\n"), points });
    }
    add_up(&mut grade, lesson);
    Ok(grade)
}

/// Compiles each source that the learner was asked for, whether or not a goal needs it.
async fn compile_work(
    host: &impl Host,
    workspace: &Workspace<'_>,
    grade: &mut Grade,
) -> Result<(), HostError> {
    let project = &workspace.project;
    for path in
        project.sources.iter().filter(|path| !matches!(workspace.role(path), Role::Given | Role::Helper))
    {
        let diagnostics = compile(host, project, path).await?.diagnostics;
        add_new(&mut grade.diagnostics, diagnostics.iter());
        let note =
            first_error(diagnostics).map(|error| format!("{path} does not compile: {}", error.headline()));
        grade.notes.extend(note);
    }
    Ok(())
}

/// `is_open` says that it was built from nothing which the learner may not read.
fn take_note(grade: &mut Grade, trial: &Trial, is_open: bool) {
    grade.sources.extend(trial.sources());
    let lacks_something = !trial.link_errors.is_empty();
    let failures = trial
        .failures
        .values()
        .filter(|failure| !failure.is_spare || (lacks_something && failure.owner == Owner::Learner));
    // After an error in a source, all that it defines is missing too.
    let link_errors = trial.link_errors.iter().filter(|_| !trial.lacks_a_source());
    if is_open {
        add_new(&mut grade.diagnostics, failures.map(|failure| &failure.error).chain(link_errors));
    }
}

fn add_new<'a>(known: &mut Vec<Diagnostic>, diagnostics: impl Iterator<Item = &'a Diagnostic>) {
    for diagnostic in diagnostics {
        if known.iter().all(|other| other.headline() != diagnostic.headline()) {
            known.push(diagnostic.clone());
        }
    }
}
