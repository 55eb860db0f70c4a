//! A function's code as a list that is easy to change.
//!
//! It covers what LLVM writes: there is no `if`, and no value is on the stack where control flow parts or meets.

use anyhow::{Context, Result, bail};
use wasm_encoder::{BlockType, Function, InstructionSink, MemArg, ValType};
use wasmparser::{BinaryReader, FuncType, FunctionBody, ModuleArity, Operator};

/// The types of a module's functions.
#[derive(Default)]
pub(super) struct Signatures {
    pub(super) types: Vec<FuncType>,
    /// An index into `types` for each function, imports included.
    pub(super) functions: Vec<u32>,
}

impl Signatures {
    pub(super) fn of(&self, function: u32) -> &FuncType {
        &self.types[self.functions[function as usize] as usize]
    }
}

/// A function's labels are numbered from 0, so they stay the same when blocks come and go.
pub(super) type Label = u32;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Instruction<'a> {
    Block(Label),
    EndBlock(Label),
    Loop(Label),
    EndLoop,
    Branch(Label),
    BranchIf(Label),
    /// The last label is the default.
    Switch(Box<[Label]>),
    Return,
    Trap,
    Call(u32),
    Get(u32),
    Set(u32),
    Tee(u32),
    Drop,
    Constant(i32),
    /// Of 32 bits, with this offset.
    Load(u32),
    /// In a memory that tuning has added: takes a zero, and leaves the byte at this offset.
    LoadByte {
        memory: u32,
        offset: u32,
    },
    /// Likewise: takes a zero and a byte.
    StoreByte {
        memory: u32,
        offset: u32,
    },
    /// Any other, as it is encoded.
    Plain {
        bytes: &'a [u8],
        operands: u8,
        has_result: bool,
        has_effect: bool,
    },
}

const CALL_INDIRECT_OPCODE: u8 = 0x11;
const I32_EQZ_OPCODE: u8 = 0x45;

impl Instruction<'_> {
    pub(super) const IS_ZERO: Self =
        Self::Plain { bytes: &[I32_EQZ_OPCODE], operands: 1, has_result: true, has_effect: false };

    pub(super) fn is_call(&self) -> bool {
        matches!(self, Self::Call(_) | Self::Plain { bytes: [CALL_INDIRECT_OPCODE, ..], .. })
    }

    pub(super) fn targets(&self) -> &[Label] {
        match self {
            Self::Branch(label) | Self::BranchIf(label) => std::slice::from_ref(label),
            Self::Switch(labels) => labels,
            _ => &[],
        }
    }

    fn never_falls_through(&self) -> bool {
        matches!(self, Self::Branch(_) | Self::Switch(_) | Self::Return | Self::Trap)
    }
}

pub(super) struct Code<'a> {
    /// Those after the parameters.
    pub(super) locals: Vec<ValType>,
    pub(super) labels: u32,
    /// The last is never fallen through.
    pub(super) instructions: Vec<Instruction<'a>>,
}

