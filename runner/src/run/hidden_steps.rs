//! Keeps the calls that a check makes of its own out of the steps of a program.

use crate::instrument::ledger::{COUNTDOWN, PAUSES_ON_RETURN, RECORDS};
use crate::sandbox::Machine;

/// The ledger as it was when those calls began.
pub(super) struct HiddenSteps {
    ledger: u32,
    before: Vec<u8>,
}

impl HiddenSteps {
    /// From now on the program does not pause.
    pub(super) fn begin(ledger: u32, machine: &mut dyn Machine) -> Option<Self> {
        let before = machine.read(ledger, RECORDS)?;
        machine.write(ledger + COUNTDOWN, &u32::MAX.to_le_bytes());
        machine.write(ledger + PAUSES_ON_RETURN, &0_u32.to_le_bytes());
        Some(Self { ledger, before })
    }

    pub(super) fn end(self, machine: &mut dyn Machine) {
        machine.write(self.ledger, &self.before);
    }
}
