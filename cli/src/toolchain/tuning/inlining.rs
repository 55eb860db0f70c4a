//! Puts the code of small functions in place of their calls.
//!
//! Clang is optimised for size, and a call costs more on wasmtime than in native code.

use std::collections::HashMap;

use anyhow::Result;
use wasm_encoder::ValType;

use super::code::{Code, Instruction, number_type};
use super::parts::Parts;

/// The most that a function's code may take, to be inlined.
const SMALL_BYTES: usize = 96;

/// Calls in the code that this brings stay calls.
pub(super) fn inline_small_callees<'a>(
    code: &mut Code<'a>,
    function: u32,
    parts: &'a Parts<'_>,
) -> Result<()> {
    let is_small = |callee: u32| callee >= parts.first && parts.body(callee).len() <= SMALL_BYTES;
    let mut spare = Spare { first: parts.signatures.of(function).params().len(), locals: HashMap::new() };
    for instruction in std::mem::take(&mut code.instructions) {
        match instruction {
            Instruction::Call(callee) if callee != function && is_small(callee) => {
                append_body(code, callee, parts, &mut spare)?;
            }
            other => code.instructions.push(other),
        }
    }
    code.tidy();
    Ok(())
}

/// The locals that a function has gained. All the bodies that are put into it share them.
struct Spare {
    /// The number of the function's first local that is no parameter.
    first: usize,
    locals: HashMap<ValType, Vec<u32>>,
}

impl Spare {
    /// A different local for each of `kinds`.
    fn take(&mut self, kinds: &[ValType], code: &mut Code<'_>) -> Vec<u32> {
        let mut taken: HashMap<ValType, usize> = HashMap::new();
        let mut take = |kind: ValType| {
            let (locals, count) = (self.locals.entry(kind).or_default(), taken.entry(kind).or_default());
            if *count == locals.len() {
                locals.push((self.first + code.locals.len()) as u32);
                code.locals.push(kind);
            }
            *count += 1;
            locals[*count - 1]
        };
        kinds.iter().map(|&kind| take(kind)).collect()
    }
}

/// LLVM sets every local before it reads it, so those of the callee need not start at zero.
fn append_body<'a>(code: &mut Code<'a>, callee: u32, parts: &'a Parts<'_>, spare: &mut Spare) -> Result<()> {
    use Instruction::*;
    let body = parts.code(callee)?;
    let signature = parts.signatures.of(callee);
    let types = |kinds: &[wasmparser::ValType]| {
        kinds.iter().map(|&kind| number_type(kind)).collect::<Result<Vec<_>>>()
    };
    let locals =
        spare.take(&[types(signature.params())?, body.locals, types(signature.results())?].concat(), code);
    let result = locals.last().copied().filter(|_| !signature.results().is_empty());

    let exit = code.new_label();
    let shift = code.labels;
    code.labels += body.labels;
    let out = &mut code.instructions;
    out.extend(locals[..signature.params().len()].iter().rev().map(|&parameter| Set(parameter)));
    out.push(Block(exit));
    for instruction in body.instructions {
        if instruction == Return {
            out.extend(result.map(Set));
        }
        out.push(match instruction {
            Return => Branch(exit),
            Block(label) => Block(label + shift),
            EndBlock(label) => EndBlock(label + shift),
            Loop(label) => Loop(label + shift),
            Branch(label) => Branch(label + shift),
            BranchIf(label) => BranchIf(label + shift),
            Switch(labels) => Switch(labels.iter().map(|label| label + shift).collect()),
            Get(local) => Get(locals[local as usize]),
            Set(local) => Set(locals[local as usize]),
            Tee(local) => Tee(locals[local as usize]),
            other => other,
        });
    }
    out.push(EndBlock(exit));
    out.extend(result.map(Get));
    Ok(())
}
