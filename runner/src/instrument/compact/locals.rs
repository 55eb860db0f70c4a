//! Lets locals that are never needed at the same time share one.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::code::{Code, Op};
use super::liveness;
use crate::wasm::ValueType;

/// Shared locals of one type, each after the last instruction that needs it. The first to be free is on top.
type Pool = BinaryHeap<Reverse<(u32, u32)>>;

/// The parameters keep their own. A local whose first value is read gets a new one, so that value is still zero.
pub(super) fn share(code: &mut Code<'_>) {
    let mut spans = Vec::new();
    for (local, span) in liveness::spans(code).into_iter().enumerate().skip(code.parameter_count) {
        spans.extend(span.map(|span| (span, local)));
    }
    spans.sort_by_key(|&(span, _)| span.first);

    let mut new_indices = Vec::from_iter(0..code.locals.len() as u32);
    let mut types = code.locals[..code.parameter_count].to_vec();
    let mut pools: HashMap<ValueType, Pool> = HashMap::new();
    for (span, local) in spans {
        let value_type = code.locals[local];
        let pool = pools.entry(value_type).or_default();
        let shared = match pool.peek() {
            Some(&Reverse((last, shared))) if last < span.first => {
                pool.pop();
                shared
            }
            _ => {
                types.push(value_type);
                types.len() as u32 - 1
            }
        };
        pool.push(Reverse((span.last, shared)));
        new_indices[local] = shared;
    }

    code.locals = types;
    for instruction in &mut code.instructions {
        if let Op::LocalGet(local) | Op::LocalSet(local) | Op::LocalTee(local) = &mut instruction.op {
            *local = new_indices[*local as usize];
        }
    }
}
