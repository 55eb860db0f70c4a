//! Writes a large number, which is a place or an ID, by way of the numbers before it.
//!
//! Its first byte is a small number, or else names one of the recent numbers and the length of a difference.

use crate::bytes::{unzigzag, zigzag};

/// A number from here on is large.
pub(super) const LARGE: u64 = 1024;
/// Numbers that differ by less share a place among the recent ones.
const NEIGHBOURHOOD: u64 = 1024;

const ANCHORS: usize = 16;
/// The first byte for 0, after those for each anchor with a difference of 0 to 8 bytes.
const FIRST_SMALL: usize = 9 * ANCHORS;

/// The numbers that the next is expected to be near. The writer and the reader both learn them as they go.
#[derive(Default)]
pub(super) struct Forecast {
    /// Zero, the latest large number of the next one's column, and then those of any column, newest first.
    anchors: [u64; ANCHORS],
}

impl Forecast {
    /// `last` is the latest large number of the column that comes next.
    pub(super) fn after(&mut self, last: u64) -> &Self {
        self.anchors[1] = last;
        self
    }

    pub(super) fn learn(&mut self, large: u64) {
        let recent = &mut self.anchors[2..];
        let neighbour = recent.iter().position(|other| other.abs_diff(large) < NEIGHBOURHOOD);
        let replaced = neighbour.unwrap_or(recent.len() - 1);
        recent.copy_within(..replaced, 1);
        recent[0] = large;
    }

    /// Gives the first byte, and adds the others to `differences`.
    pub(super) fn write(&self, value: u64, differences: &mut Vec<u8>) -> u8 {
        if let Ok(first) = u8::try_from(value.saturating_add(FIRST_SMALL as u64)) {
            return first;
        }
        let difference = |anchor: usize| zigzag(value.wrapping_sub(self.anchors[anchor]));
        let bits = |anchor: usize| (u64::BITS - difference(anchor).leading_zeros()) as usize;
        // An earlier anchor is chosen more often, and so takes fewer bits to name.
        let anchor = (0..ANCHORS).min_by_key(|&anchor| 2 * bits(anchor) + anchor).unwrap_or(0);
        let length = bits(anchor).div_ceil(8);
        differences.extend(&difference(anchor).to_le_bytes()[..length]);
        (anchor + ANCHORS * length) as u8
    }

    pub(super) fn read(&self, first: u8, differences: &mut &[u8]) -> Option<u64> {
        let first = usize::from(first);
        if let Some(small) = first.checked_sub(FIRST_SMALL) {
            return Some(small as u64);
        }
        let code = differences.split_off(..first / ANCHORS)?;
        let code = code.iter().rev().fold(0, |code, &byte| code << 8 | u64::from(byte));
        Some(self.anchors[first % ANCHORS].wrapping_add(unzigzag(code)))
    }
}
