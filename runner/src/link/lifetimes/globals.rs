//! The global variables that get their values while the program starts, each from a function of its own.

use std::collections::HashSet;

use super::code::Code;
use crate::files::FileKind;
use crate::instrument::{Action, Origin, Value};
use crate::link::library_classes::is_string_destructor;
use crate::link::names::{is_constructor, parameter_types};
use crate::link::object::Symbol;
use crate::link::target::ChunkId;

const INITIALISER: &str = "__cxx_global_var_init";
/// Clang's function that destroys one global variable.
const ENDING: &str = "__cxx_global_array_dtor";
const COPIES: [&str; 4] = ["__asan_memcpy", "__asan_memset", "memcpy", "memset"];

pub(super) struct Global {
    pub(super) segment: ChunkId,
    pub(super) address: u32,
    pub(super) size: u32,
    /// With none, it is ready once all initialisers have run.
    pub(super) initialiser: Option<ChunkId>,
}

/// Leaves out those that nothing else names, such as the one that registers each test. Inline variables and the
/// static members of templates have a guard, and every source that uses one initialises it.
pub(super) fn initialised_at_start(code: &Code<'_>) -> Vec<Global> {
    let mut named = HashSet::new();
    let mut shared = HashSet::new();
    for &id in code.bodies.keys() {
        let own: HashSet<ChunkId> =
            code.data_of(id).filter(|&segment| code.segment(segment).variable().is_some()).collect();
        shared.extend(own.into_iter().filter(|&segment| !named.insert(segment)));
    }
    let initialisers = code.bodies.keys().filter(|&&id| code.function(id).name.starts_with(INITIALISER));
    let (guarded, plain): (Vec<ChunkId>, Vec<ChunkId>) =
        initialisers.partition(|&&id| code.uses(id, |symbol| symbol.starts_with("_ZGV")));
    // Clang runs the guarded ones first, and GCC in their places. What has its value here all along serves both.
    for function in code.called_from(guarded) {
        for segment in code.data_of(function).filter(|&segment| !is_zeroed(code, segment)) {
            shared.remove(&segment);
            named.remove(&segment);
        }
    }
    let mut globals = Vec::new();
    for initialiser in plain {
        if let Some(segment) = variable_of(code, initialiser, &shared)
            && segment.object == initialiser.object
            && shared.contains(&segment)
            && let Some(&address) = code.addresses.get(&segment)
        {
            globals.push(Global {
                segment,
                address,
                size: code.segment(segment).size(),
                initialiser: Some(initialiser),
            });
        }
    }
    for (&segment, &address) in code.addresses {
        if named.contains(&segment)
            && let Some(symbol) = constant_string(code, segment)
        {
            let initialiser = first_initialiser_after(code, segment, symbol.is_local);
            globals.push(Global { segment, address, size: code.segment(segment).size(), initialiser });
        }
    }
    globals
}

fn variable_of(code: &Code<'_>, initialiser: ChunkId, shared: &HashSet<ChunkId>) -> Option<ChunkId> {
    if !code.data_of(initialiser).any(|segment| shared.contains(&segment)) {
        return constant_with_text(code, initialiser);
    }
    if !code.lines[initialiser.object].is_users(initialiser.index) {
        return None;
    }
    let (segment, _) = code.segment_at(last_written(code, initialiser)?.past(Origin::Zero)?)?;
    is_zeroed(code, segment).then_some(segment)
}

fn is_zeroed(code: &Code<'_>, segment: ChunkId) -> bool {
    code.segment(segment).name.starts_with(".bss.")
}

/// A text that fits inside its `std::string` makes that a constant here, and its initialiser only arranges for the
/// destructor. C++ does not promise so, and a longer text or another library changes it.
fn constant_with_text(code: &Code<'_>, initialiser: ChunkId) -> Option<ChunkId> {
    let ending = code.functions_of(initialiser).find(|&id| code.function(id).name.starts_with(ENDING))?;
    let variable = code.data_of(ending).find(|&segment| code.segment(segment).name.starts_with(".data."))?;
    let content = code.objects[variable.object].content(code.segment(variable));
    let has_text = content.array_windows().step_by(4).any(is_short_string);
    let destroys_string = |&id: &ChunkId| code.uses(id, is_string_destructor);
    (has_text && code.called_from(vec![ending]).iter().any(destroys_string)).then_some(variable)
}

