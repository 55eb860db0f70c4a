//! A lesson as the grader and the page see it. A built site holds each as JSON.

use std::collections::{BTreeMap, BTreeSet};

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_runner::check_kind::Allowed;
use redgreen_runner::layout::Role;
use redgreen_runner::{FileKind, Files, Project, RunSettings, Settings, Standards, limits};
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
    /// The versions of C++ and C.
    pub std: Standards,
    /// The seconds that one test may take.
    pub timeout: f64,
    /// Whether undefined behaviour is caught.
    pub checks: bool,
    /// The kinds of it that are not.
    #[serde(skip_serializing_if = "Allowed::is_empty")]
    pub allow: Allowed,
    /// Whether a test that leaks fails.
    pub leaks: bool,
    /// Whether a built site has the solution, which learners may then ask for.
    pub publish_solution: bool,
    /// Whether a built site has the hidden tests, so that its Check runs them.
    pub publish_hidden: bool,
    /// Whether a built site has the bugs and the mutants, so that its Check tries the learner's tests on them.
    #[serde(skip_serializing)]
    pub publish_bugs: bool,
}

impl Default for LessonSettings {
    fn default() -> Self {
        Self {
            std: Standards::default(),
            timeout: limits::TEST_SECONDS,
            checks: true,
            allow: Allowed::new(),
            leaks: false,
            publish_solution: false,
            publish_hidden: false,
            publish_bugs: true,
        }
    }
}

impl LessonSettings {
    /// A project of `files`, with these settings.
    pub fn project(&self, files: &Texts, coverage: bool) -> Project {
        let settings =
            Settings { checks: self.checks, allowed: self.allow.clone(), coverage, ..Settings::of(self.std) };
        Project::new(to_files(files), settings)
    }

    /// How to run such a project outside grading, where a test may open any of its files, such as `__FILE__`.
    pub fn open_run_settings(&self, files: &Texts) -> RunSettings {
        RunSettings { data: to_files(files), ..self.run_settings(files) }
    }

    /// How to run such a project, with none of its sources readable.
    pub fn run_settings(&self, files: &Texts) -> RunSettings {
        let mut data = to_files(files);
        data.retain(|path, _| FileKind::of(path) == FileKind::Data);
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

/// What a published lesson has of the solution's code, where it withholds the solution.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PublishedCode {
    /// What [`Lesson::solutions_code`] gives. Its texts are the starter's.
    pub overlay: Overlay,
    /// Whether a learner's tests can be tried on all the code that the whole lesson tries them on.
    pub is_complete: bool,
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
    /// What it teaches, in a sentence. A handout has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub summary: Option<String>,
    /// About how long it takes. A handout does not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minutes: Option<u32>,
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
    /// The part that each file plays beside the solution. [`Lesson::role_of`] reads this.
    #[serde(default)]
    pub roles: BTreeMap<String, Role>,
    /// What things are worth.
    #[serde(default)]
    pub marking: Marking,
    /// What the learner's tests must catch of `mutants`.
    #[serde(default)]
    pub mutation: Option<MutationGoal>,
    /// Each is graded as a bug is. Its name is its file, and its hint says what was changed.
    #[serde(default)]
    pub mutants: Vec<Bug>,
    /// Each place that has no mutant, and why, as in "big.h:4 (a macro's body)".
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub mutation_gaps: Vec<String>,
    /// Its author raises this when there is more to do than before. 0 and 1 are the first.
    #[serde(default)]
    pub revision: u32,
    /// Whether a mutant that the solution's tests miss fails `redgreen check`.
    #[serde(default)]
    pub check_mutants: bool,
    /// The part of `points` that only the instructor's grading gives. None if nothing is withheld, and in an older
    /// handout, which has only `withheld_tests`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub withheld_points: Option<f64>,
    /// Stands in for `solution` where that is withheld. An older handout has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published_code: Option<PublishedCode>,
}

impl Lesson {
    /// A project of `files` as it is graded, where no function can turn the checks off.
    pub(crate) fn graded_project(&self, files: &Texts) -> Project {
        let mut project = self.settings.project(files, self.coverage.is_some());
        project.settings.allows_opt_outs = false;
        project
    }

    /// Whether the file at `path` is the learner's to write.
    pub fn is_editable(&self, path: &str) -> bool {
        self.editable.contains(path)
            || (!self.starter.contains_key(path)
                && self.editable_patterns.iter().any(|pattern| glob::matches(pattern, path)))
    }

    /// Whether it is a published lesson that lacks some of what the instructor's grading checks.
    pub fn is_partly_withheld(&self) -> bool {
        self.withheld_tests > 0 || self.withheld_points.is_some()
    }

    /// Full marks for what it checks.
    pub fn checked_points(&self) -> f64 {
        self.points - self.withheld_points.unwrap_or(0.0)
    }

