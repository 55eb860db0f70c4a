//! Finds the variables that each turn of a loop declares anew with no value, so that they become unset again.
//!
//! Clang marks the scope only of a variable whose address is taken. Any other is a slot of the frame, whose code is the
//! same whether it is declared in the loop or before it. Only the source tells those apart.

use std::collections::{BTreeMap, BTreeSet};

use wasmparser::Operator;

use super::access::Access;
use super::context::Listing;
use super::frame::Frame;
use super::steps::{Step, opened_block};
use crate::scanning::loop_scope::FunctionText;

#[derive(Clone, Copy)]
pub(super) struct LoopVariable {
    /// The local that has the frame's address.
    pub(super) frame: u32,
    pub(super) slot: Access,
}

/// By the indices of its first and last steps.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
}

/// The variables of each loop that has any, by the index of its `loop`.
pub(super) fn loop_variables(
    steps: &[Step<'_>],
    frame: &Frame,
    listing: Listing<'_>,
) -> BTreeMap<usize, Vec<LoopVariable>> {
    let mut found: BTreeMap<usize, Vec<LoopVariable>> = BTreeMap::new();
    let is_loop = |step: &Step<'_>| matches!(step.operator, Operator::Loop { .. });
    if !steps.iter().any(is_loop) {
        return found;
    }
    let blocks = blocks(steps);
    let mut slots: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (index, step) in steps.iter().enumerate() {
        if let Some(access) = step.access
            && frame.contains(step)
        {
            slots.entry(access.offset).or_default().push(index);
        }
    }
    for accesses in slots.values() {
        let (first, last) = (accesses[0], accesses[accesses.len() - 1]);
        let around = blocks.iter().filter(|block| block.start < first && first < block.end);
        let is_set_first = steps[first].access.is_some_and(|access| access.is_store)
            && around.clone().next().is_none_or(|innermost| last < innermost.end);
        if is_set_first {
            continue;
        }
        let loops =
            Vec::from_iter(around.filter(|block| is_loop(&steps[block.start]) && last < block.end).copied());
        if let Some(own) = declaring_loop(steps, &loops, accesses, listing)
            && let Some(variable) = variable_at(first, own, steps)
        {
            found.entry(own.start).or_default().push(variable);
        }
    }
    found
}

/// Inner ones come before those around them.
fn blocks(steps: &[Step<'_>]) -> Vec<Block> {
    let mut open = Vec::new();
    let mut blocks = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        if opened_block(&step.operator).is_some() {
            open.push(index);
        } else if step.operator == Operator::End {
            blocks.extend(open.pop().map(|start| Block { start, end: index }));
        }
    }
    blocks
}

/// The innermost of `loops` in which the source declares the variable that has these accesses.
fn declaring_loop(
    steps: &[Step<'_>],
    loops: &[Block],
    accesses: &[usize],
    listing: Listing<'_>,
) -> Option<Block> {
    if loops.is_empty() {
        return None;
    }
    let start = (listing.locate)(0)?;
    let line_of = |step: usize| {
        let place = (listing.locate)(steps[step].offset as u32)?;
        (place.file == start.file).then_some(place.line)
    };
    let uses: BTreeSet<u32> = accesses.iter().map(|&step| line_of(step)).collect::<Option<_>>()?;
    let content = (listing.content)(&start.file)?;
    let source = String::from_utf8_lossy(&content);
    let text = FunctionText::new(&source, start.line, *uses.last()?);
    loops.iter().copied().find(|&own| {
        last_repetition(own, steps).and_then(line_of).is_some_and(|head| text.declares_in_loop(head, &uses))
    })
}

/// The last branch back to the start of a loop. Clang gives it the line of the `for` or the `while`.
fn last_repetition(own: Block, steps: &[Step<'_>]) -> Option<usize> {
    let mut depth = 0;
    for index in (own.start + 1..own.end).rev() {
        match &steps[index].operator {
            Operator::Br { relative_depth } | Operator::BrIf { relative_depth }
                if *relative_depth == depth =>
            {
                return Some(index);
            }
            Operator::End => depth += 1,
            operator if opened_block(operator).is_some() => depth -= 1,
            _ => {}
        }
    }
    None
}

/// None unless the frame's address is at hand when a turn starts.
fn variable_at(access: usize, own: Block, steps: &[Step<'_>]) -> Option<LoopVariable> {
    let Operator::LocalGet { local_index: frame } = steps[steps[access].operand(0)?].operator else {
        return None;
    };
    let assigns = |step: &Step<'_>| matches!(step.operator, Operator::LocalSet { local_index } | Operator::LocalTee { local_index } if local_index == frame);
    if steps[own.start..own.end].iter().any(assigns) {
        return None;
    }
    Some(LoopVariable { frame, slot: steps[access].access? })
}
