//! Opens and closes the stepper. `web/src/stepping` does the rest.

use redgreen_engine::Record;
use redgreen_protocol::Job;
use serde::Serialize;

use super::runs::filters;
use crate::formats::json;
use crate::project::Document;

#[derive(Clone)]
pub(crate) enum StepMessage {
    /// Steps through the test around this line.
    AtLine(u32),
    /// Through the test with this index.
    Test(usize),
    WholeRun,
    Close,
}

#[derive(Debug, PartialEq)]
pub(crate) enum StepEffect {
    Start { filter: String },
    FocusEditor,
}

/// The run that is being stepped through.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SteppedRun {
    job: String,
    hidden: Vec<String>,
    /// Tells one opening from the next.
    number: u32,
}

#[derive(Default)]
pub(crate) struct Stepping {
    run: Option<SteppedRun>,
    /// The filter of the tests to step through once the next document is open.
    waiting: Option<String>,
}

impl Stepping {
    pub(crate) fn update(
        &mut self,
        message: StepMessage,
        document: Option<&Document>,
        record: &Record,
    ) -> StepEffect {
        let filter = match message {
            StepMessage::AtLine(line) => filters::around_line(document, line),
            StepMessage::Test(test) => filters::literal(&record.full_name(test)),
            StepMessage::WholeRun => filters::ALL.into(),
            StepMessage::Close => {
                self.close();
                return StepEffect::FocusEditor;
            }
        };
        StepEffect::Start { filter }
    }

    pub(crate) fn run(&self) -> Option<&SteppedRun> {
        self.run.as_ref()
    }

    pub(crate) fn is_open(&self) -> bool {
        self.run.is_some()
    }

    pub(crate) fn open(&mut self, job: &Job, hidden: Vec<String>) {
        let number = self.run.as_ref().map_or(0, |last| last.number + 1);
        self.run = Some(SteppedRun { job: json(job), hidden, number });
    }

    pub(crate) fn close(&mut self) {
        self.run = None;
    }

    pub(crate) fn wait_for_document(&mut self, filter: String) {
        self.waiting = Some(filter);
    }

    pub(crate) fn take_waiting(&mut self) -> Option<String> {
        self.waiting.take()
    }
}

#[cfg(test)]
mod tests {
    use redgreen_protocol::Task;

    use super::*;

    #[test]
    fn opening_the_same_run_again_is_news_to_the_stepper() {
        let job = Job {
            task: Task::Analyse,
            files: Default::default(),
            settings: Default::default(),
            coverage: false,
            compiled: None,
            surroundings: None,
            library: None,
            roles: Default::default(),
        };
        let mut stepping = Stepping::default();
        stepping.open(&job, Vec::new());
        let first = json(&stepping.run());
        stepping.open(&job, Vec::new());
        assert_ne!(json(&stepping.run()), first);
        assert_eq!(stepping.update(StepMessage::Close, None, &Record::default()), StepEffect::FocusEditor);
        assert_eq!(json(&stepping.run()), "null");
    }

    #[test]
    fn a_waiting_request_outlasts_closing_and_is_taken_once() {
        let mut stepping = Stepping::default();
        stepping.wait_for_document("A.B".into());
        stepping.close();
        assert_eq!(stepping.take_waiting().as_deref(), Some("A.B"));
        assert_eq!(stepping.take_waiting(), None);
    }
}
