//! A lesson as the grader and the page see it. A built site holds each as JSON.

use std::collections::{BTreeMap, BTreeSet};

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_runner::{Files, Project, RunSettings, Settings, Standard, limits};
use serde::{Deserialize, Serialize};

use crate::ProgramTest;

/// The version of `lesson.toml`, `course.toml` and `lesson.json`.
pub const FORMAT: u32 = 1;

/// Text files by their paths.
pub type Texts = BTreeMap<String, String>;

/// `texts` as bytes.
pub fn to_files(texts: &Texts) -> Files {
    texts.iter().map(|(path, text)| (path.clone(), text.clone().into())).collect()
}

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
    /// The project of `files` with this laid over them, and how to run it.
    pub(crate) fn on(
        &self,
        files: &Texts,
        settings: &LessonSettings,
        coverage: bool,
    ) -> (Project, RunSettings) {
        let mut files = files.clone();
        files.extend(self.files.clone());
        files.retain(|path, _| !self.objects.contains_key(path));
        let mut project = settings.project(&files, coverage);
        let decode = |(path, text): (&String, &String)| {
            (path.clone(), BASE64_STANDARD.decode(text).unwrap_or_default().into())
        };
        project.objects = self.objects.iter().map(decode).collect();
        (project, settings.run_settings(&files))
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
}

impl Lesson {
    /// The starter with the editable ones among `work` laid over it.
    pub fn with_work(&self, work: &Texts) -> Texts {
        let editable = work.iter().filter(|(path, _)| self.editable.contains(*path));
        self.starter.iter().chain(editable).map(|(path, text)| (path.clone(), text.clone())).collect()
    }
}
