//! One run of a module: its calls, answered from its own world, and how it ended.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use redgreen_engine::protocol::FaultKind;
use redgreen_engine::{Observation, Stream};

use super::abi::{Errno, Memory, Subscription};
use super::call::{Call, Import};
use super::clock::Clock;
use super::ending::{Cause, Ending, Fault, Frame, Halt, Trap};
use super::fs::FileSystem;
use super::mishaps::Mishaps;
use super::observation;
use super::shadow::mark_set;
use super::wasi::Wasi;
use crate::error::HostError;
use crate::limits;

/// The answer to a call that nothing provides.
pub(crate) const NOT_IMPLEMENTED: u32 = Errno::NotImplemented as u32;
const CLOCK_STEP_NANOSECONDS: u64 = 1000;
/// The work that a call to the host counts as, besides one unit for each byte that it moves.
const CALL_COST: u64 = 2000;
/// What a call that prints counts as besides that.
const PRINT_COST: u64 = 4000;
/// What a request for random bytes counts as besides that, and each of the bytes.
const RANDOM_COST: u64 = 2000;
const RANDOM_BYTE_COST: u64 = 8;

/// The error for a module that was refused memory within its limit.
pub fn short_of_memory() -> HostError {
    HostError(
        "this machine ran out of memory, so there is no verdict: try again when it has more free".into(),
    )
}

/// A running instance, as its imports see it.
pub trait Machine {
    /// Copies from the memory; `None` if the range is outside it.
    fn read(&mut self, address: u32, length: u32) -> Option<Vec<u8>>;
    /// Copies into the memory; `None` if the range is outside it.
    fn write(&mut self, address: u32, bytes: &[u8]) -> Option<()>;
    /// The value of `__stack_pointer`.
    fn stack_pointer(&mut self) -> u32;
    /// The calls in progress, innermost first.
    fn backtrace(&mut self) -> Vec<Frame>;
    /// Milliseconds since the Unix epoch.
    fn now(&self) -> f64;
    /// Fills `bytes` with random ones.
    fn randomise(&self, bytes: &mut [u8]);
    /// Starts a second instance of the program with a copy of this memory and stack pointer, calls
    /// its `redgreen_child(argument)`, and tells `child` [how that ended](Process::ended).
    fn fork(&mut self, child: &Process, argument: u32) -> Result<(), HostError>;
    /// Whether the memory of a module that has ended could have had this many pages. A host that notices each
    /// refusal as it happens has no need to answer.
    fn can_grow_to(&mut self, _pages: u32) -> bool {
        true
    }
}

/// A machine's memory, as WASI uses it.
struct MemoryOf<'a> {
    machine: &'a mut dyn Machine,
    shadow_distance: Option<u32>,
    bytes_moved: usize,
}

impl Memory for MemoryOf<'_> {
    fn get(&mut self, address: u32, length: u32) -> Result<Vec<u8>, Errno> {
        let bytes = self.machine.read(address, length).ok_or(Errno::BadAddress)?;
        self.bytes_moved += bytes.len();
        Ok(bytes)
    }

    fn put(&mut self, address: u32, bytes: &[u8]) -> Result<(), Errno> {
        if let Some(distance) = self.shadow_distance {
            let shadow = address.checked_add(distance).ok_or(Errno::BadAddress)?;
            let mut states = self.machine.read(shadow, bytes.len() as u32).ok_or(Errno::BadAddress)?;
            mark_set(&mut states);
            self.machine.write(shadow, &states);
        }
        self.bytes_moved += bytes.len();
        self.machine.write(address, bytes).ok_or(Errno::BadAddress)
    }
}

/// The sizes of the memory and the table that the host creates for a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The memory's first size, in pages of 64 KiB.
    pub pages: u32,
    /// Its greatest size.
    pub max_pages: u32,
    /// The size of the function table.
    pub table: u32,
}

/// How a test program lies in its memory.
#[derive(Clone, Copy)]
pub(crate) struct Footprint {
    pub(crate) layout: Layout,
    /// With the memory checks on, the memory from here on is the shadow of that before it.
    pub(crate) shadow_distance: Option<u32>,
    pub(crate) site_variable: u32,
}

/// All that a process has besides its memory. A fork gets a copy.
#[derive(Clone)]
pub(crate) struct World {
    pub(crate) wasi: Wasi,
    pub(crate) clock: Clock,
}

/// Whoever started a process. It hears what that prints, and answers the calls that are not WASI's.
pub(crate) trait Supervisor {
    fn print(&mut self, stream: Stream, bytes: &[u8], machine: &mut dyn Machine) -> Result<(), Ending>;

