//! Starting jobs on the workers, and hearing back from them.

use redgreen_engine::Status;
use redgreen_protocol::{Job, Task, Update};

use crate::bridge::json;
use crate::editor_view::{literal_pattern, test_lines};
use crate::results::Ending;
use crate::state::{Mode, State};

const WARM_UP_MILLISECONDS: u32 = 400;

/// The jobs under way, by their ids.
#[derive(Default)]
pub(crate) struct Jobs {
    /// A run or a check, and whether a script awaits it.
    pub(crate) main: Option<(u32, bool)>,
    /// What Retry repeats.
    last: Option<Task>,
    analysis: Option<u32>,
    /// Whether the files have changed since the analysis under way, or the last one, started.
    pub(crate) is_analysis_due: bool,
    completion: Option<u32>,
    warm_up: Option<u32>,
    is_warm: bool,
}

/// Splits a command line at spaces, but for those in double quotes.
fn split_arguments(line: &str) -> Vec<String> {
    let (mut arguments, mut current, mut is_quoted) = (Vec::new(), None::<String>, false);
    for c in line.chars() {
        match c {
            ' ' if !is_quoted => arguments.extend(current.take()),
            '"' => (is_quoted, current) = (!is_quoted, current.or(Some(String::new()))),
            _ => current.get_or_insert_default().push(c),
        }
    }
    arguments.into_iter().chain(current).collect()
}

impl State {
    fn submit(&self, lane: &str, task: Task) -> Option<u32> {
        let document = self.document.as_ref()?;
        let compiled = document.folder.as_ref().map(|folder| format!("{folder}/compiled.bin"));
        let job = Job {
            task,
            files: document.work.files.clone(),
            settings: document.settings(),
            coverage: self.shows_coverage,
            compiled,
        };
        Some(self.bridge.submit(lane, &json(&job)))
    }

    fn start(&mut self, task: Task, is_awaited: bool) {
        self.results.start(matches!(&task, Task::Run { filter, .. } if filter != "*"));
        self.jobs.main = self.submit("run", task.clone()).map(|id| (id, is_awaited));
        // The run will tell of any error, and sooner with the processor to itself.
        (self.jobs.last, self.jobs.is_analysis_due, self.rows) = (Some(task), false, 0);
    }

    /// Runs wait for the document to open, and for each other.
    pub(crate) fn start_waiting_run(&mut self) {
        while self.jobs.main.is_none() && self.awaited_lesson.is_none() {
            let Some((filter, is_awaited)) = self.waiting_runs.pop_front() else { return };
            let Some(work) = self.document.as_ref().map(|document| &document.work) else {
                self.tell_error(&self.notice.as_ref().map(|notice| notice.text()).unwrap_or_default());
                continue;
            };
            let (stdin, arguments) = (work.stdin.clone(), split_arguments(&work.arguments));
            self.start(Task::Run { filter, stdin, arguments }, is_awaited);
        }
    }

    fn queue_run(&mut self, filter: String) {
        self.waiting_runs.retain(|&(_, is_awaited)| is_awaited);
        self.waiting_runs.push_back((filter, false));
        self.start_waiting_run();
    }

    pub(crate) fn run(&mut self, line: Option<u32>) {
        let tests = self
            .document
            .as_ref()
            .and_then(|document| document.work.files.get(&document.active))
            .map(|text| test_lines(text));
        let around = tests.unwrap_or_default().into_iter().rfind(|test| Some(test.line) <= line);
        self.queue_run(around.map_or("*".into(), |test| test.filter()));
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
        }
    }

    pub(crate) fn retry(&mut self) {
        if let Some(task) = self.jobs.last.clone().filter(|_| self.jobs.main.is_none()) {
            self.start(task, false);
        }
    }

    pub(crate) fn stop(&mut self) {
        self.waiting_runs.retain(|&(_, is_awaited)| is_awaited);
        self.jobs.main.inspect(|&(id, _)| self.bridge.stop(id));
    }

    /// Drops the jobs of a document that is no longer open.
    pub(crate) fn forget_jobs(&mut self) {
        self.jobs.main.take().inspect(|&(id, _)| self.bridge.stop(id));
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

    pub(crate) fn complete(&mut self, place: redgreen_runner::Place) {
        self.jobs.completion = self.submit("analysis", Task::Complete(place));
    }

    pub(crate) fn hear(&mut self, id: u32, update: Update) {
        let is_last = !matches!(
            update,
            Update::Activity(_) | Update::Download(..) | Update::Diagnostics(_) | Update::Events(_)
        );
        match update {
            Update::Download(received, expected) => {
                self.download = (received < expected).then_some((received, expected))
            }
            Update::Failed(_) | Update::Stopped => self.download = None,
            _ => {}
        }
        if let Some((_, is_awaited)) = self.jobs.main.filter(|main| main.0 == id) {
            self.hear_main(update, is_awaited);
        } else if self.jobs.completion.take_if(|&mut own| own == id && is_last).is_some() {
            self.bridge.show_completions(&json(&if let Update::Completions(members) = update {
                members
            } else {
                Vec::new()
            }));
        } else if self.jobs.warm_up.take_if(|&mut own| own == id && is_last).is_some() {
            self.jobs.is_warm = matches!(update, Update::Done);
        } else if self.jobs.analysis == Some(id) {
            match update {
                Update::Diagnostics(diagnostics) if !self.jobs.is_analysis_due => {
                    self.underlined = diagnostics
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
        let tells_of_build = matches!(update, Update::Diagnostics(_) | Update::Graded(_));
        self.results.apply(update);
        if tells_of_build && !self.results.is_stale {
            self.underlined = self.results.diagnostics.clone();
        }
        let Some(ending) = &self.results.ending else { return };
        if let (Ending::Graded(grade), Some(document)) = (ending, &mut self.document) {
            document.progress.best_score = document.progress.best_score.max(grade.score);
            document.progress.done |= grade.passed();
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
