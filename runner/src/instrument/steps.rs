//! A function's instructions, each linked to those that made its operands and to the one that takes its result.

use wasmparser::{
    BinaryReader, BlockType, Catch, ContType, FuncType, FunctionBody, ModuleArity, Operator, RefType, SubType,
};

use super::access::Access;
use super::context::{CalleeRole, Context, Subject};
use crate::wasm::Unreadable;

pub(super) struct Step<'a> {
    pub(super) operator: Operator<'a>,
    pub(super) offset: usize,
    pub(super) access: Option<Access>,
    /// The steps that made its operands, in order. What comes out of a block has none.
    pub(super) operands: Vec<Option<usize>>,
    pub(super) consumer: Option<Consumer>,
}

#[derive(Clone, Copy)]
pub(super) struct Consumer {
    pub(super) step: usize,
    /// Which of its operands the result is.
    pub(super) position: usize,
}

impl Step<'_> {
    pub(super) fn operand(&self, position: usize) -> Option<usize> {
        self.operands.get(position).copied().flatten()
    }

    /// None unless it is a call.
    pub(super) fn callee_role(&self, context: &Context<'_>) -> Option<CalleeRole> {
        match self.operator {
            Operator::Call { function_index } => {
                context.callees.get(function_index as usize).map(|callee| callee.role)
            }
            Operator::CallIndirect { .. } => Some(CalleeRole::Ordinary),
            _ => None,
        }
    }
}

/// How many values something takes and gives.
#[derive(Clone, Copy)]
struct Arity {
    takes: usize,
    gives: usize,
}

struct Block {
    /// Of the operand stack, where the block starts.
    height: usize,
    arity: Arity,
}

/// The last step is the function's `end`, whose operand is the result.
pub(super) fn decode<'a>(subject: &Subject<'a>, context: &Context<'_>) -> Result<Vec<Step<'a>>, Unreadable> {
    let mut operators = FunctionBody::new(BinaryReader::new(subject.body, 0)).get_operators_reader()?;
    let results = subject.signature.results.len();
    let mut blocks = vec![Block { height: 0, arity: Arity { takes: 0, gives: results } }];
    let mut stack: Vec<Option<usize>> = Vec::new();
    let mut steps: Vec<Step<'a>> = Vec::new();
    while !operators.eof() {
        let (operator, offset) = operators.read_with_offset()?;
        let block = blocks.last().ok_or(Unreadable)?;
        let arity = match operator {
            Operator::Return => Arity { takes: results, gives: 0 },
            Operator::End => Arity { takes: block.arity.gives, gives: block.arity.gives },
            Operator::Else => Arity { takes: block.arity.gives, gives: block.arity.takes },
            _ => arity_of(&operator, context).ok_or(Unreadable)?,
        };
        // Code that cannot be reached may take more than there is.
        let available = arity.takes.min(stack.len() - block.height);
        let mut operands = vec![None; arity.takes - available];
        operands.extend(stack.drain(stack.len() - available..));
        for (position, operand) in operands.iter().enumerate() {
            if let Some(producer) = *operand {
                steps[producer].consumer = Some(Consumer { step: steps.len(), position });
            }
        }
        if is_jump(&operator) || matches!(operator, Operator::End | Operator::Else) {
            stack.truncate(block.height);
        }
        if let Some(block_type) = opened_block(&operator) {
            blocks.push(Block {
                height: stack.len(),
                arity: block_arity(block_type, context).ok_or(Unreadable)?,
            });
        } else if operator == Operator::End {
            blocks.pop();
        }
        let is_own_result =
            arity.gives == 1 && operator != Operator::End && opened_block(&operator).is_none();
        stack.extend(std::iter::repeat_n(is_own_result.then_some(steps.len()), arity.gives));
        steps.push(Step { access: Access::of(&operator), operator, offset, operands, consumer: None });
    }
    if blocks.is_empty() { Ok(steps) } else { Err(Unreadable) }
}

