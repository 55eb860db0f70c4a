//! A running test program's side of the sandbox: its calls to the engine, its output and its forks.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use redgreen_engine::protocol::{FaultKind, RequestError, Writer};
use redgreen_engine::{Activity, Difference, Engine, Event, Observation, Scope, Stream};

use super::death;
use super::hidden_steps::HiddenSteps;
use super::measures::Measures;
use super::memory_waits::MemoryWaits;
use super::probe::SharedProbe;
use super::reported;
use super::settings::RunSettings;
use super::shares::{Resource, Share, Shares};
use crate::instrument::TICK_INTERVAL;
use crate::limits;
use crate::link::{Program, SourceMap};
use crate::sandbox::{
    Allowance, Call, Cause, Clock, Ending, Footprint, Frame, Machine, Mishaps, NOT_IMPLEMENTED, Process,
    Supervisor, World, read_observation,
};

/// The longest request. The guest cuts printed values well below it.
const REQUEST_LIMIT: u32 = 16 << 20;
/// What a failure counts against the limit on output, besides its message.
const EVENT_COST: usize = 64;
/// The work that starting a copy of a program for a death test counts as. `death.cc` adds that of its heap.
const FORK_COST: u64 = 16_000_000;
/// The work that the engine's look at one expectation or property counts as, and its copy of one test.
const EFFORT_COST: u64 = 20;
const ENGINE_COPY_COST: u64 = 1000;
/// A test that has run for so long has its line told, and again after each interval.
const NOTICE_MILLISECONDS: f64 = 2000.0;
const NOTICE_INTERVAL_MILLISECONDS: f64 = 1000.0;

/// What a forked child printed.
#[derive(Default)]
struct ChildOutput {
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

pub(super) struct TestSupervisor {
    pub(super) engine: Engine,
    observer: Box<dyn FnMut(Event)>,
    settings: Rc<RunSettings>,
    footprint: Footprint,
    map: Arc<SourceMap>,
    /// When, by the host's clock, to say next where the program is.
    next_notice: f64,
    /// Where the coverage counters are, and their bytes when each instance ended.
    counter_range: Range<u32>,
    pub(super) counters: Vec<Vec<u8>>,
    pub(super) measures: Measures,
    memory_waits: MemoryWaits,
    /// A forked child reads these too.
    pub(super) shares: Rc<RefCell<Shares>>,
    /// Why this instance was started, if that was for what earlier tests had left in the last one.
    pub(super) restart_remark: Option<String>,
    pub(super) probe: Option<SharedProbe>,
    hidden_steps: Option<HiddenSteps>,
    /// The calls with which it came to an exit that may be a failure.
    pub(super) exit_frames: Vec<Frame>,
    printed_in_run: usize,
    printed_in_stage: usize,
    stage: u64,
    /// The answer to the last request, until the guest has made room for it.
    reply: Vec<u8>,
    /// Only a forked child has this.
    child_output: Option<ChildOutput>,
    /// A forked child borrows the engine. It makes a copy to change, and keeps the original here, only when it must.
    parents_engine: Option<Engine>,
}

impl Supervisor for TestSupervisor {
    fn print(&mut self, stream: Stream, bytes: &[u8], machine: &mut dyn Machine) -> Result<(), Ending> {
        self.tell_probe(machine);
        if let Some(print) = self.settings.raw_output {
            print(stream, bytes);
            self.printed_in_run += bytes.len();
            if self.printed_in_run > limits::SCRATCH_BYTES {
                return Err(Ending::fault(Cause::Flood(limits::SCRATCH_BYTES), machine.backtrace()));
            }
            return Ok(());
        }
        let kept = &bytes[..bytes.len().min(limits::TEST_OUTPUT.saturating_sub(self.printed_in_stage))];
        match (&mut self.child_output, stream) {
            (Some(output), Stream::Stdout) => output.stdout.extend(kept),
            (Some(output), Stream::Stderr) => output.stderr.extend(kept),
            (None, _) => self.engine.output(stream, kept),
        }
        if kept.len() < bytes.len() && self.child_output.is_none() {
            self.engine.output(stream, b"\n[output cut]\n");
        }
        self.publish();
        self.count_output(bytes.len().min(limits::TEST_OUTPUT + 1), machine)
    }

