//! Answers the guest's requests.

use super::state::Engine;
use crate::assertion;
use crate::enums::EnumText;
use crate::event::{Event, PlanKind, Stream};
use crate::mock::Notice;
use crate::options::Options;
use crate::protocol::{Op, Reaction, Reader, RequestError, Step, Writer};
use crate::queries::{Tally, write_chosen_part, write_outcome, write_part};
use crate::run_failure::Activity;

/// How many bytes of registrations, traces and expectations one instance may leave with the engine.
const RETAINED_LIMIT: usize = 512 << 20;
/// What each of those costs besides its own bytes.
const RETAINED_OVERHEAD: usize = 128;

impl Engine {
    /// Answers one request.
    pub fn request(&mut self, request: &[u8], now: f64) -> Result<Vec<u8>, RequestError> {
        let (fields, mut reply) = (&mut Reader(request), Writer::default());
        let op = fields.variant()?;
        self.account(op, request.len())?;
        let instance = &mut self.instance;
        match op {
            Op::GetOptions => self.options.write(&mut reply),
            Op::RegisterTest if self.journal.record.plan.kind == PlanKind::StartedByMain => {
                reply.index(self.start_test(fields, now)?);
            }
            Op::RegisterTest if instance.running => {
                return Err(RequestError::Misuse(
                    "a test cannot be registered once RUN_ALL_TESTS() has started",
                ));
            }
            Op::RegisterTest => _ = reply.index(instance.registry.register(fields)?),
            Op::Order => instance.registry.set_order(fields)?,
            Op::Choose => instance.registry.choose(fields)?,
            Op::StartRun | Op::StartSequence => {
                if op == Op::StartSequence {
                    instance.registry.start_sequence()?;
                }
                let mut options = Options { shard: self.options.shard, ..Options::read(fields)? };
                let environments = fields.index()?;
                options.read_others(fields)?;
                self.start_run(options, environments, now)?;
            }
            Op::NextStep => self.next_step(&mut reply, now)?,
            Op::Clue => self.advice.note([fields.text()?]),
            Op::Enums => instance.enums.add(
                EnumText::read(fields)?,
                instance.registry.test_count(),
                instance.traces.len(),
            ),
            Op::Report => {
                let (part, clue) =
                    assertion::read_part(fields, std::mem::take(&mut instance.enums.unclaimed))?;
                self.advice.note(clue.map(String::from));
                self.report(part);
            }
            Op::PushTrace => {
                let location = fields.location()?.unwrap_or_default();
                instance.traces.push(format!("\n{location}: {}", fields.text()?));
            }
            Op::PopTrace => {
                let trace = instance.traces.pop().ok_or(RequestError::Malformed)?;
                instance.retained = instance.retained.saturating_sub(trace.len() + RETAINED_OVERHEAD + 16);
                instance.enums.end_trace(instance.traces.len());
            }
            Op::GetOutcome => write_outcome(&self.journal.record, &mut self.tally, fields, &mut reply)?,
            Op::GetPart => write_chosen_part(&self.journal.record, fields, &mut reply)?,
            Op::TakeNewPart => {
                if let Some(part) = instance.unheard.pop_front() {
                    write_part(&part, &mut reply);
                    self.journal.hear(Event::Reported(part));
                }
            }
            Op::RecordProperty => self.record_property(fields.text()?, fields.text()?)?,
            Op::Log => self.journal.emit(Event::Log(fields.text()?)),
            Op::BeginCapture => instance.channels[usize::from(fields.flag()?)].begin_capture()?,
            Op::EndCapture => _ = reply.text(instance.channels[usize::from(fields.flag()?)].end_capture()?),
            Op::BeginIntercept if self.rules.forbids_interception => {
                return Err(RequestError::Misuse("the code under test may not intercept failures"));
            }
            Op::BeginIntercept => instance.intercepted.push(Vec::new()),
            Op::EndIntercept => {
                let parts = instance.intercepted.pop().ok_or(RequestError::Malformed)?;
                parts.iter().for_each(|part| write_part(part, &mut reply));
            }
            Op::SilencePrinter => self.journal.emit(Event::PrinterSilenced),
            Op::PrintStep => self.journal.forward(Some(fields.variant()?)),
            Op::PrintPart => self.journal.forward(None),
            _ => {
                let record = &self.journal.record;
                let test = || record.current_test.map(|test| record.full_name(test));
                instance.mocks.request(op, fields, &mut reply, &mut instance.enums.unclaimed, test)?;
                for notice in std::mem::take(&mut self.instance.mocks.notices) {
                    match notice {
                        Notice::Clue(clue) => self.advice.note([clue]),
                        Notice::Failure(part) => self.report(*part),
                        Notice::Warning(_)
                            if self.journal.record.plan.options.has("gmock_verbose", "error") => {}
                        Notice::Warning(text) => {
                            self.output(Stream::Stdout, format!("\nGMOCK WARNING:\n{text}").as_bytes());
                        }
                    }
                }
            }
        }
        Ok(reply.0)
    }

