//! What a call of each of Clang's functions means to its caller.

use anyhow::Result;
use rayon::prelude::*;

use super::code::Instruction;
use super::parts::Parts;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Callee {
    /// No run gets to call it, so a branch that leads only there is never taken.
    NeverCalled,
    /// It only works out its result.
    Pure,
    HasEffects,
}

/// The functions of which more is known than their code shows.
pub(super) struct Known<'a> {
    pub(super) never_called: &'a [u32],
    /// Those that report a fault of Clang's own. A caller can be pure in spite of them.
    pub(super) crashing: &'a [u32],
    /// Those that only check something, although they write to memory on the way.
    pub(super) checking: &'a [u32],
}

/// One for each function, imports included.
pub(super) fn classify(parts: &Parts<'_>, known: &Known<'_>) -> Result<Vec<Callee>> {
    let is_dead_end =
        |function: &u32| known.never_called.contains(function) || known.crashing.contains(function);
    let callees_if_pure = |function: u32| {
        if known.checking.contains(&function) {
            return Ok(Some(Vec::new()));
        }
        let code = parts.code(function)?;
        let mut callees = Vec::new();
        let mut is_past_a_dead_end = false;
        for instruction in &code.instructions {
            match instruction {
                Instruction::Call(callee) if is_dead_end(callee) => is_past_a_dead_end = true,
                Instruction::EndBlock(_) => is_past_a_dead_end = false,
                _ if is_past_a_dead_end => {}
                Instruction::Trap | Instruction::Plain { has_effect: true, .. } => return Ok(None),
                Instruction::Call(callee) => callees.push(*callee),
                _ => {}
            }
        }
        Ok(Some(callees))
    };
    let candidates: Vec<Option<Vec<u32>>> =
        parts.numbers().into_par_iter().map(callees_if_pure).collect::<Result<_>>()?;

    let mut kinds = vec![Callee::HasEffects; parts.first as usize];
    kinds.extend(
        candidates.iter().map(|callees| if callees.is_some() { Callee::Pure } else { Callee::HasEffects }),
    );
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (function, callees) in (parts.first as usize..).zip(&candidates) {
            let has_effects = |&callee: &u32| kinds[callee as usize] == Callee::HasEffects;
            if kinds[function] == Callee::Pure && callees.iter().flatten().any(has_effects) {
                kinds[function] = Callee::HasEffects;
                has_changed = true;
            }
        }
    }
    known.never_called.iter().for_each(|&function| kinds[function as usize] = Callee::NeverCalled);
    Ok(kinds)
}
