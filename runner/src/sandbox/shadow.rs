//! What the sandbox knows of the memory checks. `engine/guest/src/memory/shadow.h` is the other side.

use redgreen_engine::protocol::{Family, MemoryMistake, Region};

/// Notes in shadow bytes that the host has written the memory behind them. What was forbidden stays so.
pub(super) fn mark_set(states: &mut [u8]) {
    const FORBIDDEN: std::ops::RangeInclusive<u8> = 0xa0..=0xaf;
    for state in states.iter_mut().filter(|state| !FORBIDDEN.contains(state)) {
        *state = 0;
    }
}

/// A memory mistake, as the guest's `Facts` tell it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MemoryFault {
    pub(crate) mistake: MemoryMistake,
    pub(crate) address: u32,
    /// Of the access, or of the block as the program that frees it has it.
    pub(crate) size: u32,
    pub(crate) release: Family,
    pub(crate) region: Region,
    /// Of the block or variable at the address, or next to it.
    pub(crate) start: u32,
    pub(crate) extent: u32,
    pub(crate) family: Family,
    /// Sites, or zero.
    pub(crate) began: u32,
    pub(crate) ended: u32,
    pub(crate) read: u32,
    /// The table slot of a variable's function.
    pub(crate) function: u32,
    /// `NAME` or `NAME:LINE`.
    pub(crate) variable: String,
}

impl MemoryFault {
    /// Reads the facts at `address`, given a way to `read` so many bytes from anywhere.
    pub(crate) fn read(address: u32, mut read: impl FnMut(u32, u32) -> Option<Vec<u8>>) -> Option<Self> {
        const WORDS: usize = 14;
        const NAME_LIMIT: u32 = 256;
        let bytes = read(address, 4 * WORDS as u32)?;
        let words: [[u8; 4]; WORDS] = bytes.as_chunks().0.try_into().ok()?;
        let [
            mistake,
            address,
            size,
            release,
            region,
            start,
            extent,
            family,
            began,
            ended,
            read_at,
            function,
            name,
            name_size,
        ] = words.map(u32::from_le_bytes);
        Some(Self {
            mistake: mistake.try_into().ok()?,
            address,
            size,
            release: release.try_into().ok()?,
            region: region.try_into().ok()?,
            start,
            extent,
            family: family.try_into().ok()?,
            began,
            ended,
            read: read_at,
            function,
            variable: String::from_utf8_lossy(&read(name, name_size.min(NAME_LIMIT))?).into_owned(),
        })
    }
}
