//! Gathers the evidence for each goal of a lesson.

use redgreen_runner::compile::compile;
use redgreen_runner::{Host, HostError};

use super::building::build_error;
use super::own_tests::OwnTestRun;
use super::variants::Code;
use super::workspace::{FilePart, Workspace};
use super::{coverage, forbidden, given_tests, planted, program_tests};
use crate::grading::evidence::{Evidence, GoalEvidence, SourceReport};
use crate::lesson::Lesson;
use crate::marking::GoalKind;
use crate::texts::Texts;

pub(crate) async fn gather(host: &impl Host, lesson: &Lesson, work: &Texts) -> Result<Evidence, HostError> {
    let workspace = Workspace::new(host, lesson, work).await?;
    let sources = compile_sources(host, &workspace).await?;

    // Those with the learner's own code under test, in which forbidden names are looked for.
    let mut programs = Vec::new();
    let mut goals = Vec::new();
    for kind in lesson.goal_kinds() {
        goals.push(match kind {
            GoalKind::Tests if lesson.bugs.is_empty() => {
                let tests = OwnTestRun::on(host, &workspace, Code::OwnWhole).await?;
                GoalEvidence::PassingTests(tests.into_evidence(lesson))
            }
            GoalKind::Tests => GoalEvidence::Bugs(planted::try_bugs(host, &workspace).await?),
            GoalKind::Code => GoalEvidence::Code(given_tests::run(host, &workspace, &mut programs).await?),
            GoalKind::Coverage => GoalEvidence::Coverage(coverage::measure(host, &workspace).await?),
            GoalKind::Program => {
                GoalEvidence::Program(program_tests::run(host, &workspace, &mut programs).await?)
            }
            GoalKind::Mutation => GoalEvidence::Mutants(planted::try_mutants(host, &workspace).await?),
        });
    }
    let forbidden = forbidden::find_uses(host, &workspace, &programs).await?;
    Ok(Evidence { learner_files: workspace.learner_line_counts(), sources, goals, forbidden })
}

/// Compiles each source that the learner was asked for.
async fn compile_sources(
    host: &impl Host,
    workspace: &Workspace<'_>,
) -> Result<Vec<SourceReport>, HostError> {
    let mut reports = Vec::new();
    for path in &workspace.project.sources {
        if matches!(workspace.part(path), FilePart::Given | FilePart::Extra) {
            continue;
        }
        let compiled = compile(host, &workspace.project, path).await?;
        let error = build_error(path, &compiled);
        reports.push(SourceReport { path: path.clone(), diagnostics: compiled.diagnostics, error });
    }
    Ok(reports)
}
