//! Follows values that may be unset, from the load that reads one to where it is stored or used.
//!
//! Such a value has a *shadow*, with a one for each unset bit. Copying keeps the shadow, and masks and
//! shifts move its bits, so that setting one bit-field leaves the others unset. Anything else uses the value.
//! This finds the few values whose shadow has to be kept in a local: the rest are known to be set, or are
//! checked as they are loaded.

use std::collections::{BTreeMap, BTreeSet};

use wasmparser::Operator;

use super::alignment::doubtful_accesses;
use super::context::{CalleeRole, Context, Scrutiny, Subject};
use super::frame::{Frame, Known};
use super::range_checks::RangeChecks;
use super::scalars::Scalars;
use super::steps::{Step, opened_block};

/// A place that holds a value between steps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variable {
    Local(u32),
    /// A slot of a closed frame, by its offset.
    Slot(u32),
}

/// What becomes of a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// Its shadow does not matter.
    Ignored,
    Used,
    /// It is an argument or a result. That is a use, unless it is a structure that fits in one value.
    Passed,
    Stored,
    Assigned(Variable),
    /// It goes into the result of the step that takes it.
    Transformed,
}

/// How a step makes its result's shadow from that of its operands.
#[derive(Clone, Copy)]
pub(super) enum Transform {
    /// The first operand's, shifted left (or right, for a negative count), with only these bits kept.
    Move {
        shift: i32,
        kept: i64,
    },
    /// Each operand's, where the other does not settle the bit.
    And,
    Or,
    /// Each operand's.
    Xor,
    /// The first operand's, shifted by the second, which is used.
    Shift {
        is_left: bool,
    },
}

/// Where an unset value can come from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Sources {
    memory: bool,
    /// A slot that nothing has been stored in.
    pub(super) fresh_slot: bool,
}

impl Sources {
    fn any(self) -> bool {
        self.memory || self.fresh_slot
    }

    fn with(self, other: Self) -> Self {
        Self { memory: self.memory || other.memory, fresh_slot: self.fresh_slot || other.fresh_slot }
    }
}

pub(super) struct Flow {
    /// Each of these is for each step.
    pub(super) fates: Vec<Fate>,
    pub(super) sources: Vec<Sources>,
    matters: Vec<bool>,
    pub(super) may_be_misaligned: Vec<bool>,
    /// The slots that may be read before they are written.
    pub(super) fresh_slots: BTreeSet<Variable>,
    pub(super) range_checks: RangeChecks,
    /// The steps that report the length of an array.
    pub(super) length_reports: Vec<usize>,
    held: BTreeMap<Variable, Sources>,
    wanted: BTreeSet<Variable>,
}

/// The variable that `step` reads, if it reads one.
pub(super) fn variable_read(step: &Step<'_>, frame: &Frame) -> Option<Variable> {
    match (&step.operator, step.access) {
        (&Operator::LocalGet { local_index }, _) => Some(Variable::Local(local_index)),
        (_, Some(access)) if !access.is_store && frame.is_closed && frame.contains(step) => {
            Some(Variable::Slot(access.offset))
        }
        _ => None,
    }
}

/// The variable that `step` writes its last operand to, if it writes one.
pub(super) fn variable_written(step: &Step<'_>, frame: &Frame) -> Option<Variable> {
    match (&step.operator, step.access) {
        (&(Operator::LocalSet { local_index } | Operator::LocalTee { local_index }), _) => {
            Some(Variable::Local(local_index))
        }
        (_, Some(access)) if access.is_store && frame.is_closed && frame.contains(step) => {
            Some(Variable::Slot(access.offset))
        }
        _ => None,
    }
}

