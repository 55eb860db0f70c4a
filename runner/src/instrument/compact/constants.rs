//! Computes a constant, or an address in a frame, where it is used.
//!
//! Clang puts the address of each of a function's variables in a local at the start, where it lives to the end.

use super::code::{Code, Instruction, LabelKind, Op};
use crate::wasm::ValueType;

/// What is known of a local from its only assignment on.
#[derive(Clone, Copy)]
enum Value {
    Unknown,
    /// It is never assigned again, not even by a loop.
    Settled,
    Constant(i32),
    /// A settled local and a constant.
    Sum(u32, i32),
}

/// The `watched` locals stay as they are.
pub(super) fn fold(code: &mut Code<'_>, watched: &[u32]) {
    let assignments = count_assignments(code);
    let mut values = vec![Value::Unknown; code.locals.len()];
    for parameter in (0..code.parameter_count).filter(|&parameter| assignments[parameter] == 1) {
        values[parameter] = Value::Settled;
    }
    let mut folded: Vec<Instruction> = Vec::new();
    let mut open_loops = 0;
    for instruction in std::mem::take(&mut code.instructions) {
        match instruction.op {
            Op::Open(label) if code.kind(label) == LabelKind::Loop => open_loops += 1,
            Op::End(label) if code.kind(label) == LabelKind::Loop => open_loops -= 1,
            Op::LocalGet(local) => {
                push_value(&mut folded, instruction, values[local as usize]);
                continue;
            }
            Op::LocalSet(local)
                if assignments[local as usize] == 1 && code.locals[local as usize] == ValueType::I32 =>
            {
                if !watched.contains(&local)
                    && let Some(value) = take_value(&mut folded, &values)
                {
                    values[local as usize] = value;
                    continue;
                } else if open_loops == 0 {
                    values[local as usize] = Value::Settled;
                }
            }
            Op::LocalTee(local) if assignments[local as usize] == 1 && open_loops == 0 => {
                values[local as usize] = Value::Settled;
            }
            _ => {}
        }
        folded.push(instruction);
    }
    code.instructions = folded;
}

/// A local's first value counts as one if it is an argument, or if it may be read.
fn count_assignments(code: &Code<'_>) -> Vec<u32> {
    let mut assignments = vec![0; code.locals.len()];
    assignments[..code.parameter_count].fill(1);
    for instruction in &code.instructions {
        match instruction.op {
            Op::LocalSet(local) | Op::LocalTee(local) => assignments[local as usize] += 1,
            Op::LocalGet(local) => assignments[local as usize] = assignments[local as usize].max(1),
            _ => {}
        }
    }
    assignments
}

/// Adds `get`, or what computes its value.
fn push_value(instructions: &mut Vec<Instruction>, get: Instruction, value: Value) {
    let ops: &[Op] = match value {
        Value::Unknown | Value::Settled => &[get.op],
        Value::Constant(constant) => &[Op::Constant(constant)],
        Value::Sum(base, 0) => &[Op::LocalGet(base)],
        Value::Sum(base, constant) => &[Op::LocalGet(base), Op::Constant(constant), Op::Add],
    };
    instructions.extend(ops.iter().map(|&op| Instruction { op, ..get }));
}

/// Removes the last instructions, if what they compute can be computed anywhere after them.
fn take_value(instructions: &mut Vec<Instruction>, values: &[Value]) -> Option<Value> {
    let mut end = instructions.len();
    let mut added = 0_i32;
    while let [.., Instruction { op: Op::Constant(constant), .. }, Instruction { op: Op::Add, .. }] =
        instructions[..end]
    {
        added = added.wrapping_add(constant);
        end -= 2;
    }
    let value = match instructions[..end].last()?.op {
        Op::Constant(constant) => Value::Constant(constant.wrapping_add(added)),
        Op::LocalGet(base) if matches!(values[base as usize], Value::Settled) => Value::Sum(base, added),
        _ => return None,
    };
    instructions.truncate(end - 1);
    Some(value)
}
