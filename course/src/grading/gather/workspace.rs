//! A lesson's files with a learner's work laid over them, and how the grader treats each.

use std::collections::BTreeMap;

use redgreen_runner::compile::{Leeway, Leeways};
use redgreen_runner::layout::{Role, Roles, role_of_text};
use redgreen_runner::source::name_problem;
use redgreen_runner::{
    FileKind, Framework, Host, HostError, Layout, Project, Repeatable, RunSettings, Scan, fingerprint,
};

use crate::lesson::Lesson;
use crate::texts::{Texts, to_files};

/// Every graded run has this seed, but for the decoys.
const SEED: u32 = 0;

/// What a file is to the grader. It follows from the file's [`Role`], and from who may write it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FilePart {
    /// A file that the learner may not edit.
    Given,
    /// The learner's code under test, or a helper that the lesson asks for.
    Code,
    Tests,
    Main,
    /// A file of the learner's that the lesson does not ask for. It counts only if another needs it.
    Extra,
}

/// How the clock of a graded run moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ClockMode {
    /// With the work that the program does.
    ShowsWork,
    /// One step each time that it is read, so that a test cannot tell a bug by its speed.
    Steps,
}

#[derive(Clone)]
pub(super) struct Workspace<'a> {
    pub(super) lesson: &'a Lesson,
    /// All that exists while the learner's files are compiled.
    pub(super) files: Texts,
    pub(super) project: Project,
    /// Those of the files that a glob admits. The lesson knows the roles of its own.
    added_roles: Roles,
}

impl<'a> Workspace<'a> {
    pub(super) async fn new(host: &impl Host, lesson: &'a Lesson, work: &Texts) -> Result<Self, HostError> {
        let mut files = lesson.with_work(work);
        for (path, text) in work {
            if FileKind::of(path) != FileKind::Data && !files.contains_key(path) {
                files.insert(path.clone(), text.clone());
            }
        }
        // A learner's file must not stand in for a framework's header, or for one of the sandbox's.
        files.retain(|path, _| {
            let is_frameworks =
                FileKind::of(path) == FileKind::Header && Framework::of_header(path).is_some();
            lesson.starter.contains_key(path) || (name_problem(path).is_none() && !is_frameworks)
        });
        let project = lesson.graded_project(&files);
        let stated = lesson.stated_roles(&files);
        let has_added_code =
            files.keys().any(|path| !stated.contains_key(path) && FileKind::of(path) != FileKind::Data);
        let mut added_roles = Roles::default();
        if has_added_code {
            let layout = Layout::of(host, &project).await?.with_test_mains(|path| lesson.main_is_test(path));
            added_roles = layout.roles(&project, &stated);
        }
        Ok(Self { lesson, files, project, added_roles })
    }

    /// A project of other files, with the same settings.
    pub(super) fn project_of(&self, files: &Texts) -> Project {
        self.lesson.graded_project(files)
    }

    pub(super) fn run_settings(&self, files: &Texts, clock: ClockMode) -> RunSettings {
        let repeatable = Repeatable { seed: SEED, shows_work: clock == ClockMode::ShowsWork };
        let mut settings =
            RunSettings { repeatable: Some(repeatable), ..self.lesson.settings.run_settings(files) };
        // The sources that a test can open are those that the learner has, whichever bug or mutant is linked.
        let mut sources = to_files(&self.files);
        sources.retain(|path, _| FileKind::of(path) != FileKind::Data);
        settings.data.extend(sources);
        settings
    }

    /// Every C and C++ source, even one that another file includes.
    pub(super) fn sources(&self) -> impl Iterator<Item = &String> {
        self.files.keys().filter(|path| FileKind::of(path).is_source())
    }

    /// Whether the file at `path` is compiled only as a part of another.
    pub(super) fn is_included(&self, path: &str) -> bool {
        !self.project.sources.iter().any(|source| source == path)
    }

