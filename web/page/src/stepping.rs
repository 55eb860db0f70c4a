//! Opens and closes the stepper. `web/src/stepping` does the rest.

use crate::bridge::json;
use crate::jobs::{literal_pattern, run_task};
use crate::state::{Focus, State, Stepping};

impl State {
    /// `filter` is as `--gtest_filter`.
    pub(crate) fn step_through(&mut self, filter: String) {
        self.stop();
        let Some(document) = self.document.as_ref().filter(|_| self.awaited_lesson.is_none()) else {
            return self.waiting_step = Some(filter);
        };
        let Some(job) = self.job(run_task(filter, &document.work)) else { return };
        let hidden = document.hidden.iter().cloned().collect();
        let number = self.stepping.as_ref().map_or(0, |last| last.number + 1);
        self.stepping = Some(Stepping { job: json(&job), hidden, number });
    }

    pub(crate) fn step_through_test(&mut self, test: usize) {
        self.step_through(literal_pattern(&self.results.record.full_name(test)));
    }

    pub(crate) fn close_stepper(&mut self) {
        self.stepping = None;
        self.focus = Some(Focus::Editor(0));
    }
}
