//! Tells a number or a pointer that a template fetches for a call from a small structure that it passes on.
//!
//! Both are one value in the end. But C++ first copies a structure into the function's own frame, and loads a scalar
//! straight from where it lives. So `count_if` uses an element when it passes that to a predicate.

use std::collections::HashMap;

use wasmparser::Operator;

use super::context::{CalleeRole, Context};
use super::steps::Step;

pub(super) struct Scalars<'a> {
    steps: &'a [Step<'a>],
    context: &'a Context<'a>,
    /// For each local that is assigned just once, the step that makes its value.
    values: HashMap<u32, Option<usize>>,
}

impl<'a> Scalars<'a> {
    pub(super) fn of(steps: &'a [Step<'a>], context: &'a Context<'a>) -> Self {
        let mut values = HashMap::new();
        for step in steps {
            if let Operator::LocalSet { local_index } | Operator::LocalTee { local_index } = step.operator {
                values.entry(local_index).and_modify(|value| *value = None).or_insert(step.operand(0));
            }
        }
        Self { steps, context, values }
    }

    /// Whether the result of the step at `index` was read through a pointer or a reference.
    pub(super) fn is_fetched(&self, index: usize) -> bool {
        let read = &self.steps[self.origin(index)];
        let (Some(access), Some(address)) = (read.access, read.operand(0)) else { return false };
        // Bytes may be padding on its way into a string or a stream. Those are not reached through function pointers.
        let user = self.steps[index].consumer.map(|consumer| &self.steps[consumer.step].operator);
        if access.width == 1 && !matches!(user, Some(Operator::CallIndirect { .. })) {
            return false;
        }
        let pointer = &self.steps[self.origin(address)];
        pointer.access.is_some() || pointer.callee_role(self.context) == Some(CalleeRole::Ordinary)
    }

    /// The step whose result this one copies, extends or adds to.
    fn origin(&self, mut index: usize) -> usize {
        use Operator::{I32Add, I32And, I32Shl, I32ShrS, I64ExtendI32S, I64ExtendI32U, LocalGet, LocalTee};
        loop {
            let step = &self.steps[index];
            let earlier = match step.operator {
                LocalGet { local_index } => self.values.get(&local_index).copied().flatten(),
                LocalTee { .. } | I32Add | I32And | I32Shl | I32ShrS | I64ExtendI32S | I64ExtendI32U => {
                    step.operand(0)
                }
                _ => None,
            };
            match earlier {
                Some(earlier) if earlier < index => index = earlier,
                _ => return index,
            }
        }
    }
}