pub(super) fn transform(step: &Step<'_>, frame: &Frame) -> Option<Transform> {
    use Operator::*;
    const LOW_HALF: i64 = 0xffff_ffff;
    let keep = |kept| Some(Transform::Move { shift: 0, kept });
    let constant = match frame.known_of(step.operand(1)) {
        Known::Constant(value) => Some(value),
        _ => None,
    };
    match (&step.operator, constant) {
        (I32ReinterpretF32 | F32ReinterpretI32 | I64ReinterpretF64 | F64ReinterpretI64, _) => keep(-1),
        (I32WrapI64 | I64ExtendI32S | I64ExtendI32U | I64Extend32S, _) => keep(LOW_HALF),
        (I32Extend8S | I64Extend8S, _) => keep(0xff),
        (I32Extend16S | I64Extend16S, _) => keep(0xffff),
        (I32And | I64And, Some(mask)) => keep(mask),
        (I32Or | I64Or, Some(mask)) => keep(!mask),
        (I32And | I64And, None) => Some(Transform::And),
        (I32Or | I64Or, None) => Some(Transform::Or),
        (I32Shl, Some(count)) => Some(Transform::Move { shift: count as i32 & 31, kept: LOW_HALF }),
        (I64Shl, Some(count)) => Some(Transform::Move { shift: count as i32 & 63, kept: -1 }),
        (I32ShrS | I32ShrU, Some(count)) => Some(Transform::Move { shift: -(count as i32 & 31), kept: -1 }),
        (I64ShrS | I64ShrU, Some(count)) => Some(Transform::Move { shift: -(count as i32 & 63), kept: -1 }),
        (I32Shl | I64Shl, None) => Some(Transform::Shift { is_left: true }),
        (I32ShrS | I32ShrU | I64ShrS | I64ShrU, None) => Some(Transform::Shift { is_left: false }),
        (I32Xor | I64Xor, _) => Some(Transform::Xor),
        _ => None,
    }
}

