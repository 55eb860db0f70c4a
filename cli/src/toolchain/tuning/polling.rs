//! Lets another thread stop Clang, by setting flags that Clang looks at.
//!
//! wasmtime's epochs do the same at several times the cost, since they put a call into every function and loop.

use super::code::{Code, Instruction};

/// The name of the memory that has the flags. Clang traps once they are all set.
pub(crate) const FLAGS: &str = "flags";
/// Each look within a function is at another flag, since Cranelift drops a load whose result it thinks it knows.
pub(crate) const FLAG_COUNT: usize = 1024;

/// Work that outlasts the stack needs a loop, or a function that makes two calls. So those are where Clang looks.
pub(super) fn add_polls(code: &mut Code<'_>, memory: u32) {
    use Instruction::*;
    let mut flags = (0..FLAG_COUNT as u32).cycle();
    let mut poll = |code: &mut Code<'_>| {
        let onwards = code.new_label();
        let load = LoadByte { memory, offset: flags.next().unwrap_or(0) };
        let poll = [
            Block(onwards),
            Constant(0),
            load,
            Instruction::IS_ZERO,
            BranchIf(onwards),
            Trap,
            EndBlock(onwards),
        ];
        code.instructions.extend(poll);
    };
    let instructions = std::mem::take(&mut code.instructions);
    if instructions.iter().filter(|instruction| instruction.is_call()).count() > 1 {
        poll(code);
    }
    for instruction in instructions {
        let starts_a_loop = matches!(instruction, Loop(_));
        code.instructions.push(instruction);
        if starts_a_loop {
            poll(code);
        }
    }
}