impl<'a> Code<'a> {
    pub(super) fn read(bytes: &'a [u8], function: u32, signatures: &Signatures) -> Result<Self> {
        let body = FunctionBody::new(BinaryReader::new(bytes, 0));
        let mut code = Self { locals: Vec::new(), labels: 0, instructions: Vec::new() };
        for group in body.get_locals_reader()? {
            let (count, kind) = group?;
            code.locals.extend(std::iter::repeat_n(number_type(kind)?, count as usize));
        }
        // The label of each open block or loop, and what will end it.
        let mut open: Vec<(Label, Instruction<'a>)> = Vec::new();
        let mut operators = body.get_operators_reader()?;
        while !operators.eof() {
            let (operator, start) = operators.read_with_offset()?;
            let label = |depth: u32| {
                open.iter().rev().nth(depth as usize).map(|block| block.0).context("an unexpected branch")
            };
            let instruction = match operator {
                Operator::Block { .. } => {
                    let label = code.new_label();
                    open.push((label, Instruction::EndBlock(label)));
                    Instruction::Block(label)
                }
                Operator::Loop { .. } => {
                    let label = code.new_label();
                    open.push((label, Instruction::EndLoop));
                    Instruction::Loop(label)
                }
                Operator::End => {
                    open.pop().map_or_else(|| code.ending(function, signatures), |block| block.1)
                }
                Operator::Br { relative_depth } => Instruction::Branch(label(relative_depth)?),
                Operator::BrIf { relative_depth } => Instruction::BranchIf(label(relative_depth)?),
                Operator::BrTable { targets } => {
                    let depths = targets.targets().chain([Ok(targets.default())]);
                    Instruction::Switch(depths.map(|depth| label(depth?)).collect::<Result<_>>()?)
                }
                other => straight(&other, &bytes[start..operators.original_position()], signatures)?,
            };
            code.instructions.push(instruction);
        }
        Ok(code)
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.labels += 1;
        self.labels - 1
    }

    /// What the function's own `end` comes to.
    fn ending(&self, function: u32, signatures: &Signatures) -> Instruction<'a> {
        let follows_a_block =
            matches!(self.instructions.last(), Some(Instruction::EndBlock(_) | Instruction::EndLoop));
        let needs_a_value = !signatures.of(function).results().is_empty();
        if follows_a_block && needs_a_value { Instruction::Trap } else { Instruction::Return }
    }

    /// Removes code that nothing reaches, branches to the next instruction, and blocks that no branch leaves.
    pub(super) fn tidy(&mut self) {
        let mut uses = vec![0_u32; self.labels as usize];
        let mut kept = Vec::with_capacity(self.instructions.len());
        let mut is_reached = true;
        for instruction in std::mem::take(&mut self.instructions) {
            match instruction {
                Instruction::EndBlock(label) => {
                    is_reached |= uses[label as usize] > 0;
                    if kept.pop_if(|last| *last == Instruction::Branch(label)).is_some() {
                        uses[label as usize] -= 1;
                    }
                    if uses[label as usize] > 0 {
                        kept.push(instruction);
                    }
                }
                Instruction::Loop(_) | Instruction::EndLoop => kept.push(instruction),
                _ if is_reached => {
                    instruction.targets().iter().for_each(|&label| uses[label as usize] += 1);
                    is_reached = !instruction.never_falls_through();
                    kept.push(instruction);
                }
                _ => {}
            }
        }
        kept.retain(
            |instruction| !matches!(instruction, &Instruction::Block(label) if uses[label as usize] == 0),
        );
        if !kept.last().is_some_and(Instruction::never_falls_through) {
            kept.push(Instruction::Trap);
        }
        self.instructions = kept;
    }

    pub(super) fn write(&self) -> Vec<u8> {
        let mut bytes = Function::new_with_locals_types(self.locals.iter().copied()).into_raw_body();
        let mut heights = vec![0; self.labels as usize];
        let mut height = 0;
        let instructions =
            self.instructions.strip_suffix(&[Instruction::Return]).unwrap_or(&self.instructions);
        for instruction in instructions {
            if let Instruction::Block(label) | Instruction::Loop(label) = *instruction {
                height += 1;
                heights[label as usize] = height;
            }
            let depth = |label: Label| height - heights[label as usize];
            let mut sink = InstructionSink::new(&mut bytes);
            match *instruction {
                Instruction::Block(_) => _ = sink.block(BlockType::Empty),
                Instruction::Loop(_) => _ = sink.loop_(BlockType::Empty),
                Instruction::EndBlock(_) | Instruction::EndLoop => {
                    sink.end();
                    height -= 1;
                }
                Instruction::Branch(label) => _ = sink.br(depth(label)),
                Instruction::BranchIf(label) => _ = sink.br_if(depth(label)),
                Instruction::Switch(ref labels) => {
                    let (&default, cases) = labels.split_last().expect("a switch has a default");
                    sink.br_table(cases.iter().map(|&label| depth(label)), depth(default));
                }
                Instruction::Return => _ = sink.return_(),
                Instruction::Trap => _ = sink.unreachable(),
                Instruction::Call(function) => _ = sink.call(function),
                Instruction::Get(local) => _ = sink.local_get(local),
                Instruction::Set(local) => _ = sink.local_set(local),
                Instruction::Tee(local) => _ = sink.local_tee(local),
                Instruction::Drop => _ = sink.drop(),
                Instruction::Constant(value) => _ = sink.i32_const(value),
                Instruction::Load(offset) => _ = sink.i32_load(MemArg { align: 2, ..place(0, offset) }),
                Instruction::LoadByte { memory, offset } => _ = sink.i32_load8_u(place(memory, offset)),
                Instruction::StoreByte { memory, offset } => _ = sink.i32_store8(place(memory, offset)),
                Instruction::Plain { bytes: encoded, .. } => bytes.extend(encoded),
            }
        }
        InstructionSink::new(&mut bytes).end();
        bytes
    }
}

