//! Takes two steps out of Clang whose cost is the square of a function's length.

use anyhow::{Context, Result};
use redgreen_runner::compile::TANGLED_EXIT_CODE;

use super::code::Instruction::{self, Call, Constant, Drop, Switch};
use super::landmarks::{ASSERT_FAIL, EXIT, SORT_BLOCKS, STACK_POISONER};
use super::parts::Parts;

/// LLVM's instructions, in the order of `Instruction.def`, from `ret`.
const OPCODES: usize = 67;
const BRANCH: usize = 1;
const CLEANUP_RETURN: usize = 7;

/// Lets the runner turn off the search for loops with two entries, which few functions have.
///
/// The blocks of such a loop cannot be sorted, and the assertions that notice it become an exit with a code of its own.
pub(super) fn exit_at_tangled_loops(parts: &mut Parts<'_>) -> Result<()> {
    let exit = [Drop, Drop, Drop, Drop, Constant(TANGLED_EXIT_CODE), Call(EXIT)];
    parts.change(SORT_BLOCKS, |code| {
        for instruction in std::mem::take(&mut code.instructions) {
            match instruction {
                Call(ASSERT_FAIL) => code.instructions.extend(exit.clone()),
                other => code.instructions.push(other),
            }
        }
        Ok(())
    })
}

/// AddressSanitizer clears the marks of all of a function's variables after each cleanup that an exception can run.
/// Our runtime ends such a frame by itself, so the pass is made to take a `cleanupret` for a plain branch.
pub(super) fn keep_marks_at_cleanups(parts: &mut Parts<'_>) -> Result<()> {
    parts.change(STACK_POISONER, |code| {
        let by_opcode =
            code.instructions.iter_mut().find_map(|instruction: &mut Instruction<'_>| match instruction {
                Switch(labels) if labels.len() == OPCODES + 1 => Some(labels),
                _ => None,
            });
        let by_opcode = by_opcode.context("Clang's module is not as expected")?;
        by_opcode[CLEANUP_RETURN] = by_opcode[BRANCH];
        Ok(())
    })
}