    fn answer(&mut self, _: Call, _: &mut World, _: &mut dyn Machine) -> Result<u32, Ending> {
        Ok(NOT_IMPLEMENTED)
    }

    /// Hears of what the program did at the user's instruction `site`.
    fn observe(&mut self, _: Observation, _site: u32) {}

    /// Hears that the program calls for its own end, while its stack is still there.
    fn exiting(&mut self, _: &mut dyn Machine) {}

    /// Takes a last look at the memory.
    fn ended(&mut self, _: &mut dyn Machine) {}
}

struct State {
    world: World,
    /// None for a module that brings its own memory and table.
    footprint: Option<Footprint>,
    supervisor: Rc<RefCell<dyn Supervisor>>,
    ending: Option<Ending>,
}

/// One instance's view of the world. Clones share it.
#[derive(Clone)]
pub struct Process(Rc<RefCell<State>>);

impl Process {
    pub(crate) fn new(
        world: World,
        footprint: Option<Footprint>,
        supervisor: Rc<RefCell<dyn Supervisor>>,
    ) -> Self {
        Self(Rc::new(RefCell::new(State { world, footprint, supervisor, ending: None })))
    }

    /// Answers a call to an imported function, whose unused `arguments` are zero. `None` means that
    /// the host must stop the module, in a way that the module cannot catch.
    pub fn call(&self, import: Import, arguments: &[u64; 9], machine: &mut dyn Machine) -> Option<u32> {
        let state = &mut *self.0.borrow_mut();
        if state.ending.is_some() {
            return None;
        }
        let ending = match state.call(import.decode(arguments), machine) {
            Ok(_) if state.world.clock.is_spent() => Ending::fault(Cause::Timeout, machine.backtrace()),
            Ok(_) if machine.now() > state.world.clock.backstop => Ending::fault(Cause::TooSlow, Vec::new()),
            Ok(answer) => return Some(answer),
            Err(ending) => ending,
        };
        state.ending = Some(ending);
        None
    }

    /// Hears how the module's run ended, while its memory is still there.
    pub fn ended(&self, halt: Halt, machine: &mut dyn Machine) {
        let state = &mut *self.0.borrow_mut();
        // A program's stack comes first in memory, so a pointer that has run off its end wraps round.
        let has_overflowed = state.footprint.is_some() && machine.stack_pointer() as usize > limits::STACK;
        let ending = match halt {
            Halt::Returned(value) => Ending::Returned(value),
            Halt::Stopped => Ending::Exited(1),
            Halt::Trapped(_, frames) if has_overflowed => {
                Ending::fault(Cause::Trap(Trap::StackOverflow), frames)
            }
            Halt::Trapped(Trap::Interrupted, frames) => Ending::fault(Cause::TooSlow, frames),
            Halt::Trapped(trap, frames) => Ending::fault(Cause::Trap(trap), frames),
        };
        state.ending.get_or_insert(ending);
        state.supervisor.borrow_mut().ended(machine);
        if let Some(Ending::Faulted(Fault { cause: Cause::Reported(FaultKind::OutOfMemory, _), .. })) =
            state.ending
            && let Some(footprint) = state.footprint
            && !machine.can_grow_to(footprint.layout.max_pages)
        {
            state.ending = Some(Ending::HostFailed(short_of_memory().0));
        }
    }

    /// When, by the host's clock, the host gives up on the process. It moves on with each test.
    pub fn deadline(&self) -> f64 {
        self.0.borrow().world.clock.backstop
    }

    /// The memory and table for a test program.
    pub fn layout(&self) -> Layout {
        self.0.borrow().footprint.map(|footprint| footprint.layout).unwrap_or_default()
    }

    /// The address at which a test program notes the user's instruction that it last left, for a call or a check.
    pub fn site_variable(&self) -> Option<u32> {
        self.0.borrow().footprint.map(|footprint| footprint.site_variable)
    }

    /// The parts of a memory of `size` bytes that are in use, which is all that a fork has to copy.
    pub fn used_ranges(&self, size: usize) -> [Range<usize>; 2] {
        let distance = self.0.borrow().footprint.and_then(|footprint| footprint.shadow_distance);
        let distance = distance.map_or(size, |distance| size.min(distance as usize));
        [0..if distance == size { size } else { size - distance }, distance..size]
    }

