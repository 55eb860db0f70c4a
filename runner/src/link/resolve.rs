//! Decides what each symbol means, and which functions and data the program needs.

use std::collections::{BTreeSet, HashMap};

use wasmparser::RelocationType;

use super::object::{Definition, Object};
use super::runtime::{Export, Runtime};
use super::{LinkError, MAIN_SYMBOLS};

/// A runtime variable with this prefix gets the table slot of the program's function of that name.
/// That is how the runtime finds `main`, or a replaced `operator new`.
pub(super) const HOOK: &str = "redgreen_hook_";
/// A runtime function with this prefix checks its arguments, and is called in place of libc's.
const CHECKED: &str = "redgreen_checked_";

/// A vtable's entry for a pure virtual function has the wrong type, so calling it would only trap. In a
/// program that has one, each indirect call first passes its callee through this function.
const CALLEE_CHECK: &str = "redgreen_check_callee";

/// What a symbol means in the whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Target {
    /// An object, and one of its functions.
    Function(usize, usize),
    /// An object, one of its segments, and an offset.
    Data(usize, usize, u32),
    /// A table slot of the runtime, and the index of the function's type there.
    Imported(u32, u32),
    Address(u32),
    /// A weak symbol that nothing defines.
    Null,
    Missing,
}

pub(super) struct Resolution {
    /// For each object, one for each of its symbols.
    pub(super) targets: Vec<Vec<Target>>,
    /// What is reachable. Data is listed by segment, with offset 0.
    pub(super) live: BTreeSet<Target>,
    /// In order of execution.
    pub(super) initialisers: Vec<Target>,
    /// Addresses in the runtime, and the functions that they get.
    pub(super) hooks: Vec<(u32, Target)>,
    pub(super) callee_check: Option<Target>,
}

/// A definition that other objects can see.
#[derive(Clone, Copy)]
struct Global {
    object: usize,
    target: Target,
    weak: bool,
}

fn own_target(object: usize, definition: Definition) -> Option<Target> {
    match definition {
        Definition::Function(function) => Some(Target::Function(object, function)),
        Definition::Data(segment, offset) => Some(Target::Data(object, segment, offset)),
        _ => None,
    }
}

/// Only the `main` of the object at index `main` counts.
fn globals<'a>(
    objects: &'a [Object],
    main: Option<usize>,
    errors: &mut Vec<LinkError>,
) -> HashMap<&'a str, Global> {
    let mut globals: HashMap<&str, Global> = HashMap::new();
    for (index, object) in objects.iter().enumerate() {
        for symbol in object.symbols.iter().filter(|symbol| !symbol.local) {
            let Some(target) = own_target(index, symbol.definition) else { continue };
            if main != Some(index) && MAIN_SYMBOLS.contains(&symbol.name.as_str()) {
                continue;
            }
            match globals.get(symbol.name.as_str()) {
                Some(_) if symbol.weak => {}
                Some(first) if !first.weak => errors.push(LinkError::Duplicate {
                    symbol: symbol.name.clone(),
                    sources: [objects[first.object].source.clone(), object.source.clone()],
                }),
                _ => _ = globals.insert(&symbol.name, Global { object: index, target, weak: symbol.weak }),
            }
        }
    }
    globals
}

