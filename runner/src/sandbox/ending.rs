//! How a module's run ended: as its host saw it, and as the sandbox records it.

use redgreen_engine::Location;
use redgreen_engine::protocol::FaultKind;

use super::misuse::Misuse;
use super::shadow::MemoryFault;

/// A call on the WebAssembly stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The function's index in its module.
    pub function: u32,
    /// The instruction's offset in its module.
    pub offset: u32,
}

impl Frame {
    /// No module is so large that an offset has this bit.
    const HAS_SITE: u32 = 1 << 31;

    /// A call of one of the program's own functions, from a host that knows no offsets, as WebKit does not.
    /// `site` is what [the program's variable](super::Process::site_variable) holds, or zero if that may be stale.
    pub fn with_site(function: u32, site: u32) -> Self {
        Self { function, offset: Self::HAS_SITE | site }
    }

    pub(crate) fn site(self) -> Option<u32> {
        self.offset.checked_sub(Self::HAS_SITE)
    }
}

/// Why the WebAssembly machine refused to go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    /// The native stack is full.
    StackOverflow,
    /// An address lies outside the memory.
    BadAddress,
    /// An indirect call found no function.
    BadCall,
    /// An indirect call found a function of another type.
    WrongSignature,
    /// An integer was divided by zero.
    DivisionByZero,
    /// A division or a conversion has no result that fits.
    Overflow,
    /// An `unreachable` instruction.
    Unreachable,
    /// An exception left the entry function.
    Exception,
    /// The host stopped code that was past its deadline and called no import.
    Interrupted,
}

/// How a call into a module ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It returned this value.
    Returned(u32),
    /// Its process told the host to stop it.
    Stopped,
    /// It trapped, with these frames, innermost first.
    Trapped(Trap, Vec<Frame>),
}

/// What the tests of an instance have only so much of together, besides the heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Allowance {
    FileSpace,
    OpenFiles,
    /// For registrations, traces and expectations.
    EngineMemory,
}

/// Why a process was stopped.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cause {
    /// The guest's runtime noticed it, and gave these details.
    Reported(FaultKind, String),
    Memory(Box<MemoryFault>),
    Misuse(Box<Misuse>),
    Trap(Trap),
    /// It used up its budget of work.
    Timeout,
    /// The host's own clock passed the backstop.
    TooSlow,
    /// More output than this many bytes.
    Flood(usize),
    /// More in files than this many bytes.
    FullDisk(usize),
    /// It reached a limit that all the tests of an instance share.
    UsedUp(Allowance),
    Exit(i32),
    /// The test framework refused a request.
    Refused(String),
}

/// A cause, and where the process was.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    pub(crate) cause: Cause,
    /// The line that the guest's runtime gave, if it knew one.
    pub(crate) location: Option<Location>,
    pub(crate) frames: Vec<Frame>,
}

/// How a process ended.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ending {
    Exited(i32),
    Faulted(Fault),
    /// The function that a forked child ran returned this.
    Returned(u32),
    /// The host could not do its part, which says nothing of the program.
    HostFailed(String),
}

impl Ending {
    pub(crate) fn fault(cause: Cause, frames: Vec<Frame>) -> Self {
        Self::Faulted(Fault { cause, location: None, frames })
    }
}