    fn answer(&mut self, call: Call, world: &mut World, machine: &mut dyn Machine) -> Result<u32, Ending> {
        match call {
            Call::Send { request, length } => self.send(request, length, world, machine)?,
            Call::Fork { argument } => self.fork(argument, world, machine)?,
            Call::Receive { reply_out } => {
                machine.write(reply_out, &self.reply).ok_or_else(|| malformed(machine))?
            }
            Call::Fault { .. } | Call::MemoryFault { .. } | Call::Misuse { .. } => {
                return Err(
                    reported::fault(call, machine).map_or_else(|| malformed(machine), Ending::Faulted)
                );
            }
            Call::Pause {} => {
                if self.probe.as_ref().is_some_and(|probe| probe.borrow_mut().paused(machine).is_break()) {
                    return Err(Ending::HostFailed("the run was broken off".into()));
                }
            }
            Call::FindsLeaks {} => return Ok(self.settings.leaks.into()),
            Call::IsMutant { number } if number < limits::MUTANTS as u32 => {
                self.measures.note_reach(number);
                return Ok((self.settings.mutant == Some(number)).into());
            }
            Call::Trial { begins: 0 } => self.show_steps(machine),
            Call::Trial { .. } => {
                self.hidden_steps = self.map.ledger().and_then(|ledger| HiddenSteps::begin(ledger, machine));
            }
            Call::IsChecked { kind } => {
                let kind = kind.try_into().map_err(|_| malformed(machine))?;
                return Ok(self.map.project.settings.looks_for(kind).into());
            }
            Call::Observe { report, site, file, file_length, line } => {
                let observation = read_observation(report, |address, length| machine.read(address, length));
                let mut observation = observation.ok_or_else(|| malformed(machine))?;
                observation.location =
                    reported::place(machine, file, file_length, line).ok_or_else(|| malformed(machine))?;
                if observation.difference == Difference::RandomNumbers {
                    observation
                        .callers
                        .extend(machine.backtrace().into_iter().filter_map(|frame| self.map.line_of(frame)));
                    observation.callers.dedup();
                }
                self.observe(observation, site);
            }
            Call::ForgetObservations {} => self.engine.forget_observations(),
            Call::Work { units } => world.clock.charge(units.into()),
            Call::HeapUse { bytes, end } => {
                let mut shares = self.shares.borrow_mut();
                shares.note(Resource::Heap, bytes.into());
                shares.note(Resource::HeapExtent, end.into());
            }
            Call::HeapIsCrowded { size } => {
                return Ok(
                    (size as usize <= self.settings.memory && self.heap_left_behind().is_some()).into()
                );
            }
            Call::Locate { site } => self.reply = self.describe_site(site),
            Call::Tick { fuel_left } => {
                world.clock.charge(u64::from(TICK_INTERVAL) + u64::from(fuel_left.unsigned_abs()));
                world.clock.charge(self.memory_waits.take_work(machine));
                self.notice_long_run(machine);
                return Ok(TICK_INTERVAL);
            }
            _ => return Ok(NOT_IMPLEMENTED),
        }
        Ok(self.reply.len() as u32)
    }

    fn observe(&mut self, mut observation: Observation, site: u32) {
        observation.location = observation.location.or_else(|| self.map.line_of_site(site));
        // With no line of the user's, it was the framework's doing.
        if observation.location.is_some() {
            self.engine.observe(observation);
        }
    }

