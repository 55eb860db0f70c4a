//! The latest run or check, as it fills in.

use std::collections::BTreeMap;

use redgreen_course::{Grade, example};
use redgreen_engine::report::{Colour, Span, render};
use redgreen_engine::{Event, Location, Part, Record, Status};
use redgreen_protocol::Update;
use redgreen_runner::Diagnostic;
use redgreen_runner::coverage::Coverage;

/// Who asked for a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Requester {
    Reader,
    /// `element.run()`, which waits for the result.
    Script,
}

/// A run, a check or a mutation job.
#[derive(Clone, Copy)]
pub(crate) struct MainJob {
    pub(crate) id: u32,
    pub(crate) requester: Requester,
}

#[derive(PartialEq)]
pub(crate) enum Ending {
    Ran,
    Exited(Result<u8, Box<Part>>),
    /// An example was built, and had nothing to run.
    Compiled,
    BuildFailed,
    Graded(Grade),
    Mutated {
        summary: String,
        all_caught: bool,
        first_missed: Option<String>,
    },
    Stopped,
    Failed(String),
}

enum Pace {
    Normal,
    /// With the line that the program was last seen at, if that is known.
    Slow(Option<Location>),
}

struct UnderWay {
    job: MainJob,
    activity: String,
    /// The test that is running.
    test: Option<usize>,
    pace: Pace,
}

#[derive(Default)]
enum Phase {
    #[default]
    Idle,
    UnderWay(UnderWay),
    Ended(Ending),
}

/// Each test's latest verdict, by suite and name.
type Verdicts = BTreeMap<(String, String), Status>;

#[derive(Default)]
pub(crate) struct Results {
    phase: Phase,
    record: Record,
    /// GoogleTest's text.
    text: Vec<Span>,
    diagnostics: Vec<Diagnostic>,
    coverage: Coverage,
    /// A run of some tests keeps those of the others.
    verdicts: Verdicts,
    /// Whether the files have changed since, so that its line numbers may be wrong.
    is_stale: bool,
    /// How it is meant to end, if it is an example's.
    expected: Option<example::Status>,
    /// How the output differs from what the example states.
    output_diff: Option<String>,
}

impl Results {
    pub(crate) fn job(&self) -> Option<MainJob> {
        self.under_way().map(|under_way| under_way.job)
    }

    /// What the job is doing, until it ends.
    pub(crate) fn activity(&self) -> Option<&str> {
        self.under_way().map(|under_way| under_way.activity.as_str())
    }

    pub(crate) fn ending(&self) -> Option<&Ending> {
        match &self.phase {
            Phase::Ended(ending) => Some(ending),
            Phase::Idle | Phase::UnderWay(_) => None,
        }
    }

    /// The verdict of a run that came to its end.
    pub(crate) fn status(&self) -> Option<example::Status> {
        let has_passed = match self.ending()? {
            Ending::BuildFailed => return Some(example::Status::BuildFailed),
            Ending::Ran => self.record.passed(),
            Ending::Exited(exit) => matches!(exit, Ok(0)),
            Ending::Compiled => true,
            Ending::Graded(_) | Ending::Mutated { .. } | Ending::Stopped | Ending::Failed(_) => return None,
        };
        Some(if has_passed && self.output_diff.is_none() {
            example::Status::Passed
        } else {
            example::Status::Failed
        })
    }

    pub(crate) fn expected(&self) -> Option<example::Status> {
        self.expected
    }

    pub(crate) fn output_diff(&self) -> Option<&str> {
        self.output_diff.as_deref()
    }

    /// Whether nothing has been run yet.
    pub(crate) fn is_idle(&self) -> bool {
        matches!(self.phase, Phase::Idle)
    }

    pub(crate) fn record(&self) -> &Record {
        &self.record
    }

