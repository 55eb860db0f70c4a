//! The sandbox: everything that Clang or a test program can reach, behind one call.
//!
//! A host forwards each imported function to [`Process::call`], and gives a module nothing else.

mod fs;
mod import;
mod wasi;

use std::cell::RefCell;
use std::rc::Rc;

use bytes::Bytes;
use redgreen_engine::Stream;

use crate::run::{Fault, Guest};
use crate::{Halt, Machine, limits};
pub use fs::FileSystem;
pub(crate) use import::GuestCall;
pub use import::Import;
use import::{Call, FileCall};
use wasi::{Errno, Wasi, put};

/// How many loop iterations and calls a program makes between two looks at the clock.
pub(crate) const FUEL: u32 = 1000;
const SUBSCRIPTION_SIZE: u32 = 48;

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

/// How a process ended.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ending {
    Exited(i32),
    Faulted(Fault),
    /// The function that a forked child ran returned this.
    Returned(u32),
}

/// Who hears a process.
pub(crate) enum Role {
    /// Clang, with its stdout and stderr.
    Tool([Vec<u8>; 2]),
    Guest(Box<Guest>),
}

/// A clock on which sleeping takes no real time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clock {
    /// The milliseconds slept so far, by which it is ahead.
    pub(crate) slept: f64,
    /// When the process times out, by this clock.
    pub(crate) deadline: f64,
}

pub(crate) struct State {
    wasi: Wasi,
    pub(crate) clock: Clock,
    pub(crate) role: Role,
    pub(crate) ending: Option<Ending>,
}

/// One instance's view of the world. Clones share it.
#[derive(Clone)]
pub struct Process(pub(crate) Rc<RefCell<State>>);

impl Process {
    pub(crate) fn new(
        arguments: Vec<String>,
        files: FileSystem,
        stdin: Bytes,
        clock: Clock,
        role: Role,
    ) -> Self {
        let space =
            if matches!(role, Role::Tool(_)) { 4 * limits::SCRATCH_BYTES } else { limits::SCRATCH_BYTES };
        let wasi = Wasi::new(arguments, files, stdin, space);
        Self(Rc::new(RefCell::new(State { wasi, clock, role, ending: None })))
    }

    /// Answers a call to an imported function, whose unused `arguments` are zero. `None` means that
    /// the host must stop the module, in a way that the module cannot catch.
    pub fn call(&self, import: Import, arguments: &[u64; 9], machine: &mut dyn Machine) -> Option<u32> {
        let state = &mut *self.0.borrow_mut();
        if state.ending.is_some() {
            return None;
        }
        let answer = state.call(import.call(), arguments, machine).and_then(|answer| {
            let late = machine.now() + state.clock.slept > state.clock.deadline;
            if late { Err(Ending::Faulted(Fault::timeout(machine.backtrace()))) } else { Ok(answer) }
        });
        answer.map_err(|ending| state.ending = Some(ending)).ok()
    }

    /// Hears how the module's run ended, while its memory is still there.
    pub fn ended(&self, halt: Halt, machine: &mut dyn Machine) {
        let state = &mut *self.0.borrow_mut();
        let is_guest = matches!(state.role, Role::Guest(_));
        state.ending.get_or_insert_with(|| match halt {
            Halt::Returned(value) => Ending::Returned(value),
            Halt::Stopped => Ending::Exited(1),
            Halt::Trapped(trap, frames) => {
                // The stack comes first in memory, so a pointer that has run off its end wraps round.
                let overflowed = is_guest && machine.stack_pointer() as usize > limits::STACK;
                Ending::Faulted(Fault::trap(
                    if overflowed { crate::Trap::StackOverflow } else { trap },
                    frames,
                ))
            }
        });
        if let Role::Guest(guest) = &mut state.role {
            guest.read_counters(machine);
        }
    }

    /// When, by the host's clock, the process is out of time. It moves on with each test.
    pub fn deadline(&self) -> f64 {
        let clock = self.0.borrow().clock;
        clock.deadline - clock.slept
    }

    /// The memory and table for a test program.
    pub fn layout(&self) -> Layout {
        match &self.0.borrow().role {
            Role::Guest(guest) => guest.layout,
            Role::Tool(_) => Layout::default(),
        }
    }
}

