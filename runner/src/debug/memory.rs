//! A paused program's memory, and what its shadow says of each byte.

use std::collections::HashMap;
use std::ops::Range;

use crate::sandbox::Machine;

/// Memory is fetched in pieces of this size, since each request may cross into another script.
const PIECE: u32 = 1024;
/// The states of `engine/guest/src/memory/shadow.h`.
const FORBIDDEN: std::ops::RangeInclusive<u8> = 0xa0..=0xa2;
const OUT_OF_SCOPE: u8 = 0xa1;
const LITERAL: u8 = 0xa3;
const STALE: u8 = 0xaf;
const ZEROED: u8 = 0xee;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    Set,
    Unset,
    /// Of a variable whose life has not begun, or is over.
    OutOfScope,
    Forbidden,
}

pub(super) struct Memory<'a> {
    machine: &'a mut dyn Machine,
    /// None without the memory checks.
    shadow_distance: Option<u32>,
    pieces: Option<HashMap<u32, Option<Vec<u8>>>>,
    /// An address, and what counts as the shadow from there on.
    stand_in: Option<(u32, Vec<u8>)>,
    /// If this is set, it gains all that is read, the shadow too.
    pub(super) log: Option<Vec<Range<u32>>>,
}

impl<'a> Memory<'a> {
    pub(super) fn new(machine: &'a mut dyn Machine, shadow_distance: Option<u32>) -> Self {
        Self { pieces: Some(HashMap::new()), ..Self::uncached(machine, shadow_distance) }
    }

    /// For a few small reads.
    pub(super) fn uncached(machine: &'a mut dyn Machine, shadow_distance: Option<u32>) -> Self {
        Self { machine, shadow_distance, pieces: None, stand_in: None, log: None }
    }

    /// Lets a value be read where the program itself may not go. `unset` has a one for each of its unset bits.
    pub(super) fn allow(&mut self, address: u32, unset: &[u8]) {
        let is_mark = |bits: u8| [LITERAL, STALE, ZEROED].contains(&bits) || FORBIDDEN.contains(&bits);
        let states = unset.iter().map(|&bits| if is_mark(bits) { u8::MAX } else { bits });
        self.stand_in = Some((address, states.collect()));
    }

    fn stand_in_for(&self, address: u32, length: u32) -> Option<Vec<u8>> {
        let (start, states) = self.stand_in.as_ref()?;
        Some(states.get(address.checked_sub(*start)? as usize..)?.get(..length as usize)?.to_vec())
    }

    pub(super) fn has_shadow(&self) -> bool {
        self.shadow_distance.is_some()
    }

    fn raw(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
        if let Some(log) = &mut self.log {
            log.push(address..address.saturating_add(length));
        }
        let start = address % PIECE;
        let Some(pieces) = self.pieces.as_mut().filter(|_| length <= PIECE - start) else {
            return self.machine.read(address, length);
        };
        let piece =
            pieces.entry(address - start).or_insert_with(|| self.machine.read(address - start, PIECE));
        Some(piece.as_ref()?[start as usize..][..length as usize].to_vec())
    }

    /// None outside the program's memory.
    pub(super) fn bytes(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
        let end = address.checked_add(length)?;
        self.shadow_distance.is_none_or(|distance| end <= distance).then(|| self.raw(address, length))?
    }

    pub(super) fn word(&mut self, address: u32) -> Option<u32> {
        Some(u32::from_le_bytes(self.bytes(address, 4)?.try_into().ok()?))
    }

    /// Without the checks, all counts as set.
    pub(super) fn shadow(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
        if let Some(states) = self.stand_in_for(address, length) {
            return Some(states);
        }
        match self.shadow_distance {
            Some(distance) => self.raw(address.checked_add(distance)?, length),
            None => self.raw(address, length).map(|bytes| vec![0; bytes.len()]),
        }
    }

    /// The worst of the bytes.
    pub(super) fn condition(&mut self, address: u32, length: u32) -> Condition {
        let states = self.shadow(address, length).unwrap_or(vec![*FORBIDDEN.start()]);
        states.into_iter().map(condition_of).max().unwrap_or(Condition::Set)
    }
}

/// The same bytes, in order and in as few ranges as can be.
pub(super) fn joined(mut ranges: Vec<Range<u32>>) -> Vec<Range<u32>> {
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let joins = next.start <= kept.end;
        kept.end = if joins { kept.end.max(next.end) } else { kept.end };
        joins
    });
    ranges
}

pub(super) fn condition_of(state: u8) -> Condition {
    match state {
        0 | LITERAL | STALE | ZEROED => Condition::Set,
        OUT_OF_SCOPE => Condition::OutOfScope,
        _ if FORBIDDEN.contains(&state) => Condition::Forbidden,
        _ => Condition::Unset,
    }
}
