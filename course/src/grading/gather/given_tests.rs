//! Runs the instructor's tests on the learner's code under test.
//!
//! The tests that a student can read run in a program with no hidden file in it, so nothing that the
//! learner's code picks up from a hidden test can come out in their messages.

use std::collections::BTreeSet;

use redgreen_engine::Record;
use redgreen_runner::compile::Leeway;
use redgreen_runner::link::{Barrier, LinkOptions, Owner};
use redgreen_runner::retrial::retry_tests;
use redgreen_runner::{Entry, FileKind, Host, HostError, Program, RunSettings, run_programs};

use super::building::{Job, ProgramBuild};
use super::concealment::Secret;
use super::shield::shield;
use super::workspace::{ClockMode, FilePart, Workspace};
use crate::grading::evidence::{Need, TestProgram, TestSet};
use crate::lesson::Lesson;
use crate::texts::Texts;

/// The instructor's tests, linked with the learner's code under test.
struct GivenTests {
    build: ProgramBuild,
    settings: RunSettings,
}

impl GivenTests {
    async fn build(host: &impl Host, workspace: &Workspace<'_>, set: TestSet) -> Result<Self, HostError> {
        let lesson = workspace.lesson;
        let hidden = match set {
            TestSet::Open => &Texts::new(),
            TestSet::Hidden => &lesson.hidden,
        };
        let (replacements, concealed): (Texts, Texts) =
            hidden.clone().into_iter().partition(|(path, text)| workspace.is_replacement(path, text));
        let mut open = workspace.files.clone();
        open.extend(replacements.clone());
        let learners_view = workspace.project_of(&open);

        let mut whole = open.clone();
        whole.extend(concealed.clone());
        let project = workspace.project_of(&whole);

        let secret = Secret::of(hidden.values());
        let mut instructors = open;
        secret.add_apart(&mut instructors, &concealed);
        shield(host, workspace, &mut instructors).await?;
        let instructors_view = workspace.project_of(&instructors);

        // Nothing of the learner's is a test here, whatever its role is.
        let learners_leeways = workspace
            .leeways(|path| if workspace.is_learners(path) { Leeway::Misdeclared } else { Leeway::Bodies });
        let mut leeways = learners_leeways.clone();
        leeways.extend(hidden.keys().map(|path| (path.clone(), Leeway::Bodies)));

        let mut jobs = Vec::new();
        for path in whole.keys().filter(|path| FileKind::of(path).is_source()) {
            let is_included = !project.sources.contains(path);
            // A learner's file that only happens to have the name of a hidden one is compiled beside it.
            let is_replaced = hidden.contains_key(path) && lesson.starter.contains_key(path);
            if workspace.is_learners(path) && !is_replaced {
                let is_spare = is_included || workspace.part(path) != FilePart::Code;
                let need = if is_spare { Need::Spare } else { Need::Required };
                jobs.push(Job::new(&learners_view, path, Owner::Learner, need).in_part(&learners_leeways));
            }
            if !workspace.is_learners(path) || hidden.contains_key(path) {
                let is_spare = is_included && workspace.is_included_by_instructor(&project, hidden, path);
                let need = if is_spare { Need::Spare } else { Need::Required };
                let mut job = Job::new(&instructors_view, path, Owner::Instructor, need).in_part(&leeways);
                if concealed.contains_key(path) {
                    job.path_in_view = secret.path(path);
                }
                jobs.push(job);
            }
        }
        let interface = &lesson.interface;
        let barrier = Barrier {
            replaceable: interface.functions.clone(),
            admits_framework: interface.uses_framework,
            learners_files: workspace
                .learner_line_counts()
                .into_keys()
                .filter(|path| !hidden.contains_key(path))
                .collect(),
        };
        let options = LinkOptions { barrier: Some(barrier), ..LinkOptions::default() };
        let build = ProgramBuild::new(host, lesson, project, &jobs, Entry::Tests, options).await?;

        let mut settings = workspace.run_settings(&whole, ClockMode::ShowsWork);
        settings.rules.forbids_interception =
            !interface.uses_framework && !workspace.expects_failures(hidden);
        Ok(Self { build, settings })
    }

    fn lacks_instructors_main(&self) -> bool {
        let mut failures = self.build.report.failures.iter();
        failures.any(|(path, failure)| {
            failure.owner == Owner::Instructor
                && !self.build.is_test_main(path)
                && Workspace::has_main(&self.build.project, path)
        })
    }

    /// None if there is nothing that can run.
    async fn run(&self, host: &impl Host, settings: &RunSettings) -> Result<Option<Record>, HostError> {
        if self.build.programs.is_empty() || self.lacks_instructors_main() {
            return Ok(None);
        }
        Ok(Some(run_programs(host, &self.build.programs, settings, drop).await?.record))
    }
}

/// The names of the tests in `set`, for each run. Those that a student may read run apart from the others.
fn names_by_run(lesson: &Lesson, set: TestSet) -> Vec<BTreeSet<String>> {
    let mut readable = BTreeSet::new();
    let mut secret = BTreeSet::new();
    for test in lesson.required.iter().filter(|test| TestSet::of(test) == set) {
        if lesson.marking.disclosure_of_test(&test.name, test.hidden).is_readable() {
            readable.insert(test.name.clone());
        } else {
            secret.insert(test.name.clone());
        }
    }
    [readable, secret].into_iter().filter(|names| !names.is_empty()).collect()
}

/// Runs each required test, and adds the programs that it built to `programs`.
pub(super) async fn run(
    host: &impl Host,
    workspace: &Workspace<'_>,
    programs: &mut Vec<Program>,
) -> Result<Vec<TestProgram>, HostError> {
    let lesson = workspace.lesson;
    let mut evidence = Vec::new();
    for set in [TestSet::Open, TestSet::Hidden] {
        let names_by_run = names_by_run(lesson, set);
        if names_by_run.is_empty() {
            continue;
        }
        let tests = GivenTests::build(host, workspace, set).await?;
        let mut runs = Vec::new();
        for names in names_by_run {
            let mut settings = tests.settings.clone();
            settings.rules.only = Some(names);
            settings.options.also_run_disabled_tests = true;
            settings.leaks |= lesson.marking.leak_penalty.is_some();
            if let Some(mut record) = tests.run(host, &settings).await? {
                retry_tests(host, &tests.build.programs, &tests.build.origins, &settings, &mut record).await;
                runs.push(record);
            }
        }
        evidence.push(TestProgram { set, build: tests.build.report, runs });
        programs.extend(tests.build.programs);
    }
    Ok(evidence)
}

/// Runs all of the instructor's tests on the solution, or says why they do not build.
#[cfg(feature = "authoring")]
pub(crate) async fn discover(
    host: &impl Host,
    lesson: &Lesson,
) -> Result<Result<Record, Vec<redgreen_runner::Diagnostic>>, HostError> {
    let workspace = Workspace::new(host, lesson, &lesson.solution).await?;
    let tests = GivenTests::build(host, &workspace, TestSet::Hidden).await?;
    let report = &tests.build.report;
    let failures = report.failures.values().map(|failure| failure.error.diagnostic());
    let left_out = report.left_out.iter().map(|piece| &piece.error);
    let errors: Vec<_> = failures.chain(left_out).chain(&report.link_errors).cloned().collect();
    if !errors.is_empty() {
        return Ok(Err(errors));
    }
    Ok(tests.run(host, &tests.settings).await?.ok_or(errors))
}
