//! The goal of code that passes the instructor's tests.
//!
//! The tests that a student can read run in a program with no hidden file in it, so nothing that the
//! learner's code picks up from a hidden test can come out in their messages.

use std::collections::BTreeSet;

use redgreen_engine::{Activity, Part, PartKind, Record, Rules, Status};
use redgreen_runner::link::{Barrier, LinkOptions, Owner};
use redgreen_runner::source::normalise;
use redgreen_runner::{Diagnostic, Entry, FileKind, Host, HostError, RunSettings, Scan, run_tests};

use super::concealment::Secret;
use super::secrecy::Censor;
use super::shield::shield;
use super::trial::{Job, Trial, build_objection};
use super::verdict::{Goal, Item, Wording};
use super::workspace::{Role, Workspace};
use crate::interface::is_for_tests;
use crate::lesson::RequiredTest;
use crate::marking::{GoalKind, Visibility};
use crate::texts::Texts;

/// The instructor's tests, linked with the learner's code under test.
pub(super) struct Exam {
    pub(super) trial: Trial,
    pub(super) has_hidden: bool,
    settings: RunSettings,
}

/// Why a test fails, for the instructor and for a student who may not see it.
struct Reason {
    full: String,
    safe: String,
}

/// The first failures of a test, a line or more each.
pub(super) fn failures<'a>(parts: impl IntoIterator<Item = &'a Part>) -> String {
    let failed = parts.into_iter().filter(|part| part.failed()).take(3);
    failed.map(|part| format!("{}: {}", part.place(), part.message)).collect::<Vec<_>>().join("\n")
}

impl Exam {
    async fn build(host: &impl Host, workspace: &Workspace<'_>, hidden: &Texts) -> Result<Self, HostError> {
        let lesson = workspace.lesson;
        // A hidden file that replaces one of the starter's, and has no tests, is there for all the sources.
        let is_replacement = |path: &String, text: &String| {
            lesson.starter.contains_key(path) && !is_for_tests(&Scan::of(text))
        };
        let (replacements, concealed): (Texts, Texts) =
            hidden.clone().into_iter().partition(|(path, text)| is_replacement(path, text));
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

        let mut jobs = Vec::new();
        for path in whole.keys().filter(|path| FileKind::of(path).is_source()) {
            let is_included = !project.sources.contains(path);
            if workspace.is_learners(path) && !replacements.contains_key(path) {
                let is_replaced = concealed.contains_key(path) && lesson.starter.contains_key(path);
                let is_spare = is_included || workspace.role(path) != Role::Code;
                jobs.extend((!is_replaced).then(|| Job::new(&learners_view, path, Owner::Learner, is_spare)));
            }
            if !workspace.is_learners(path) || hidden.contains_key(path) {
                let alias = concealed.contains_key(path).then(|| secret.path(path));
                let is_spare = is_included && workspace.is_included_by_instructor(&project, hidden, path);
                jobs.push(Job { alias, ..Job::new(&instructors_view, path, Owner::Instructor, is_spare) });
            }
        }
        let interface = &lesson.interface;
        let barrier =
            Barrier { replaceable: interface.functions.clone(), admits_framework: interface.uses_framework };
        let options = LinkOptions { barrier: Some(barrier), ..LinkOptions::default() };
        let trial = Trial::build(host, project, &jobs, Entry::Tests, options).await?;

        let mut settings = workspace.run_settings(&whole, true);
        let mut given =
            lesson.starter.iter().filter(|(path, _)| !lesson.editable.contains(*path)).chain(hidden);
        // Catch2's tags for a test that should fail start with `[!`.
        let expects_failures = given.any(|(_, text)| text.contains("gtest-spi") || text.contains("[!"));
        settings.rules.forbids_interception = !interface.uses_framework && !expects_failures;
        Ok(Self { trial, has_hidden: !hidden.is_empty(), settings })
    }

    /// None if there is no program, or if it lacks the instructor's `main`.
    async fn run(&self, host: &impl Host, settings: &RunSettings) -> Result<Option<Record>, HostError> {
        let has_main =
            |path: &String| Scan::of(&String::from_utf8_lossy(&self.trial.project.files[path])).has_main;
        let lacks_main = self
            .trial
            .failures
            .iter()
            .any(|(path, failure)| failure.owner == Owner::Instructor && has_main(path));
        let Some(program) = self.trial.program.as_ref().filter(|_| !lacks_main) else { return Ok(None) };
        Ok(Some(run_tests(host, program, settings, drop).await?.record))
    }

    fn unbuilt(&self, censor: &Censor<'_>) -> Option<Reason> {
        let error = self.trial.first_error()?;
        Some(Reason { full: build_objection(error), safe: censor.build_error(error) })
    }