    /// How it ended, once its host has run it.
    pub(crate) fn ending(&self) -> Result<Ending, HostError> {
        match self.0.borrow().ending.clone() {
            Some(Ending::HostFailed(reason)) => Err(HostError(reason)),
            Some(ending) => Ok(ending),
            None => Err(HostError("the host did not say how the program ended".into())),
        }
    }

    pub(crate) fn clock(&self) -> Clock {
        self.0.borrow().world.clock
    }

    pub(crate) fn mishaps(&self) -> Mishaps {
        self.0.borrow().world.wasi.mishaps.clone()
    }

    pub(crate) fn take_files(&self) -> FileSystem {
        std::mem::take(&mut self.0.borrow_mut().world.wasi.files)
    }
}

impl State {
    fn call(&mut self, call: Call, machine: &mut dyn Machine) -> Result<u32, Ending> {
        if let Call::Exit { code } = call {
            self.supervisor.borrow_mut().exiting(machine);
            return Err(Ending::Exited(code));
        }
        // A run is to be the same wherever it pauses.
        self.world.clock.charge(if call == (Call::Pause {}) { 0 } else { CALL_COST });
        if call.is_for_supervisor() {
            return self.supervisor.borrow_mut().answer(call, &mut self.world, machine);
        }
        if let Call::Duplicate { from, to } = call {
            return match self.world.wasi.duplicate(from, to) {
                Ok(number) => Ok(number as u32),
                Err(errno) => self.refuse(errno, machine).map(u32::wrapping_neg),
            };
        }
        let shadow_distance = self.footprint.and_then(|footprint| footprint.shadow_distance);
        let mut memory = MemoryOf { machine, shadow_distance, bytes_moved: 0 };
        let result = self.world.call(call, &mut memory);
        self.world.clock.charge(memory.bytes_moved as u64 + std::mem::take(&mut self.world.wasi.files.work));
        if let Some(printed) = self.world.wasi.printed.take() {
            self.world.clock.charge(PRINT_COST);
            self.supervisor.borrow_mut().print(printed.stream, &printed.bytes, machine)?;
        }
        self.tell_observation(call, machine);
        match result {
            Ok(()) => Ok(0),
            Err(errno) => self.refuse(errno, machine),
        }
    }

    fn tell_observation(&mut self, call: Call, machine: &mut dyn Machine) {
        let observed = match call {
            Call::Time { .. } | Call::Random { .. } => Some(observation::of_chance()),
            _ => self.world.wasi.mishaps.observed.take(),
        };
        if let Some(observed) = observed
            && let Some(footprint) = self.footprint
            && let Some(Ok(site)) = machine.read(footprint.site_variable, 4).map(TryInto::try_into)
        {
            self.supervisor.borrow_mut().observe(observed, u32::from_le_bytes(site));
        }
    }

    /// Gives the error's number, unless the process has to stop.
    fn refuse(&mut self, errno: Errno, machine: &mut dyn Machine) -> Result<u32, Ending> {
        match self.world.wasi.refused(errno) {
            Some(cause) => Err(Ending::fault(cause, machine.backtrace())),
            None => Ok(errno as u32),
        }
    }
}

impl World {
    fn call(&mut self, call: Call, memory: &mut MemoryOf<'_>) -> Result<(), Errno> {
        match call {
            Call::Time { time_out, .. } => memory.put(time_out, &self.clock.read().to_le_bytes()),
            Call::ClockResolution { resolution_out, .. } => {
                memory.put(resolution_out, &CLOCK_STEP_NANOSECONDS.to_le_bytes())
            }
            Call::Poll { subscriptions, events_out, count, count_out } => {
                let wait = |subscription: &&Subscription| self.clock.wait_for(subscription.awaited);
                let subscriptions = Subscription::read_all(memory, subscriptions, count)?;
                let first = subscriptions.iter().min_by_key(wait).ok_or(Errno::Invalid)?;
                self.clock.sleep(wait(&first));
                memory.put(events_out, &first.encode_event())?;
                memory.put_size(count_out, 1)
            }
            Call::Random { bytes_out, length } => {
                let mut bytes = memory.get(bytes_out, length)?;
                self.clock.charge(RANDOM_COST + RANDOM_BYTE_COST * u64::from(length));
                if !self.clock.draw(&mut bytes) {
                    memory.machine.randomise(&mut bytes);
                }
                memory.put(bytes_out, &bytes)
            }
            _ => {
                // Clang compares the times of the files behind a precompiled header, so for it they have none.
                if !self.wasi.is_compiler {
                    self.wasi.now = self.clock.nanoseconds();
                    self.wasi.started = self.clock.start;
                }
                self.wasi.call(call, memory)
            }
        }
    }
}