    pub(crate) fn text(&self) -> &[Span] {
        &self.text
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    pub(crate) fn verdicts(&self) -> &Verdicts {
        &self.verdicts
    }

    pub(crate) fn is_stale(&self) -> bool {
        self.is_stale
    }

    /// Whether there is something to see that no longer tells of the code.
    pub(crate) fn is_outdated(&self) -> bool {
        self.is_stale && self.ending().is_some()
    }

    /// What is taking long, and where it is.
    pub(crate) fn still_running(&self) -> Option<(String, Option<&Location>)> {
        let under_way = self.under_way()?;
        let Pace::Slow(location) = &under_way.pace else { return None };
        let name = match under_way.test {
            Some(test) => self.record.full_name(test),
            None => "The set-up".into(),
        };
        Some((name, location.as_ref()))
    }

    pub(crate) fn with_status(&self, status: Status) -> impl Iterator<Item = usize> {
        self.record.selected().filter(move |&test| self.record.tests[test].status() == status)
    }

    pub(super) fn start(&mut self, job: MainJob, is_partial: bool, expected: Option<example::Status>) {
        let earlier = std::mem::take(self);
        self.expected = expected;
        if is_partial && !earlier.is_stale {
            self.verdicts = earlier.verdicts;
        }
        self.phase =
            Phase::UnderWay(UnderWay { job, activity: "Starting".into(), test: None, pace: Pace::Normal });
    }

    pub(super) fn mark_stale(&mut self) {
        self.is_stale = true;
    }

    pub(super) fn apply(&mut self, update: Update) {
        match update {
            Update::Activity(activity) => {
                if let Phase::UnderWay(under_way) = &mut self.phase {
                    under_way.activity = activity;
                }
            }
            Update::Diagnostics(diagnostics) => self.diagnostics = diagnostics,
            Update::Events(events) => {
                for event in &events {
                    self.record_event(event);
                    self.follow_test(event);
                }
            }
            Update::Ran(coverage) => {
                self.coverage = coverage;
                self.end(Ending::Ran);
            }
            Update::Exited(output, exit) => {
                self.text.push((Colour::Plain, output));
                self.end(Ending::Exited(exit));
            }
            Update::Graded(grade) => {
                self.diagnostics = grade.diagnostics.clone();
                self.coverage = grade.coverage.clone().unwrap_or_default();
                self.end(Ending::Graded(grade));
            }
            Update::Mutated(report) => {
                let all_caught =
                    report.total() > 0 && report.caught() == report.total() && report.gaps.is_empty();
                let missed = report.verdicts.iter().find(|verdict| verdict.fate.is_missed());
                let first_missed = missed.map(|verdict| verdict.advice().0.replace('`', ""));
                self.end(Ending::Mutated { summary: report.summary(), all_caught, first_missed });
            }
            Update::WrongOutput(diff) => self.output_diff = Some(diff),
            Update::Compiled => self.end(Ending::Compiled),
            Update::BuildFailed => self.end(Ending::BuildFailed),
            Update::Stopped => self.end(Ending::Stopped),
            Update::Failed(reason) => self.end(Ending::Failed(reason)),
            Update::Download(..)
            | Update::NotMutated(_)
            | Update::Completions(_)
            | Update::Overloads(_)
            | Update::Meaning(_)
            | Update::Exported(_)
            | Update::Done => {}
        }
    }

    fn under_way(&self) -> Option<&UnderWay> {
        match &self.phase {
            Phase::UnderWay(under_way) => Some(under_way),
            Phase::Idle | Phase::Ended(_) => None,
        }
    }

    fn end(&mut self, ending: Ending) {
        self.phase = Phase::Ended(ending);
    }

    fn record_event(&mut self, event: &Event) {
        self.record.apply(event);
        for (colour, text) in render(event, &self.record) {
            match self.text.last_mut() {
                Some((last, joined)) if *last == colour => *joined += &text,
                _ => self.text.push((colour, text)),
            }
        }
    }

    fn follow_test(&mut self, event: &Event) {
        let Phase::UnderWay(under_way) = &mut self.phase else { return };
        match event {
            Event::TestStarted(test, _) => under_way.test = Some(*test),
            Event::StillRunning(location) => under_way.pace = Pace::Slow(location.clone()),
            Event::TestEnded(_) => {
                under_way.pace = Pace::Normal;
                let Some(test) = under_way.test.take() else { return };
                self.keep_verdict(test);
            }
            Event::TestSkipped(test, _) => self.keep_verdict(*test),
            _ => {}
        }
    }

    fn keep_verdict(&mut self, test: usize) {
        let info = &self.record.plan.tests[test];
        let suite = &self.record.plan.suites[info.suite];
        self.verdicts.insert((suite.name.clone(), info.name.clone()), self.record.tests[test].status());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const JOB: MainJob = MainJob { id: 1, requester: Requester::Reader };

    #[test]
    fn only_a_partial_run_of_unchanged_files_keeps_the_verdicts() {
        for (is_partial, is_stale, kept) in [(true, false, 1), (true, true, 0), (false, false, 0)] {
            let verdicts = [(("A".into(), "B".into()), Status::Passed)].into();
            let mut results = Results { verdicts, is_stale, ..Results::default() };
            results.start(JOB, is_partial, None);
            assert_eq!(results.verdicts().len(), kept);
        }
    }

    #[test]
    fn a_job_that_has_ended_is_neither_busy_nor_slow() {
        let mut results = Results::default();
        results.start(JOB, false, None);
        results.apply(Update::Events(vec![Event::StillRunning(None)]));
        assert_eq!(results.still_running(), Some(("The set-up".into(), None)));
        results.apply(Update::Stopped);
        assert!(results.job().is_none() && results.activity().is_none() && results.still_running().is_none());
    }

    #[test]
    fn an_edit_during_a_run_outdates_it_once_it_ends() {
        let mut results = Results::default();
        results.start(JOB, false, None);
        results.mark_stale();
        assert!(!results.is_outdated());
        results.apply(Update::BuildFailed);
        assert!(results.is_outdated());
    }
}
