//! Puts the memory checks into a function.
//!
//! Each byte of memory has a shadow byte at a fixed distance, which is zero if the byte may be used and is
//! set. The user's code tests for zero in line, and calls a helper for all else. The runtime always calls
//! the helper, which keeps its download small. A compact function leaves both to a routine.

use std::collections::BTreeMap;
use std::ops::Range;

use wasm_encoder::{BlockType, InstructionSink};
use wasmparser::Operator;

use super::access::{Access, at};
use super::alignment::add_misalignment;
use super::context::{Checks, Helper, Scrutiny, Subject};
use super::flow::{Fate, Flow, Variable, transform, variable_read, variable_written};
use super::frame::{Frame, Known, RETIRED_FRAME_MARK, STACK_POINTER};
use super::loop_variables::{LoopVariable, loop_variables};
use super::rewriter::Rewriter;
use super::routines::{Routine, Routines};
pub(super) use super::shadows::Scratch;
use super::shadows::{copy_shadow, push_shadow, transform_shadow};
use super::shape::busy_steps;
use super::steps::Step;
use crate::wasm::ValueType;

/// The offset of an access can take an address past the end of the memory, and so trap, where a sum would wrap around.
/// With an offset below this, the sum is in the null page, where any access is a fault too.
const SAFE_OFFSET: u32 = 1024;
/// The number of the scratch local that has the address of the latest `bool` or enum.
const RANGE_ADDRESS: u8 = 3;

/// Stores the site of the instruction at `offset`, in a function that has sites.
pub(super) fn note_site(code: &mut InstructionSink<'_>, subject: &Subject<'_>, offset: usize) {
    if let Some(sites) = subject.sites {
        code.i32_const(0)
            .i32_const((sites.first + offset as u32).cast_signed())
            .i32_store(at(sites.variable));
    }
}

pub(super) struct MemoryChecks<'a> {
    steps: &'a [Step<'a>],
    subject: &'a Subject<'a>,
    checks: Checks<'a>,
    frame: Frame,
    flow: Flow,
    scratch: Scratch,
    /// The local that holds the distance to the shadow, if checks are in line.
    distance: Option<u32>,
    variable_shadows: BTreeMap<Variable, u32>,
    /// The local with the shadow of each tracked step's result, from that step until the result is taken.
    shadows: Vec<Option<u32>>,
    free_shadows: Vec<u32>,
    /// Only a compact function has these, and uses them for the steps that are not busy.
    routines: Option<&'a mut Routines>,
    is_busy: Vec<bool>,
    loop_variables: BTreeMap<usize, Vec<LoopVariable>>,
}

