//! How the copy of a program that ran a death test's statement ended.

use redgreen_engine::protocol::{FaultKind, MemoryMistake, Region, Writer};

use crate::sandbox::{Cause, Ending, Trap};

const SIGILL: u32 = 4;
const SIGABRT: u32 = 6;
const SIGFPE: u32 = 8;
const SIGSEGV: u32 = 11;

/// `engine/guest/src/death.cc` reads these.
#[derive(Clone, Copy)]
enum ChildEnding {
    Returned,
    Exited,
    Killed,
}

/// The signal that kills a native program for this. Other faults must not satisfy a death test,
/// since a native program would live through them.
fn signal(cause: &Cause) -> Option<u32> {
    use FaultKind::*;
    match cause {
        Cause::Reported(Assert | Abort | Terminate | PureVirtual | DoubleFree | BadFree, _) => Some(SIGABRT),
        Cause::Reported(DivisionByZero, _) | Cause::Trap(Trap::DivisionByZero) => Some(SIGFPE),
        Cause::Reported(NullPointer, _) => Some(SIGSEGV),
        Cause::Trap(Trap::BadAddress | Trap::BadCall | Trap::WrongSignature | Trap::StackOverflow) => {
            Some(SIGSEGV)
        }
        Cause::Trap(Trap::Unreachable) => Some(SIGILL),
        Cause::Reported(Signal, number) => number.parse().ok(),
        Cause::Memory(fault) => match (fault.mistake, fault.region) {
            (_, Region::NullPage) | (MemoryMistake::Write, Region::Literal) => Some(SIGSEGV),
            // A native heap notices a block that it did not hand out, and no mix of families.
            (MemoryMistake::Release, Region::Heap) if fault.address == fault.start => None,
            (MemoryMistake::Release, _) => Some(SIGABRT),
            _ => None,
        },
        _ => None,
    }
}

/// The reply to `fork`. An ending that is no death is given back, and ends the original too.
pub(super) fn reply(ending: Ending, stderr: &[u8]) -> Result<Vec<u8>, Ending> {
    let mut reply = Writer::default();
    match &ending {
        Ending::Returned(value) => reply.number(ChildEnding::Returned as u32).number(*value),
        Ending::Exited(code) => reply.number(ChildEnding::Exited as u32).number(*code as u8),
        Ending::Faulted(fault) => match signal(&fault.cause) {
            Some(signal) => reply.number(ChildEnding::Killed as u32).number(signal),
            None => return Err(ending),
        },
        Ending::HostFailed(_) => return Err(ending),
    };
    reply.text(stderr);
    Ok(reply.0)
}
