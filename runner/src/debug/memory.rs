//! A paused program's memory, and what its shadow says of each byte.

use std::collections::HashMap;

use crate::sandbox::Machine;

/// Memory is fetched in pieces of this size, since each request may cross into another script.
const PIECE: u32 = 1024;
/// The states of `engine/guest/src/memory/shadow.h`.
const FORBIDDEN: std::ops::RangeInclusive<u8> = 0xa0..=0xa2;
const OUT_OF_SCOPE: u8 = 0xa1;
const LITERAL: u8 = 0xa3;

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
}

impl<'a> Memory<'a> {
    pub(super) fn new(machine: &'a mut dyn Machine, shadow_distance: Option<u32>) -> Self {
        Self { machine, shadow_distance, pieces: Some(HashMap::new()) }
    }

    /// For a few small reads.
    pub(super) fn uncached(machine: &'a mut dyn Machine, shadow_distance: Option<u32>) -> Self {
        Self { machine, shadow_distance, pieces: None }
    }

    pub(super) fn has_shadow(&self) -> bool {
        self.shadow_distance.is_some()
    }

    fn raw(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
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

pub(super) fn condition_of(state: u8) -> Condition {
    match state {
        0 | LITERAL => Condition::Set,
        OUT_OF_SCOPE => Condition::OutOfScope,
        _ if FORBIDDEN.contains(&state) => Condition::Forbidden,
        _ => Condition::Unset,
    }
}