pub(super) fn resolve(
    objects: &[Object],
    runtime: &Runtime,
    main: Option<usize>,
) -> Result<Resolution, Vec<LinkError>> {
    let mut errors = Vec::new();
    let globals = globals(objects, main, &mut errors);
    let exported = |name: &str| {
        runtime.symbols.get(name).map(|&export| match export {
            Export::Function { slot, signature } => Target::Imported(slot, signature),
            Export::Data(address) => Target::Address(address),
        })
    };
    let meaning = |name: &str| match globals.get(name) {
        // Sharing the runtime's copy of an inline C++ entity keeps it unique, and saves compiling it.
        Some(own) if own.weak && name.starts_with("_Z") => exported(name).or(Some(own.target)),
        Some(own) => Some(own.target),
        None if name.starts_with("_Z") => exported(name),
        None => exported(&format!("{CHECKED}{name}")).or_else(|| exported(name)),
    };
    let targets: Vec<Vec<Target>> = (objects.iter().enumerate())
        .map(|(index, object)| {
            let symbols = object.symbols.iter().map(|symbol| match symbol.local {
                true => own_target(index, symbol.definition).unwrap_or(Target::Null),
                false => {
                    meaning(&symbol.name).unwrap_or(if symbol.weak { Target::Null } else { Target::Missing })
                }
            });
            symbols.collect()
        })
        .collect();

    let mut initialisers = Vec::new();
    for (object, targets) in objects.iter().zip(&targets) {
        let known = |&(priority, symbol): &(u32, u32)| Some((priority, *targets.get(symbol as usize)?));
        initialisers.extend(object.initialisers.iter().filter_map(known));
    }
    initialisers.sort_by_key(|&(priority, _)| priority);
    let hooks = runtime
        .symbols
        .range(HOOK.to_owned()..)
        .map_while(|(name, export)| Some((name.strip_prefix(HOOK)?, export)));
    let hooks = hooks.filter_map(|(name, export)| match (export, globals.get(name)?.target) {
        (&Export::Data(address), target @ Target::Function(..)) => Some((address, target)),
        _ => None,
    });
    let initialisers = initialisers.into_iter().map(|(_, target)| target).collect();
    let is_abstract =
        objects.iter().flat_map(|object| &object.symbols).any(|symbol| symbol.name == "__cxa_pure_virtual");
    let callee_check = exported(CALLEE_CHECK).filter(|_| is_abstract);
    let mut resolution = Resolution {
        targets,
        live: callee_check.into_iter().collect(),
        initialisers,
        hooks: hooks.collect(),
        callee_check,
    };
    resolution.mark(objects, runtime, &mut errors);
    if errors.is_empty() { Ok(resolution) } else { Err(errors) }
}

impl Resolution {
    fn mark(&mut self, objects: &[Object], runtime: &Runtime, errors: &mut Vec<LinkError>) {
        let mut queue: Vec<Target> =
            self.initialisers.iter().copied().chain(self.hooks.iter().map(|hook| hook.1)).collect();
        let mut reported = BTreeSet::new();
        while let Some(target) = queue.pop() {
            let (index, chunk, function) = match target {
                Target::Function(object, function) if self.live.insert(target) => {
                    (object, &objects[object].functions[function], Some(function))
                }
                Target::Data(object, segment, _) if self.live.insert(Target::Data(object, segment, 0)) => {
                    (object, &objects[object].segments[segment], None)
                }
                _ => continue,
            };
            let object = &objects[index];
            for relocation in
                chunk.relocations.iter().filter(|entry| entry.ty != RelocationType::TypeIndexLeb)
            {
                let Some(symbol) = object.symbols.get(relocation.index as usize) else { continue };
                let target = self.targets[index][relocation.index as usize];
                let is_call = relocation.ty == RelocationType::FunctionIndexLeb;
                let called_as = match symbol.definition {
                    Definition::MissingFunction(signature) => object.types.get(signature as usize),
                    Definition::Function(own) => object.types.get(object.functions[own].shape as usize),
                    _ => None,
                };
                let defined_as = match target {
                    Target::Function(other, own) => {
                        objects[other].types.get(objects[other].functions[own].shape as usize)
                    }
                    Target::Imported(_, signature) => runtime.types.get(signature as usize),
                    _ => None,
                };
                let mismatch =
                    called_as.is_some() != defined_as.is_some() || (is_call && called_as != defined_as);
                if target == Target::Missing || (mismatch && target != Target::Null) {
                    if reported.insert(&symbol.name) {
                        let place = function.and_then(|function| object.locate(function, relocation.offset));
                        let (symbol, source) = (symbol.name.clone(), object.source.clone());
                        errors.push(match target {
                            Target::Missing => LinkError::undefined(symbol, source, place, objects),
                            _ => LinkError::Mismatch { symbol, source, place },
                        });
                    }
                } else if is_call && matches!(target, Target::Imported(..)) {
                    self.live.insert(target);
                } else {
                    queue.push(target);
                }
            }
        }
    }
}
