//! The only code that changes the document while it is open.

use redgreen_course::{Grade, Texts};
use redgreen_runner::source::normalise;
use redgreen_runner::{Place, Standard};

use super::file_names::Naming;
use super::local_files::{Intake, take_in};
use crate::features::focus::Focus;
use crate::features::notices::Notice;
use crate::formats::saved_work::Saved;
use crate::project::{Document, LocalFiles, Work};

#[derive(Clone)]
pub(crate) enum EditMessage {
    Select(String),
    GoTo(Place),
    StartNaming(Naming),
    /// Ends that, with the name unless it was cancelled.
    Named(Option<String>),
    Delete,
    /// With what was assumed of their encodings.
    AddFiles {
        files: LocalFiles,
        assumptions: Vec<String>,
    },
    Reset,
    Undo,
    SetStandard(Standard),
    SetStdin(String),
    SetArguments(String),
    ToggleInput,
}

#[derive(Debug, PartialEq)]
pub(crate) enum EditEffect {
    /// The work has changed.
    Edited,
    /// The same, and so much that the underlines no longer belong to it.
    Replaced,
    Select(String),
    Notify(Notice),
    ClearNotice,
    Focus(Focus),
    LeaveFocus,
}

pub(crate) struct OpenDocument {
    document: Document,
    naming: Option<Naming>,
    /// Whether the fields for standard input and arguments are there.
    shows_input: bool,
}

impl OpenDocument {
    pub(crate) fn new(mut document: Document) -> Self {
        document.settle();
        let tests_program = document.lesson.as_ref().is_some_and(|lesson| !lesson.program_tests.is_empty());
        let shows_input = tests_program || !document.work.stdin.is_empty();
        Self { document, naming: None, shows_input }
    }

    pub(crate) fn update(&mut self, message: EditMessage) -> Vec<EditEffect> {
        match message {
            EditMessage::Select(name) => {
                self.select(&name);
                Vec::new()
            }
            EditMessage::GoTo(place) => {
                let is_found = self.select(&place.file);
                vec![if is_found { EditEffect::Focus(Focus::Place(place)) } else { EditEffect::LeaveFocus }]
            }
            EditMessage::StartNaming(naming) => {
                self.naming = Some(naming);
                vec![EditEffect::Focus(Focus::FileName)]
            }
            EditMessage::Named(name) => self.finish_naming(name.as_deref().unwrap_or_default().trim()),
            EditMessage::Delete => {
                let mut work = self.document.work.clone();
                work.files.remove(&self.document.active);
                self.replace(work, format!("Deleted {}.", self.document.active))
            }
            EditMessage::AddFiles { files, assumptions } => self.add_files(files, &assumptions),
            EditMessage::Reset => {
                self.replace(self.document.original.clone(), "Reset to the original files.".into())
            }
            // It swaps, so that what is undone can be got back too.
            EditMessage::Undo => match self.document.undo.clone() {
                Some(earlier) => self.replace(earlier, "Your earlier work is back.".into()),
                None => Vec::new(),
            },
            EditMessage::SetStandard(standard) => {
                self.document.work.std = standard;
                vec![EditEffect::Edited]
            }
            EditMessage::SetStdin(stdin) => {
                self.document.work.stdin = stdin;
                vec![EditEffect::Edited]
            }
            EditMessage::SetArguments(arguments) => {
                self.document.work.arguments = arguments;
                vec![EditEffect::Edited]
            }
            EditMessage::ToggleInput => {
                self.shows_input = !self.shows_input;
                Vec::new()
            }
        }
    }

    pub(crate) fn document(&self) -> &Document {
        &self.document
    }

    pub(crate) fn naming(&self) -> Option<&Naming> {
        self.naming.as_ref()
    }

    pub(crate) fn shows_input(&self) -> bool {
        self.shows_input
    }

    pub(crate) fn write(&mut self, name: String, text: String) {
        self.document.work.files.insert(name, text);
    }

    pub(crate) fn write_undoably(&mut self, name: String, text: String) {
        let mut work = self.document.work.clone();
        work.files.insert(name, text);
        self.document.replace(work);
    }

    /// In a lesson, a script sets only the files that the learner may edit.
    pub(crate) fn set_script_files(&mut self, files: Texts) {
        self.document.work.files = match &self.document.lesson {
            Some(lesson) => lesson.with_work(&files),
            None => files,
        };
        self.document.settle();
    }

    pub(crate) fn reload(&mut self, saved: Option<Saved>) {
        if let Some(saved) = saved {
            saved.restore(&mut self.document);
        }
        self.document.settle();
    }

    pub(crate) fn take_hint(&mut self) {
        self.document.progress.hints += 1;
    }

    pub(crate) fn record_grade(&mut self, grade: &Grade) {
        if let Some(lesson) = &self.document.lesson {
            self.document.progress.record(lesson, grade);
        }
    }

    /// Returns whether there is such a file to show.
    fn select(&mut self, name: &str) -> bool {
        let name = normalise(name);
        let is_visible = self.document.visible().any(|known| *known == name);
        if is_visible {
            self.document.active = name;
        }
        is_visible
    }

    fn replace(&mut self, work: Work, story: String) -> Vec<EditEffect> {
        let is_same = work == self.document.work;
        self.document.replace(work);
        let notice =
            if is_same { EditEffect::ClearNotice } else { EditEffect::Notify(Notice::Undoable(story)) };
        vec![notice, EditEffect::Replaced]
    }