fn place(memory_index: u32, offset: u32) -> MemArg {
    MemArg { offset: offset.into(), align: 0, memory_index }
}

pub(super) fn number_type(kind: wasmparser::ValType) -> Result<ValType> {
    Ok(match kind {
        wasmparser::ValType::I32 => ValType::I32,
        wasmparser::ValType::I64 => ValType::I64,
        wasmparser::ValType::F32 => ValType::F32,
        wasmparser::ValType::F64 => ValType::F64,
        _ => bail!("an unexpected type: {kind}"),
    })
}

/// An instruction that names no label.
fn straight<'a>(
    operator: &Operator<'_>,
    bytes: &'a [u8],
    signatures: &Signatures,
) -> Result<Instruction<'a>> {
    let (operands, results) = match *operator {
        Operator::Return => return Ok(Instruction::Return),
        Operator::Unreachable => return Ok(Instruction::Trap),
        Operator::Call { function_index } => return Ok(Instruction::Call(function_index)),
        Operator::LocalGet { local_index } => return Ok(Instruction::Get(local_index)),
        Operator::LocalSet { local_index } => return Ok(Instruction::Set(local_index)),
        Operator::LocalTee { local_index } => return Ok(Instruction::Tee(local_index)),
        Operator::Drop => return Ok(Instruction::Drop),
        Operator::I32Const { value } => return Ok(Instruction::Constant(value)),
        Operator::I32Load { memarg } => return Ok(Instruction::Load(memarg.offset.try_into()?)),
        Operator::CallIndirect { type_index, .. } => {
            let signature = &signatures.types[type_index as usize];
            (signature.params().len() as u32 + 1, signature.results().len() as u32)
        }
        _ => match operator.operator_arity(&NoModule) {
            Some(counts) => counts,
            None => bail!("an unexpected instruction: {operator:?}"),
        },
    };
    let has_effect =
        results == 0 || matches!(operator, Operator::CallIndirect { .. } | Operator::MemoryGrow { .. });
    Ok(Instruction::Plain { bytes, operands: operands.try_into()?, has_result: results > 0, has_effect })
}

/// Gives the arity of those instructions alone that have the same in every module.
struct NoModule;

impl ModuleArity for NoModule {
    fn sub_type_at(&self, _: u32) -> Option<&wasmparser::SubType> {
        None
    }

    fn tag_type_arity(&self, _: u32) -> Option<(u32, u32)> {
        None
    }

    fn type_index_of_function(&self, _: u32) -> Option<u32> {
        None
    }

    fn func_type_of_cont_type(&self, _: &wasmparser::ContType) -> Option<&wasmparser::FuncType> {
        None
    }

    fn sub_type_of_ref_type(&self, _: &wasmparser::RefType) -> Option<&wasmparser::SubType> {
        None
    }

    fn control_stack_height(&self) -> u32 {
        0
    }

    fn label_block(&self, _: u32) -> Option<(wasmparser::BlockType, wasmparser::FrameKind)> {
        None
    }
}
