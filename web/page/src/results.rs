//! The latest run or check, as it fills in.

use std::collections::BTreeMap;

use redgreen_course::Grade;
use redgreen_engine::report::{Colour, Span, render};
use redgreen_engine::{Event, Location, Part, Record, Status, counted};
use redgreen_protocol::Update;
use redgreen_runner::coverage::Coverage;
use redgreen_runner::{Diagnostic, Level};

#[derive(Clone, PartialEq)]
pub(crate) enum Ending {
    Ran,
    Exited(Result<u8, Box<Part>>),
    BuildFailed,
    Graded(Grade),
    /// With the summary, and whether all were caught.
    Mutated(String, bool),
    Stopped,
    Failed(String),
}

/// The colour of a summary.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Neutral,
    Busy,
    Good,
    Bad,
}

#[derive(Default)]
pub(crate) struct Results {
    /// What the job is doing, until it ends.
    pub(crate) activity: Option<String>,
    pub(crate) ending: Option<Ending>,
    pub(crate) record: Record,
    /// GoogleTest's text.
    pub(crate) text: Vec<Span>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) coverage: Coverage,
    /// Each test's latest verdict, by suite and name. A run of some tests keeps those of the others.
    pub(crate) verdicts: BTreeMap<(String, String), Status>,
    /// Whether the files have changed since, so that its line numbers may be wrong.
    pub(crate) is_stale: bool,
    running: Option<usize>,
    /// While a test takes long: the line that it was last seen at, if that is known.
    slow_at: Option<Option<Location>>,
}

impl Results {
    pub(crate) fn start(&mut self, keeps_verdicts: bool) {
        let verdicts = if keeps_verdicts && !self.is_stale {
            std::mem::take(&mut self.verdicts)
        } else {
            BTreeMap::new()
        };
        *self = Self { activity: Some("Starting".into()), verdicts, ..Self::default() };
    }

    pub(crate) fn apply(&mut self, update: Update) {
        let ending = match update {
            Update::Activity(activity) => return self.activity = Some(activity),
            Update::Diagnostics(diagnostics) => return self.diagnostics = diagnostics,
            Update::Events(events) => return events.iter().for_each(|event| self.hear(event)),
            Update::Download(..)
            | Update::Completions(_)
            | Update::Overloads(_)
            | Update::Meaning(_)
            | Update::Done => return,
            Update::Ran(coverage) => {
                self.coverage = coverage;
                Ending::Ran
            }
            Update::Exited(output, ending) => {
                self.text.push((Colour::Plain, output));
                Ending::Exited(ending)
            }
            Update::Graded(grade) => {
                (self.diagnostics, self.coverage) =
                    (grade.diagnostics.clone(), grade.coverage.clone().unwrap_or_default());
                Ending::Graded(grade)
            }
            Update::NotMutated(_) => return,
            Update::Mutated(report) => Ending::Mutated(report.summary(), report.caught() == report.total()),
            Update::BuildFailed => Ending::BuildFailed,
            Update::Stopped => Ending::Stopped,
            Update::Failed(reason) => Ending::Failed(reason),
        };
        (self.activity, self.ending) = (None, Some(ending));
    }

    fn hear(&mut self, event: &Event) {
        self.record.apply(event);
        for (colour, text) in render(event, &self.record) {
            match self.text.last_mut() {
                Some((last, joined)) if *last == colour => *joined += &text,
                _ => self.text.push((colour, text)),
            }
        }
        match event {
            Event::TestStarted(test, _) => self.running = Some(*test),
            Event::StillRunning(location) => self.slow_at = Some(location.clone()),
            Event::TestEnded(_) => {
                self.slow_at = None;
                let Some(test) = self.running.take() else { return };
                let info = &self.record.plan.tests[test];
                self.verdicts.insert(
                    (self.record.plan.suites[info.suite].name.clone(), info.name.clone()),
                    self.record.tests[test].status(),
                );
            }
            _ => {}
        }
    }

    /// Whether there is something to see that no longer tells of the code.
    pub(crate) fn is_outdated(&self) -> bool {
        self.is_stale && self.ending.is_some()
    }

    /// What is taking long, and where it is.
    pub(crate) fn still_running(&self) -> Option<(String, Option<&Location>)> {
        let location = self.slow_at.as_ref().filter(|_| self.ending.is_none())?;
        Some((
            self.running.map_or("The set-up".into(), |test| self.record.full_name(test)),
            location.as_ref(),
        ))
    }

    pub(crate) fn with_status(&self, status: Status) -> impl Iterator<Item = usize> {
        self.record.selected().filter(move |&test| self.record.tests[test].status() == status)
    }

    /// One sentence on how things stand, which screen readers announce.
    pub(crate) fn summary(&self) -> (Tone, String) {
        let [passed, failed, skipped] =
            [Status::Passed, Status::Failed, Status::Skipped].map(|status| self.with_status(status).count());
        let skips = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
        match (&self.activity, &self.ending) {
            (Some(activity), _) => (Tone::Busy, format!("{activity}…")),
            (_, None) => (Tone::Neutral, "Ready".into()),
            (_, Some(Ending::Ran)) if self.record.passed() => {
                (Tone::Good, format!("{} passed{skips}", counted(passed, "test")))
            }
            (_, Some(Ending::Ran)) if failed > 0 => {
                (Tone::Bad, format!("{} failed, {passed} passed{skips}", counted(failed, "test")))
            }
            (_, Some(Ending::Ran)) if self.record.any_failure() => {
                (Tone::Bad, "The run failed outside its tests".into())
            }
            (_, Some(Ending::Ran)) => (Tone::Bad, "No test ran".into()),
            (_, Some(Ending::Exited(Ok(code)))) => {
                (Tone::Neutral, format!("The program exited with code {code}"))
            }
            (_, Some(Ending::Exited(Err(_)))) => (Tone::Bad, "The program crashed".into()),
            (_, Some(Ending::BuildFailed)) => {
                let errors = self
                    .diagnostics
                    .iter()
                    .filter(|diagnostic| diagnostic.level == Level::Error && !diagnostic.follows)
                    .count();
                (Tone::Bad, format!("Build failed, with {}", counted(errors, "error")))
            }
            (_, Some(Ending::Graded(grade))) if grade.goals.is_empty() && !grade.build_failed() => {
                (Tone::Neutral, "Your work builds".into())
            }
            (_, Some(Ending::Graded(grade))) if grade.passed() => {
                (Tone::Good, format!("All goals met: {0} of {0} points", grade.max_score))
            }
            (_, Some(Ending::Graded(grade))) => {
                (Tone::Bad, format!("Not there yet: {} of {} points", grade.score, grade.max_score))
            }
            (_, Some(Ending::Mutated(summary, is_all))) => {
                (if *is_all { Tone::Good } else { Tone::Neutral }, summary.clone())
            }
            (_, Some(Ending::Stopped)) => (Tone::Neutral, "Stopped".into()),
            (_, Some(Ending::Failed(_))) => (Tone::Bad, "Could not run".into()),
        }
    }
}