    /// Whether another of the instructor's files in `project` includes the one at `path`.
    pub(super) fn is_included_by_instructor(&self, project: &Project, hidden: &Texts, path: &str) -> bool {
        project.sources.iter().any(|other| {
            let is_instructors = hidden.contains_key(other) || !self.is_learners(other);
            other != path && is_instructors && project.reached_from(other).contains(&path)
        })
    }

    pub(super) fn is_learners(&self, path: &str) -> bool {
        self.files.contains_key(path)
            && (self.lesson.editable.contains(path) || !self.lesson.starter.contains_key(path))
    }

    pub(super) fn learner_line_counts(&self) -> BTreeMap<String, usize> {
        let learners = self.files.iter().filter(|(path, _)| self.is_learners(path));
        learners.map(|(path, text)| (path.clone(), text.lines().count())).collect()
    }

    /// A name that the learner cannot write into the work, since it changes with any change to that.
    pub(super) fn fingerprint(&self) -> String {
        fingerprint(self.files.iter().flat_map(|(path, text)| [path, text]))
    }

    fn role(&self, path: &str) -> Role {
        self.lesson.role_of(path).unwrap_or_else(|| self.added_roles.of_file(path))
    }

    /// Whether the file at `path` is code under test that the learner wrote.
    pub(super) fn is_learners_code(&self, path: &str) -> bool {
        self.is_learners(path) && self.role(path) == Role::CodeUnderTest
    }

    /// What may be cut out of each file, so that a missing or misdeclared function costs only what needs it.
    pub(super) fn leeways(&self, of_file: impl Fn(&str) -> Leeway) -> Leeways {
        self.files.keys().map(|path| (path.clone(), of_file(path))).collect()
    }

    pub(super) fn part(&self, path: &str) -> FilePart {
        if !self.is_learners(path) {
            return FilePart::Given;
        } else if !self.lesson.is_editable(path) {
            return FilePart::Extra;
        }
        match self.role(path) {
            Role::Tests => FilePart::Tests,
            Role::Application if self.lesson.editable.contains(path) => FilePart::Main,
            Role::Application => FilePart::Extra,
            Role::CodeUnderTest | Role::TestHelper | Role::Data => FilePart::Code,
        }
    }

    /// Whether the source at `path` is a part of the application, which the program tests run.
    pub(super) fn is_in_application(&self, path: &str) -> bool {
        match self.part(path) {
            FilePart::Given => self.project.frameworks(path).is_empty() && !self.lesson.main_is_test(path),
            FilePart::Code | FilePart::Main => true,
            FilePart::Tests | FilePart::Extra => false,
        }
    }

    /// Whether a hidden file takes the place of the starter's for all sources. One with tests does not.
    pub(super) fn is_replacement(&self, hidden_path: &str, text: &str) -> bool {
        let has_tests = role_of_text(text) == Role::Tests || self.lesson.main_is_test(hidden_path);
        self.lesson.starter.contains_key(hidden_path) && !has_tests
    }

    /// Whether the source at `path` has tests of the instructor's, and no tests of the learner's, nor a `main` for those.
    pub(super) fn has_only_given_tests(&self, path: &str, project: &Project) -> bool {
        self.lesson.required.iter().any(|test| test.file == path)
            && (self.lesson.main_is_test(path) || !Self::has_main(project, path))
            && self.project.reached_from(path).iter().all(|file| self.part(file) != FilePart::Tests)
    }

    /// Whether a test of the instructor's may expect a failure, and so needs to intercept it.
    pub(super) fn expects_failures(&self, hidden: &Texts) -> bool {
        let read_only = self.lesson.starter.iter().filter(|(path, _)| !self.lesson.editable.contains(*path));
        let signs =
            Vec::from_iter(Framework::ALL.iter().flat_map(|framework| framework.entry().interception_signs));
        read_only.chain(hidden).any(|(_, text)| signs.iter().any(|&sign| text.contains(sign)))
    }

    /// It goes by the tokens, since the source may not have been compiled, or may not compile.
    pub(super) fn has_main(project: &Project, path: &str) -> bool {
        Scan::of(&String::from_utf8_lossy(&project.files[path])).has_main
    }
}
