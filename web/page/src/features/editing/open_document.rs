//! The only code that changes the document while it is open.

use redgreen_course::{Grade, Texts};
use redgreen_runner::source::normalise;
use redgreen_runner::{Place, Standards};

use super::file_names::Naming;
use super::local_files::{Intake, take_in};
use crate::features::focus::Focus;
use crate::features::notices::Notice;
use crate::formats::saved_work::Saved;
use crate::project::{Document, Example, KeepReason, LocalFiles, Version, Work};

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
    /// The file's text with the mutant's change.
    AdoptMutant {
        name: String,
        text: String,
    },
    /// From the history.
    BringBack {
        work: Work,
        story: String,
    },
    /// Takes back the last change that was no typing.
    Undo,
    SetStandard(Standards),
    SetStdin(String),
    SetArguments(String),
    ToggleInput,
}

#[derive(Debug, PartialEq)]
pub(crate) enum EditEffect {
    /// This comes before the change is saved.
    Keep(Version),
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

struct Replacement {
    before: Work,
    after: Work,
}

pub(crate) struct OpenDocument {
    document: Document,
    last_replacement: Option<Replacement>,
    /// As the document was opened, and as a script last set it. Reset and its undoing go between them.
    authors_example: Option<Example>,
    scripts_example: Option<Example>,
    naming: Option<Naming>,
    /// Whether the fields for standard input and arguments are there.
    shows_input: bool,
}

impl OpenDocument {
    pub(crate) fn new(mut document: Document) -> Self {
        document.settle();
        let tests_program = document.lesson.as_ref().is_some_and(|lesson| !lesson.program_tests.is_empty());
        let shows_input = tests_program || !document.work.stdin.is_empty();
        let authors_example = document.example.clone();
        Self {
            document,
            last_replacement: None,
            authors_example,
            scripts_example: None,
            naming: None,
            shows_input,
        }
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
                let (mut work, name) = (self.document.work.clone(), self.document.active.clone());
                work.files.remove(&name);
                let story = format!("Deleted {name}.");
                self.replace(work, Version { reason: KeepReason::Delete, subject: Some(name) }, story)
            }
            EditMessage::AddFiles { files, assumptions } => self.add_files(files, &assumptions),
            EditMessage::Reset => {
                let original = self.document.original.clone();
                self.replace(original, KeepReason::Reset.into(), "Reset to the original files.".into())
            }
            EditMessage::AdoptMutant { name, text } => {
                let mut work = self.document.work.clone();
                work.files.insert(name, text);
                self.replace(
                    work,
                    KeepReason::Mutant.into(),
                    "The mutant's change is part of your code now.".into(),
                )
            }
            EditMessage::BringBack { work, story } => self.bring_back(work, story),
            EditMessage::Undo => self.undo(),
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
        self.document.was_reset = false;
    }

    /// A script sets only the files that the learner may edit.
    pub(crate) fn set_lesson_files(&mut self, files: &Texts) {
        if let Some(lesson) = &self.document.lesson {
            self.document.work.files = lesson.with_work(files);
        }
        self.document.settle();
    }

    pub(crate) fn set_script_example(&mut self, work: Work, example: Example) {
        self.scripts_example = Some(example.clone());
        self.document.example = Some(example);
        self.document.work = work;
        self.document.settle();
    }

    /// Takes what another tab has saved. Returns whether the work is other than it was.
    pub(crate) fn reload(&mut self, saved: Saved) -> bool {
        let before = self.document.work.clone();
        saved.restore(&mut self.document);
        self.document.settle();
        self.document.work != before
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

    /// Every change but typing comes through here, so the history always has the work from before it.
    fn replace(&mut self, work: Work, version: Version, story: String) -> Vec<EditEffect> {
        if version.reason == KeepReason::Reset && self.authors_example.is_some() {
            self.document.example = self.authors_example.clone();
        } else if self.document.was_reset && self.scripts_example.is_some() {
            self.document.example = self.scripts_example.clone();
        }
        if work == self.document.work {
            return vec![EditEffect::ClearNotice, EditEffect::Replaced];
        }
        let before = std::mem::replace(&mut self.document.work, work.clone());
        self.last_replacement = Some(Replacement { before, after: work });
        self.document.was_reset = version.reason == KeepReason::Reset;
        self.document.settle();
        vec![EditEffect::Keep(version), EditEffect::Notify(Notice::Undoable(story)), EditEffect::Replaced]
    }

    /// It is a replacement too, so a second Undo takes the first back.
    fn undo(&mut self) -> Vec<EditEffect> {
        let Some(Replacement { before, after }) = &self.last_replacement else { return Vec::new() };
        let work = self.document.work.without_change(before, after);
        let version = Version { reason: KeepReason::Restore, subject: Some("Undo".into()) };
        self.replace_if_sound(work, version, "Your earlier work is back.".into())
    }

    /// `work` may have files that its lesson has lost since. Those that are hidden or read-only stay as they are.
    fn bring_back(&mut self, mut work: Work, story: String) -> Vec<EditEffect> {
        let document = &self.document;
        for (name, text) in &document.work.files {
            if document.hidden.contains(name) || document.readonly.contains(name) {
                work.files.insert(name.clone(), text.clone());
            }
        }
        let work = document.restored(document.to_saved(&work));
        self.replace_if_sound(work, KeepReason::Restore.into(), story)
    }

    fn replace_if_sound(&mut self, work: Work, version: Version, story: String) -> Vec<EditEffect> {
        match work.problem() {
            Some(problem) => vec![complaint(format!("That cannot be brought back: {problem}."))],
            None => self.replace(work, version, story),
        }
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
            let is_replaced = |name: &&String| {
                self.document.work.files.get(*name).is_some_and(|own| *own != work.files[*name])
            };
            let replaced = Vec::from_iter(taken.iter().filter(is_replaced).map(String::as_str)).join(", ");
            let mut story = format!("Opened {}.{assumed}", taken.join(", "));
            let mut version =
                Version { reason: KeepReason::Restore, subject: Some("files were opened".into()) };
            if !replaced.is_empty() {
                story += &format!(" That replaced your own {replaced}.");
                version = Version { reason: KeepReason::Overwrite, subject: Some(replaced) };
            }
            effects = self.replace(work, version, story);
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
mod tests;
