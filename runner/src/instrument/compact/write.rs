//! From [`Code`] to a function's body.

use wasm_encoder::{Function, InstructionSink};

use super::super::rewriter::{Origins, Rewritten};
use super::code::{Code, Instruction, LabelId, LabelKind, Op};

/// `earlier` leads from the bytes that `code` was read from to the original.
pub(super) fn write(code: &Code<'_>, earlier: &Origins) -> Rewritten {
    let locals = code.locals[code.parameter_count..].iter().map(|&own| own.into());
    let mut body = Function::new_with_locals_types(locals).into_raw_body();
    let mut origins = Origins::default();
    origins.push(0, 0);
    let mut nesting = Nesting { levels: vec![0; code.labels.len()], current: 0 };
    for &Instruction { op, offset } in &code.instructions {
        // No other instruction can be in a backtrace.
        if let Op::Other(_) | Op::Call(_) | Op::ThrowRef | Op::Unreachable = op {
            origins.push(body.len() as u32, earlier.original(offset));
        }
        let sink = &mut InstructionSink::new(&mut body);
        match op {
            Op::LocalGet(local) => _ = sink.local_get(local),
            Op::LocalSet(local) => _ = sink.local_set(local),
            Op::LocalTee(local) => _ = sink.local_tee(local),
            Op::GlobalGet(global) => _ = sink.global_get(global),
            Op::GlobalSet(global) => _ = sink.global_set(global),
            Op::Constant(value) => _ = sink.i32_const(value),
            Op::Add => _ = sink.i32_add(),
            Op::Drop => _ = sink.drop(),
            Op::Open(label) => nesting.open(code, label, sink),
            Op::Else(_) => _ = sink.else_(),
            Op::End(_) => nesting.close(sink),
            Op::Br(label) => _ = sink.br(nesting.depth(label)),
            Op::BrIf(label) => _ = sink.br_if(nesting.depth(label)),
            Op::BrTable(_) => {
                let mut depths = Vec::from_iter(code.targets(&op).iter().map(|&label| nesting.depth(label)));
                let default = depths.pop().unwrap_or(0);
                sink.br_table(depths, default);
            }
            Op::Call(call) => call.write(sink),
            Op::ThrowRef => _ = sink.throw_ref(),
            Op::Return => _ = sink.return_(),
            Op::Unreachable => _ = sink.unreachable(),
            Op::Other(length) => body.extend(&code.bytes[offset as usize..][..length as usize]),
        }
    }
    Rewritten { body, origins }
}

struct Nesting {
    /// For each label that is open, how many others are around it.
    levels: Vec<u32>,
    current: u32,
}

impl Nesting {
    fn open(&mut self, code: &Code<'_>, label: LabelId, sink: &mut InstructionSink<'_>) {
        self.current += 1;
        self.levels[label as usize] = self.current;
        let block_type = code.labels[label as usize].block_type;
        match code.kind(label) {
            LabelKind::Loop => sink.loop_(block_type),
            LabelKind::If => sink.if_(block_type),
            LabelKind::Block | LabelKind::Function => sink.block(block_type),
        };
    }

    fn close(&mut self, sink: &mut InstructionSink<'_>) {
        self.current = self.current.saturating_sub(1);
        sink.end();
    }

    fn depth(&self, label: LabelId) -> u32 {
        self.current - self.levels[label as usize]
    }
}
