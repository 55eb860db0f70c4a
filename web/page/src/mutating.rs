//! Starts mutation testing, and applies a mutant or takes it back.

use redgreen_course::Texts;
use redgreen_protocol::Task;
use redgreen_runner::Place;

use crate::mutants::{with_mutant, without_mutant};
use crate::state::{Notice, State};

impl State {
    pub(crate) fn mutate(&mut self) {
        let Some(work) =
            self.document.as_ref().map(|document| &document.work).filter(|_| self.jobs.main.is_none())
        else {
            return;
        };
        let task = Task::Mutate { stdin: work.stdin.clone() };
        self.mutated_files = work.files.clone();
        self.mutants = None;
        self.notice = None;
        self.start(task, false);
    }

    /// The files as the learner sees and runs them.
    pub(crate) fn shown_files(&self) -> Texts {
        self.document
            .as_ref()
            .map(|document| with_mutant(&document.work.files, self.applied.as_ref()))
            .unwrap_or_default()
    }

    pub(crate) fn apply_mutant(&mut self, index: usize) {
        let Some((mutants, document)) = self.mutants.as_ref().zip(self.document.as_ref()) else { return };
        let mutant = mutants.report.0.get(index).map(|verdict| verdict.mutant.clone());
        let Some(mutant) = mutant.filter(|mutant| mutants.still_fits(mutant, &document.work.files)) else {
            return;
        };
        self.go_to(Place { file: mutant.file.clone(), line: mutant.line, column: 1 });
        self.applied = Some(mutant);
        self.changed();
    }

    pub(crate) fn take_mutant_back(&mut self) {
        if self.applied.take().is_some() {
            self.changed();
        }
    }

    /// `text` is the file as the editor has it now.
    pub(crate) fn edit_shown(&mut self, name: String, text: String) {
        let real = self.document.as_ref().and_then(|document| document.work.files.get(&name));
        let Some((mutant, real)) = self.applied.as_ref().filter(|mutant| mutant.file == name).zip(real)
        else {
            let applied = self.applied.take();
            self.edit(|document| _ = document.work.files.insert(name, text));
            return self.applied = applied;
        };
        if let Some((text, moved)) = without_mutant(real, &text, mutant) {
            self.edit(|document| _ = document.work.files.insert(name, text));
            self.applied = Some(moved);
        } else {
            self.edit(|document| {
                let mut work = document.work.clone();
                work.files.insert(name, text);
                document.replace(work);
            });
            self.notice = Some(Notice::Undoable(
                "You edited the mutant itself, so it is part of your code now.".into(),
            ));
        }
    }
}
