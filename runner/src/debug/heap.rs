//! The heap's blocks, by the headers that `engine/guest/src/memory/heap.h` puts before them.

use std::ops::Range;

use redgreen_engine::protocol::Family;

use super::memory::Memory;

const HEADER: u32 = 32;
const ALIGNMENT: u32 = 16;
const LIVE: u32 = 0xA110_CA7E;
const FREED: u32 = 0xDEAD_F4EE;
const FAMILY_SHIFT: u32 = 29;
/// How far before an address the start of its block is sought.
const SEARCH_LIMIT: u32 = 64 << 10;
/// The runtime's variable with the header of the newest live block.
pub(super) const NEWEST: &str = "_ZN8redgreen4heap6newestE";

#[derive(Clone, Debug)]
pub(super) struct Allocation {
    pub(super) range: Range<u32>,
    /// Whether it came from `new T`, and so is no array.
    pub(super) is_single: bool,
    /// Sites.
    pub(super) allocated_at: u32,
    pub(super) freed_at: Option<u32>,
    /// The header of the live block that is next in age, or zero.
    older: u32,
}

impl Allocation {
    fn starting_at(start: u32, memory: &mut Memory<'_>) -> Option<Self> {
        let state = memory.word(start.checked_sub(4)?).filter(|state| [LIVE, FREED].contains(state))?;
        let header = memory.bytes(start.checked_sub(HEADER)?, HEADER)?;
        let words: [[u8; 4]; 8] = header.as_chunks().0.try_into().ok()?;
        let [older, _, _, size, allocated_at, bits, freed_at, _] = words.map(u32::from_le_bytes);
        Some(Self {
            range: start..start.checked_add(size)?,
            is_single: Family::try_from((bits >> FAMILY_SHIFT) & 3).ok() == Some(Family::New),
            allocated_at,
            freed_at: (state == FREED).then_some(freed_at),
            older,
        })
    }

    /// The block that `address` lies in, live or freed.
    pub(super) fn around(address: u32, memory: &mut Memory<'_>) -> Option<Self> {
        let last = address - address % ALIGNMENT;
        let mut starts = (last.saturating_sub(SEARCH_LIMIT)..=last).rev().step_by(ALIGNMENT as usize);
        let nearest = starts.find_map(|start| Self::starting_at(start, memory));
        nearest.filter(|block| block.range.contains(&address) || block.range.start == address)
    }

    /// None if there are more than `limit`. `newest` is the address of [`NEWEST`].
    pub(super) fn all_live(newest: u32, limit: usize, memory: &mut Memory<'_>) -> Option<Vec<Self>> {
        let mut blocks = Vec::new();
        let mut header = memory.word(newest)?;
        while header != 0 {
            let block =
                Self::starting_at(header.checked_add(HEADER)?, memory).filter(|_| blocks.len() < limit)?;
            header = block.older;
            blocks.push(block);
        }
        Some(blocks)
    }
}
