//! Finds the lines in a function's code: each number that it passes right after the name of its file.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use wasmparser::{BinaryReader, FunctionBody, Operator};

/// An instruction that pushes a line.
pub(super) struct LineArgument {
    pub(super) instruction: Range<usize>,
    pub(super) line: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    Path,
    Number(i32),
    Other,
}

/// What the locals are known to hold. Unoptimised code often sets one just before the call that takes it.
#[derive(Default)]
struct Locals {
    /// Since the last place where two paths through the code meet.
    values: HashMap<u32, Value>,
    ever_had_path: HashSet<u32>,
    /// How many instructions set each.
    set_counts: HashMap<u32, usize>,
    /// Of those that only one sets. Clang may keep a number there for several statements.
    constants: HashMap<u32, Value>,
}

impl Locals {
    fn of(body: &FunctionBody<'_>) -> Option<Self> {
        let mut locals = Self::default();
        for operator in body.get_operators_reader().ok()? {
            if let Operator::LocalSet { local_index } | Operator::LocalTee { local_index } = operator.ok()? {
                *locals.set_counts.entry(local_index).or_default() += 1;
            }
        }
        Some(locals)
    }

    fn set(&mut self, local: u32, value: Value) {
        let is_constant = self.set_counts.get(&local) == Some(&1);
        let known = if is_constant { &mut self.constants } else { &mut self.values };
        known.insert(local, value);
        if value == Value::Path {
            self.ever_had_path.insert(local);
        }
    }

    /// None if it may or may not be the path.
    fn get(&self, local: u32) -> Option<Value> {
        match self.constants.get(&local).or(self.values.get(&local)) {
            None if self.ever_had_path.contains(&local) => None,
            known => Some(known.copied().unwrap_or(Value::Other)),
        }
    }
}

/// `addresses` tells for the offset of each relocation whether it is the file's name.
/// None if the code does anything else with that name.
pub(super) fn line_arguments(code: &[u8], addresses: &HashMap<usize, bool>) -> Option<Vec<LineArgument>> {
    let body = FunctionBody::new(BinaryReader::new(code, 0));
    let mut operators = body.get_operators_reader().ok()?;
    let mut locals = Locals::of(&body)?;
    let mut arguments = Vec::new();
    let (mut top, mut is_top_a_line) = (Value::Other, false);
    while !operators.eof() {
        let (operator, start) = operators.read_with_offset().ok()?;
        let pushed = match operator {
            // The number would have another use too.
            Operator::LocalSet { .. } | Operator::LocalTee { .. } if is_top_a_line => return None,
            Operator::LocalSet { local_index } => {
                locals.set(local_index, std::mem::replace(&mut top, Value::Other));
                continue;
            }
            Operator::LocalTee { local_index } => {
                locals.set(local_index, top);
                continue;
            }
            Operator::I32Const { value } => match addresses.get(&(start + 1)) {
                Some(true) => Value::Path,
                Some(false) => Value::Other,
                None => Value::Number(value),
            },
            Operator::LocalGet { local_index } => locals.get(local_index)?,
            Operator::End | Operator::Loop { .. } | Operator::Else => {
                locals.values.clear();
                Value::Other
            }
            _ => Value::Other,
        };
        is_top_a_line = top == Value::Path;
        if is_top_a_line {
            let Value::Number(line) = pushed else { return None };
            let instruction = start..operators.original_position();
            arguments.push(LineArgument { instruction, line: line.try_into().ok()? });
        }
        top = pushed;
    }
    Some(arguments)
}

#[cfg(test)]
mod tests {
    use wasm_encoder::{BlockType, Function, InstructionSink};

    use super::*;

    /// The lines in code that starts by keeping the path in local 0 and the number 7 in local 1.
    fn lines(write: impl FnOnce(&mut InstructionSink<'_>)) -> Option<Vec<u32>> {
        const PATH_OFFSET: usize = 2;
        let mut function = Function::new([]);
        write(function.instructions().i32_const(0).local_set(0).i32_const(7).local_set(1));
        function.instructions().end();
        let found = line_arguments(&function.into_raw_body(), &[(PATH_OFFSET, true)].into())?;
        Some(found.iter().map(|argument| argument.line).collect())
    }

    #[test]
    fn a_line_is_the_argument_after_the_path() {
        let found =
            lines(|code| _ = code.i32_const(3).local_get(0).local_get(1).call(0).local_get(0).i32_const(9));
        assert_eq!(found, Some(vec![7, 9]));
    }

    #[test]
    fn only_a_local_that_is_set_once_keeps_its_number_past_a_block() {
        let kept = lines(|code| _ = code.block(BlockType::Empty).end().local_get(0).local_get(1));
        assert_eq!(kept, Some(vec![7]));
        let changed = lines(|code| {
            code.block(BlockType::Empty).i32_const(8).local_set(1).end().local_get(0).local_get(1);
        });
        assert_eq!(changed, None);
    }

    #[test]
    fn any_other_use_of_the_path_leaves_the_lines_unknown() {
        assert_eq!(lines(|code| _ = code.local_get(0).call(0)), None);
        assert_eq!(lines(|code| _ = code.local_get(0).local_get(2).call(0)), None);
        assert_eq!(lines(|code| _ = code.local_get(0).i32_const(9).local_tee(2).call(0)), None);
    }
}
