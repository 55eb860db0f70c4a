//! A lesson's files with a learner's work laid over them, and the part that each one plays.

use redgreen_runner::source::name_problem;
use redgreen_runner::{FileKind, Project, Repeatable, RunSettings, Scan, Spelling, fingerprint};

use crate::interface::is_for_tests;
use crate::lesson::Lesson;
use crate::texts::Texts;

/// Every graded run has this seed, but for the decoys.
const SEED: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A file that the learner may not edit.
    Given,
    /// The learner's code under test.
    Code,
    Tests,
    Main,
    /// A file of the learner's that the lesson does not ask for. It counts only if another needs it.
    Helper,
}

pub(super) struct Workspace<'a> {
    pub(super) lesson: &'a Lesson,
    /// All that exists while the learner's files are compiled.
    pub(super) files: Texts,
    pub(super) project: Project,
}

impl<'a> Workspace<'a> {
    pub(super) fn new(lesson: &'a Lesson, work: &Texts) -> Self {
        let mut files = lesson.with_work(work);
        for (path, text) in work.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data) {
            files.entry(path.clone()).or_insert_with(|| text.clone());
        }
        // A learner's file must not stand in for a framework's header, or for one of the sandbox's.
        files.retain(|path, _| {
            let is_frameworks = FileKind::of(path) == FileKind::Header && Spelling::of_header(path).is_some();
            lesson.starter.contains_key(path) || (name_problem(path).is_none() && !is_frameworks)
        });
        Self { lesson, project: lesson.settings.project(&files, lesson.coverage.is_some()), files }
    }

    /// A project of other files, with the same settings.
    pub(super) fn project_of(&self, files: &Texts) -> Project {
        self.lesson.settings.project(files, self.lesson.coverage.is_some())
    }

    pub(super) fn run_settings(&self, files: &Texts, shows_work: bool) -> RunSettings {
        RunSettings {
            repeatable: Some(Repeatable { seed: SEED, shows_work }),
            ..self.lesson.settings.run_settings(files)
        }
    }

    pub(super) fn role(&self, path: &str) -> Role {
        let Lesson { starter, editable, interface, .. } = self.lesson;
        if editable.contains(path) {
            return match (interface.tests.contains(path), interface.mains.contains(path)) {
                (true, _) => Role::Tests,
                (_, true) => Role::Main,
                _ => Role::Code,
            };
        }
        let Some(text) = self.files.get(path).filter(|_| !starter.contains_key(path)) else {
            return Role::Given;
        };
        match Scan::of(text) {
            _ if !self.lesson.is_editable(path) => Role::Helper,
            scan if is_for_tests(&scan) => Role::Tests,
            scan if scan.has_main => Role::Helper,
            _ => Role::Code,
        }
    }

    pub(super) fn is_learners(&self, path: &str) -> bool {
        self.files.contains_key(path)
            && (self.lesson.editable.contains(path) || !self.lesson.starter.contains_key(path))
    }

    /// Whether another of the instructor's files in `project` includes the one at `path`.
    pub(super) fn is_included_by_instructor(&self, project: &Project, hidden: &Texts, path: &str) -> bool {
        let mut others = project
            .sources
            .iter()
            .filter(|other| *other != path && (hidden.contains_key(*other) || !self.is_learners(other)));
        others.any(|other| project.reached_from(other).contains(&path))
    }

    /// Every C and C++ source, even one that another file includes.
    pub(super) fn sources(&self) -> impl Iterator<Item = &String> {
        self.files.keys().filter(|path| FileKind::of(path).is_source())
    }

    /// A name that the learner cannot write into the work, since it changes with any change to that.
    pub(super) fn fingerprint(&self) -> String {
        fingerprint(self.files.iter().flat_map(|(path, text)| [path, text]))
    }
}
