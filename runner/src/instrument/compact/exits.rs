//! Removes the code with which Clang gives a function's variables back.
//!
//! Clang repeats it after each destructor that an exception may run, and its length grows with the variables. The
//! runtime needs none of it: it hears of a real return from the linker's code, and prepares stack space when that is
//! next used.

use super::super::context::{CalleeRole, Context};
use super::super::frame::RETIRED_FRAME_MARK;
use super::super::routines::Call;
use super::code::{Code, Instruction, Op};

pub(super) fn remove(code: &mut Code<'_>, context: &Context<'_>) {
    let mut kept = Vec::new();
    let mut rest = &code.instructions[..];
    while let Some(&first) = rest.first() {
        let length = exit_length(rest, context).unwrap_or_else(|| {
            kept.push(first);
            1
        });
        rest = &rest[length..];
    }
    code.instructions = kept;
}

/// How many instructions the exit has, if one starts here. In C it would be:
///
/// `*frame = RETIRED; if (is_in_ring) __asan_stack_free(…); else { __asan_set_shadow_00(…); … }`
fn exit_length(instructions: &[Instruction], context: &Context<'_>) -> Option<usize> {
    use Op::*;
    const HEAD: usize = 13;
    if instructions.get(1)?.op != Constant(RETIRED_FRAME_MARK) {
        return None;
    }
    let is_check = |function: u32| {
        context.callees.get(function as usize).is_some_and(|callee| callee.role == CalleeRole::Check)
    };
    let (head, rest) = instructions.split_first_chunk::<HEAD>()?;
    let [
        LocalGet(_),
        Constant(_),
        Other(_),
        Open(whole),
        Open(in_ring),
        LocalGet(_),
        Other(_),
        BrIf(skipped),
        LocalGet(_),
        Constant(_),
        Call(self::Call::Direct(free)),
        Br(left),
        End(_),
    ] = head.map(|instruction| instruction.op)
    else {
        return None;
    };
    let only_marks = |instruction: &&Instruction| match instruction.op {
        Call(self::Call::Direct(function)) => is_check(function),
        op => matches!(op, LocalGet(_) | Constant(_) | Add),
    };
    let marks = rest.iter().take_while(only_marks).count();
    if skipped == in_ring && left == whole && is_check(free) && rest.get(marks)?.op == End(whole) {
        Some(HEAD + marks + 1)
    } else {
        None
    }
}