    fn exiting(&mut self, machine: &mut dyn Machine) {
        if self.engine.activity() == Activity::Program || !self.engine.may_exit() {
            self.exit_frames = machine.backtrace();
        }
    }

    fn ended(&mut self, machine: &mut dyn Machine) {
        self.show_steps(machine);
        if let Some(probe) = self.probe.take() {
            probe.borrow_mut().ended(machine);
        }
        if !self.counter_range.is_empty() {
            self.counters.extend(machine.read(self.counter_range.start, self.counter_range.len() as u32));
        }
    }
}

impl TestSupervisor {
    pub(super) fn new(program: &Program, settings: &RunSettings, observer: Box<dyn FnMut(Event)>) -> Self {
        let engine = Engine::with_rules(settings.options.clone(), settings.rules.clone());
        let base = Self::of_engine(
            engine,
            Rc::new(settings.clone()),
            program.footprint(settings.memory),
            program.map.clone(),
            program.page_log,
        );
        Self { observer, counter_range: program.counter_range(), ..base }
    }

    /// One that tells nobody, and counts no coverage.
    fn of_engine(
        engine: Engine,
        settings: Rc<RunSettings>,
        footprint: Footprint,
        map: Arc<SourceMap>,
        page_log: u32,
    ) -> Self {
        Self {
            stage: engine.stage(),
            engine,
            observer: Box::new(drop),
            settings,
            footprint,
            map,
            next_notice: f64::INFINITY,
            counter_range: 0..0,
            counters: Vec::new(),
            measures: Measures::default(),
            memory_waits: MemoryWaits::new(page_log),
            shares: Rc::new(RefCell::new(Shares::new())),
            restart_remark: None,
            probe: None,
            hidden_steps: None,
            exit_frames: Vec::new(),
            printed_in_run: 0,
            printed_in_stage: 0,
            reply: Vec::new(),
            child_output: None,
            parents_engine: None,
        }
    }

    /// Gives a new test, set-up or instance its own time and room for output.
    pub(super) fn start_stage(&mut self, clock: &mut Clock, host_time: f64) {
        self.stage = self.engine.stage();
        self.printed_in_stage = 0;
        self.next_notice = host_time + NOTICE_MILLISECONDS;
        let test = if let Scope::Test(test) = self.engine.record().scope() { Some(test) } else { None };
        self.measures.start_stage(test, clock.seconds_elapsed());
        self.settle_shares(clock);
        clock.allow(
            test.and_then(|test| self.settings.test_timeouts.get(test).copied())
                .unwrap_or(self.settings.timeout),
        );
        clock.backstop = host_time + self.settings.backstop_seconds() * 1e3;
    }

    /// Puts what the stage that has ended took down to its owner.
    pub(super) fn settle_shares(&mut self, clock: &Clock) {
        let mut shares = self.shares.borrow_mut();
        shares.note(Resource::Time, clock.microseconds_worked());
        shares.note(Resource::Output, self.printed_in_run as u64);
        let is_starting = self.engine.activity() == Activity::StartUp;
        shares.start_stage(if is_starting { Scope::Run } else { self.engine.record().scope() });
    }

    /// The largest share that earlier tests hold of what the current one needs.
    fn left_behind(&self, resource: Resource) -> Option<Share> {
        let record = self.engine.record();
        let suite = match record.scope() {
            Scope::Test(test) => Some(record.plan.tests[test].suite),
            Scope::Suite(suite) => Some(suite),
            Scope::Run => None,
        };
        self.shares.borrow().largest(resource, suite)
    }

    fn heap_left_behind(&self) -> Option<Share> {
        self.left_behind(Resource::Heap).or_else(|| self.left_behind(Resource::HeapExtent))
    }

