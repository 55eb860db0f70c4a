//! The header's tables of offsets. Each offset is where some record starts, and mostly it is the next of its kind.

use crate::bytes::{unzigzag, zigzag};

/// Where the records of one kind start, in bits from the start of their block.
#[derive(Default)]
pub(super) struct Starts {
    /// In rising order.
    offsets: Vec<u64>,
    /// The index after the one that was named last.
    next: u64,
}

/// The code of an offset at which no record of the kind starts.
pub(super) const UNKNOWN: u64 = 0;

impl Starts {
    pub(super) fn add(&mut self, offset: u64) {
        self.offsets.push(offset);
    }

    pub(super) fn code_of(&mut self, offset: u64) -> u64 {
        let Ok(index) = self.offsets.binary_search(&offset) else { return UNKNOWN };
        let skipped = (index as u64).wrapping_sub(self.next);
        self.next = index as u64 + 1;
        1 + zigzag(skipped)
    }

    /// Undoes [`Self::code_of`], for any code but [`UNKNOWN`].
    pub(super) fn offset_of(&mut self, code: u64) -> Option<u64> {
        let index = self.next.wrapping_add(unzigzag(code.checked_sub(1)?));
        self.next = index.wrapping_add(1);
        self.offsets.get(usize::try_from(index).ok()?).copied()
    }
}
