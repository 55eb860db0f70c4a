//! A running test program's side of the sandbox: its calls to the engine, its output and its forks.

use std::ops::Range;

use redgreen_engine::protocol::{FaultKind, RequestError, Writer};
use redgreen_engine::{Engine, Event, Location, Stream};

use super::fault::{Cause, Fault};
use crate::sandbox::{Clock, Ending, GuestCall, Layout, Process, Role};
use crate::{Machine, limits};

/// The longest request. The guest cuts printed values well below it.
const REQUEST_LIMIT: u32 = 16 << 20;
const DETAIL_LIMIT: u32 = 4096;
/// What a failure counts against the limit on output, besides its message.
const EVENT_COST: usize = 64;

/// How a forked child ended. `engine/guest/src/death.cc` reads these.
#[derive(Clone, Copy)]
enum Fate {
    Returned,
    Exited,
    Killed,
}

pub(crate) struct Guest {
    pub(super) engine: Engine,
    pub(super) observer: Box<dyn FnMut(Event)>,
    pub(crate) layout: Layout,
    pub(super) timeout: f64,
    pub(super) finds_leaks: bool,
    /// When the whole run is out of time, by the host's clock.
    pub(super) run_deadline: f64,
    pub(super) printed_in_run: usize,
    /// Where the coverage counters are, and their bytes when each instance ended.
    pub(super) counter_range: Range<u32>,
    pub(super) counters: Vec<Vec<u8>>,
    printed_in_stage: usize,
    stage: u64,
    reply: Vec<u8>,
    /// In a forked child: its stdout and stderr.
    child_output: Option<[Vec<u8>; 2]>,
}

impl Guest {
    pub(super) fn new(engine: Engine, observer: Box<dyn FnMut(Event)>, layout: Layout, timeout: f64) -> Self {
        Self {
            stage: engine.stage(),
            engine,
            observer,
            layout,
            timeout,
            finds_leaks: false,
            run_deadline: f64::INFINITY,
            printed_in_run: 0,
            counter_range: 0..0,
            counters: Vec::new(),
            printed_in_stage: 0,
            reply: Vec::new(),
            child_output: None,
        }
    }

    /// Gives a new test, set-up or instance its own time and room for output.
    pub(super) fn start_stage(&mut self, clock: &mut Clock, now: f64) {
        (self.stage, self.printed_in_stage) = (self.engine.stage(), 0);
        clock.deadline = now + clock.slept + self.timeout * 1e3;
    }

    /// Why no further test may start, if that is so.
    pub(super) fn exhaustion(&self, now: f64) -> Option<String> {
        if now > self.run_deadline {
            Some(format!("the whole run reached its limit of {} s", super::run_seconds(self.timeout)))
        } else if self.printed_in_run > limits::RUN_OUTPUT {
            Some(format!(
                "the whole run reached its limit of {} MiB of output",
                limits::RUN_OUTPUT / limits::MIB
            ))
        } else {
            None
        }
    }

    pub(super) fn publish(&mut self) {
        self.engine.take_events().into_iter().for_each(&mut self.observer);
    }

    pub(crate) fn read_counters(&mut self, machine: &mut dyn Machine) {
        if !self.counter_range.is_empty() {
            self.counters.extend(machine.read(self.counter_range.start, self.counter_range.len() as u32));
        }
    }

    pub(crate) fn print(
        &mut self,
        stream: Stream,
        bytes: &[u8],
        machine: &mut dyn Machine,
    ) -> Result<(), Fault> {
        let kept = &bytes[..bytes.len().min(limits::TEST_OUTPUT.saturating_sub(self.printed_in_stage))];
        match &mut self.child_output {
            Some(output) => output[stream as usize].extend(kept),
            None => self.engine.output(stream, kept),
        }
        if kept.len() < bytes.len() {
            self.engine.output(stream, b"\n[output cut]\n");
        }
        self.publish();
        self.count_output(bytes.len().min(limits::TEST_OUTPUT + 1), machine)
    }

    fn count_output(&mut self, size: usize, machine: &mut dyn Machine) -> Result<(), Fault> {
        self.printed_in_stage += size;
        self.printed_in_run += size;
        if self.printed_in_stage > limits::TEST_OUTPUT {
            return Err(Fault::flood(limits::TEST_OUTPUT, machine.backtrace()));
        }
        Ok(())
    }

