//! What an unoptimised function stores and calls, with what can be told of the addresses without running it.

use std::collections::HashMap;

use wasmparser::Operator;

use super::context::{Context, Subject};
use super::steps::{Step, decode};
use crate::wasm::Unreadable;

/// The factor with which Clang's check of an object's class starts to hash the address of its virtual table.
const HASH_FACTOR: i64 = 0xbf58_476d_1ce4_e5b9_u64.cast_signed();

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Zero,
    /// In a constructor it is `this`.
    FirstParameter,
    /// The result of the step at this index.
    Step(usize),
}

/// So much more than its origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Value {
    pub(crate) origin: Origin,
    pub(crate) offset: u32,
}

pub(crate) enum Action {
    /// The width of a copy or a fill is zero.
    Store {
        target: Value,
        width: u32,
    },
    /// `offset` is that of the instruction.
    Call {
        function: u32,
        offset: usize,
        arguments: Vec<Value>,
        result: Value,
    },
    PointerCall {
        offset: usize,
        pointer: Value,
        arguments: Vec<Value>,
        result: Value,
    },
}

impl Value {
    const THIS: Self = Self { origin: Origin::FirstParameter, offset: 0 };

    fn of_step(index: usize) -> Self {
        Self { origin: Origin::Step(index), offset: 0 }
    }

    fn plus(self, offset: u32) -> Self {
        Self { offset: self.offset.wrapping_add(offset), ..self }
    }

    /// Its distance from `origin`, if it comes from that.
    pub(crate) fn past(self, origin: Origin) -> Option<u32> {
        (self.origin == origin).then_some(self.offset)
    }
}

/// The value of each step. Only locals that are assigned once are followed, and the slot in which the function
/// keeps its first parameter.
fn values(steps: &[Step<'_>]) -> Vec<Value> {
    let mut assignments: HashMap<u32, usize> = HashMap::new();
    for step in steps {
        if let Operator::LocalSet { local_index } | Operator::LocalTee { local_index } = step.operator {
            *assignments.entry(local_index).or_default() += 1;
        }
    }
    let mut locals = HashMap::new();
    if !assignments.contains_key(&0) {
        locals.insert(0, Value::THIS);
    }
    let mut slot_of_this = None;
    let mut values: Vec<Value> = Vec::with_capacity(steps.len());
    for (index, step) in steps.iter().enumerate() {
        let own = Value::of_step(index);
        let [first, second] = [0, 1].map(|position| step.operand(position).map_or(own, |step| values[step]));
        values.push(match (&step.operator, step.access) {
            (&Operator::I32Const { value }, _) => {
                Value { origin: Origin::Zero, offset: value.cast_unsigned() }
            }
            (Operator::I32Add, _) if second.origin == Origin::Zero => first.plus(second.offset),
            (Operator::I32Add, _) if first.origin == Origin::Zero => second.plus(first.offset),
            (Operator::LocalGet { local_index }, _) => locals.get(local_index).copied().unwrap_or(own),
            (&(Operator::LocalSet { local_index } | Operator::LocalTee { local_index }), _) => {
                if assignments[&local_index] == 1 {
                    locals.insert(local_index, first);
                }
                first
            }
            (_, Some(access)) if access.is_store && second == Value::THIS => {
                slot_of_this.get_or_insert(first.plus(access.offset));
                own
            }
            (Operator::I32Load { .. }, Some(access)) if slot_of_this == Some(first.plus(access.offset)) => {
                Value::THIS
            }
            _ => own,
        });
    }
    values
}

/// In the order of the code.
pub(crate) fn survey(subject: &Subject<'_>, context: &Context<'_>) -> Result<Vec<Action>, Unreadable> {
    let steps = decode(subject, context)?;
    let values = values(&steps);
    let mut actions = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let operand = |position| step.operand(position).map_or(values[index], |step| values[step]);
        match (&step.operator, step.access) {
            (&Operator::Call { function_index }, _) => actions.push(Action::Call {
                function: function_index,
                offset: step.offset,
                arguments: (0..step.operands.len()).map(operand).collect(),
                result: values[index],
            }),
            (Operator::CallIndirect { .. }, _) => {
                actions.push(Action::PointerCall {
                    offset: step.offset,
                    pointer: operand(step.operands.len() - 1),
                    arguments: (0..step.operands.len() - 1).map(operand).collect(),
                    result: values[index],
                });
            }
            (Operator::MemoryCopy { .. } | Operator::MemoryFill { .. }, _) => {
                actions.push(Action::Store { target: operand(0), width: 0 });
            }
            (_, Some(access)) if access.is_store => {
                actions.push(Action::Store { target: operand(0).plus(access.offset), width: access.width });
            }
            _ => {}
        }
    }
    Ok(actions)
}

/// Takes the memory checks off the loads with which Clang's code learns an object's class. The program does not
/// read there, and the glue judges what was found.
pub(super) fn exempt_class_checks(steps: &mut [Step<'_>]) {
    let factor = Operator::I64Const { value: HASH_FACTOR };
    if !steps.iter().any(|step| step.operator == factor) {
        return;
    }
    let values = values(steps);
    let source = |steps: &[Step<'_>], user: usize, position| match values[steps[user].operand(position)?] {
        Value { origin: Origin::Step(step), offset: 0 } => Some(step),
        _ => None,
    };
    for index in 0..steps.len() {
        if steps[index].operator != Operator::I64Mul
            || source(steps, index, 1).is_none_or(|step| steps[step].operator != factor)
        {
            continue;
        }
        let mut load = source(steps, index, 0);
        if let Some(widening) = load.filter(|&step| steps[step].operator == Operator::I64ExtendI32U) {
            load = source(steps, widening, 0);
        }
        // SplitMix64 has the same factor, but multiplies what it has just computed, or a number of 64 bits.
        if let Some(load) = load.filter(|&step| steps[step].access.is_some_and(|access| access.width == 4)) {
            steps[load].access = None;
        }
    }
}
