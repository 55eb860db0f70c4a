//! Starting jobs on the workers, and hearing back from them.

use redgreen_engine::Status;
use redgreen_protocol::{Job, Task, Update};
use redgreen_runner::{Scan, TestLine};

use crate::bridge::json;
use crate::document::Work;
use crate::mutants::Mutants;
use crate::results::Ending;
use crate::state::{MainJob, Mode, State, WaitingRun};

const WARM_UP_MILLISECONDS: u32 = 400;

/// A pattern for `--gtest_filter`, which has no escapes, that matches `name`.
pub(crate) fn literal_pattern(name: &str) -> String {
    name.replace(['-', ':', '*'], "?")
}

/// Selects a test with all of its parameters and types.
fn filter_for(test: &TestLine) -> String {
    match (&test.suite[..], literal_pattern(&test.name)) {
        ("", name) => format!("*.{name}"),
        (suite, name) => {
            format!("{suite}.{name}:{suite}.{name}/*:*/{suite}.{name}/*:{suite}/*.{name}:*/{suite}/*.{name}")
        }
    }
}

/// Splits a command line at spaces, but for those in double quotes.
fn split_arguments(line: &str) -> Vec<String> {
    let mut arguments = Vec::new();
    let mut current: Option<String> = None;
    let mut is_quoted = false;
    for c in line.chars() {
        match c {
            ' ' if !is_quoted => arguments.extend(current.take()),
            '"' => {
                is_quoted = !is_quoted;
                current.get_or_insert_default();
            }
            _ => current.get_or_insert_default().push(c),
        }
    }
    arguments.into_iter().chain(current).collect()
}

pub(crate) fn run_task(filter: String, work: &Work) -> Task {
    Task::Run { filter, stdin: work.stdin.clone(), arguments: split_arguments(&work.arguments) }
}

impl State {
    pub(crate) fn job(&self, task: Task) -> Option<Job> {
        let document = self.document.as_ref()?;
        let compiled = document.folder.as_ref().map(|folder| format!("{folder}/compiled.bin"));
        Some(Job {
            task,
            files: self.shown_files(),
            settings: document.settings(),
            coverage: self.shows_coverage,
            compiled,
        })
    }

    pub(crate) fn submit(&self, lane: &str, task: Task) -> Option<u32> {
        Some(self.bridge.submit(lane, &json(&self.job(task)?)))
    }

    pub(crate) fn start(&mut self, task: Task, is_awaited: bool) {
        if !matches!(task, Task::Run { .. }) {
            self.applied = None;
        }
        self.results.start(matches!(&task, Task::Run { filter, .. } if filter != "*"));
        self.jobs.main = self.submit("run", task.clone()).map(|id| MainJob { id, is_awaited });
        // The run will tell of any error, and sooner with the processor to itself.
        self.jobs.is_analysis_due = false;
        self.jobs.last = Some(task);
        self.rows = 0;
        self.stepping = None;
    }

    /// Runs wait for the document to open, and for each other.
    pub(crate) fn start_waiting_run(&mut self) {
        while self.jobs.main.is_none() && self.awaited_lesson.is_none() {
            let Some(WaitingRun { filter, is_awaited }) = self.waiting_runs.pop_front() else { return };
            let Some(work) = self.document.as_ref().map(|document| &document.work) else {
                self.tell_error(&self.notice.as_ref().map(|notice| notice.text()).unwrap_or_default());
                continue;
            };
            self.start(run_task(filter, work), is_awaited);
        }
    }

    fn queue_run(&mut self, filter: String) {
        self.waiting_runs.retain(|run| run.is_awaited);
        self.waiting_runs.push_back(WaitingRun { filter, is_awaited: false });
        self.start_waiting_run();
    }

    pub(crate) fn run(&mut self, line: Option<u32>) {
        self.queue_run(self.filter_at(line));
    }

    /// Selects the test around a line of the open file, or else all.
    pub(crate) fn filter_at(&self, line: Option<u32>) -> String {
        let tests = self
            .document
            .as_ref()
            .and_then(|document| document.work.files.get(&document.active))
            .map(|text| Scan::of(text).tests);
        let around = tests.unwrap_or_default().into_iter().rfind(|test| Some(test.line) <= line);
        around.map_or("*".into(), |test| filter_for(&test))
    }

    pub(crate) fn rerun_failed(&mut self) {
        let failed = self
            .results
            .with_status(Status::Failed)
            .map(|test| literal_pattern(&self.results.record.full_name(test)));
        self.queue_run(failed.collect::<Vec<_>>().join(":"));
    }

