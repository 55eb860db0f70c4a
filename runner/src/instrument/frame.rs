//! Finds a function's frame on the stack in memory, and the loads and stores that go straight to it.

use std::collections::BTreeMap;

use wasmparser::Operator;

use super::steps::Step;

/// The index of the global `__stack_pointer`.
pub(super) const STACK_POINTER: u32 = 0;
/// What Clang's code writes at the start of a function's variables when it leaves, which is in a redzone.
pub(super) const RETIRED_FRAME_MARK: i32 = 0x45e0_360e;

/// What is known of a step's result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Known {
    Nothing,
    Constant(i64),
    /// The stack pointer as the caller left it.
    CallersStack,
    /// The lowest address of the frame.
    Frame,
}

pub(super) struct Frame {
    /// For each step.
    pub(super) known: Vec<Known>,
    /// In bytes; zero if the function has none.
    pub(super) size: u32,
    /// Whether no address in it is ever taken. Its slots are then no different from locals, and need no
    /// shadow in memory. Most of the small functions of unoptimised code are so.
    pub(super) is_closed: bool,
}

impl Frame {
    pub(super) fn of(steps: &[Step<'_>], parameters: usize, locals: usize) -> Self {
        let mut assignments = vec![0_u32; locals];
        assignments[..parameters].fill(1);
        for step in steps {
            if let Operator::LocalSet { local_index } | Operator::LocalTee { local_index } = step.operator
                && let Some(count) = assignments.get_mut(local_index as usize)
            {
                *count += 1;
            }
        }
        let is_fixed = |local: u32| assignments.get(local as usize) == Some(&1);
        let mut frame = Self { known: Vec::with_capacity(steps.len()), size: 0, is_closed: false };
        frame.follow_values(steps, is_fixed);
        frame.is_closed =
            frame.size > 0 && !frame.escapes(steps, is_fixed) && frame.has_separate_slots(steps);
        frame
    }

    pub(super) fn known_of(&self, step: Option<usize>) -> Known {
        step.map_or(Known::Nothing, |step| self.known[step])
    }

    /// Whether `step` is a load or a store inside the frame.
    pub(super) fn contains(&self, step: &Step<'_>) -> bool {
        let is_inside =
            step.access.is_some_and(|access| access.offset.saturating_add(access.width) <= self.size);
        is_inside && self.known_of(step.operand(0)) == Known::Frame
    }

    /// Whether `step` makes the frame: by moving the stack pointer down, or by aligning it after that.
    pub(super) fn is_made_by(&self, step: &Step<'_>, index: usize) -> bool {
        self.known[index] == Known::Frame && matches!(step.operator, Operator::I32Sub | Operator::I32And)
    }

    /// Whether `step` sets the stack pointer to anything but the frame's two ends, as an `alloca` does.
    pub(super) fn may_grow_at(&self, steps: &[Step<'_>], step: &Step<'_>) -> bool {
        let is_past_frame = |value: usize| {
            steps[value].operator == Operator::I32Add
                && self.known_of(steps[value].operand(0)) == Known::Frame
                && self.known_of(steps[value].operand(1)) == Known::Constant(self.size.into())
        };
        let is_an_end = matches!(self.known_of(step.operand(0)), Known::Frame | Known::CallersStack)
            || step.operand(0).is_some_and(is_past_frame);
        sets_stack_pointer(step) && !is_an_end
    }

    /// A local that is assigned once is known everywhere, and any other until paths join.
    fn follow_values(&mut self, steps: &[Step<'_>], is_fixed: impl Fn(u32) -> bool) {
        let mut fixed = BTreeMap::new();
        let mut recent = BTreeMap::new();
        for step in steps {
            let operands = (self.known_of(step.operand(0)), self.known_of(step.operand(1)));
            let known = match (&step.operator, operands) {
                (&Operator::I32Const { value }, _) => Known::Constant(value.into()),
                (&Operator::I64Const { value }, _) => Known::Constant(value),
                (Operator::GlobalGet { global_index: STACK_POINTER }, _) if self.size == 0 => {
                    Known::CallersStack
                }
                (Operator::I32Sub, (Known::CallersStack, Known::Constant(size))) if self.size == 0 => {
                    self.size = size as u32;
                    Known::Frame
                }
                (Operator::I32And, (Known::Frame, Known::Constant(..0))) => Known::Frame,
                (Operator::LocalGet { local_index }, _) => {
                    fixed.get(local_index).or(recent.get(local_index)).copied().unwrap_or(Known::Nothing)
                }
                (&(Operator::LocalSet { local_index } | Operator::LocalTee { local_index }), (value, _)) => {
                    let locals = if is_fixed(local_index) { &mut fixed } else { &mut recent };
                    locals.insert(local_index, value);
                    value
                }
                (Operator::Loop { .. } | Operator::Else | Operator::End, _) => {
                    recent.clear();
                    Known::Nothing
                }
                _ => Known::Nothing,
            };
            self.known.push(known);
        }
    }

    fn escapes(&self, steps: &[Step<'_>], is_fixed: impl Fn(u32) -> bool) -> bool {
        let mut uses = steps
            .iter()
            .zip(&self.known)
            .filter(|(_, known)| **known == Known::Frame)
            .filter_map(|(step, _)| step.consumer);
        !uses.all(|consumer| {
            let user = &steps[consumer.step];
            match user.operator {
                Operator::LocalSet { local_index } | Operator::LocalTee { local_index } => {
                    is_fixed(local_index)
                }
                Operator::I32Add => user.consumer.is_some_and(|next| {
                    sets_stack_pointer(&steps[next.step]) && !self.may_grow_at(steps, &steps[next.step])
                }),
                _ => sets_stack_pointer(user) || (consumer.position == 0 && self.contains(user)),
            }
        })
    }

    /// Whether any two accesses are to the same bytes or to different ones, unlike those to a union.
    fn has_separate_slots(&self, steps: &[Step<'_>]) -> bool {
        let accesses = steps.iter().filter(|step| self.contains(step)).filter_map(|step| step.access);
        let mut slots: Vec<(u32, u32)> =
            accesses.map(|access| (access.offset, access.offset + access.width)).collect();
        slots.sort();
        slots.dedup();
        slots.is_sorted_by(|(_, end), (start, _)| end <= start)
    }
}

fn sets_stack_pointer(step: &Step<'_>) -> bool {
    step.operator == Operator::GlobalSet { global_index: STACK_POINTER }
}
