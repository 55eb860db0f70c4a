//! What is open: an example, a lesson, a shared link or an embed, with the learner's work on it.

use std::collections::BTreeSet;
use std::rc::Rc;

use redgreen_course::{Lesson, LessonSettings};
use redgreen_runner::layout::{Role, role_of_text};

use super::example::Example;
use super::progress::Progress;
use super::work::Work;

/// Added to the name of a learner's file that an updated lesson no longer has.
const RETIRED: &str = ".old.txt";

#[derive(Clone, Default)]
pub(crate) struct Document {
    /// Names its saved work.
    pub(crate) key: String,
    /// Its folder in the site, if it has one, as in `examples/first`.
    pub(crate) folder: Option<String>,
    pub(crate) lesson: Option<Rc<Lesson>>,
    /// What the files are built with, if they are an element's example.
    pub(crate) example: Option<Example>,
    pub(crate) original: Work,
    pub(crate) work: Work,
    /// Whether the last change of the work was a Reset.
    pub(crate) was_reset: bool,
    pub(crate) progress: Progress,
    pub(crate) active: String,
    pub(crate) hidden: BTreeSet<String>,
    pub(crate) readonly: BTreeSet<String>,
}

impl Document {
    pub(crate) fn new(key: String, original: Work) -> Self {
        Self { key, work: original.clone(), original, ..Self::default() }
    }

    pub(crate) fn of_lesson(key: String, folder: Option<String>, lesson: Lesson) -> Self {
        let original = Work { files: lesson.starter.clone(), std: lesson.settings.std, ..Work::default() };
        Self { folder, lesson: Some(lesson.into()), ..Self::new(key, original) }
    }

    pub(crate) fn visible(&self) -> impl Iterator<Item = &String> {
        self.work.files.keys().filter(|name| !self.hidden.contains(*name))
    }

    pub(crate) fn is_readonly(&self, name: &str) -> bool {
        self.readonly.contains(name)
            || self.lesson.as_ref().is_some_and(|lesson| !lesson.editable.contains(name))
    }

    pub(crate) fn is_editable(&self, name: &str) -> bool {
        self.visible().any(|known| known == name) && !self.is_readonly(name)
    }

    /// Makes sure that the active file exists, preferring an editable one with tests.
    pub(crate) fn settle(&mut self) {
        if self.visible().all(|name| *name != self.active) {
            let is_for_tests = |name: &String| role_of_text(&self.work.files[name]) == Role::Tests;
            let rank = |name: &&String| (self.is_readonly(name), !is_for_tests(name));
            self.active = self.visible().min_by_key(rank).cloned().unwrap_or_default();
        }
    }

    pub(crate) fn settings(&self) -> LessonSettings {
        match &self.lesson {
            Some(lesson) => lesson.settings.clone(),
            None => LessonSettings { std: self.work.std, ..LessonSettings::default() },
        }
    }

    /// Whether the work can be built with nothing else, as it would be from a link.
    pub(crate) fn stands_alone(&self) -> bool {
        self.example.as_ref().is_none_or(|example| example.stands_alone(&self.work.files))
    }

    /// What to save of `work`. Of a lesson that is only the edited files, so that updates show in the rest.
    pub(crate) fn to_saved(&self, work: &Work) -> Work {
        let Some(lesson) = &self.lesson else { return work.clone() };
        let edited = work.files.iter().filter(|(name, text)| lesson.starter.get(*name) != Some(text));
        let files = edited
            .map(|(name, text)| (name.strip_suffix(RETIRED).unwrap_or(name).into(), text.clone()))
            .collect();
        Work { files, ..work.clone() }
    }

    pub(crate) fn restored(&self, saved: Work) -> Work {
        if self.example.is_some() {
            // Its standard is the author's, and a reader has no way to set that back.
            return Work { std: self.original.std, ..saved };
        }
        let Some(lesson) = &self.lesson else { return saved };
        let mut files = lesson.with_work(&saved.files);
        let retired = saved.files.iter().filter(|(name, _)| !lesson.editable.contains(*name));
        files.extend(retired.map(|(name, text)| (format!("{name}{RETIRED}"), text.clone())));
        Work { files, std: lesson.settings.std, ..saved }
    }
}

#[cfg(test)]
impl Document {
    pub(crate) fn with_files(files: &[(&str, &str)]) -> Self {
        let files = files.iter().map(|&(name, text)| (name.into(), text.into())).collect();
        let mut document = Self::new("example test".into(), Work::of(files));
        document.settle();
        document
    }
}
