//! Copies a function's body with code put in, and remembers where each instruction came from.

use std::ops::Range;

use wasm_encoder::{Encode, InstructionSink, ValType};
use wasmparser::{BinaryReader, FunctionBody};

use crate::wasm::{Unreadable, ValueType};

/// From offsets in a rewritten body back to those in the original, which the line table knows.
#[derive(Default)]
pub(crate) struct Origins {
    /// By how much the declarations of locals have grown.
    shift: u32,
    insertions: Vec<Insertion>,
}

struct Insertion {
    /// Where it starts and ends in the new body, but for the shift.
    start: u32,
    end: u32,
    /// The instruction that it was put before.
    original: u32,
}

impl Origins {
    /// Notes that the code from `start` on stands for one instruction. Starts must not go back.
    pub(super) fn push(&mut self, start: u32, original: u32) {
        if self.insertions.last().is_none_or(|last| last.original != original) {
            self.insertions.push(Insertion { start, end: u32::MAX, original });
        }
    }

    /// Added code counts as the instruction that it precedes.
    pub(crate) fn original(&self, offset: u32) -> u32 {
        let offset = offset.saturating_sub(self.shift);
        let earlier =
            &self.insertions[..self.insertions.partition_point(|insertion| insertion.start <= offset)];
        earlier.last().map_or(offset, |last| last.original + offset.saturating_sub(last.end))
    }
}

/// A body with added code.
pub(crate) struct Rewritten {
    pub(crate) body: Vec<u8>,
    pub(crate) origins: Origins,
}

pub(super) struct Rewriter<'a> {
    original: &'a [u8],
    copied: usize,
    body: Vec<u8>,
    insertions: Vec<Insertion>,
    /// An instruction, and the code that takes its place once nothing more is put before it.
    replacement: Option<(Range<usize>, Vec<u8>)>,
    /// How many groups of locals the original declares, and where those start and end.
    groups: u32,
    groups_start: usize,
    groups_end: usize,
    /// The parameters and the locals of the original.
    pub(super) original_locals: u32,
    added_locals: Vec<ValueType>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(original: &'a [u8], parameters: usize) -> Result<Self, Unreadable> {
        let mut locals = FunctionBody::new(BinaryReader::new(original, 0)).get_locals_reader()?;
        let groups = locals.get_count();
        let groups_start = locals.original_position();
        let mut original_locals = parameters as u32;
        for _ in 0..groups {
            original_locals = original_locals.checked_add(locals.read()?.0).ok_or(Unreadable)?;
        }
        Ok(Self {
            original,
            copied: 0,
            body: Vec::new(),
            insertions: Vec::new(),
            replacement: None,
            groups,
            groups_start,
            groups_end: locals.original_position(),
            original_locals,
            added_locals: Vec::new(),
        })
    }

    pub(super) fn add_local(&mut self, value_type: ValueType) -> u32 {
        self.added_locals.push(value_type);
        self.original_locals + self.added_locals.len() as u32 - 1
    }

    /// Puts code before the instruction at `offset`. Offsets must not go back.
    pub(super) fn insert(&mut self, offset: usize, write: impl FnOnce(&mut InstructionSink<'_>)) {
        self.write_replacement_before(offset);
        self.add(offset, |body| write(&mut InstructionSink::new(body)));
    }

    /// Puts code in place of the instruction in `range`. Other code can still be put before that.
    pub(super) fn replace(&mut self, range: Range<usize>, write: impl FnOnce(&mut InstructionSink<'_>)) {
        self.write_replacement_before(range.start);
        let mut code = Vec::new();
        write(&mut InstructionSink::new(&mut code));
        self.replacement = Some((range, code));
    }

    fn write_replacement_before(&mut self, offset: usize) {
        let Some((range, code)) = self.replacement.take_if(|(range, _)| range.start < offset) else { return };
        self.add(range.start, |body| body.extend(code));
        self.copied = range.end;
        self.add(range.end, |_| {});
    }

    fn add(&mut self, offset: usize, write: impl FnOnce(&mut Vec<u8>)) {
        self.body.extend(&self.original[self.copied..offset]);
        self.copied = offset;
        let start = self.body.len() as u32;
        write(&mut self.body);
        self.insertions.push(Insertion { start, end: self.body.len() as u32, original: offset as u32 });
    }

    pub(super) fn finish(mut self) -> Rewritten {
        self.write_replacement_before(self.original.len());
        self.body.extend(&self.original[self.copied..]);
        let mut body = Vec::new();
        (self.groups + self.added_locals.len() as u32).encode(&mut body);
        body.extend(&self.original[self.groups_start..self.groups_end]);
        for value_type in self.added_locals {
            1_u32.encode(&mut body);
            ValType::from(value_type).encode(&mut body);
        }
        let shift = body.len().saturating_sub(self.groups_end) as u32;
        body.extend(&self.body[self.groups_end..]);
        Rewritten { body, origins: Origins { shift, insertions: self.insertions } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_after_a_replaced_instruction_lead_past_it() {
        let mut rewriter = Rewriter::new(&[0, 11, 12, 12, 12, 13, 14], 0).unwrap();
        rewriter.replace(2..5, |code| _ = code.nop());
        rewriter.insert(2, |code| _ = code.unreachable());
        let Rewritten { body, origins } = rewriter.finish();
        assert_eq!(body, [0, 11, 0, 1, 13, 14]);
        assert_eq!(Vec::from_iter((1..6).map(|offset| origins.original(offset))), [1, 2, 2, 5, 6]);
    }

    #[test]
    fn each_offset_leads_back_to_its_instruction() {
        let mut rewriter = Rewriter::new(&[0, 11, 12, 13], 2).unwrap();
        assert_eq!(rewriter.add_local(ValueType::I32), 2);
        rewriter.insert(1, |code| _ = code.nop().nop());
        rewriter.insert(3, |code| _ = code.nop());
        let Rewritten { body, origins } = rewriter.finish();
        assert_eq!(body, [1, 1, 0x7f, 1, 1, 11, 12, 1, 13]);
        assert_eq!(Vec::from_iter((3..9).map(|offset| origins.original(offset))), [1, 1, 1, 2, 3, 3]);
    }
}
