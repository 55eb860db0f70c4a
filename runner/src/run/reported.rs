//! Reads the faults that a program's runtime reports. Each function gives none if the report makes no sense.

use redgreen_engine::Location;
use redgreen_engine::protocol::FaultKind;

use crate::files::sysroot::{is_in_sysroot, shown_path};
use crate::sandbox::{Call, Cause, Fault, Machine, MemoryFault, Misuse, Trap};

const DETAIL_LIMIT: u32 = 4096;

pub(super) fn fault(call: Call, machine: &mut dyn Machine) -> Option<Fault> {
    let (cause, location) = match call {
        Call::Fault { kind, detail, detail_length, file, file_length, line } => {
            let cause = match kind.try_into().ok()? {
                FaultKind::StackOverflow => Cause::Trap(Trap::StackOverflow),
                kind => Cause::Reported(kind, text(machine, detail, detail_length)?),
            };
            (cause, place(machine, file, file_length, line)?)
        }
        Call::MemoryFault { facts } => {
            let fault = MemoryFault::read(facts, |address, length| machine.read(address, length))?;
            (Cause::Memory(fault.into()), None)
        }
        Call::Misuse { report, file, file_length, line } => {
            let misuse = Misuse::read(report, |address, length| machine.read(address, length))?;
            (Cause::Misuse(misuse.into()), place(machine, file, file_length, line)?)
        }
        _ => return None,
    };
    Some(Fault { cause, location, frames: machine.backtrace() })
}

fn text(machine: &mut dyn Machine, address: u32, length: u32) -> Option<String> {
    Some(String::from_utf8_lossy(&machine.read(address, length.min(DETAIL_LIMIT))?).into_owned())
}

/// A place in the library is no place of the user's.
pub(super) fn place(
    machine: &mut dyn Machine,
    file: u32,
    length: u32,
    line: u32,
) -> Option<Option<Location>> {
    let file = text(machine, file, length)?;
    Some(
        (!file.is_empty() && !is_in_sysroot(&file))
            .then(|| Location { file: shown_path(&file).into(), line }),
    )
}