fn fate(
    steps: &[Step<'_>],
    step: &Step<'_>,
    frame: &Frame,
    subject: &Subject<'_>,
    context: &Context<'_>,
    is_stepped: bool,
) -> Fate {
    let Some(consumer) = step.consumer else { return Fate::Ignored };
    let user = &steps[consumer.step];
    let is_last = consumer.position + 1 == user.operands.len();
    let returns = user.operator == Operator::Return || consumer.step + 1 == steps.len();
    match (&user.operator, variable_written(user, frame)) {
        (_, Some(variable)) if is_last => Fate::Assigned(variable),
        _ if user.access.is_some_and(|access| access.is_store) && is_last => Fate::Stored,
        _ if is_last && matches!(transform(user, frame), Some(Transform::Shift { .. })) => Fate::Used,
        _ if transform(user, frame).is_some() => Fate::Transformed,
        _ if returns && subject.is_result_used => Fate::Passed,
        // In the ledger, so that a result which was never set is not shown as a number.
        _ if returns && is_stepped => Fate::Stored,
        (Operator::CallIndirect { .. }, _) if is_last => Fate::Used,
        _ if user.callee_role(context) == Some(CalleeRole::Ordinary) => Fate::Passed,
        (Operator::Select | Operator::TypedSelect { .. }, _) if !is_last => Fate::Ignored,
        (Operator::Drop | Operator::Return | Operator::End | Operator::Else | Operator::Call { .. }, _) => {
            Fate::Ignored
        }
        _ => Fate::Used,
    }
}

/// Takes back the uses that are allowed in this function.
fn excuse(fates: &mut [Fate], steps: &[Step<'_>], subject: &Subject<'_>, context: &Context<'_>) {
    // The rule for scalars holds for C++. A framework among the user's own files may be C.
    let is_library = subject.scrutiny == Scrutiny::Template && subject.sites.is_none();
    let scalars = if is_library { Some(Scalars::of(steps, context)) } else { None };
    for (index, fate) in fates.iter_mut().enumerate() {
        match (subject.scrutiny, *fate) {
            (Scrutiny::User, _) | (Scrutiny::Template, Fate::Used) => {}
            (_, Fate::Passed) if scalars.as_ref().is_some_and(|scalars| scalars.is_fetched(index)) => {}
            (_, Fate::Used | Fate::Passed) => *fate = Fate::Ignored,
            _ => {}
        }
    }
}

/// A store counts for the rest of its own block, which is all that it is sure to come before.
fn fresh_slots(steps: &[Step<'_>], frame: &Frame) -> BTreeSet<Variable> {
    let mut fresh = BTreeSet::new();
    let mut written = Vec::new();
    let mut block_starts = Vec::new();
    for step in steps {
        if opened_block(&step.operator).is_some() {
            block_starts.push(written.len());
        } else if step.operator == Operator::Else {
            written.truncate(block_starts.last().copied().unwrap_or(0));
        } else if step.operator == Operator::End {
            written.truncate(block_starts.pop().unwrap_or(0));
        } else if step.access.is_some() {
            written.extend(variable_written(step, frame));
            fresh.extend(variable_read(step, frame).filter(|slot| !written.contains(slot)));
        }
    }
    fresh
}

impl Flow {
    pub(super) fn of(
        steps: &[Step<'_>],
        frame: &Frame,
        subject: &Subject<'_>,
        context: &Context<'_>,
        is_stepped: bool,
    ) -> Self {
        let is_users = subject.scrutiny == Scrutiny::User;
        let fresh_slots =
            if is_users && frame.is_closed { fresh_slots(steps, frame) } else { BTreeSet::new() };
        let mut fates: Vec<Fate> =
            steps.iter().map(|step| fate(steps, step, frame, subject, context, is_stepped)).collect();
        excuse(&mut fates, steps, subject, context);
        let range_checks = RangeChecks::of(steps, subject.scrutiny, context);
        for step in range_checks.comparing_steps() {
            if fates[step] == Fate::Used {
                fates[step] = Fate::Ignored;
            }
        }
        for value in range_checks.reported_values(steps) {
            fates[value] = Fate::Stored;
        }
        let mut flow = Self {
            fates,
            range_checks,
            length_reports: (0..steps.len())
                .filter(|&index| steps[index].callee_role(context) == Some(CalleeRole::LengthHandler))
                .collect(),
            may_be_misaligned: doubtful_accesses(steps, frame, subject.scrutiny, context),
            sources: vec![Sources::default(); steps.len()],
            matters: vec![false; steps.len()],
            held: fresh_slots
                .iter()
                .map(|&slot| (slot, Sources { memory: false, fresh_slot: true }))
                .collect(),
            fresh_slots,
            wanted: BTreeSet::new(),
        };
        // Each pass can tell an earlier step of a loop something new.
        while flow.follow_forwards(steps, frame, subject.scrutiny) {}
        while flow.follow_backwards(steps, frame) {}
        flow
    }

    /// Whether the shadow of a step's result is kept.
    pub(super) fn tracks(&self, step: usize) -> bool {
        self.sources[step].any() && self.matters[step]
    }

    /// The variables whose shadows are kept.
    pub(super) fn tracked_variables(&self) -> impl Iterator<Item = Variable> {
        self.wanted
            .iter()
            .copied()
            .filter(|variable| self.held.get(variable).is_some_and(|sources| sources.any()))
    }

    /// Finds what may be unset. Returns whether it learnt anything.
    fn follow_forwards(&mut self, steps: &[Step<'_>], frame: &Frame, scrutiny: Scrutiny) -> bool {
        let before = self.held.clone();
        for (index, step) in steps.iter().enumerate() {
            let of_operands = step
                .operands
                .iter()
                .flatten()
                .fold(Sources::default(), |all, &operand| all.with(self.sources[operand]));
            self.sources[index] = if let Some(variable) = variable_read(step, frame) {
                self.held.get(&variable).copied().unwrap_or_default()
            } else if let Some(variable) = variable_written(step, frame) {
                let held = self.held.entry(variable).or_default();
                *held = held.with(of_operands);
                of_operands
            } else if transform(step, frame).is_some() {
                of_operands
            } else {
                let is_load = step.access.is_some_and(|access| !access.is_store);
                let is_checked_at_once = self.fates[index] == Fate::Used || scrutiny == Scrutiny::Reader;
                Sources { memory: is_load && !is_checked_at_once, fresh_slot: false }
            };
        }
        self.held != before
    }

    /// Finds whose shadow would be looked at. Returns whether it learnt anything.
    fn follow_backwards(&mut self, steps: &[Step<'_>], frame: &Frame) -> bool {
        let before = self.wanted.len();
        for (index, step) in steps.iter().enumerate().rev() {
            let goes_on = step.consumer.is_some_and(|consumer| self.matters[consumer.step]);
            self.matters[index] = match self.fates[index] {
                Fate::Ignored => false,
                Fate::Used | Fate::Passed | Fate::Stored => true,
                Fate::Assigned(variable) => self.wanted.contains(&variable) || goes_on,
                Fate::Transformed => goes_on,
            };
            if self.matters[index] {
                self.wanted.extend(variable_read(step, frame));
            }
        }
        self.wanted.len() != before
    }
}
