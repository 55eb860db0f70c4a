//! A lesson as the grader and the page see it. A built site holds each as JSON.

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_runner::{Files, Project, RunSettings, Settings, Standard, limits};
use serde::{Deserialize, Serialize};

use crate::glob;
use crate::interface::Interface;
use crate::marking::{GoalKind, Marking};
use crate::program_test::ProgramTest;
use crate::texts::{Texts, to_files};

/// The version of `lesson.toml`, `course.toml` and `lesson.json`.
pub const FORMAT: u32 = 1;

/// How a lesson's code is built and run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LessonSettings {
    /// The version of C++.
    pub std: Standard,
    /// The seconds that one test may take.
    pub timeout: f64,
    /// Whether undefined behaviour is caught.
    pub checks: bool,
    /// Whether a test that leaks fails.
    pub leaks: bool,
    /// Whether a built site has the solution, which learners may then ask for.
    pub publish_solution: bool,
    /// Whether a built site has the hidden tests, so that its Check runs them.
    pub publish_hidden: bool,
}

impl Default for LessonSettings {
    fn default() -> Self {
        let (std, timeout) = (Standard::default(), limits::TEST_SECONDS);
        Self { std, timeout, checks: true, leaks: false, publish_solution: false, publish_hidden: false }
    }
}

impl LessonSettings {
    /// A project of `files`, with these settings.
    pub fn project(&self, files: &Texts, coverage: bool) -> Project {
        Project::new(
            to_files(files),
            Settings { standard: self.std, checks: self.checks, coverage, ..Settings::default() },
        )
    }

    /// How to run such a project.
    pub fn run_settings(&self, files: &Texts) -> RunSettings {
        let mut data = to_files(files);
        data.retain(|path, _| redgreen_runner::FileKind::of(path) == redgreen_runner::FileKind::Data);
        RunSettings { timeout: self.timeout, leaks: self.leaks, data, ..RunSettings::default() }
    }
}

/// Files that take the place of a lesson's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overlay {
    /// As text.
    pub files: Texts,
    /// Sources that are given only compiled, in Base64.
    pub objects: Texts,
}

impl Overlay {
    /// The paths of its files, compiled or not.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &String> {
        self.files.keys().chain(self.objects.keys())
    }

    pub(crate) fn decoded_objects(&self) -> Files {
        let decode = |text: &String| BASE64_STANDARD.decode(text).unwrap_or_default().into();
        self.objects.iter().map(|(path, text)| (path.clone(), decode(text))).collect()
    }
}

/// A planted bug.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bug {
    /// The name of its folder.
    pub name: String,
    /// What a learner is told while it survives.
    pub hint: Option<String>,
    /// The faulty files, over the correct ones.
    pub overlay: Overlay,
}

/// The coverage to reach, in percent.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CoverageGoal {
    /// Of lines.
    pub lines: Option<usize>,
    /// Of the outcomes of conditions.
    pub branches: Option<usize>,
}

/// The mutants to catch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MutationGoal {
    /// Their share, in percent.
    pub score: usize,
    /// Globs for the files to mutate; with none, all the code under test.
    #[serde(default)]
    pub files: Vec<String>,
}

/// A test of the instructor's, which the learner's code must pass.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RequiredTest {
    /// `Suite.Name`.
    pub name: String,
    /// The file that defines it.
    pub file: String,
    /// Whether that is in `hidden/`.
    pub hidden: bool,
}

