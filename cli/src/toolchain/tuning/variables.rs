//! Spares Clang the work of following variables for a debugger, when only line tables are wanted.
//!
//! LLVM does that work for any function that has debug information, and some of it takes the square of a block's length.

use anyhow::{Result, ensure};
use wasm_encoder::ValType;

use super::code::{Code, Instruction};
use super::landmarks::{DEBUG_FIXUP, DEBUG_VALUE_MANAGER, GET_SUBPROGRAM, GET_UNIT, LIVE_DEBUG_VALUES};
use super::parts::Parts;

/// The offsets of `MachineFunction::F` and of `DICompileUnit::EmissionKind`.
const FUNCTION_OFFSET: u32 = 0;
const EMISSION_KIND_OFFSET: u32 = 32;
/// Each of the functions has two: `this`, and what it works on.
const PARAMETERS: u32 = 2;

pub(super) fn skip_unless_wanted(parts: &mut Parts<'_>) -> Result<()> {
    use Instruction::*;
    for pass in [LIVE_DEBUG_VALUES, DEBUG_FIXUP] {
        parts.change(pass, |code| {
            let wanted = code.new_label();
            let mut start = vec![Get(1), Load(FUNCTION_OFFSET)];
            let has_variables = ask_for_variables(code, &mut start);
            start.extend([
                Block(wanted),
                Get(has_variables),
                BranchIf(wanted),
                Constant(0),
                Return,
                EndBlock(wanted),
            ]);
            code.instructions.splice(..0, start);
            Ok(())
        })?;
    }
    parts.change(DEBUG_VALUE_MANAGER, |code| {
        let calls = |instruction: &Instruction<'_>| *instruction == Call(GET_SUBPROGRAM);
        let places: Vec<usize> =
            (0..code.instructions.len()).filter(|&index| calls(&code.instructions[index])).collect();
        ensure!(places.len() == 1, "Clang's module is not as expected");
        let mut question = Vec::new();
        let has_variables = ask_for_variables(code, &mut question);
        question.push(Get(has_variables));
        code.instructions.splice(places[0]..=places[0], question);
        Ok(())
    })
}

/// Adds code that takes a `Function` from the stack. Returns a local, which is then zero unless that has full debug
/// information.
fn ask_for_variables(code: &mut Code<'_>, out: &mut Vec<Instruction<'_>>) -> u32 {
    use Instruction::*;
    let answer = PARAMETERS + code.locals.len() as u32;
    code.locals.push(ValType::I32);
    let (known, lines_only) = (code.new_label(), code.new_label());
    // The kinds are `NoDebug`, `FullDebug`, `LineTablesOnly` and `DebugDirectivesOnly`.
    let by_kind = Switch([lines_only, known, lines_only].into());
    out.extend([Call(GET_SUBPROGRAM), Set(answer), Block(known), Block(lines_only)]);
    out.extend([Get(answer), Instruction::IS_ZERO, BranchIf(known)]);
    out.extend([Get(answer), Call(GET_UNIT), Load(EMISSION_KIND_OFFSET), by_kind]);
    out.extend([EndBlock(lines_only), Constant(0), Set(answer), EndBlock(known)]);
    answer
}
