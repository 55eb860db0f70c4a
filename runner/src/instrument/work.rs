//! Counts a function's work, so that a time limit falls on the same step on every machine.
//!
//! The entry and each loop subtract the cost of their cheapest path from a global. That never overcharges,
//! and takes a few instructions in a few places. When the global runs out, the host is called.

use wasm_encoder::{BlockType, InstructionSink};
use wasmparser::Operator;

use super::context::{CalleeRole, Context};
use super::steps::{Step, is_jump, opened_block, targets};

/// How much work a module does between two calls to the host. One unit is one simple instruction.
pub(crate) const TICK_INTERVAL: u32 = 200_000;
/// Of entering a function, or of going round a loop, besides their instructions.
const TURN_COST: u32 = 8;
const DIVISION_COST: u32 = 8;
/// Hosts take long to find a handler.
pub(super) const THROW_COST: u32 = 2000;
/// `memory.copy` and `memory.fill` cost this, and one more for each `1 << BULK_SHIFT` bytes.
const BULK_COST: u32 = 16;
pub(super) const BULK_SHIFT: i32 = 4;

/// What to charge at each step, which is zero but for the loops, and at the entry.
pub(super) struct Costs {
    pub(super) entry: u32,
    pub(super) loops: Vec<u32>,
}

/// The cost of the cheapest path so far; none where no path leads.
type Distance = Option<u32>;

fn nearer(a: Distance, b: Distance) -> Distance {
    a.into_iter().chain(b).min()
}

struct Label {
    /// The index of the `loop` that it belongs to, if it does.
    loop_step: Option<usize>,
    /// Where the block was entered. A loop counts from zero again.
    entered: Distance,
    /// Of the branches to it.
    reached: Distance,
}

fn cost_of(step: &Step<'_>) -> u32 {
    use Operator::*;
    match step.operator {
        LocalGet { .. }
        | LocalSet { .. }
        | LocalTee { .. }
        | I32Const { .. }
        | I64Const { .. }
        | Drop
        | End => 0,
        Block { .. } | Loop { .. } | TryTable { .. } | Br { .. } => 0,
        I32DivS | I32DivU | I32RemS | I32RemU | I64DivS | I64DivU | I64RemS | I64RemU | F32Div | F64Div
        | F64Sqrt => DIVISION_COST,
        MemoryCopy { .. } | MemoryFill { .. } => BULK_COST,
        _ => 1,
    }
}

/// Notes a branch. One that leaves loops counts from where the outermost of them was entered.
fn branch(labels: &mut [Label], depth: u32, distance: Distance) {
    let Some(target) = labels.len().checked_sub(depth as usize + 1).filter(|_| distance.is_some()) else {
        return;
    };
    let left_loop = labels[target + 1..].iter().find(|label| label.loop_step.is_some());
    let distance = left_loop.map_or(distance, |label| label.entered);
    labels[target].reached = nearer(labels[target].reached, distance);
}

pub(super) fn costs(steps: &[Step<'_>], context: &Context<'_>) -> Costs {
    // A call for the checks is free, with all that computes its arguments.
    let mut is_free = vec![false; steps.len()];
    for (index, step) in steps.iter().enumerate().rev() {
        let is_check = step.callee_role(context).is_some_and(|role| role != CalleeRole::Ordinary);
        is_free[index] = is_check || step.consumer.is_some_and(|consumer| is_free[consumer.step]);
    }
    let mut loops = vec![0; steps.len()];
    let mut labels = vec![Label { loop_step: None, entered: Some(0), reached: None }];
    let mut distance = Some(0);
    for (index, step) in steps.iter().enumerate() {
        distance = distance.map(|so_far| so_far + if is_free[index] { 0 } else { cost_of(step) });
        for depth in targets(&step.operator, labels.len()) {
            branch(&mut labels, depth, distance);
        }
        if is_jump(&step.operator) {
            distance = None;
        } else if opened_block(&step.operator).is_some() {
            let loop_step = matches!(step.operator, Operator::Loop { .. }).then_some(index);
            let reached = distance.filter(|_| matches!(step.operator, Operator::If { .. }));
            labels.push(Label { loop_step, entered: distance, reached });
            distance = if loop_step.is_some() { Some(0) } else { distance };
        } else if step.operator == Operator::End
            && let Some(label) = labels.pop()
        {
            distance = match label.loop_step {
                Some(loop_step) => {
                    loops[loop_step] = label.reached.unwrap_or(0) + TURN_COST;
                    distance.and(label.entered)
                }
                None => nearer(distance, label.reached),
            };
        }
    }
    Costs { entry: distance.unwrap_or(0) + TURN_COST, loops }
}

pub(super) fn charge(code: &mut InstructionSink<'_>, cost: u32, context: &Context<'_>) {
    code.global_get(context.fuel).i32_const(cost.cast_signed()).i32_sub().global_set(context.fuel);
}

/// Calls the host if the fuel has run out, and tells it by how much. What `prepare` writes runs just before.
pub(super) fn settle(
    code: &mut InstructionSink<'_>,
    context: &Context<'_>,
    prepare: impl FnOnce(&mut InstructionSink<'_>),
) {
    code.global_get(context.fuel).i32_const(0).i32_lt_s().if_(BlockType::Empty);
    prepare(code);
    code.global_get(context.fuel).call(context.tick).global_set(context.fuel).end();
}

#[cfg(test)]
mod tests {
    use super::super::context::{Scrutiny, Subject};
    use super::super::steps::decode;
    use super::*;
    use crate::wasm::Signature;

    /// The cost of the entry and of each loop, without that of a turn.
    fn costs_of(write: impl FnOnce(&mut InstructionSink<'_>)) -> Vec<u32> {
        let mut body = vec![0];
        write(&mut InstructionSink::new(&mut body));
        let context =
            Context { types: &[], callees: &[], fuel: 0, tick: 0, callee_check: None, checks: None };
        let signature = &Signature::default();
        let subject =
            Subject { body: &body, signature, scrutiny: Scrutiny::User, sites: None, is_result_used: true };
        let costs = costs(&decode(&subject, &context).unwrap(), &context);
        [costs.entry].into_iter().chain(costs.loops).filter_map(|cost| cost.checked_sub(TURN_COST)).collect()
    }

    #[test]
    fn a_branch_that_may_skip_work_is_charged_as_skipping_it() {
        let costs = costs_of(|code| {
            code.nop().block(BlockType::Empty).i32_const(1).br_if(0).nop().nop().nop().end().nop().end();
        });
        assert_eq!(costs, [3]);
    }

    #[test]
    fn each_loop_pays_for_itself_alone() {
        let costs = costs_of(|code| {
            code.loop_(BlockType::Empty).nop().nop();
            code.loop_(BlockType::Empty).nop().nop().nop().nop().i32_const(1).br_if(0).end();
            code.i32_const(1).br_if(0).end().nop().end();
        });
        assert_eq!(costs, [1, 3, 5]);
    }
}
