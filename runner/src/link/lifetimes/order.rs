//! The order of the sources' initialisers that shows a dependence among them.
//!
//! C++ leaves that order open, so a program that is right gives the same results in any. One that is wrong must not
//! pass for the names that its files happen to have.

use std::collections::{BTreeSet, HashSet};

use super::code::Code;
use super::globals::Global;
use crate::link::target::{ChunkId, Target};

/// Of an initialiser with no `init_priority`.
const USUAL_PRIORITY: u32 = 65535;

/// Puts those sources last whose globals a later source's initialiser may use. None if there are none.
pub(super) fn least_lucky(code: &Code<'_>, globals: &[Global]) -> Option<Vec<Target>> {
    let has_usual_place = |object: usize| {
        let object = &code.objects[object];
        // Tests run in the order in which they are registered.
        !object.has_tests() && object.initialisers.iter().all(|own| own.priority == USUAL_PRIORITY)
    };
    let segments = globals.iter().map(|global| global.segment);
    let watched: HashSet<ChunkId> = segments.filter(|segment| has_usual_place(segment.object)).collect();
    let first = watched.iter().map(|segment| segment.object).min()?;
    let mut needed = BTreeSet::new();
    for object in first + 1..code.objects.len() {
        for function in code.called_from(code.initialisers_of(object)) {
            let used = code.data_of(function).filter(|segment| watched.contains(segment));
            needed.extend(used.map(|segment| segment.object).filter(|&owner| owner < object));
        }
    }
    if needed.is_empty() {
        return None;
    }
    let mut order = code.resolution.initialisers.clone();
    order.sort_by_key(|target| matches!(target, Target::Function(id) if needed.contains(&id.object)));
    Some(order)
}