    fn account(&mut self, op: Op, size: usize) -> Result<(), RequestError> {
        let instance = &mut self.instance;
        let kept = [Op::RegisterTest, Op::PushTrace, Op::RecordProperty, Op::MockExpect, Op::MockClause];
        if kept.contains(&op)
            || op == Op::BeginIntercept
            || (op == Op::Report && !instance.intercepted.is_empty())
        {
            instance.retained += size + RETAINED_OVERHEAD;
        }
        if instance.retained > RETAINED_LIMIT {
            return Err(RequestError::Full);
        }
        Ok(())
    }

    fn start_run(&mut self, options: Options, environments: usize, now: f64) -> Result<(), RequestError> {
        if self.instance.running {
            return Err(RequestError::Misuse("RUN_ALL_TESTS() may be called only once"));
        } else if environments > usize::from(u16::MAX) {
            return Err(RequestError::Malformed);
        } else if !self.planned {
            self.plan(options, now);
        } else if !self.instance.registry.agrees_with(&self.journal.record.plan) {
            return Err(RequestError::Misuse(
                "after a crash, the program registered different tests than before",
            ));
        }
        let options = &self.journal.record.plan.options;
        self.instance.mocks.default_reaction = if options.has("gmock_default_mock_behavior", "0") {
            Some(Reaction::Allow)
        } else if options.has("gmock_default_mock_behavior", "2") {
            Some(Reaction::Fail)
        } else {
            None
        };
        self.schedule.attach(environments);
        self.schedule.step = None;
        self.instance.running = true;
        Ok(())
    }

    /// Registers the test that `main` has come to, and gives it its turn. Returns the index of its suite.
    fn start_test(&mut self, fields: &mut Reader<'_>, now: f64) -> Result<usize, RequestError> {
        if self.activity() != Activity::BetweenTests {
            return Err(RequestError::Misuse("a test cannot be started inside another"));
        }
        let registry = &mut self.instance.registry;
        let suite = registry.register(fields)?;
        let is_retried = self.journal.record.current_test == Some(registry.test_count() - 1);
        let admitted = self.sequence.admit(registry, &self.rules, &mut self.journal)?;
        if let Some(test) = admitted {
            self.schedule.take_alone(test, &mut self.journal, now);
        }
        self.instance.has_started_test = is_retried || admitted.is_some();
        self.schedule.step = None;
        Ok(suite)
    }

    fn next_step(&mut self, reply: &mut Writer, now: f64) -> Result<(), RequestError> {
        if !self.instance.running || self.schedule.step == Some(Step::Done) {
            return Err(RequestError::Malformed);
        }
        if matches!(self.activity(), Activity::BetweenTests | Activity::Program) {
            reply.number(Step::Done).index(0);
            return Ok(());
        }
        let (step, index) = self.schedule.next(&mut self.journal, &self.instance.registry, now);
        self.instance.has_started_test &= step != Step::Done;
        if step == Step::OnTestStart || self.journal.record.current_test.is_none() {
            self.stage += 1;
            self.advice.forget(self.journal.record.current_suite);
            self.tally = Tally::default();
            self.instance.mocks.called_early.clear();
        }
        self.instance.unheard.clear();
        self.instance.enums.unclaimed.clear();
        let index = if step == Step::Done { usize::from(self.journal.record.any_failure()) } else { index };
        reply.number(step).index(index);
        Ok(())
    }
}
