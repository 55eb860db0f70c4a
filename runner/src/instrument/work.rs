//! Counts a function's work, so that a time limit falls on the same step on every machine.
//!
//! The entry and each loop subtract the cost of their cheapest path from a global. That never overcharges,
//! and takes a few instructions in a few places. A much dearer path pays the difference where it joins the
//! cheapest. When the global runs out, the host is called.

use std::collections::BTreeMap;

use wasm_encoder::{BlockType, InstructionSink};
use wasmparser::Operator;

use super::context::{CalleeRole, Context, Scrutiny};
use super::frame::RETIRED_FRAME_MARK;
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
pub(super) const BULK_SHIFT: i32 = 2;
/// Of a load or a store in the runtime with the memory checks on, where each is a call.
const CHECKED_ACCESS_COST: u32 = 4;
/// Of a call that marks the scope of a variable, or the room around it.
const CHECK_CALL_COST: u32 = 10;
/// A path that costs less than this more than the cheapest is not worth the code to charge for it.
const LEAST_SURCHARGE: u32 = 24;

/// What to charge at each step, which is zero but for the loops, and at the entry.
pub(super) struct Costs {
    pub(super) entry: u32,
    pub(super) loops: Vec<u32>,
    /// What to charge before each step by which a dear path joins the cheapest, if it does take that way.
    pub(super) surcharges: BTreeMap<usize, u32>,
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
    /// Each step that leads to it, with the distance there.
    arrivals: Vec<(usize, u32)>,
}

impl Label {
    fn arrive(&mut self, step: usize, distance: Distance) {
        self.reached = nearer(self.reached, distance);
        self.arrivals.extend(distance.map(|distance| (step, distance)));
    }

