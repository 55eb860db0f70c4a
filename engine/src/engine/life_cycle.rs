//! How a run starts, and how it goes on or ends once an instance has ended.

use super::state::{Engine, Instance};
use crate::event::{Event, Part, PlanKind, Severity, Stream};
use crate::location::Location;
use crate::options::Options;
use crate::run_failure::{Activity, FailureKind};
use crate::schedule::Schedule;

/// What the host does after an instance has ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Recovery {
    /// Start a fresh instance for the remaining tests.
    Restart,
    /// Nothing: the run is over.
    Finished,
}

impl Engine {
    pub(super) fn plan(&mut self, options: Options, now: f64) {
        let only = self.rules.only.as_ref();
        let options = if only.is_some() { self.options.clone() } else { options };
        let mut plan = self.instance.registry.plan(options, only);
        plan.options.shuffle &= !plan.kind.is_sequence();
        self.journal.emit(Event::Planned(plan));
        if self.kind().is_sequence() {
            self.sequence.start(0, &mut self.journal, now);
        } else {
            self.schedule.start(&self.journal.record, self.instance.registry.order.clone(), now);
        }
        self.planned = true;
    }

    /// Makes the whole of the next instance one test, whose `main` is at `main`. Returns whether that is to run.
    pub fn start_program(&mut self, main: &Location, now: f64) -> bool {
        self.instance.registry.register_program(main);
        if !self.planned {
            self.plan(self.options.clone(), now);
        }
        self.instance.running = true;
        self.advice.forget(None);
        if self.sequence.take(0, &mut self.journal).is_none() {
            self.finish(now);
            return false;
        }
        self.journal.emit(Event::SuiteStarted(0, now));
        self.journal.emit(Event::TestStarted(0, now));
        true
    }

    /// That program has ended, perhaps with a `failure`.
    pub fn end_program(&mut self, failure: Option<Part>, now: f64) -> Recovery {
        self.flush();
        if let Some(mut part) = failure {
            part.location.get_or_insert_with(|| self.journal.record.plan.tests[0].location.clone());
            self.report(part);
        }
        self.journal.emit(Event::TestEnded(now));
        self.journal.emit(Event::SuiteEnded(now));
        self.repeat_or_finish(now)
    }

    /// The instance ended where it [may](Self::may_exit), with this exit code.
    pub fn exited(&mut self, code: i32, now: f64) -> Recovery {
        self.flush();
        if !self.planned {
            self.plan(self.options.clone(), now);
            if self.journal.record.tests.is_empty() {
                self.schedule = Schedule::default();
                if code != 0 {
                    self.fail_run(FailureKind::NoTests(code));
                }
            } else {
                self.fail_run(FailureKind::TestsNotRun);
            }
            self.abandon(&FailureKind::TestsNotRun.to_string(), now);
            return Recovery::Finished;
        }
        let catches_leaks = !self.journal.record.plan.options.has("gmock_catch_leaked_mocks", "0");
        if catches_leaks && let Some((text, location)) = self.instance.mocks.leak_report() {
            self.journal.emit(Event::Output(Stream::Stdout, text));
            self.fail_run(FailureKind::LeakedMock(location));
        } else if code != 0 && !self.journal.record.any_failure() {
            self.fail_run(FailureKind::ExitCode(code));
        }
        self.repeat_or_finish(now)
    }

    /// The instance crashed, hung or left early; `part` says how.
    pub fn faulted(&mut self, mut part: Part, now: f64) -> Recovery {
        self.flush();
        let activity = self.activity();
        let started = self.instance.running;
        if !self.planned {
            self.plan(self.options.clone(), now);
        }
        let test = self.journal.record.current_test;
        if let Some(test) = test {
            part.location.get_or_insert_with(|| self.journal.record.plan.tests[test].location.clone());
        }
        self.add_surroundings(&mut part);
        if !started {
            part.severity = Severity::NonFatal; // The tests then fail as not run; they are not skipped.
        }
        self.journal.emit_unheard(Event::Reported(part));
        if test.is_none() {
            self.fail_run(FailureKind::Fault(activity));
        }
        self.instance = Instance::default();
        self.stage += 1;
        if started && self.schedule.recover(&mut self.journal, now) {
            return Recovery::Restart;
        }
        // Only `main` knows whether it has more tests to start.
        if self.kind() == PlanKind::StartedByMain && activity == Activity::Test {
            self.schedule.next(&mut self.journal, &self.instance.registry, now);
            return Recovery::Restart;
        }
        self.abandon("the program stopped before it got here", now);
        Recovery::Finished
    }

    /// The instance has ended through no fault of the current test, which a fresh one is to run from its start.
    /// `reason` is logged. A test that has failed already is not run again, and then nothing happens.
    pub fn retry_test(&mut self, reason: &str) -> Option<Recovery> {
        let record = &self.journal.record;
        let test = record.current_test?;
        if record.tests[test].failed() || self.kind() == PlanKind::Programs {
            return None;
        }
        self.schedule.rewind(test, record.plan.tests[test].suite);
        self.flush();
        self.journal.emit(Event::Log(reason.into()));
        self.instance = Instance::default();
        self.stage += 1;
        Some(Recovery::Restart)
    }

    /// Ends the run. Each test that was still to run fails with `reason`.
    pub fn abandon(&mut self, reason: &str, now: f64) {
        self.schedule.abandon(reason, &mut self.journal, &self.instance.registry, now);
        self.finish(now);
    }

    fn finish(&mut self, now: f64) {
        self.sequence.end(&mut self.journal, now);
        self.journal.emit(Event::Finished);
    }

    /// Where the guest sets the order, each iteration takes an instance.
    fn repeat_or_finish(&mut self, now: f64) -> Recovery {
        let Some(next) = self.sequence.end(&mut self.journal, now) else {
            self.journal.emit(Event::Finished);
            return Recovery::Finished;
        };
        self.sequence.start(next, &mut self.journal, now);
        self.instance = Instance::default();
        self.stage += 1;
        Recovery::Restart
    }
}