/// The symbol of a global `const std::string` with such a text, which has no initialiser at all.
fn constant_string<'a>(code: &Code<'a>, id: ChunkId) -> Option<&'a Symbol> {
    let (object, segment) = (&code.objects[id.object], code.segment(id));
    let name = segment.variable().filter(|name| !name.starts_with("_ZZ") && !name.starts_with("_ZG"))?;
    let is_string = segment.name.starts_with(".rodata.")
        && segment.alignment == 4
        && FileKind::of(&object.source) != FileKind::C
        && object.content(segment).try_into().is_ok_and(is_short_string);
    if is_string { object.symbols.iter().find(|symbol| symbol.name == name && !symbol.is_weak) } else { None }
}

/// The first of a source's initialisers that may come after the definition of `constant`.
///
/// An object has its variables in the order in which the source first names them, except for its private constants.
fn first_initialiser_after(code: &Code<'_>, constant: ChunkId, is_private: bool) -> Option<ChunkId> {
    let is_earlier = |initialiser: ChunkId| {
        let address = last_written(code, initialiser).and_then(|value| value.past(Origin::Zero));
        let Some((variable, _)) = address.and_then(|address| code.segment_at(address)) else { return false };
        let mut before = (0..initialiser.index).map(|index| ChunkId { index, ..initialiser });
        variable.object == constant.object
            && variable.index < constant.index
            && !before.any(|function| code.data_of(function).any(|segment| segment == variable))
    };
    let initialisers = code.initialisers_of(constant.object).into_iter();
    let callers = initialisers.filter(|&id| !code.function(id).name.starts_with(INITIALISER));
    let mut in_order = callers.flat_map(|id| {
        let is_list = code.function(id).name.starts_with("_GLOBAL_");
        if is_list { code.functions_of(id).collect() } else { vec![id] }
    });
    in_order.find(|&initialiser| is_private || !is_earlier(initialiser))
}

/// In libc++ its letters come first, and their number last.
fn is_short_string([room @ .., size]: &[u8; 12]) -> bool {
    let Some((letters, [0, ..])) = room.split_at_checked(usize::from(*size)) else { return false };
    !letters.is_empty() && !letters.contains(&0)
}

/// No symbol ties an initialiser to its variable. Its expression may change others, but it sets its own last.
fn last_written(code: &Code<'_>, initialiser: ChunkId) -> Option<Value> {
    let has_destructor = code.uses(initialiser, |symbol| symbol == "__cxa_atexit");
    let is_global = |value: Value| value.past(Origin::Zero).and_then(|at| code.segment_at(at)).is_some();
    code.actions(initialiser).into_iter().rev().find_map(|action| match action {
        Action::Store { target, .. } => is_global(target).then_some(target),
        // It may write its result there, which leaves the variable unknown.
        Action::PointerCall { pointer, arguments, .. } => is_global(*arguments.first()?).then_some(pointer),
        Action::Call { function, arguments, .. } => {
            let (name, target) = (code.callee_name(function), *arguments.first()?);
            let signature = code.context.callees.get(function as usize)?.signature;
            let may_write_result = code.context.types.get(signature as usize)?.results.is_empty()
                && (has_destructor || takes_place_of_result(name, arguments.len()));
            // A constructor counts wherever its object is, since a loop constructs an array's elements.
            let writes =
                is_constructor(name) || (is_global(target) && (COPIES.contains(&name) || may_write_result));
            writes.then_some(target)
        }
    })
}

/// Whether a function has more arguments than its parameters and any `this`.
fn takes_place_of_result(symbol: &str, arguments: usize) -> bool {
    let may_be_member = symbol.starts_with("_ZN") || symbol.starts_with("_ZZ");
    parameter_types(symbol).is_some_and(|types| arguments > types.len() + usize::from(may_be_member))
}