    pub(crate) fn call(
        &mut self,
        call: GuestCall,
        a: &[u32; 9],
        clock: &mut Clock,
        machine: &mut dyn Machine,
        spawn: &dyn Fn(Clock, Box<Guest>) -> Process,
    ) -> Result<u32, Fault> {
        match call {
            GuestCall::Send => self.send(a[0], a[1], clock, machine)?,
            GuestCall::Fork => self.fork(a[0], clock, machine, spawn)?,
            GuestCall::Receive => machine.write(a[0], &self.reply).ok_or_else(|| malformed(machine))?,
            GuestCall::Fault => return Err(read_fault(a, machine).unwrap_or_else(|| malformed(machine))),
            GuestCall::FindsLeaks => return Ok(self.finds_leaks.into()),
        }
        Ok(self.reply.len() as u32)
    }

    fn send(
        &mut self,
        address: u32,
        length: u32,
        clock: &mut Clock,
        machine: &mut dyn Machine,
    ) -> Result<(), Fault> {
        if length > REQUEST_LIMIT {
            return Err(Fault::flood(limits::TEST_OUTPUT, machine.backtrace()));
        }
        let request = machine.read(address, length).ok_or_else(|| malformed(machine))?;
        let now = machine.now();
        let reply = self.engine.request(&request, now + clock.slept);
        let mut size = 0;
        for event in self.engine.take_events() {
            size += match &event {
                Event::Reported(part) if part.failed() => part.message.len() + EVENT_COST,
                Event::Reported(part) => part.message.len() + 1,
                Event::Output(_, text) | Event::Log(text) => text.len() + 1,
                _ => 0,
            };
            (self.observer)(event);
        }
        self.reply = reply.map_err(|error| refused(error, machine))?;
        self.count_output(size, machine)?;
        if self.engine.stage() != self.stage && self.child_output.is_none() {
            self.start_stage(clock, now);
            if let Some(reason) = self.exhaustion(now) {
                return Err(Fault::new(Cause::Refused(reason), Vec::new()));
            }
        }
        Ok(())
    }

    /// Runs a death test's statement in a copy of the program, and replies with its fate and stderr.
    fn fork(
        &mut self,
        argument: u32,
        clock: &mut Clock,
        machine: &mut dyn Machine,
        spawn: &dyn Fn(Clock, Box<Guest>) -> Process,
    ) -> Result<(), Fault> {
        if self.child_output.is_some() {
            return Err(refused("a death test cannot run inside another", machine));
        }
        let mut guest = Guest::new(self.engine.clone(), Box::new(drop), self.layout, self.timeout);
        guest.child_output = Some(Default::default());
        let child = spawn(*clock, Box::new(guest));
        machine.fork(&child, argument).map_err(|error| refused(error, machine))?;
        let child = &mut *child.0.borrow_mut();
        clock.slept = child.clock.slept;
        let [stdout, stderr] = match &mut child.role {
            Role::Guest(guest) => guest.child_output.take().unwrap_or_default(),
            Role::Tool(_) => Default::default(),
        };
        self.print(Stream::Stdout, &stdout, machine)?;
        let (fate, number) = match child.ending.take().ok_or_else(|| malformed(machine))? {
            Ending::Returned(value) => (Fate::Returned, value),
            Ending::Exited(code) => (Fate::Exited, code.cast_unsigned() & 0xff),
            Ending::Faulted(fault) => (Fate::Killed, fault.signal().ok_or(fault)?),
        };
        let mut reply = Writer::default();
        reply.number(fate as u32).number(number).text(stderr);
        self.reply = reply.0;
        Ok(())
    }
}

fn refused(reason: impl ToString, machine: &mut dyn Machine) -> Fault {
    Fault::new(Cause::Refused(reason.to_string()), machine.backtrace())
}

fn malformed(machine: &mut dyn Machine) -> Fault {
    refused(RequestError::Malformed, machine)
}

/// Reads the arguments of `fault(kind, detail, detail_size, file, file_size, line)`.
fn read_fault(a: &[u32; 9], machine: &mut dyn Machine) -> Option<Fault> {
    let mut text = |address, length: u32| {
        Some(String::from_utf8_lossy(&machine.read(address, length.min(DETAIL_LIMIT))?).into_owned())
    };
    let (detail, file) = (text(a[1], a[2])?, text(a[3], a[4])?);
    let is_users = !file.is_empty() && !crate::compile::is_in_sysroot(&file);
    Some(Fault {
        cause: Cause::Reported(FaultKind::try_from(a[0]).ok()?, detail),
        location: is_users.then(|| Location { file: crate::compile::shown_path(&file).into(), line: a[5] }),
        frames: machine.backtrace(),
    })
}