    /// The goals that its files call for, in order.
    pub(crate) fn goal_kinds(&self) -> Vec<GoalKind> {
        let mut kinds = Vec::new();
        if !self.required.is_empty() {
            kinds.push(GoalKind::Code);
        }
        if self.coverage.is_some() {
            kinds.push(GoalKind::Coverage);
        }
        if !self.program_tests.is_empty() {
            kinds.push(GoalKind::Program);
        }
        if self.mutation.is_some() {
            kinds.push(GoalKind::Mutation);
        }
        let has_no_other_goal = kinds.is_empty() && !self.is_partly_withheld();
        if !self.bugs.is_empty() || has_no_other_goal {
            kinds.insert(0, GoalKind::Tests);
        }
        kinds
    }

    /// Every faulty version of the code.
    pub(crate) fn faults(&self) -> impl Iterator<Item = &Bug> {
        self.bugs.iter().chain(&self.mutants)
    }

    /// The files of every faulty version, then those of the correct one, and then the published solution's.
    #[cfg(feature = "authoring")]
    pub(crate) fn overlays(&self) -> impl Iterator<Item = &Overlay> {
        let of_solution = self.published_code.iter().map(|code| &code.overlay);
        self.faults().map(|bug| &bug.overlay).chain([&self.reference]).chain(of_solution)
    }

    /// As [`Lesson::overlays`].
    #[cfg(feature = "authoring")]
    pub(crate) fn overlays_mut(&mut self) -> impl Iterator<Item = &mut Overlay> {
        let faults = self.bugs.iter_mut().chain(&mut self.mutants);
        let of_solution = self.published_code.iter_mut().map(|code| &mut code.overlay);
        faults.map(|bug| &mut bug.overlay).chain([&mut self.reference]).chain(of_solution)
    }

    /// Whether the solution's version of the file at `path` has something that the starter's does not show.
    #[cfg(feature = "authoring")]
    pub(crate) fn is_changed_by_solution(&self, path: &str) -> bool {
        self.solution.get(path).is_some_and(|text| self.starter.get(path) != Some(text))
    }

    /// The learner's files that hold neither tests nor `main`, and that no bug replaces.
    fn unreplaced_code(&self) -> impl Iterator<Item = &String> {
        self.editable.iter().filter(|path| {
            let is_code = !matches!(self.role_of(path), Some(Role::Tests | Role::Application));
            is_code && self.reference.paths().all(|replaced| replaced != *path)
        })
    }

    /// The solution's version of the learner's code, where no bug replaces that. The learner's tests fall back on it.
    ///
    /// Invariant: it is built together with `reference` or a bug, since its objects may need their headers.
    pub(crate) fn solutions_code(&self) -> Overlay {
        if self.solution.is_empty() {
            return self.published_code.as_ref().map(|code| code.overlay.clone()).unwrap_or_default();
        }
        let finished = self.with_work(&self.solution);
        let files =
            self.unreplaced_code().filter_map(|path| Some((path.clone(), finished.get(path)?.clone())));
        Overlay { files: files.collect(), ..Overlay::default() }
    }

    /// Whether a learner's tests can be tried on all the code that the instructor's grading tries them on.
    pub(crate) fn has_all_solutions_code(&self) -> bool {
        match &self.published_code {
            Some(code) => code.is_complete,
            None => !self.solution.is_empty() || self.unreplaced_code().next().is_none(),
        }
    }

    /// The program tests, each with the seconds that it has.
    pub fn timed_program_tests(&self) -> Vec<ProgramTest> {
        let mut tests = self.program_tests.clone();
        for test in &mut tests {
            test.timeout.get_or_insert(self.settings.timeout);
        }
        tests
    }

    /// The starter with the editable ones among `work` laid over it.
    pub fn with_work(&self, work: &Texts) -> Texts {
        let mut files = self.starter.clone();
        for (path, text) in work {
            if self.is_editable(path) {
                files.insert(path.clone(), text.clone());
            }
        }
        files
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writing_tests_is_a_goal_where_there_are_bugs_or_no_other_goal() {
        let bug = Bug { name: "b".into(), hint: None, overlay: Overlay::default() };
        let coverage = Some(CoverageGoal { lines: Some(90), branches: None });
        assert_eq!(Lesson::default().goal_kinds(), [GoalKind::Tests]);
        assert_eq!(Lesson { withheld_tests: 1, ..Lesson::default() }.goal_kinds(), []);
        assert_eq!(Lesson { coverage, ..Lesson::default() }.goal_kinds(), [GoalKind::Coverage]);
        let with_bug = Lesson { coverage, bugs: vec![bug], ..Lesson::default() };
        assert_eq!(with_bug.goal_kinds(), [GoalKind::Tests, GoalKind::Coverage]);
    }
}