/// A lesson.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    /// [`FORMAT`].
    pub format: u32,
    /// The name of its folder.
    pub id: String,
    /// Its title.
    pub title: String,
    /// Its text, as sanitised HTML.
    pub html: String,
    /// What full marks are worth.
    pub points: f64,
    /// Shown one at a time, on request.
    pub hints: Vec<String>,
    /// How its code is built and run.
    pub settings: LessonSettings,
    /// What the learner starts with.
    pub starter: Texts,
    /// Which of those the learner may edit.
    pub editable: BTreeSet<String>,
    /// The finished editable files; none where they are withheld.
    pub solution: Texts,
    /// The hidden tests; none where they are withheld.
    pub hidden: Texts,
    /// How many hidden tests are withheld.
    pub withheld_tests: usize,
    /// The correct version of each editable file that a bug replaces.
    pub reference: Overlay,
    /// The bugs that the learner's tests must catch.
    pub bugs: Vec<Bug>,
    /// The coverage that they must reach.
    pub coverage: Option<CoverageGoal>,
    /// The tests that the learner's code must pass.
    pub required: Vec<RequiredTest>,
    /// The runs of `main` that it must get right.
    pub program_tests: Vec<ProgramTest>,
    /// The toolchain that compiled its objects.
    pub toolchain: String,
    /// The globs among `editable`, which also admit files that the starter lacks.
    #[serde(default)]
    pub editable_patterns: Vec<String>,
    /// What the editable files are expected to hold.
    #[serde(default)]
    pub interface: Interface,
    /// What things are worth.
    #[serde(default)]
    pub marking: Marking,
    /// What the learner's tests must catch of `mutants`.
    #[serde(default)]
    pub mutation: Option<MutationGoal>,
    /// Each is graded as a bug is. Its name is its file, and its hint says what was changed.
    #[serde(default)]
    pub mutants: Vec<Bug>,
    /// Its author raises this when there is more to do than before. 0 and 1 are the first.
    #[serde(default)]
    pub revision: u32,
    /// Whether a mutant that the solution's tests miss fails `redgreen check`.
    #[serde(default)]
    pub check_mutants: bool,
}

impl Lesson {
    /// Whether the file at `path` is the learner's to write.
    pub fn is_editable(&self, path: &str) -> bool {
        self.editable.contains(path)
            || (!self.starter.contains_key(path)
                && self.editable_patterns.iter().any(|pattern| glob::matches(pattern, path)))
    }

    /// The goals that its files call for, in order.
    pub(crate) fn goal_kinds(&self) -> Vec<GoalKind> {
        let others = [
            (GoalKind::Code, !self.required.is_empty()),
            (GoalKind::Coverage, self.coverage.is_some()),
            (GoalKind::Program, !self.program_tests.is_empty()),
            (GoalKind::Mutation, self.mutation.is_some()),
        ];
        let has_no_other = self.withheld_tests == 0 && others.iter().all(|&(_, is_there)| !is_there);
        let all = [(GoalKind::Tests, !self.bugs.is_empty() || has_no_other)].into_iter().chain(others);
        all.filter_map(|(kind, is_there)| is_there.then_some(kind)).collect()
    }

    /// Every faulty version of the code.
    pub(crate) fn faults(&self) -> impl Iterator<Item = &Bug> {
        self.bugs.iter().chain(&self.mutants)
    }

    /// The files of every faulty version, and then those of the correct one.
    #[cfg(feature = "authoring")]
    pub(crate) fn overlays_mut(&mut self) -> impl Iterator<Item = &mut Overlay> {
        let faults = self.bugs.iter_mut().chain(&mut self.mutants);
        faults.map(|bug| &mut bug.overlay).chain([&mut self.reference])
    }

    /// The program tests, each with the seconds that it has.
    pub fn timed_program_tests(&self) -> Vec<ProgramTest> {
        let timed = |test: &ProgramTest| ProgramTest {
            timeout: test.timeout.or(Some(self.settings.timeout)),
            ..test.clone()
        };
        self.program_tests.iter().map(timed).collect()
    }

    /// The starter with the editable ones among `work` laid over it.
    pub fn with_work(&self, work: &Texts) -> Texts {
        let editable = work.iter().filter(|(path, _)| self.is_editable(path));
        self.starter.iter().chain(editable).map(|(path, text)| (path.clone(), text.clone())).collect()
    }
}
