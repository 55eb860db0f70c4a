//! A function in a form that passes can change: a branch names its label, and not a depth.

use wasm_encoder::BlockType;

use super::super::routines::Call;
use crate::wasm::ValueType;

/// An index into [`Code::labels`]. The first is the function's own.
pub(super) type LabelId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    LocalGet(u32),
    LocalSet(u32),
    LocalTee(u32),
    GlobalGet(u32),
    GlobalSet(u32),
    /// These two are of 32-bit integers.
    Constant(i32),
    Add,
    Drop,
    Open(LabelId),
    Else(LabelId),
    End(LabelId),
    Br(LabelId),
    BrIf(LabelId),
    /// An index into [`Code::tables`].
    BrTable(u32),
    Call(Call),
    ThrowRef,
    Return,
    Unreachable,
    /// One that goes on to the next, and is copied: so many bytes from its offset.
    Other(u32),
}

impl Op {
    /// Whether control never goes on to the next instruction.
    pub(super) fn is_jump(self) -> bool {
        matches!(self, Self::Br(_) | Self::BrTable(_) | Self::ThrowRef | Self::Return | Self::Unreachable)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Instruction {
    pub(super) op: Op,
    /// In [`Code::bytes`], of the instruction that it is or stands for.
    pub(super) offset: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LabelKind {
    Function,
    Block,
    Loop,
    If,
}

pub(super) struct Label {
    pub(super) kind: LabelKind,
    pub(super) block_type: BlockType,
    /// A `try_table` is a block with these.
    pub(super) handlers: Vec<Handler>,
}

#[derive(Clone, Copy)]
pub(super) struct Handler {
    /// None if it catches all. With a tag, the label is given the payload.
    pub(super) tag: Option<u32>,
    pub(super) gives_exception: bool,
    pub(super) label: LabelId,
}

pub(super) struct Code<'a> {
    /// The body that it was read from.
    pub(super) bytes: &'a [u8],
    pub(super) parameter_count: usize,
    /// The parameters come first.
    pub(super) locals: Vec<ValueType>,
    pub(super) labels: Vec<Label>,
    /// The labels of each `br_table`, with the default last.
    pub(super) tables: Vec<Vec<LabelId>>,
    pub(super) instructions: Vec<Instruction>,
}

impl Code<'_> {
    pub(super) fn kind(&self, label: LabelId) -> LabelKind {
        self.labels[label as usize].kind
    }

    /// The labels that `op` may branch to.
    pub(super) fn targets<'a>(&'a self, op: &'a Op) -> &'a [LabelId] {
        match op {
            Op::Br(label) | Op::BrIf(label) => std::slice::from_ref(label),
            Op::BrTable(table) => &self.tables[*table as usize],
            _ => &[],
        }
    }

    /// For each label, whether there is a branch to it.
    pub(super) fn used_labels(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.labels.len()];
        for &label in self.instructions.iter().flat_map(|instruction| self.targets(&instruction.op)) {
            is_used[label as usize] = true;
        }
        is_used
    }

    /// The function must have no handlers left.
    pub(super) fn drop_unused_blocks(&mut self) {
        let is_used = self.used_labels();
        self.instructions.retain(|instruction| match instruction.op {
            Op::Open(label) | Op::End(label) => {
                is_used[label as usize] || self.labels[label as usize].kind != LabelKind::Block
            }
            _ => true,
        });
    }
}