    /// An empty name cancels.
    fn finish_naming(&mut self, name: &str) -> Vec<EditEffect> {
        let Some(naming) = self.naming.take() else { return Vec::new() };
        if name.is_empty() || Some(name) == naming.old_name() {
            return vec![EditEffect::Focus(Focus::Editor)];
        }
        if let Err(problem) = naming.apply(name, &mut self.document.work.files) {
            self.naming = Some(naming);
            return vec![
                EditEffect::Focus(Focus::FileName),
                complaint(format!("Choose another name: {problem}.")),
            ];
        }
        self.document.active = name.into();
        vec![EditEffect::Focus(Focus::Editor), EditEffect::ClearNotice, EditEffect::Edited]
    }

    fn add_files(&mut self, files: LocalFiles, assumptions: &[String]) -> Vec<EditEffect> {
        let Intake { work, taken, refusals } = take_in(&self.document, files);
        if let Some(problem) = work.problem() {
            return vec![complaint(format!("The files were not opened: {problem}."))];
        }
        let mut effects = Vec::new();
        if let Some(first) = taken.first() {
            let assumed: String = assumptions.iter().map(|assumption| format!(" {assumption}.")).collect();
            effects = self.replace(work, format!("Opened {}.{assumed}", taken.join(", ")));
            effects.push(EditEffect::Select(first.clone()));
        }
        if !refusals.is_empty() {
            effects.push(complaint(refusals.join(" ")));
        }
        effects
    }
}

fn complaint(problem: String) -> EditEffect {
    EditEffect::Notify(Notice::Problem(problem))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn open() -> OpenDocument {
        OpenDocument::new(Document::with_files(&[("a.cc", "a"), ("lib/b.cc", "b")]))
    }

    fn name(open: &mut OpenDocument, naming: Naming, name: &str) -> Vec<EditEffect> {
        open.update(EditMessage::StartNaming(naming));
        open.update(EditMessage::Named(Some(name.into())))
    }

    fn names(open: &OpenDocument) -> Vec<&String> {
        open.document().work.files.keys().collect()
    }

    #[test]
    fn a_renamed_file_keeps_its_text_and_a_new_header_gets_a_guard() {
        let mut open = open();
        name(&mut open, Naming::Rename("a.cc".into()), " c.cc ");
        assert!(name(&mut open, Naming::New, "d.h").contains(&EditEffect::Edited));
        assert_eq!(names(&open), ["c.cc", "d.h", "lib/b.cc"]);
        let document = open.document();
        assert_eq!([&document.work.files["c.cc"], &document.work.files["d.h"]], ["a", "#pragma once\n\n"]);
        assert_eq!(document.active, "d.h");
    }

    #[test]
    fn a_name_that_clashes_is_asked_for_again() {
        for clashing in ["a.cc", "lib", "a.cc/c.cc"] {
            let mut open = open();
            let refusal = complaint("Choose another name: another file has that name.".into());
            assert_eq!(name(&mut open, Naming::New, clashing), [EditEffect::Focus(Focus::FileName), refusal]);
            assert_eq!(open.naming(), Some(&Naming::New));
        }
    }

    #[test]
    fn the_blur_that_follows_escape_names_nothing() {
        let mut open = open();
        open.update(EditMessage::StartNaming(Naming::New));
        assert_eq!(open.update(EditMessage::Named(None)), [EditEffect::Focus(Focus::Editor)]);
        assert_eq!(open.update(EditMessage::Named(Some("c.cc".into()))), []);
    }

    #[test]
    fn undo_swaps_and_a_reset_that_changes_nothing_offers_none() {
        let mut open = open();
        assert_eq!(open.update(EditMessage::Reset), [EditEffect::ClearNotice, EditEffect::Replaced]);
        assert_eq!(open.update(EditMessage::Undo), []);
        open.update(EditMessage::Delete);
        assert_eq!(open.document().active, "lib/b.cc");
        open.update(EditMessage::Undo);
        assert_eq!(names(&open), ["a.cc", "lib/b.cc"]);
        open.update(EditMessage::Undo);
        assert_eq!(names(&open), ["lib/b.cc"]);
    }

    #[test]
    fn good_files_are_added_and_the_refusal_of_others_is_said_last() {
        let mut open = open();
        let files = vec![("huge.cc".into(), None), ("c.cc".into(), Some(b"c".into()))];
        let effects = open.update(EditMessage::AddFiles { files, assumptions: Vec::new() });
        assert_eq!(names(&open), ["a.cc", "c.cc", "lib/b.cc"]);
        let [.., EditEffect::Select(shown), EditEffect::Notify(Notice::Problem(problem))] = &effects[..]
        else {
            panic!("{effects:?}")
        };
        assert_eq!(shown, "c.cc");
        assert!(problem.starts_with("huge.cc was not opened"), "{problem}");
    }

    #[test]
    fn a_hidden_file_cannot_be_gone_to() {
        let mut open = OpenDocument::new(Document { hidden: ["lib/b.cc".into()].into(), ..open().document });
        let place = Place { file: "lib/b.cc".into(), line: 1, column: 1 };
        assert_eq!(open.update(EditMessage::GoTo(place)), [EditEffect::LeaveFocus]);
        assert_eq!(open.document().active, "a.cc");
    }

    #[test]
    fn a_worse_grade_leaves_the_best_score() {
        let mut open = open();
        open.document.lesson = Some(Default::default());
        for score in [7.0, 3.0] {
            open.record_grade(&Grade { score, ..Grade::default() });
        }
        assert_eq!(open.document().progress.best_score, 7.0);
    }
}
