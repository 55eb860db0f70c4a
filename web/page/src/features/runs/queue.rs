//! The job under way, the runs that wait for it, and the options for running.

use std::collections::VecDeque;

use redgreen_engine::Status;
use redgreen_protocol::{Job, Task, Update};

use super::announcement::announcement;
use super::filters;
use super::results::{MainJob, Results};
use crate::project::Document;

#[derive(Clone)]
pub(crate) enum RunMessage {
    /// From the keys, or from a pause in typing.
    RunAll,
    /// The same from the Run button.
    RunPressed,
    /// Runs the test around this line.
    RunAtLine(u32),
    RerunFailed,
    Stop,
    Retry,
    /// No run that waits can be done, for this reason.
    RefuseWaiting(String),
    /// Shows only the tests whose names hold this text.
    Search(String),
    ShowMore,
    ToggleCoverage,
    ToggleRunAsTyped,
    AddFirstTest,
}

pub(crate) enum RunEffect {
    StartWaitingRun,
    Start(Task),
    Stop { job: u32 },
    AddFirstTest,
}

/// A run that has to wait for the document to open, or for another run.
pub(crate) enum WaitingRun {
    /// It is of the files as they will be at its turn.
    Reader { filter: String },
    /// It is of the files as they were when the script asked. It is stale if those have changed since.
    Script { job: Box<Job>, is_stale: bool },
    /// A script's, which at its turn is told why it cannot be done.
    Refused(String),
}

#[derive(Default)]
pub(crate) struct Runs {
    results: Results,
    waiting: VecDeque<WaitingRun>,
    /// What Retry repeats.
    last_task: Option<Task>,
    search: String,
    /// How many times more rows of tests were asked for.
    more_pages: usize,
    measures_coverage: bool,
    runs_as_typed: bool,
    /// How often the learner has asked to see results. Running as they type is no such request.
    requests: u32,
    /// What to tell a screen reader. It changes once for each job, when that ends.
    announcement: String,
    jobs_started: u32,
}

impl Runs {
    pub(crate) fn update(&mut self, message: RunMessage, document: Option<&Document>) -> Option<RunEffect> {
        if self.asks_for_results(&message) {
            self.requests += 1;
        }
        match message {
            RunMessage::RunAll | RunMessage::RunPressed => return Some(self.request(filters::ALL.into())),
            RunMessage::RunAtLine(line) => return Some(self.request(filters::around_line(document, line))),
            RunMessage::RerunFailed => return Some(self.request(self.filter_of_failed())),
            RunMessage::Stop => {
                self.drop_readers_requests();
                return self.results.job().map(|job| RunEffect::Stop { job: job.id });
            }
            RunMessage::Retry if self.is_running() => {}
            RunMessage::Retry => return self.last_task.clone().map(RunEffect::Start),
            RunMessage::RefuseWaiting(reason) => {
                self.drop_readers_requests();
                for run in &mut self.waiting {
                    if let WaitingRun::Script { .. } = run {
                        *run = WaitingRun::Refused(reason.clone());
                    }
                }
            }
            RunMessage::Search(text) => self.search = text,
            RunMessage::ShowMore => self.more_pages += 1,
            RunMessage::ToggleCoverage => self.measures_coverage = !self.measures_coverage,
            RunMessage::ToggleRunAsTyped => self.runs_as_typed = !self.runs_as_typed,
            RunMessage::AddFirstTest => return Some(RunEffect::AddFirstTest),
        }
        None
    }

    pub(crate) fn results(&self) -> &Results {
        &self.results
    }

    pub(crate) fn is_running(&self) -> bool {
        self.results.job().is_some()
    }

    pub(crate) fn search(&self) -> &str {
        &self.search
    }

    pub(crate) fn pages_shown(&self) -> usize {
        1 + self.more_pages
    }

    pub(crate) fn measures_coverage(&self) -> bool {
        self.measures_coverage
    }

    pub(crate) fn runs_as_typed(&self) -> bool {
        self.runs_as_typed
    }

    pub(crate) fn requests(&self) -> u32 {
        self.requests
    }

    pub(crate) fn announcement(&self) -> &str {
        &self.announcement
    }

    pub(crate) fn jobs_started(&self) -> u32 {
        self.jobs_started
    }

    pub(crate) fn queue(&mut self, run: WaitingRun) {
        self.waiting.push_back(run);
    }

    /// The run whose turn it is. There is none while a job is under way.
    pub(crate) fn take_next(&mut self) -> Option<WaitingRun> {
        if self.is_running() { None } else { self.waiting.pop_front() }
    }

    pub(crate) fn started(&mut self, main: MainJob, Job { task, surroundings, .. }: Job) {
        let is_partial = matches!(&task, Task::Run { filter, .. } if filter != filters::ALL);
        // A run was counted when it was asked for, and nothing but a button starts the other tasks.
        if !matches!(task, Task::Run { .. }) {
            self.requests += 1;
        }
        self.results.start(main, is_partial, surroundings.map(|surroundings| surroundings.marks.expected));
        self.jobs_started += 1;
        self.announcement.clear();
        self.last_task = Some(task);
        self.more_pages = 0;
    }

    /// `update` is of the job under way.
    pub(crate) fn hear(&mut self, update: Update) {
        self.results.apply(update);
        self.announcement = announcement(&self.results);
    }

    pub(crate) fn files_changed(&mut self) {
        self.results.mark_stale();
        for run in &mut self.waiting {
            if let WaitingRun::Script { is_stale, .. } = run {
                *is_stale = true;
            }
        }
        self.announcement.clear();
    }

    /// Forgets all that was run, and gives the job to stop. Waiting runs are for the next document.
    pub(crate) fn leave_document(&mut self) -> Option<MainJob> {
        self.last_task = None;
        self.search.clear();
        self.announcement.clear();
        std::mem::take(&mut self.results).job()
    }

    pub(crate) fn enter_document(&mut self, document: &Document) {
        self.measures_coverage = document.lesson.as_ref().is_some_and(|lesson| lesson.coverage.is_some());
    }

    fn asks_for_results(&self, message: &RunMessage) -> bool {
        match message {
            RunMessage::RunAll => !self.runs_as_typed,
            RunMessage::RunPressed | RunMessage::RunAtLine(_) | RunMessage::RerunFailed => true,
            _ => false,
        }
    }

    /// Only the reader's latest request matters, but each of a script's is awaited.
    fn drop_readers_requests(&mut self) {
        self.waiting.retain(|run| !matches!(run, WaitingRun::Reader { .. }));
    }

    fn request(&mut self, filter: String) -> RunEffect {
        self.drop_readers_requests();
        self.queue(WaitingRun::Reader { filter });
        RunEffect::StartWaitingRun
    }

    fn filter_of_failed(&self) -> String {
        let failed = self.results.with_status(Status::Failed);
        let patterns: Vec<_> =
            failed.map(|test| filters::literal(&self.results.record().full_name(test))).collect();
        patterns.join(":")
    }
}

#[cfg(test)]
mod tests;
