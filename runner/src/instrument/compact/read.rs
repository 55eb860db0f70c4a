//! From a function's body to [`Code`].

use wasm_encoder::BlockType;
use wasmparser::{BinaryReader, Catch, FunctionBody, Operator};

use super::super::routines::Call;
use super::code::{Code, Handler, Instruction, Label, LabelId, LabelKind, Op};
use crate::wasm::{Signature, ValueType};

/// None if it cannot be read, or throws a new exception: Clang leaves that to the runtime.
pub(super) fn read<'a>(bytes: &'a [u8], signature: &Signature) -> Option<Code<'a>> {
    let body = FunctionBody::new(BinaryReader::new(bytes, 0));
    let mut locals = signature.parameters.clone();
    for group in body.get_locals_reader().ok()? {
        let (count, value_type) = group.ok()?;
        locals.extend(std::iter::repeat_n(ValueType::try_from(value_type).ok()?, count as usize));
    }
    let own_label = Label { kind: LabelKind::Function, block_type: BlockType::Empty, handlers: Vec::new() };
    let code = Code {
        bytes,
        parameter_count: signature.parameters.len(),
        locals,
        labels: vec![own_label],
        tables: Vec::new(),
        instructions: Vec::new(),
    };
    let mut reader = Reader { code, open: vec![0] };
    let mut operators = body.get_operators_reader().ok()?;
    while !operators.eof() {
        let (operator, offset) = operators.read_with_offset().ok()?;
        let op = reader.op(operator, operators.original_position() - offset)?;
        reader.code.instructions.push(Instruction { op, offset: offset as u32 });
    }
    Some(reader.code)
}

struct Reader<'a> {
    code: Code<'a>,
    /// The innermost is last.
    open: Vec<LabelId>,
}

impl Reader<'_> {
    fn op(&mut self, operator: Operator<'_>, length: usize) -> Option<Op> {
        Some(match operator {
            Operator::LocalGet { local_index } => Op::LocalGet(self.local(local_index)?),
            Operator::LocalSet { local_index } => Op::LocalSet(self.local(local_index)?),
            Operator::LocalTee { local_index } => Op::LocalTee(self.local(local_index)?),
            Operator::I32Const { value } => Op::Constant(value),
            Operator::I32Add => Op::Add,
            Operator::Drop => Op::Drop,
            Operator::Block { blockty } => self.open(LabelKind::Block, blockty, Vec::new())?,
            Operator::Loop { blockty } => self.open(LabelKind::Loop, blockty, Vec::new())?,
            Operator::If { blockty } => self.open(LabelKind::If, blockty, Vec::new())?,
            Operator::TryTable { try_table } => {
                let handlers = try_table.catches.iter().map(|&catch| self.handler(catch));
                let handlers = handlers.collect::<Option<_>>()?;
                self.open(LabelKind::Block, try_table.ty, handlers)?
            }
            Operator::Else => Op::Else(self.label(0)?),
            Operator::End => Op::End(self.open.pop()?),
            Operator::Br { relative_depth } => Op::Br(self.label(relative_depth)?),
            Operator::BrIf { relative_depth } => Op::BrIf(self.label(relative_depth)?),
            Operator::BrTable { targets } => {
                let depths = targets.targets().chain([Ok(targets.default())]);
                let labels = depths.map(|depth| self.label(depth.ok()?)).collect::<Option<_>>()?;
                self.code.tables.push(labels);
                Op::BrTable(self.code.tables.len() as u32 - 1)
            }
            Operator::Call { function_index } => Op::Call(Call::Direct(function_index)),
            Operator::CallIndirect { type_index, .. } => Op::Call(Call::Indirect(type_index)),
            Operator::ThrowRef => Op::ThrowRef,
            Operator::Return => Op::Return,
            Operator::Unreachable => Op::Unreachable,
            Operator::Throw { .. } | Operator::ReturnCall { .. } | Operator::ReturnCallIndirect { .. } => {
                return None;
            }
            _ => Op::Other(length as u32),
        })
    }

    fn local(&self, index: u32) -> Option<u32> {
        self.code.locals.get(index as usize).map(|_| index)
    }

    fn label(&self, depth: u32) -> Option<LabelId> {
        self.open.iter().nth_back(depth as usize).copied()
    }

    fn open(&mut self, kind: LabelKind, parsed: wasmparser::BlockType, handlers: Vec<Handler>) -> Option<Op> {
        let block_type = match parsed {
            wasmparser::BlockType::Empty => BlockType::Empty,
            wasmparser::BlockType::Type(result) => {
                BlockType::Result(ValueType::try_from(result).ok()?.into())
            }
            wasmparser::BlockType::FuncType(index) => BlockType::FunctionType(index),
        };
        let label = self.code.labels.len() as LabelId;
        self.code.labels.push(Label { kind, block_type, handlers });
        self.open.push(label);
        Some(Op::Open(label))
    }

    fn handler(&self, catch: Catch) -> Option<Handler> {
        let (tag, gives_exception, depth) = match catch {
            Catch::One { tag, label } => (Some(tag), false, label),
            Catch::OneRef { tag, label } => (Some(tag), true, label),
            Catch::All { label } => (None, false, label),
            Catch::AllRef { label } => (None, true, label),
        };
        Some(Handler { tag, gives_exception, label: self.label(depth)? })
    }
}