impl<'a> MemoryChecks<'a> {
    pub(super) fn new(
        steps: &'a [Step<'a>],
        subject: &'a Subject<'a>,
        checks: Checks<'a>,
        frame: Frame,
        flow: Flow,
        routines: Option<&'a mut Routines>,
    ) -> Self {
        let loop_variables = match (subject.scrutiny, subject.listing) {
            (Scrutiny::User, Some(listing)) => loop_variables(steps, &frame, listing),
            _ => BTreeMap::new(),
        };
        Self {
            loop_variables,
            is_busy: if routines.is_some() { busy_steps(steps) } else { Vec::new() },
            routines,
            steps,
            subject,
            checks,
            frame,
            flow,
            scratch: Scratch::default(),
            distance: None,
            variable_shadows: BTreeMap::new(),
            shadows: vec![None; steps.len()],
            free_shadows: Vec::new(),
        }
    }

    pub(super) fn enter(&mut self, rewriter: &mut Rewriter<'_>) {
        let offset = self.steps[0].offset;
        let reaches_memory =
            |step: &Step<'_>| step.access.is_some() && !(self.frame.is_closed && self.frame.contains(step));
        if matches!(self.subject.scrutiny, Scrutiny::User | Scrutiny::Template)
            && self.steps.iter().any(reaches_memory)
        {
            let distance = rewriter.add_local(ValueType::I32);
            rewriter.insert(offset, |code| {
                code.i32_const(0).i32_load(at(self.checks.shadow_variable)).local_set(distance);
            });
            self.distance = Some(distance);
        }
        for variable in self.flow.tracked_variables() {
            let shadow = rewriter.add_local(ValueType::I64);
            self.variable_shadows.insert(variable, shadow);
            if self.flow.fresh_slots.contains(&variable) {
                rewriter.insert(offset, |code| {
                    code.i64_const(-1).local_set(shadow);
                });
            }
        }
    }

    /// Adds what goes before the step at `index`.
    pub(super) fn before(&mut self, index: usize, rewriter: &mut Rewriter<'_>) {
        let step = &self.steps[index];
        self.prepare_stack(index, rewriter);
        self.start_turn(index, rewriter);
        for &operand in step.operands.iter().flatten() {
            self.check_use(operand, index, rewriter);
        }
        if self.frame.may_grow_at(self.steps, step) {
            self.grow_stack(index, rewriter);
        }
        if self.subject.scrutiny == Scrutiny::Allocator {
            return;
        } else if self.subject.scrutiny == Scrutiny::Exempt {
            return self.touch(step, rewriter);
        }
        if self.flow.tracks(index) {
            self.shadows[index] =
                Some(self.free_shadows.pop().unwrap_or_else(|| rewriter.add_local(ValueType::I64)));
        }
        if self.flow.range_checks.is_read(index) {
            let address = self.scratch.local(rewriter, ValueType::I32, RANGE_ADDRESS);
            rewriter.insert(step.offset, |code| _ = code.local_tee(address));
        }
        if self.flow.range_checks.is_report(index) {
            self.report_range(index, rewriter);
        } else if self.flow.length_reports.contains(&index) {
            self.report_length(index, rewriter);
        } else if let Some(variable) = variable_read(step, &self.frame) {
            let kept = step.access.map_or(-1, Access::bits);
            copy_shadow(
                rewriter,
                step,
                self.variable_shadows.get(&variable).copied(),
                self.shadows[index],
                kept,
            );
        } else if let Some(variable) = variable_written(step, &self.frame) {
            let value = self.shadow_of(step, step.operands.len() - 1);
            copy_shadow(rewriter, step, value, self.variable_shadows.get(&variable).copied(), -1);
            copy_shadow(rewriter, step, value, self.shadows[index], -1);
        } else if let Some(access) = step.access {
            if access.is_store {
                self.store(index, access, rewriter)
            } else {
                self.load(index, access, rewriter)
            }
        } else if let (Some(transform), Some(result)) = (transform(step, &self.frame), self.shadows[index]) {
            let shadows = [0, 1].map(|position| self.shadow_of(step, position));
            transform_shadow(step, transform, shadows, result, &mut self.scratch, rewriter);
        } else if matches!(step.operator, Operator::MemoryCopy { .. } | Operator::MemoryFill { .. }) {
            self.bulk(step, rewriter);
        }
        self.free_shadows.extend(step.operands.iter().flatten().filter_map(|&operand| self.shadows[operand]));
    }

    fn helper(&self, helper: Helper) -> u32 {
        (self.checks.helper)(helper)
    }

    /// `helper`, or its counterpart that checks the alignment if the step at `index` needs that.
    fn helper_for_access(&self, index: usize, helper: Helper) -> Helper {
        if self.flow.may_be_misaligned[index] { helper.aligned().unwrap_or(helper) } else { helper }
    }

    /// The index of `routine`, if the step at `index` is to call it.
    fn routine(&mut self, index: usize, routine: Routine) -> Option<u32> {
        let routines = self.routines.as_mut()?;
        if self.is_busy[index] { None } else { Some(routines.index_of(routine)) }
    }

    /// The same for a routine that makes the step's access, which it is given with no offset.
    fn access_routine(&mut self, index: usize, routine: impl FnOnce(u8, Access) -> Routine) -> Option<u32> {
        let step = &self.steps[index];
        let access = step.access?;
        if access.offset >= SAFE_OFFSET && !self.frame.contains(step) {
            return None;
        }
        self.routine(
            index,
            routine(self.subject.body[step.offset], Access { offset: 0, alignment: 1, ..access }),
        )
    }

    /// Calls a routine whose last argument is the site of `step`.
    fn call_with_site(&self, code: &mut InstructionSink<'_>, step: &Step<'_>, routine: u32) {
        if let Some(sites) = self.subject.sites {
            code.i32_const((sites.first + step.offset as u32).cast_signed());
        } else if let Some(routines) = &self.routines {
            routines.push_latest_site(code);
        }
        code.call(routine);
    }

    /// The bytes of a step, which must not be the last.
    fn range_of(&self, index: usize) -> Range<usize> {
        self.steps[index].offset..self.steps[index + 1].offset
    }

    pub(super) fn shadow_of(&self, step: &Step<'_>, position: usize) -> Option<u32> {
        self.shadows[step.operand(position)?]
    }

    /// New stack space gets a new shadow, whatever earlier calls or an exception left there.
    fn prepare_stack(&mut self, index: usize, rewriter: &mut Rewriter<'_>) {
        let step = &self.steps[index];
        let starts_unset = i32::from(self.subject.scrutiny == Scrutiny::User);
        if index > 0 && !self.frame.is_closed && self.frame.is_made_by(&self.steps[index - 1], index - 1) {
            rewriter.insert(step.offset, |code| {
                code.i32_const(self.frame.size.cast_signed())
                    .i32_const(starts_unset)
                    .call(self.helper(Helper::Frame));
            });
        }
    }

    /// If the step at `index` is the first of a loop, unsets the variables that the loop declares.
    fn start_turn(&self, index: usize, rewriter: &mut Rewriter<'_>) {
        let Some(variables) = index.checked_sub(1).and_then(|start| self.loop_variables.get(&start)) else {
            return;
        };
        rewriter.insert(self.steps[index].offset, |code| {
            for &LoopVariable { frame, slot } in variables {
                if let Some(&shadow) = self.variable_shadows.get(&Variable::Slot(slot.offset)) {
                    code.i64_const(-1).local_set(shadow);
                } else if let (false, Some(distance)) = (self.frame.is_closed, self.distance) {
                    slot.store_states(code.local_get(frame).local_get(distance).i32_add().i64_const(-1));
                }
            }
        });
    }

    /// The step at `index` may move the stack pointer down.
    fn grow_stack(&mut self, index: usize, rewriter: &mut Rewriter<'_>) {
        let starts_unset = self.subject.scrutiny == Scrutiny::User;
        match self.routine(index, Routine::MoveStack { starts_unset }) {
            Some(routine) => rewriter.replace(self.range_of(index), |code| _ = code.call(routine)),
            None => rewriter.insert(self.steps[index].offset, |code| {
                code.global_get(STACK_POINTER).i32_const(starts_unset.into()).call(self.helper(Helper::Grow));
            }),
        }
    }

    fn check_use(&mut self, operand: usize, index: usize, rewriter: &mut Rewriter<'_>) {
        let user = &self.steps[index];
        let (helper, shadow) = match (self.flow.fates[operand], self.shadows[operand]) {
            (Fate::Used, Some(shadow)) => (Helper::Used, shadow),
            (Fate::Passed, Some(shadow)) => (Helper::Passed, shadow),
            _ => return,
        };
        let may_be_local = self.flow.sources[operand].fresh_slot;
        if let Some(routine) = self.routine(index, Routine::RequireSet { helper, may_be_local }) {
            return rewriter
                .insert(user.offset, |code| self.call_with_site(code.local_get(shadow), user, routine));
        }
        rewriter.insert(user.offset, |code| {
            code.local_get(shadow).i64_const(0).i64_ne().if_(BlockType::Empty);
            note_site(code, self.subject, user.offset);
            code.i32_const(may_be_local.into()).call(self.helper(helper)).end();
        });
    }

    /// Calls `helper` with the address and any `value`, unless the shadow there and `value` are zero and the address is
    /// as aligned as the helper wants. What `then` writes runs after the call.
    fn guarded(
        &self,
        code: &mut InstructionSink<'_>,
        step: &Step<'_>,
        address: u32,
        value: Option<u32>,
        helper: Helper,
        then: impl FnOnce(&mut InstructionSink<'_>),
    ) {
        let Some(access) = step.access else { return };
        if let Some(distance) = self.distance {
            access.load_states(code.local_get(address).local_get(distance).i32_add());
            if let Some(value) = value {
                code.local_get(value).i64_or();
            }
            add_misalignment(code, address, access, helper);
            code.i64_const(0).i64_ne().if_(BlockType::Empty);
            note_site(code, self.subject, step.offset);
        }
        add_offset(code.local_get(address), access);
        if let Some(value) = value {
            code.local_get(value);
        }
        then(code.call(self.helper(helper)));
        if self.distance.is_some() {
            code.end();
        }
    }

    fn load(&mut self, index: usize, access: Access, rewriter: &mut Rewriter<'_>) {
        let step = &self.steps[index];
        let shadow = self.shadows[index];
        let is_used = self.flow.fates[index] == Fate::Used;
        if self.frame.contains(step) && shadow.is_none() && !is_used {
            return;
        }
        let helper = match self.subject.scrutiny {
            Scrutiny::Reader => Helper::Skim(access.width),
            Scrutiny::Optimised => Helper::Carry(access.width),
            _ if is_used => Helper::Use(access.width),
            _ => Helper::Load(access.width),
        };
        let helper = self.helper_for_access(index, helper);
        let gives_shadow = shadow.is_some();
        let routine = |opcode, access| Routine::Load { opcode, access, helper, gives_shadow };
        if let Some(routine) = self.access_routine(index, routine) {
            return rewriter.replace(self.range_of(index), |code| {
                add_offset(code, access);
                self.call_with_site(code, step, routine);
                if let Some(shadow) = shadow {
                    code.local_set(shadow);
                }
            });
        }
        let address = self.scratch.local(rewriter, ValueType::I32, 0);
        rewriter.insert(step.offset, |code| {
            code.local_tee(address);
            if let (Some(shadow), Some(_)) = (shadow, self.distance) {
                code.i64_const(0).local_set(shadow);
            }
            self.guarded(code, step, address, None, helper, |code| {
                match shadow {
                    Some(shadow) => code.local_set(shadow),
                    None if helper.gives_shadow() => code.drop(),
                    None => code,
                };
            });
        });
    }

    fn store(&mut self, index: usize, access: Access, rewriter: &mut Rewriter<'_>) {
        let step = &self.steps[index];
        if self.frame.known_of(step.operand(1)) == Known::Constant(RETIRED_FRAME_MARK.into()) {
            return;
        }
        let address = self.scratch.local(rewriter, ValueType::I32, 0);
        let value = self.scratch.local(rewriter, access.value_type, 1);
        let shadow = self.shadow_of(step, 1);
        let takes_shadow = shadow.is_some();
        let helper = if takes_shadow { Helper::Keep(access.width) } else { Helper::Store(access.width) };
        let helper = self.helper_for_access(index, helper);
        if (takes_shadow || !self.frame.contains(step))
            && let Some(routine) = self.access_routine(index, |opcode, access| Routine::Store {
                opcode,
                access,
                helper,
                takes_shadow,
            })
        {
            return rewriter.replace(self.range_of(index), |code| {
                add_offset(code.local_set(value), access);
                code.local_get(value);
                if let Some(shadow) = shadow {
                    code.local_get(shadow);
                }
                self.call_with_site(code, step, routine);
            });
        }
        rewriter.insert(step.offset, |code| {
            code.local_set(value).local_tee(address);
            match (self.distance, shadow) {
                (Some(distance), None) if self.frame.contains(step) => {
                    access.store_states(code.local_get(address).local_get(distance).i32_add().i64_const(0));
                }
                _ => self.guarded(code, step, address, shadow, helper, |_| {}),
            }
            code.local_get(value);
        });
    }

    /// Calls a helper in place of Clang's handler, with the address that was read and the value's unset bits too.
    fn report_range(&mut self, index: usize, rewriter: &mut Rewriter<'_>) {
        let address = self.scratch.local(rewriter, ValueType::I32, RANGE_ADDRESS);
        rewriter.replace(self.range_of(index), |code| {
            match self.flow.range_checks.read_for(index) {
                Some(read) => add_offset(code.local_get(address), read),
                None => _ = code.i32_const(0),
            }
            push_shadow(code, self.shadow_of(&self.steps[index], 1));
            code.call(self.helper(Helper::Invalid));
        });
    }

    /// Only a parameter may have a length of zero. What is below the line of the function's first brace is none.
    fn report_length(&self, index: usize, rewriter: &mut Rewriter<'_>) {
        let step = &self.steps[index];
        let Operator::Call { function_index } = step.operator else { return };
        let line_at = |offset: usize| Some((self.subject.listing?.locate)(offset as u32)?.line);
        let is_in_body = line_at(0).zip(line_at(step.offset)).is_some_and(|(start, own)| own > start);
        rewriter.replace(self.range_of(index), |code| {
            note_site(code, self.subject, step.offset);
            code.call(function_index);
            if is_in_body {
                code.call(self.helper(Helper::Declared));
            }
        });
    }

    /// Marks what `step` writes as set, with no check.
    fn touch(&mut self, step: &Step<'_>, rewriter: &mut Rewriter<'_>) {
        let touch = self.helper(Helper::Touch);
        let [target, source, length] =
            [0, 1, 2].map(|number| self.scratch.local(rewriter, ValueType::I32, number));
        if let Some(access) = step.access.filter(|access| access.is_store) {
            let value = self.scratch.local(rewriter, access.value_type, 1);
            rewriter.insert(step.offset, |code| {
                add_offset(code.local_set(value).local_tee(target).local_get(target), access);
                code.i32_const(access.width.cast_signed()).call(touch).local_get(value);
            });
        } else if matches!(step.operator, Operator::MemoryCopy { .. } | Operator::MemoryFill { .. }) {
            rewriter.insert(step.offset, |code| {
                code.local_set(length).local_set(source).local_tee(target).local_get(target);
                code.local_get(length).call(touch).local_get(source).local_get(length);
            });
        }
    }

    fn bulk(&mut self, step: &Step<'_>, rewriter: &mut Rewriter<'_>) {
        let [target, source, length] =
            [0, 1, 2].map(|number| self.scratch.local(rewriter, ValueType::I32, number));
        rewriter.insert(step.offset, |code| {
            code.local_set(length).local_set(source).local_tee(target).local_get(target);
            match step.operator {
                Operator::MemoryCopy { .. } => {
                    code.local_get(source).local_get(length).call(self.helper(Helper::Copy))
                }
                _ => code.local_get(length).call(self.helper(Helper::Fill)),
            };
            code.local_get(source).local_get(length);
        });
    }
}

fn add_offset(code: &mut InstructionSink<'_>, access: Access) {
    if access.offset != 0 {
        code.i32_const(access.offset.cast_signed()).i32_add();
    }
}
