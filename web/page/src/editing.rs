//! Opening a document, and changing the work on it.

use redgreen_runner::source::normalise;

use crate::document::Document;
use crate::state::{Mode, Notice, State};
use crate::storage;

const PAUSE_MILLISECONDS: u32 = 350;

impl State {
    pub(crate) fn open(&mut self, mut document: Document) {
        self.forget_jobs();
        self.notice = storage::restore(&mut document).err().map(|key| {
            Notice::Problem(format!("Your saved work here is damaged, or from a newer Redgreen. It is kept in this browser as \"{key}\"."))
        });
        document.settle();
        let lesson = document.lesson.as_deref();
        self.shows_coverage = lesson.is_some_and(|lesson| lesson.coverage.is_some());
        self.shows_input =
            lesson.is_some_and(|lesson| !lesson.program_tests.is_empty()) || !document.work.stdin.is_empty();
        (self.results, self.grade, self.underlined, self.filter) = Default::default();
        (self.awaited_lesson, self.naming, self.shows_solution) = Default::default();
        (self.mutants, self.applied, self.stepping) = Default::default();
        self.document = Some(document);
        self.tell_files();
        self.take_script_files();
        self.start_waiting_run();
        if let Some(filter) = self.waiting_step.take() {
            self.step_through(filter);
        }
    }

    /// Changes the work, and saves it at once.
    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut Document)) {
        let Some(document) = &mut self.document else { return };
        change(document);
        // Its place may be gone.
        self.applied = None;
        self.save();
        self.protect_work();
        self.changed();
        self.warm_up_soon();
    }

    /// Firefox asks the learner about this, so it waits until there is work to lose, and an embed never asks.
    fn protect_work(&mut self) {
        if self.mode == Mode::Page && !self.has_asked_for_lasting_storage {
            self.has_asked_for_lasting_storage = true;
            self.warns_of_clearing = self.bridge.ask_for_lasting_storage();
        }
    }

    pub(crate) fn changed(&mut self) {
        self.results.is_stale = true;
        self.can_fix = false;
        self.stepping = None;
        self.jobs.is_analysis_due = true;
        self.tell_files();
        self.bridge.later("\"Paused\"", PAUSE_MILLISECONDS);
    }

    /// Two tabs on one document show the same, so neither can save over the other's edits.
    pub(crate) fn follow_other_tab(&mut self, key: Option<String>) {
        let document =
            self.document.as_mut().filter(|document| key == Some(storage::storage_key(&document.key)));
        if let Some(document) = document.filter(|_| !self.cannot_save)
            && storage::restore(document).is_ok()
        {
            document.settle();
            self.applied = None;
            self.changed();
        }
    }

    /// Returns whether there is such a file to show.
    pub(crate) fn select(&mut self, name: &str) -> bool {
        let Some(document) = &mut self.document else { return false };
        let found = document.visible().find(|known| **known == normalise(name)).cloned();
        found.map(|name| document.active = name).is_some()
    }
}
