//! Puts in the calls by which the runtime follows the lives of objects. The linker chooses them.

use wasm_encoder::{BlockType, InstructionSink};
use wasmparser::Operator;

use super::access::at;
use super::rewriter::Rewriter;
use super::steps::Step;
use crate::wasm::ValueType;

/// The least shadow byte of an object that is not alive: `kZeroed` in `engine/guest/src/memory/shadow.h`.
const LEAST_LIFELESS_STATE: i32 = 0xee;

#[derive(Clone, Copy)]
pub(crate) enum Address {
    Parameter(u32),
    Fixed(u32),
    /// The last operand of the next instruction. The function gives it back.
    Operand,
}

/// A call of a function in `engine/guest/src/memory/lifetimes.cc`, with its three arguments.
#[derive(Clone, Copy)]
pub(crate) struct Notice {
    pub(crate) function: u32,
    pub(crate) address: Address,
    pub(crate) size: u32,
    pub(crate) class: u32,
}

/// A value to store in one of the runtime's variables, before the instruction at `offset`.
pub(crate) struct Label {
    pub(crate) offset: usize,
    pub(crate) variable: u32,
    pub(crate) value: u32,
}

/// What one function tells the runtime.
#[derive(Default)]
pub(crate) struct Notices {
    /// One about a parameter is given only if the object's first byte has no value.
    pub(crate) on_entry: Vec<Notice>,
    pub(crate) on_return: Option<Notice>,
    /// In order of offset.
    pub(crate) labels: Vec<Label>,
    /// To give before the instructions at these offsets, in order.
    pub(crate) within: Vec<(usize, Notice)>,
}

impl Notice {
    pub(crate) fn write(self, code: &mut InstructionSink<'_>) {
        match self.address {
            Address::Parameter(local) => code.local_get(local),
            Address::Fixed(address) => code.i32_const(address.cast_signed()),
            Address::Operand => code,
        };
        code.i32_const(self.size.cast_signed()).i32_const(self.class.cast_signed()).call(self.function);
    }
}

pub(super) struct Notifier<'a> {
    on_return: Option<Notice>,
    labels: &'a [Label],
    within: &'a [(usize, Notice)],
}

impl<'a> Notifier<'a> {
    pub(super) fn enter(
        notices: &'a Notices,
        shadow_variable: u32,
        offset: usize,
        rewriter: &mut Rewriter<'_>,
    ) -> Self {
        for &notice in &notices.on_entry {
            rewriter.insert(offset, |code| {
                let Address::Parameter(parameter) = notice.address else { return notice.write(code) };
                code.i32_const(0).i32_load(at(shadow_variable)).local_get(parameter).i32_add();
                code.i32_load8_u(at(0)).i32_const(LEAST_LIFELESS_STATE).i32_ge_u().if_(BlockType::Empty);
                notice.write(code);
                code.end();
            });
        }
        let mut on_return = notices.on_return;
        if let Some(Notice { address: Address::Parameter(parameter), .. }) = &mut on_return {
            // Optimised code uses its parameters for other values.
            let kept = rewriter.add_local(ValueType::I32);
            rewriter.insert(offset, |code| _ = code.local_get(*parameter).local_set(kept));
            *parameter = kept;
        }
        Self { on_return, labels: &notices.labels, within: &notices.within }
    }

    pub(super) fn before(&mut self, step: &Step<'_>, is_last: bool, rewriter: &mut Rewriter<'_>) {
        if let Some((label, later)) = self.labels.split_first()
            && label.offset == step.offset
        {
            self.labels = later;
            rewriter.insert(step.offset, |code| {
                code.i32_const(0).i32_const(label.value.cast_signed()).i32_store(at(label.variable));
            });
        }
        if let Some((&(offset, notice), later)) = self.within.split_first()
            && offset == step.offset
        {
            self.within = later;
            rewriter.insert(offset, |code| notice.write(code));
        }
        if let Some(notice) = self.on_return
            && (is_last || step.operator == Operator::Return)
        {
            rewriter.insert(step.offset, |code| notice.write(code));
        }
    }
}