    /// For the steps that are known to lead here, by themselves or by their condition.
    fn surcharges(&self, steps: &[Step<'_>]) -> impl Iterator<Item = (usize, u32)> {
        use Operator::{Br, BrIf, End, Return};
        let cheapest = self.reached.unwrap_or(0);
        self.arrivals.iter().map(move |&(step, distance)| (step, distance - cheapest)).filter(
            |&(step, more)| {
                more >= LEAST_SURCHARGE
                    && matches!(steps[step].operator, Br { .. } | BrIf { .. } | End | Return)
            },
        )
    }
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
fn branch(labels: &mut [Label], step: usize, depth: u32, distance: Distance) {
    let Some(target) = labels.len().checked_sub(depth as usize + 1).filter(|_| distance.is_some()) else {
        return;
    };
    let left_loop = labels[target + 1..].iter().find(|label| label.loop_step.is_some());
    let distance = left_loop.map_or(distance, |label| label.entered);
    labels[target].arrive(step, distance);
}

fn cost_of_each(steps: &[Step<'_>], scrutiny: Scrutiny, context: &Context<'_>) -> Vec<u32> {
    // A call for the checks has one cost, with all that computes its arguments.
    let is_check =
        |step: &Step<'_>| step.callee_role(context).is_some_and(|role| role != CalleeRole::Ordinary);
    let mut is_free = vec![false; steps.len()];
    for (index, step) in steps.iter().enumerate().rev() {
        is_free[index] = is_check(step) || step.consumer.is_some_and(|consumer| is_free[consumer.step]);
    }
    let calls_checks = context.checks.is_some() && matches!(scrutiny, Scrutiny::Optimised | Scrutiny::Reader);
    // Clang's code that gives the variables back has two blocks. `compact/exits.rs` must find it unchanged.
    let mut blocks_of_exit: u32 = 0;
    let mut costs = Vec::with_capacity(steps.len());
    for (step, is_free) in steps.iter().zip(is_free) {
        match step.operator {
            Operator::I32Const { value } if value == RETIRED_FRAME_MARK => blocks_of_exit = 2,
            Operator::End => blocks_of_exit = blocks_of_exit.saturating_sub(1),
            _ => {}
        }
        costs.push(match step.access {
            _ if is_check(step) && context.checks.is_some() && blocks_of_exit == 0 => CHECK_CALL_COST,
            _ if is_free => 0,
            Some(_) if calls_checks => CHECKED_ACCESS_COST,
            _ => cost_of(step),
        });
    }
    costs
}

pub(super) fn costs(steps: &[Step<'_>], scrutiny: Scrutiny, context: &Context<'_>) -> Costs {
    let step_costs = cost_of_each(steps, scrutiny, context);
    let mut surcharges = BTreeMap::new();
    let mut loops = vec![0; steps.len()];
    let mut labels = vec![Label { loop_step: None, entered: Some(0), reached: None, arrivals: Vec::new() }];
    let mut distance = Some(0);
    for (index, step) in steps.iter().enumerate() {
        distance = distance.map(|so_far| so_far + step_costs[index]);
        for depth in targets(&step.operator, labels.len()) {
            branch(&mut labels, index, depth, distance);
        }
        if is_jump(&step.operator) {
            distance = None;
        } else if opened_block(&step.operator).is_some() {
            let loop_step = matches!(step.operator, Operator::Loop { .. }).then_some(index);
            let reached = distance.filter(|_| matches!(step.operator, Operator::If { .. }));
            labels.push(Label { loop_step, entered: distance, reached, arrivals: Vec::new() });
            distance = if loop_step.is_some() { Some(0) } else { distance };
        } else if step.operator == Operator::End
            && let Some(mut label) = labels.pop()
        {
            distance = match label.loop_step {
                Some(loop_step) => {
                    loops[loop_step] = label.reached.unwrap_or(0) + TURN_COST;
                    distance.and(label.entered)
                }
                None => {
                    label.arrive(index, distance);
                    label.reached
                }
            };
            surcharges.extend(label.surcharges(steps));
        }
    }
    Costs { entry: distance.unwrap_or(0) + TURN_COST, loops, surcharges }
}

pub(super) fn charge(code: &mut InstructionSink<'_>, cost: u32, context: &Context<'_>) {
    code.global_get(context.fuel).i32_const(cost.cast_signed()).i32_sub().global_set(context.fuel);
}

/// Charges only if the value on top of the stack, which stays there, is true. `condition` is a spare local.
pub(super) fn charge_if(code: &mut InstructionSink<'_>, cost: u32, condition: u32, context: &Context<'_>) {
    code.local_tee(condition).global_get(context.fuel);
    code.i32_const(cost.cast_signed()).i32_const(0).local_get(condition).select();
    code.i32_sub().global_set(context.fuel);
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
    use super::super::context::Subject;
    use super::super::steps::decode;
    use super::*;
    use crate::wasm::Signature;

    /// The cost of the entry and of each loop, without that of a turn, and then each surcharge.
    fn costs_of(write: impl FnOnce(&mut InstructionSink<'_>)) -> Vec<u32> {
        let mut body = vec![0];
        write(&mut InstructionSink::new(&mut body));
        let context = Context {
            types: &[],
            callees: &[],
            fuel: 0,
            tick: 0,
            page_log: 0,
            callee_check: None,
            checks: None,
        };
        let signature = &Signature::default();
        let subject = Subject {
            body: &body,
            signature,
            scrutiny: Scrutiny::User,
            sites: None,
            listing: None,
            is_result_used: true,
        };
        let costs = costs(&decode(&subject, &context).unwrap(), Scrutiny::User, &context);
        let turns =
            [costs.entry].into_iter().chain(costs.loops).filter_map(|cost| cost.checked_sub(TURN_COST));
        turns.chain(costs.surcharges.into_values()).collect()
    }

    #[test]
    fn a_branch_that_may_skip_work_is_charged_as_skipping_it() {
        let costs = costs_of(|code| {
            code.nop().block(BlockType::Empty).i32_const(1).br_if(0).nop().nop().nop().end().nop().end();
        });
        assert_eq!(costs, [3]);
    }

    #[test]
    fn a_dear_path_pays_the_difference() {
        let costs = costs_of(|code| {
            code.nop().i32_const(1).br_if(0);
            for _ in 0..50 {
                code.nop();
            }
            code.end();
        });
        assert_eq!(costs, [2, 50]);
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
