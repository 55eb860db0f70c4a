//! Has a function log the pages that it touches, so that waiting for memory can be counted as work too.
//!
//! The log is a count, and a ring of the latest page numbers. `run/memory_waits.rs` reads it at each tick. Only
//! indexing and the following of pointers are logged, and only in code that is likely to run many times.

use std::collections::BTreeMap;

use wasm_encoder::{InstructionSink, MemArg};
use wasmparser::Operator;

use super::context::{CalleeRole, Context, Scrutiny};
use super::steps::{Step, in_loops};
use crate::wasm::ValueType;

/// The runtime's variable with the log.
pub(crate) const PAGE_LOG: &str = "redgreen_page_log";
/// How many entries the ring has. `engine/guest/src/host.cc` has room for as many.
pub(crate) const PAGE_LOG_ENTRIES: u32 = 256;
/// Of the count and of each entry. The count goes up by this much.
pub(crate) const PAGE_LOG_WORD: u32 = 4;
const PAGE_SHIFT: i32 = 12;
/// A function of the user's with up to so many steps may well be called from a loop, or call itself.
const SHORT_FUNCTION: usize = 600;

/// Where a value came from, in order of how far an address of that kind may stray.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Constant,
    /// A parameter, or the stack pointer.
    #[default]
    Given,
    Loaded,
    Returned,
    Indexed,
}

fn origins(steps: &[Step<'_>], context: &Context<'_>) -> Vec<Origin> {
    use Operator::*;
    let mut origins: Vec<Origin> = Vec::with_capacity(steps.len());
    let mut locals = BTreeMap::new();
    for step in steps {
        let operand = |position| step.operand(position).map_or(Origin::Given, |producer| origins[producer]);
        let origin = match step.operator {
            I32Const { .. } => Origin::Constant,
            I32Load { .. } => Origin::Loaded,
            I32Shl | I32Mul => Origin::Indexed,
            I32Add if operand(0).min(operand(1)) > Origin::Given => Origin::Indexed,
            I32Add => operand(0).max(operand(1)),
            // An index into an array of bytes needs no scaling.
            I32ShrU | I32ShrS | I32And | I32RemU | I32RemS if operand(0) > Origin::Given => Origin::Indexed,
            LocalGet { local_index } => locals.get(&local_index).copied().unwrap_or_default(),
            LocalSet { local_index } | LocalTee { local_index } => {
                locals.insert(local_index, operand(0));
                operand(0)
            }
            _ if step.callee_role(context) == Some(CalleeRole::Ordinary) => Origin::Returned,
            _ => Origin::Given,
        };
        origins.push(origin);
    }
    origins
}

/// For each step, whether it is a load or a store whose page is to be logged.
pub(super) fn logged_steps(steps: &[Step<'_>], scrutiny: Scrutiny, context: &Context<'_>) -> Vec<bool> {
    let runs_often = scrutiny == Scrutiny::User && steps.len() <= SHORT_FUNCTION;
    let (origins, in_loops) = (origins(steps, context), in_loops(steps));
    let is_logged = |(step, is_in_loop): (&Step<'_>, bool)| {
        let (Some(access), Some(address)) = (step.access, step.operand(0)) else { return false };
        let may_be_pointer = !access.is_store && access.value_type == ValueType::I32 && access.width == 4;
        let may_stray = match (scrutiny, origins[address]) {
            (Scrutiny::User | Scrutiny::Template, Origin::Indexed | Origin::Returned) => true,
            (Scrutiny::User | Scrutiny::Template, Origin::Loaded) => may_be_pointer,
            // Optimised code keeps the pointer that it follows in a local, which the loop's end assigns.
            (Scrutiny::Optimised | Scrutiny::Reader, _) => {
                may_be_pointer && step.consumer.is_some_and(|user| is_tested(&steps[user.step], steps))
            }
            _ => false,
        };
        may_stray && (is_in_loop || runs_often)
    };
    steps.iter().zip(in_loops).map(is_logged).collect()
}

/// Whether `step` keeps a value and branches on whether that is null, as a walk through nodes does.
fn is_tested(step: &Step<'_>, steps: &[Step<'_>]) -> bool {
    matches!(step.operator, Operator::LocalTee { .. })
        && step
            .consumer
            .is_some_and(|user| matches!(steps[user.step].operator, Operator::BrIf { .. } | Operator::I32Eqz))
}

/// Logs the page of the address on top of the stack, which stays there. `address` and `count` are spare locals.
pub(super) fn log_page(code: &mut InstructionSink<'_>, log: u32, address: u32, count: u32) {
    let at = |offset: u32| MemArg { offset: offset.into(), align: 2, memory_index: 0 };
    let last_entry = (PAGE_LOG_ENTRIES - 1) * PAGE_LOG_WORD;
    code.local_tee(address);
    code.i32_const(0).i32_load(at(log)).local_tee(count).i32_const(last_entry.cast_signed()).i32_and();
    code.local_get(address).i32_const(PAGE_SHIFT).i32_shr_u().i32_store(at(log + PAGE_LOG_WORD));
    code.i32_const(0).local_get(count).i32_const(PAGE_LOG_WORD.cast_signed()).i32_add().i32_store(at(log));
}