/// The labels that an instruction may branch to, by their depth among `label_count`.
pub(super) fn targets(operator: &Operator<'_>, label_count: usize) -> Vec<u32> {
    let handler = |catch: &Catch| match *catch {
        Catch::One { label, .. }
        | Catch::OneRef { label, .. }
        | Catch::All { label }
        | Catch::AllRef { label } => label,
    };
    match operator {
        Operator::Br { relative_depth } | Operator::BrIf { relative_depth } => vec![*relative_depth],
        Operator::BrTable { targets } => targets.targets().flatten().chain([targets.default()]).collect(),
        Operator::TryTable { try_table } => try_table.catches.iter().map(handler).collect(),
        Operator::Return => vec![label_count as u32 - 1],
        _ => Vec::new(),
    }
}

pub(super) fn opened_block(operator: &Operator<'_>) -> Option<BlockType> {
    match operator {
        Operator::Block { blockty } | Operator::Loop { blockty } | Operator::If { blockty } => Some(*blockty),
        Operator::TryTable { try_table } => Some(try_table.ty),
        _ => None,
    }
}

/// For each step, whether it is inside a loop.
pub(super) fn in_loops(steps: &[Step<'_>]) -> Vec<bool> {
    let mut blocks = Vec::new();
    let mut in_loops = Vec::with_capacity(steps.len());
    for step in steps {
        let is_inside = blocks.last() == Some(&true);
        in_loops.push(is_inside);
        if opened_block(&step.operator).is_some() {
            blocks.push(is_inside || matches!(step.operator, Operator::Loop { .. }));
        } else if step.operator == Operator::End {
            blocks.pop();
        }
    }
    in_loops
}

/// Whether control never goes on to the next instruction.
pub(super) fn is_jump(operator: &Operator<'_>) -> bool {
    use Operator::*;
    matches!(operator, Br { .. } | BrTable { .. } | Return | Unreachable | Throw { .. } | ThrowRef)
}

fn function_arity(signature: u32, context: &Context<'_>) -> Option<Arity> {
    let signature = context.types.get(signature as usize)?;
    Some(Arity { takes: signature.parameters.len(), gives: signature.results.len() })
}

fn block_arity(block_type: BlockType, context: &Context<'_>) -> Option<Arity> {
    match block_type {
        BlockType::Empty => Some(Arity { takes: 0, gives: 0 }),
        BlockType::Type(_) => Some(Arity { takes: 0, gives: 1 }),
        BlockType::FuncType(signature) => function_arity(signature, context),
    }
}

/// The values that a branch carries are left out: they stay on the stack, or go with the rest of it.
fn arity_of(operator: &Operator<'_>, context: &Context<'_>) -> Option<Arity> {
    if let Some(block_type) = opened_block(operator) {
        let parameters = block_arity(block_type, context)?.takes;
        return Some(Arity {
            takes: parameters + usize::from(matches!(operator, Operator::If { .. })),
            gives: parameters,
        });
    }
    match *operator {
        Operator::Br { .. } | Operator::Throw { .. } => Some(Arity { takes: 0, gives: 0 }),
        Operator::BrIf { .. } | Operator::BrTable { .. } => Some(Arity { takes: 1, gives: 0 }),
        Operator::Call { function_index } => {
            function_arity(context.callees.get(function_index as usize)?.signature, context)
        }
        Operator::CallIndirect { type_index, .. } => {
            function_arity(type_index, context).map(|arity| Arity { takes: arity.takes + 1, ..arity })
        }
        _ => operator
            .operator_arity(&NoModule)
            .map(|(takes, gives)| Arity { takes: takes as usize, gives: gives as usize }),
    }
}

/// Lets wasmparser answer for the instructions whose arity is fixed.
struct NoModule;

impl ModuleArity for NoModule {
    fn sub_type_at(&self, _: u32) -> Option<&SubType> {
        None
    }
    fn tag_type_arity(&self, _: u32) -> Option<(u32, u32)> {
        None
    }
    fn type_index_of_function(&self, _: u32) -> Option<u32> {
        None
    }
    fn func_type_of_cont_type(&self, _: &ContType) -> Option<&FuncType> {
        None
    }
    fn sub_type_of_ref_type(&self, _: &RefType) -> Option<&SubType> {
        None
    }
    fn control_stack_height(&self) -> u32 {
        0
    }
    fn label_block(&self, _: u32) -> Option<(BlockType, wasmparser::FrameKind)> {
        None
    }
}