    pub(crate) fn check(&mut self) {
        let lesson = self.document.as_ref().and_then(|document| document.lesson.as_deref());
        if let Some(lesson) = lesson.filter(|_| self.jobs.main.is_none()) {
            self.start(Task::Check(lesson.clone().into()), false);
            self.results.activity = Some("Checking".into());
            self.more_bug_hints = 0;
        }
    }

    pub(crate) fn retry(&mut self) {
        if let Some(task) = self.jobs.last.clone().filter(|_| self.jobs.main.is_none()) {
            self.start(task, false);
        }
    }

    pub(crate) fn stop(&mut self) {
        self.waiting_runs.retain(|run| run.is_awaited);
        if let Some(job) = self.jobs.main {
            self.bridge.stop(job.id);
        }
    }

    /// Drops the jobs of a document that is no longer open.
    pub(crate) fn forget_jobs(&mut self) {
        if let Some(job) = self.jobs.main.take() {
            self.bridge.stop(job.id);
        }
        (self.jobs.analysis, self.jobs.last, self.jobs.is_analysis_due) = (None, None, false);
    }

    /// Not at once, so that a run that starts meanwhile has the processor to itself.
    pub(crate) fn warm_up_soon(&self) {
        self.bridge.later("\"WarmUp\"", WARM_UP_MILLISECONDS);
    }

    pub(crate) fn warm_up(&mut self) {
        if self.jobs.main.is_none() && !self.jobs.is_warm && self.jobs.warm_up.is_none() {
            self.jobs.warm_up = self.submit("analysis", Task::WarmUp);
        }
    }

    pub(crate) fn analyse(&mut self) {
        if self.jobs.analysis.is_none() && std::mem::take(&mut self.jobs.is_analysis_due) {
            self.jobs.analysis = self.submit("analysis", Task::Analyse);
        }
    }

    pub(crate) fn hear(&mut self, id: u32, update: Update) {
        let is_last = !matches!(
            update,
            Update::Activity(_)
                | Update::Download(..)
                | Update::Diagnostics(_)
                | Update::Events(_)
                | Update::NotMutated(_)
        );
        match update {
            Update::Download(received, expected) => {
                self.download = (received < expected).then_some((received, expected))
            }
            Update::Failed(_) | Update::Stopped => self.download = None,
            _ => {}
        }
        if let Some(MainJob { is_awaited, .. }) = self.jobs.main.filter(|main| main.id == id) {
            self.hear_main(update, is_awaited);
        } else if let Some((_, number)) = self.jobs.question.take_if(|&mut (own, _)| own == id && is_last) {
            self.answer(number, &update);
        } else if self.jobs.warm_up.take_if(|&mut own| own == id && is_last).is_some() {
            self.jobs.is_warm = matches!(update, Update::Done);
        } else if self.jobs.analysis == Some(id) {
            match update {
                Update::Diagnostics(diagnostics) if !self.jobs.is_analysis_due => {
                    self.underlined = diagnostics;
                    self.can_fix = true;
                }
                _ if is_last => {
                    self.jobs.analysis = None;
                    self.analyse();
                }
                _ => {}
            }
        }
    }

    fn hear_main(&mut self, update: Update, is_awaited: bool) {
        match &update {
            Update::Mutated(report) => {
                self.mutants = Some(Mutants { report: report.clone(), files: self.mutated_files.clone() })
            }
            Update::NotMutated(reason) => self.complain(format!("No mutant was tried: {reason}.")),
            _ => {}
        }
        let tells_of_build = matches!(update, Update::Diagnostics(_) | Update::Graded(_));
        self.results.apply(update);
        if tells_of_build && !self.results.is_stale {
            self.underlined = self.results.diagnostics.clone();
            self.can_fix = true;
        }
        let Some(ending) = &self.results.ending else { return };
        if let (Ending::Graded(grade), Some(document)) = (ending, &mut self.document) {
            document.progress.best_score = document.progress.best_score.max(grade.score);
            if let Some(lesson) = document.lesson.as_ref().filter(|_| grade.passed()) {
                document.progress.done = true;
                document.progress.revision = lesson.revision;
            }
            self.grade = Some(grade.clone());
            self.save();
        }
        self.jobs.main = None;
        self.tell_result(is_awaited);
        self.start_waiting_run();
        if self.mode == Mode::Page && !matches!(self.results.ending, Some(Ending::Failed(_))) {
            self.warm_up_soon();
        }
    }
}