    /// The share that may be why the program stopped for `cause`.
    pub(super) fn share_to_blame(&self, cause: &Cause) -> Option<Share> {
        match cause {
            Cause::Reported(FaultKind::OutOfMemory, _) => self.heap_left_behind(),
            Cause::UsedUp(Allowance::FileSpace) => self.left_behind(Resource::FileSpace),
            Cause::UsedUp(Allowance::OpenFiles) => self.left_behind(Resource::OpenFiles),
            Cause::UsedUp(Allowance::EngineMemory) => self.left_behind(Resource::EngineMemory),
            _ => None,
        }
    }

    /// Where the rules choose the tests, some may be hidden from whoever reads this.
    pub(super) fn describe(&self, share: Share) -> String {
        let may_name = self.settings.rules.only.is_none();
        share.describe(if may_name { Some(self.engine.record()) } else { None })
    }

    /// Tells the engine what may explain a failure from now on.
    pub(super) fn note_mishaps(&mut self, mishaps: &Mishaps) {
        let mut remarks = Vec::from_iter(self.restart_remark.clone());
        if mishaps.opened_too_many {
            let limit = limits::OPEN_FILES;
            remarks
                .push(format!("A file could not be opened: the limit is {limit} open files for each test."));
        }
        self.engine.set_remarks(remarks);
        self.engine.set_circumstances(mishaps.clues());
    }

    fn show_steps(&mut self, machine: &mut dyn Machine) {
        if let Some(hidden) = self.hidden_steps.take() {
            hidden.end(machine);
        }
    }

    fn tell_probe(&self, machine: &mut dyn Machine) {
        if let Some(probe) = &self.probe {
            probe.borrow_mut().before_events(machine);
        }
    }

    fn notice_long_run(&mut self, machine: &mut dyn Machine) {
        if machine.now() > self.next_notice {
            self.next_notice = machine.now() + NOTICE_INTERVAL_MILLISECONDS;
            (self.observer)(Event::StillRunning(self.map.locate(&machine.backtrace())));
        }
    }

    /// The reply to `locate`.
    fn describe_site(&self, site: u32) -> Vec<u8> {
        let mut reply = Writer::default();
        match self.map.point_of_site(site) {
            Some(point) => reply.text(point.location.file).number(point.location.line).text(point.function),
            None => reply.text("").index(0).text(""),
        };
        reply.0
    }

    /// Why no further test may start, if that is so.
    pub(super) fn exhaustion(&self, clock: &Clock) -> Option<String> {
        let reached = |limit: String, resource| match self.shares.borrow().largest(resource, None) {
            Some(share) => format!("the whole run reached its limit of {limit}; {}", self.describe(share)),
            None => format!("the whole run reached its limit of {limit}"),
        };
        if self.settings.stops_at_first_failure && self.engine.record().any_failure() {
            Some("an earlier test failed".into())
        } else if clock.has_worked_for(self.settings.run_seconds()) {
            Some(reached(format!("{} s", self.settings.run_seconds()), Resource::Time))
        } else if self.printed_in_run > self.settings.run_output() {
            Some(reached(
                format!("{} MiB of output", self.settings.run_output() / limits::MIB),
                Resource::Output,
            ))
        } else {
            None
        }
    }

    /// Passes the engine's new events on, and returns what they count against the limit on output.
    pub(super) fn publish(&mut self) -> usize {
        let events = self.engine.take_events();
        let size = events.iter().map(printed_size).sum();
        events.into_iter().for_each(&mut self.observer);
        size
    }

    fn count_output(&mut self, size: usize, machine: &mut dyn Machine) -> Result<(), Ending> {
        self.printed_in_stage += size;
        self.printed_in_run += size;
        if self.printed_in_stage > limits::TEST_OUTPUT { Err(flood(machine)) } else { Ok(()) }
    }