    /// Why `test` fails, if it does. `leaks` gets those that are left to a penalty.
    fn judge(
        &self,
        test: &RequiredTest,
        record: Option<&Record>,
        judging: &mut Judging<'_>,
    ) -> Option<Reason> {
        let plain = |text: &str| Reason { full: text.into(), safe: text.into() };
        let found = record.and_then(|record| {
            let is_it = |&index: &usize| {
                let info = &record.plan.tests[index];
                test.name.ends_with(&info.name)
                    && record.full_name(index) == test.name
                    && normalise(&info.location.file) == test.file
            };
            Some((record, record.selected().find(is_it)?))
        });
        let Some((record, index)) = found else {
            return self.unbuilt(&judging.censor).or(Some(plain("It did not run.")));
        };
        let outcome = &record.tests[index];
        let counts = |part: &&Part| part.failed() && (part.kind != PartKind::Leak || judging.leaks_fail);
        // What stopped the program, or the suite, says more than that the test was not run.
        let suite = &record.suites[record.plan.tests[index].suite];
        let is_cut_short = outcome.status() != Status::Passed;
        let outside = record.run.parts.iter().chain(&suite.parts).filter(|_| is_cut_short);
        let parts: Vec<&Part> = outside.chain(&outcome.parts).filter(counts).collect();
        let telling = parts.iter().find(|part| part.kind != PartKind::Assertion).or(parts.first());
        if let Some(part) = telling {
            let missing = (part.kind == PartKind::Undefined && self.trial.lacks_a_source())
                .then(|| self.unbuilt(&judging.censor));
            return missing
                .flatten()
                .or(Some(Reason { full: failures(parts.clone()), safe: judging.censor.failure(part) }));
        } else if !matches!(outcome.status(), Status::Passed | Status::Failed) {
            return Some(plain("It did not run."));
        }
        judging.leak = judging
            .leak
            .take()
            .or_else(|| outcome.parts.iter().find(|part| part.kind == PartKind::Leak).cloned());
        // A test that has passed had a set-up that worked, even if a later one of its suite did not.
        let reason = record.run_failures.iter().find(|failure| {
            failure.affects(index) && failure.kind.activity() != Some(Activity::SuiteSetUp)
        })?;
        Some(Reason {
            full: format!("The run failed: {reason}."),
            safe: "The program failed outside its tests.".into(),
        })
    }
}

struct Judging<'a> {
    censor: Censor<'a>,
    leaks_fail: bool,
    leak: Option<Part>,
}

/// The goal, with what else came of judging it.
pub(super) struct CodeGoal {
    pub(super) goal: Goal,
    pub(super) exams: Vec<Exam>,
    /// A leak in a test that is otherwise right.
    pub(super) leak: Option<Part>,
}

pub(super) async fn code_goal(host: &impl Host, workspace: &Workspace<'_>) -> Result<CodeGoal, HostError> {
    let lesson = workspace.lesson;
    let mut judging =
        Judging { censor: Censor::new(workspace), leaks_fail: lesson.settings.leaks, leak: None };
    let mut reasons: Vec<Option<Reason>> = lesson.required.iter().map(|_| None).collect();
    let is_readable = |test: &RequiredTest| {
        !test.hidden || lesson.marking.visibility_of(&test.name) == Some(Visibility::Visible)
    };
    let mut exams = Vec::new();
    for hidden in
        [false, true].into_iter().filter(|&hidden| lesson.required.iter().any(|test| test.hidden == hidden))
    {
        let exam =
            Exam::build(host, workspace, if hidden { &lesson.hidden } else { const { &Texts::new() } })
                .await?;
        for readable in [true, false] {
            let group = || {
                lesson
                    .required
                    .iter()
                    .enumerate()
                    .filter(|(_, test)| test.hidden == hidden && is_readable(test) == readable)
            };
            let names: BTreeSet<String> = group().map(|(_, test)| test.name.clone()).collect();
            if names.is_empty() {
                continue;
            }
            let mut settings = exam.settings.clone();
            settings.rules = Rules { only: Some(names), ..settings.rules };
            settings.options.also_run_disabled_tests = true;
            settings.leaks |= lesson.marking.leak_penalty.is_some();
            let record = exam.run(host, &settings).await?;
            for (index, test) in group() {
                reasons[index] = exam.judge(test, record.as_ref(), &mut judging);
            }
        }
        exams.push(exam);
    }
    let mut items = Vec::new();
    let mut number = 0;
    for (test, reason) in lesson.required.iter().zip(reasons) {
        number += usize::from(!is_readable(test));
        let detail = reason.as_ref().map(|reason| reason.safe.clone()).unwrap_or_default();
        let disguise = Wording { name: format!("Hidden test {number}"), detail };
        let item = Item::new(&test.name, reason.map(|reason| reason.full));
        items.push(item.shown(test.hidden, lesson.marking.visibility_of(&test.name), disguise));
    }
    Ok(CodeGoal { goal: Goal::counting(GoalKind::Code, items, "test", "passed"), exams, leak: judging.leak })
}

/// Runs all of the instructor's tests on the solution, or says why they do not build.
#[cfg_attr(not(feature = "authoring"), allow(dead_code))]
pub(crate) async fn discover(
    host: &impl Host,
    lesson: &crate::lesson::Lesson,
) -> Result<Result<Record, Vec<Diagnostic>>, HostError> {
    let exam = Exam::build(host, &Workspace::new(lesson, &lesson.solution), &lesson.hidden).await?;
    let failures = exam.trial.failures.values().map(|failure| failure.error.clone());
    let errors: Vec<Diagnostic> = failures.chain(exam.trial.link_errors.clone()).collect();
    Ok(exam.run(host, &exam.settings).await?.filter(|_| errors.is_empty()).ok_or(errors))
}
