//! Finds the loads and stores whose addresses may not be as aligned as Clang takes them to be.
//!
//! Each has Clang's assumption in its instruction, so the check needs no code from Clang, and shares the branch of the
//! check of the shadow. Only the user's own code has it: an assertion takes a packed member by reference, which GCC
//! allows by making a copy.

use std::collections::HashMap;

use wasm_encoder::InstructionSink;
use wasmparser::Operator;

use super::access::Access;
use super::context::{CalleeRole, Context, Helper, Scrutiny};
use super::frame::{Frame, STACK_POINTER};
use super::steps::Step;

/// No address need be a multiple of more than this. `RequireAligned` in the glue says why.
const STRICTEST: u32 = 4;

fn required(access: Access) -> u32 {
    access.width.min(STRICTEST)
}

/// The greatest power of two, up to the strictest, that divides `number`.
fn alignment_of(number: u32) -> u32 {
    1 << (number | STRICTEST).trailing_zeros()
}

/// For each step, whether it is such an access.
pub(super) fn doubtful_accesses(
    steps: &[Step<'_>],
    frame: &Frame,
    scrutiny: Scrutiny,
    context: &Context<'_>,
) -> Vec<bool> {
    if scrutiny != Scrutiny::User {
        return vec![false; steps.len()];
    }
    let known = known_alignments(steps, context);
    let is_doubtful = |step: &Step<'_>| {
        let Some(access) = step.access else { return false };
        let proven = step.operand(0).map_or(1, |address| known[address]).min(alignment_of(access.offset));
        proven < required(access) && required(access) <= access.alignment && !frame.contains(step)
    };
    steps.iter().map(is_doubtful).collect()
}

/// For each step, what its result is sure to be a multiple of. So variables and their elements need no check.
fn known_alignments(steps: &[Step<'_>], context: &Context<'_>) -> Vec<u32> {
    let mut known = vec![1; steps.len()];
    let mut locals: HashMap<u32, u32> = HashMap::new();
    let mut is_settled = false;
    while !is_settled {
        is_settled = true;
        for (index, step) in steps.iter().enumerate() {
            let [left, right] =
                [0, 1].map(|position| step.operand(position).map_or(1, |operand| known[operand]));
            known[index] = match step.operator {
                Operator::I32Const { value } => alignment_of(value.cast_unsigned()),
                Operator::GlobalGet { global_index: STACK_POINTER } => STRICTEST,
                Operator::I32Add | Operator::I32Sub => left.min(right),
                Operator::I32And => left.max(right),
                Operator::I32Mul => alignment_of(left * right),
                Operator::I32Shl => match step.operand(1).map(|count| &steps[count].operator) {
                    Some(&Operator::I32Const { value }) => {
                        alignment_of(left.wrapping_shl(value.cast_unsigned()))
                    }
                    _ => left,
                },
                // A local that is read before any assignment is a parameter.
                Operator::LocalGet { local_index } => *locals.entry(local_index).or_insert(1),
                Operator::LocalSet { local_index } | Operator::LocalTee { local_index } => {
                    let held = locals.entry(local_index).or_insert(left);
                    is_settled &= *held <= left;
                    *held = left.min(*held);
                    left
                }
                _ if step.callee_role(context) == Some(CalleeRole::FrameSource) => STRICTEST,
                _ => 1,
            };
        }
    }
    known
}

/// If `helper` checks alignment, adds the bits that must be zero in the address to the `i64` on top of the stack.
pub(super) fn add_misalignment(code: &mut InstructionSink<'_>, address: u32, access: Access, helper: Helper) {
    if !helper.checks_alignment() {
        return;
    }
    let mask = required(access) - 1;
    code.local_get(address);
    if access.offset & mask != 0 {
        code.i32_const(access.offset.cast_signed()).i32_add();
    }
    code.i32_const(mask.cast_signed()).i32_and().i64_extend_i32_u().i64_or();
}