    fn send(
        &mut self,
        address: u32,
        length: u32,
        world: &mut World,
        machine: &mut dyn Machine,
    ) -> Result<(), Ending> {
        let World { clock, wasi } = world;
        self.tell_probe(machine);
        if length > REQUEST_LIMIT {
            return Err(flood(machine));
        }
        let request = machine.read(address, length).ok_or_else(|| malformed(machine))?;
        clock.charge(length.into());
        if self.child_output.is_some() && self.parents_engine.is_none() {
            let record = self.engine.record();
            clock.charge(self.engine.retained() as u64 + ENGINE_COPY_COST * record.tests.len() as u64);
            self.parents_engine = Some(self.engine.clone());
        }
        self.note_mishaps(&wasi.mishaps);
        let reply = self.engine.request(&request, clock.milliseconds());
        let size = self.publish();
        self.reply = reply.map_err(|error| match error {
            RequestError::Full => Ending::fault(Cause::UsedUp(Allowance::EngineMemory), machine.backtrace()),
            _ => refused(error, machine),
        })?;
        clock.charge(EFFORT_COST * self.engine.take_effort() as u64 + self.reply.len() as u64);
        self.count_output(size, machine)?;
        if self.engine.stage() != self.stage && self.child_output.is_none() {
            let mut shares = self.shares.borrow_mut();
            shares.note(Resource::FileSpace, wasi.stored_bytes() as u64);
            shares.note(Resource::OpenFiles, wasi.open_files() as u64);
            shares.note(Resource::EngineMemory, self.engine.retained() as u64);
            drop(shares);
            self.start_stage(clock, machine.now());
            wasi.start_stage();
            if let Some(reason) = self.exhaustion(clock) {
                return Err(Ending::fault(Cause::Refused(reason), Vec::new()));
            }
        }
        Ok(())
    }

    fn give_back_engine(&mut self) -> Engine {
        self.parents_engine.take().unwrap_or_else(|| std::mem::take(&mut self.engine))
    }

    /// Runs a death test's statement in a copy of the program, and replies with its fate and stderr.
    fn fork(&mut self, argument: u32, world: &mut World, machine: &mut dyn Machine) -> Result<(), Ending> {
        if self.child_output.is_some() {
            return Err(refused("a death test cannot run inside another", machine));
        }
        let engine = std::mem::take(&mut self.engine);
        let copy = Self::of_engine(
            engine,
            self.settings.clone(),
            self.footprint,
            self.map.clone(),
            self.memory_waits.log(),
        );
        world.clock.charge(FORK_COST + world.wasi.work_of_copy());
        let supervisor = Rc::new(RefCell::new(Self {
            child_output: Some(ChildOutput::default()),
            measures: self.measures.clone(),
            shares: self.shares.clone(),
            ..copy
        }));
        let child = Process::new(world.clone(), Some(self.footprint), supervisor.clone());
        let ending = machine.fork(&child, argument).and_then(|()| child.ending());
        self.engine = supervisor.borrow_mut().give_back_engine();
        let ending = ending.map_err(|error| Ending::HostFailed(error.0))?;
        world.clock = child.clock();
        world.wasi.files = child.take_files();
        let output = supervisor.borrow_mut().child_output.take().unwrap_or_default();
        self.print(Stream::Stdout, &output.stdout, machine)?;
        self.reply = death::reply(ending, &output.stderr)?;
        Ok(())
    }
}

fn printed_size(event: &Event) -> usize {
    match event {
        Event::Reported(part) if part.failed() => part.message.len() + EVENT_COST,
        Event::Reported(part) => part.message.len() + 1,
        Event::Output(_, text) | Event::Log(text) => text.len() + 1,
        _ => 0,
    }
}

fn flood(machine: &mut dyn Machine) -> Ending {
    Ending::fault(Cause::Flood(limits::TEST_OUTPUT), machine.backtrace())
}

fn refused(reason: impl ToString, machine: &mut dyn Machine) -> Ending {
    Ending::fault(Cause::Refused(reason.to_string()), machine.backtrace())
}

fn malformed(machine: &mut dyn Machine) -> Ending {
    refused(RequestError::Malformed, machine)
}
