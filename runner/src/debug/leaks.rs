//! Finds the blocks that the user allocated and can no longer reach.
//!
//! Any word that could point into a block keeps it, so a block that is called leaked is so.

use std::ops::Range;

use super::heap::Allocation;
use super::memory::Memory;

/// With more blocks or bytes than this, none is called leaked.
pub(super) const BLOCK_LIMIT: usize = 2000;
const BYTE_LIMIT: u32 = 1 << 20;

/// The blocks that `is_suspect` and that nothing leads to: not `roots`, nor a block that is not suspect.
pub(super) fn unreached(
    mut blocks: Vec<Allocation>,
    is_suspect: impl Fn(&Allocation) -> bool,
    mut roots: Vec<Range<u32>>,
    memory: &mut Memory<'_>,
) -> Vec<Allocation> {
    // The last are looked at first, and mostly lead to all.
    roots.splice(0..0, blocks.iter().filter(|block| !is_suspect(block)).map(|block| block.range.clone()));
    blocks.retain(is_suspect);
    blocks.sort_by_key(|block| block.range.start);
    let mut bytes_read = 0_u32;
    while let Some(root) = roots.pop().filter(|_| !blocks.is_empty()) {
        bytes_read = bytes_read.saturating_add(root.len() as u32);
        let bytes = (bytes_read <= BYTE_LIMIT).then(|| memory.bytes(root.start, root.len() as u32)).flatten();
        let Some(bytes) = bytes else { return Vec::new() };
        for word in bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes) {
            let after = blocks.partition_point(|block| block.range.start <= word);
            if after > 0 && word <= blocks[after - 1].range.end {
                roots.push(blocks.remove(after - 1).range);
            }
        }
    }
    blocks
}