impl State {
    pub(crate) fn take_files(&mut self) -> FileSystem {
        std::mem::take(&mut self.wasi.files)
    }

    fn call(&mut self, call: Call, wide: &[u64; 9], machine: &mut dyn Machine) -> Result<u32, Ending> {
        let a = wide.map(|argument| argument as u32);
        let result = match call {
            Call::Tick => return Ok(FUEL),
            Call::Exit => return Err(Ending::Exited(a[0].cast_signed())),
            Call::Guest(call) => {
                let Role::Guest(guest) = &mut self.role else { return Ok(Errno::NotImplemented as u32) };
                let wasi = &self.wasi;
                let spawn = |clock, guest| {
                    let state = State { wasi: wasi.clone(), clock, role: Role::Guest(guest), ending: None };
                    Process(Rc::new(RefCell::new(state)))
                };
                return guest.call(call, &a, &mut self.clock, machine, &spawn).map_err(Ending::Faulted);
            }
            Call::Clock => {
                let nanoseconds = (((machine.now() + self.clock.slept) * 1e3) as u64).saturating_mul(1000);
                put(machine, a[2], &nanoseconds.to_le_bytes())
            }
            Call::ClockResolution => put(machine, a[1], &1000_u64.to_le_bytes()),
            Call::Poll => self.poll(&a, machine),
            Call::Random => machine.read(a[0], a[1]).ok_or(Errno::BadAddress).and_then(|mut bytes| {
                machine.randomise(&mut bytes);
                put(machine, a[0], &bytes)
            }),
            // Clang resolves every part of every header's path, and does as well without.
            Call::File(FileCall::ReadLink) if matches!(self.role, Role::Tool(_)) => {
                Err(Errno::NotImplemented)
            }
            Call::File(call) => self.wasi.call(call, wide, machine),
        };
        if let Some((stream, bytes)) = self.wasi.printed.take() {
            self.print(stream, &bytes, machine).map_err(Ending::Faulted)?;
        }
        match result {
            Err(Errno::NoSpace) => {
                Err(Ending::Faulted(Fault::full_disk(self.wasi.space, machine.backtrace())))
            }
            _ => Ok(result.err().map_or(0, |errno| errno as u32)),
        }
    }

    fn print(&mut self, stream: Stream, bytes: &[u8], machine: &mut dyn Machine) -> Result<(), Fault> {
        match &mut self.role {
            Role::Guest(guest) => guest.print(stream, bytes, machine),
            Role::Tool(output) if output[stream as usize].len() + bytes.len() > limits::COMPILER_OUTPUT => {
                Err(Fault::flood(limits::COMPILER_OUTPUT, Vec::new()))
            }
            Role::Tool(output) => {
                output[stream as usize].extend(bytes);
                Ok(())
            }
        }
    }

    /// Files are always ready, so this sleeps only if every subscription is to a clock.
    fn poll(&mut self, a: &[u32; 9], machine: &mut dyn Machine) -> Result<(), Errno> {
        let bytes = machine.read(a[0], a[2].min(64) * SUBSCRIPTION_SIZE).ok_or(Errno::BadAddress)?;
        let now = machine.now() + self.clock.slept;
        let words: Vec<u64> = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect();
        let waits = words.as_chunks().0.iter().map(|&[tag, kind, _, nanoseconds, _, flags]| {
            let from = if flags & 1 == 0 { 0.0 } else { now };
            // The clock is read in whole microseconds, so a sleep is rounded up to cover that.
            let wait = if kind as u8 == 0 { (nanoseconds as f64 / 1e6 - from).max(0.0) + 0.002 } else { 0.0 };
            (wait, tag, kind & 0xff)
        });
        let (wait, tag, kind) = waits.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or(Errno::Invalid)?;
        self.clock.slept += wait.min((self.clock.deadline - now).max(0.0) + 1.0);
        put(machine, a[1], [tag, kind << 16, 0, 0].map(u64::to_le_bytes).as_flattened())?;
        put(machine, a[3], &1_u32.to_le_bytes())
    }
}
