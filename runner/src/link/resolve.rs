//! Finds which functions and data the program needs, and which of those use something that it lacks.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use wasmparser::{BinaryReader, Operator, OperatorsReader, RelocationEntry, RelocationType};

use super::error::{Difference, LinkError, Reference};
use super::hooks::{Hook, hooks};
use super::lines::Lines;
use super::names::is_framework;
use super::object::{Chunk, Definition, Object, Owner, Symbol};
use super::runtime::Runtime;
use super::symbols::{Barrier, Symbols};
use super::tables::table_of;
use super::target::{ChunkId, Target};
use crate::files::FileKind;
use crate::wasm::Signature;

/// A vtable's entry for a pure virtual function has the wrong type, so calling it would only trap. In a
/// program that has one, each indirect call first passes its callee through this function.
const CALLEE_CHECK: &str = "redgreen_check_callee";

/// What is reachable from the initialisers and the hooks.
#[derive(Default)]
pub(super) struct Live {
    pub(super) functions: BTreeSet<ChunkId>,
    pub(super) segments: BTreeSet<ChunkId>,
    /// The runtime's functions that are called directly.
    pub(super) imports: BTreeSet<Target>,
    /// The functions that are called for their result, or whose address is taken.
    pub(super) results_used: BTreeSet<Target>,
}

pub(super) struct Resolution {
    /// For each object, one for each of its symbols.
    pub(super) targets: Vec<Vec<Target>>,
    pub(super) live: Live,
    /// In order of execution.
    pub(super) initialisers: Vec<Target>,
    pub(super) hooks: Vec<Hook>,
    pub(super) callee_check: Option<Target>,
    /// Whether the program defines a global `operator new` or `operator delete`.
    pub(super) replaces_operators: bool,
    pub(super) duplicates: Vec<LinkError>,
    /// The names that the runtime defines only for want of a source that does.
    pub(super) provisional: BTreeSet<String>,
    /// Each symbol that live code lacks or uses wrongly, once.
    pub(super) gaps: Vec<LinkError>,
    /// The gaps that stop the program only once they are called, by the indices of the object and its symbol.
    pub(super) missing_functions: BTreeMap<(usize, usize), usize>,
    /// The live functions that use any other gap, and so stop it at their start.
    pub(super) broken: BTreeMap<ChunkId, usize>,
    /// The `drop`s after calls that give nothing to drop, by their functions and offsets.
    pub(super) idle_drops: BTreeSet<(ChunkId, usize)>,
}

struct Marker<'a> {
    objects: &'a [Object],
    runtime: &'a Runtime,
    symbols: &'a Symbols<'a>,
    targets: &'a [Vec<Target>],
    gaps: Vec<LinkError>,
    gap_indices: BTreeMap<&'a str, usize>,
    missing_functions: BTreeMap<(usize, usize), usize>,
    broken: BTreeMap<Target, usize>,
    idle_drops: BTreeSet<(ChunkId, usize)>,
}

/// Only the `main` of the object at index `main` counts.
pub(super) fn resolve(
    objects: &[Object],
    runtime: &Runtime,
    main: Option<usize>,
    barrier: Option<&Barrier>,
) -> Resolution {
    let symbols = Symbols::new(objects, runtime, main, barrier);
    let targets: Vec<Vec<Target>> =
        (0..objects.len()).map(|index| symbols.targets_of(objects, index)).collect();
    let is_abstract =
        objects.iter().flat_map(|object| &object.symbols).any(|symbol| symbol.name == "__cxa_pure_virtual");
    let callee_check = symbols.exported(CALLEE_CHECK).filter(|_| is_abstract);
    let initialisers = initialisers(objects, &targets);
    let hooks = hooks(objects, &symbols, runtime);
    let mut marker = Marker {
        objects,
        runtime,
        symbols: &symbols,
        targets: &targets,
        gaps: Vec::new(),
        gap_indices: BTreeMap::new(),
        missing_functions: BTreeMap::new(),
        broken: BTreeMap::new(),
        idle_drops: BTreeSet::new(),
    };
    let mut live =
        marker.mark(initialisers.iter().copied().chain(hooks.iter().map(|hook| hook.function)).collect());
    live.imports.extend(callee_check);
    let broken = marker.broken_functions(&live);
    let Marker { gaps, missing_functions, idle_drops, .. } = marker;
    let replaces_operators = symbols.replaces_operators();
    Resolution {
        targets,
        live,
        initialisers,
        hooks,
        callee_check,
        replaces_operators,
        provisional: symbols.provisional(objects),
        duplicates: symbols.duplicates,
        gaps,
        missing_functions,
        broken,
        idle_drops,
    }
}

/// Takes the tests out of the objects that are linked for their code alone.
pub(super) fn drop_unwanted_tests(objects: &mut [Object], barrier: Option<&Barrier>) {
    for object in objects {
        if object.is_spare || (barrier.is_some() && object.owner == Owner::Learner) {
            object.empty_initialisers_that_use(is_framework);
        }
    }
}

/// The whole of the function or segment that `target` is in.
fn whole(target: Target) -> Target {
    match target {
        Target::Data { segment, .. } => Target::Data { segment, offset: 0 },
        other => other,
    }
}

/// The data of a check of an object's class names that class's `type_info`, which the program itself may not need.
fn is_for_class_check(user: Target, chunk: &Chunk, symbol: &Symbol) -> bool {
    matches!(user, Target::Data { .. }) && chunk.variable().is_none() && symbol.name.starts_with("_ZTI")
}

/// Whether the instruction after a call is `drop`.
fn drops_result(body: &[u8], call: &RelocationEntry) -> bool {
    let mut rest = OperatorsReader::new(BinaryReader::new(
        body.get(call.relocation_range().end..).unwrap_or_default(),
        0,
    ));
    matches!(rest.read(), Ok(Operator::Drop))
}

fn initialisers(objects: &[Object], targets: &[Vec<Target>]) -> Vec<Target> {
    let mut by_priority = Vec::new();
    for (object, targets) in objects.iter().zip(targets) {
        for initialiser in &object.initialisers {
            by_priority.extend(targets.get(initialiser.symbol).map(|&target| (initialiser.priority, target)));
        }
    }
    by_priority.sort_by_key(|&(priority, _)| priority);
    by_priority.into_iter().map(|(_, target)| target).collect()
}

impl<'a> Marker<'a> {
    fn chunk_of(&self, target: Target) -> Option<(ChunkId, &'a Chunk)> {
        match target {
            Target::Function(id) => Some((id, &self.objects[id.object].functions[id.index])),
            Target::Data { segment: id, .. } => Some((id, &self.objects[id.object].segments[id.index])),
            _ => None,
        }
    }

    /// Finds what is live from `queue`, and notes each symbol that is used wrongly there.
    fn mark(&mut self, mut queue: Vec<Target>) -> Live {
        let mut live = Live::default();
        let mut tables = BTreeSet::new();
        while let Some(user) = queue.pop() {
            let Some((id, chunk)) = self.chunk_of(user) else { continue };
            let known =
                if matches!(user, Target::Function(_)) { &mut live.functions } else { &mut live.segments };
            if !known.insert(id) {
                continue;
            }
            if let (Target::Data { .. }, Some(table)) = (user, table_of(chunk))
                && tables.insert(table)
            {
                let segments = self.symbols.tables.segments(table);
                queue.extend(segments.iter().map(|&segment| Target::Data { segment, offset: 0 }));
            }
            let object = &self.objects[id.object];
            for (entry, symbol) in object.references(chunk) {
                let target = self.targets[id.object][entry.index as usize];
                let is_call = entry.ty == RelocationType::FunctionIndexLeb;
                if target == Target::Missing && is_for_class_check(user, chunk, symbol) {
                    continue;
                } else if is_call
                    && self.lacks_only_result(object, symbol, target)
                    && drops_result(object.content(chunk), entry)
                {
                    self.idle_drops.insert((id, entry.relocation_range().end));
                } else if !self.fits(object, symbol, target, is_call) {
                    let gap = self.gap(object, user, entry, target);
                    // Code that only takes a function's address must not pass for that, but a table may hold one.
                    let can_wait = matches!(symbol.definition, Definition::MissingFunction { .. })
                        && (is_call || matches!(user, Target::Data { .. }))
                        && !matches!(self.gaps[gap], LinkError::Barred(_));
                    if can_wait {
                        self.missing_functions.insert((id.object, entry.index as usize), gap);
                    } else {
                        self.broken.entry(whole(user)).or_insert(gap);
                    }
                    continue;
                }
                if is_call && matches!(target, Target::Imported { .. }) {
                    live.imports.insert(target);
                }
                if !is_call || !drops_result(object.content(chunk), entry) {
                    live.results_used.insert(target);
                }
                queue.push(target);
            }
        }
        live
    }

    /// Broken data, such as a pointer to a variable that nothing defines, breaks whatever uses it.
    fn broken_functions(&mut self, live: &Live) -> BTreeMap<ChunkId, usize> {
        let segments = live.segments.iter().map(|&segment| Target::Data { segment, offset: 0 });
        let users = segments.chain(live.functions.iter().map(|&id| Target::Function(id)));
        let mut known = 0;
        while known < self.broken.len() {
            known = self.broken.len();
            for user in users.clone() {
                if let Some(gap) = self.gap_in_data_of(user) {
                    self.broken.entry(user).or_insert(gap);
                }
            }
        }
        let gap_of = |id: &ChunkId| Some((*id, *self.broken.get(&Target::Function(*id))?));
        live.functions.iter().filter_map(gap_of).collect()
    }

    fn gap_in_data_of(&self, user: Target) -> Option<usize> {
        let (id, chunk) = self.chunk_of(user)?;
        let used = self.objects[id.object]
            .references(chunk)
            .map(|(entry, _)| self.targets[id.object][entry.index as usize]);
        used.filter(|target| matches!(target, Target::Data { .. }))
            .find_map(|data| self.broken.get(&whole(data)).copied())
    }

    /// The function type that `object` takes `symbol` for, and the one that `target` has.
    fn signatures(&self, object: &'a Object, symbol: &Symbol, target: Target) -> [Option<&'a Signature>; 2] {
        let used_as = match symbol.definition {
            Definition::MissingFunction { signature } => object.types.get(signature as usize),
            Definition::Function(function) => Some(object.signature_of(function)),
            _ => None,
        };
        let defined_as = match target {
            Target::Function(id) => Some(self.objects[id.object].signature_of(id.index)),
            Target::Imported { signature, .. } => self.runtime.types.get(signature as usize),
            _ => None,
        };
        [used_as, defined_as]
    }

    /// Whether `target` is the kind of thing that `object` takes `symbol` for.
    fn fits(&self, object: &'a Object, symbol: &Symbol, target: Target, is_call: bool) -> bool {
        let [used_as, defined_as] = self.signatures(object, symbol, target);
        match target {
            Target::Missing => false,
            Target::Null => true,
            _ if is_call => used_as == defined_as,
            _ => used_as.is_some() == defined_as.is_some(),
        }
    }

    /// C89 takes a function that is not declared to return an `int`, and much code calls `void` functions so.
    fn lacks_only_result(&self, object: &'a Object, symbol: &Symbol, target: Target) -> bool {
        let [Some(used), Some(defined)] = self.signatures(object, symbol, target) else { return false };
        defined.results.is_empty()
            && used.results.len() == 1
            && used.parameters == defined.parameters
            && FileKind::of(&object.source) == FileKind::C
    }

    fn difference(&self, object: &'a Object, symbol: &Symbol, target: Target) -> Option<Difference> {
        let [used, defined] = self.signatures(object, symbol, target);
        match used?.parameters.len().cmp(&defined?.parameters.len()) {
            _ if FileKind::of(&object.source) != FileKind::C => None,
            Ordering::Greater => Some(Difference::MoreArguments),
            Ordering::Less => Some(Difference::FewerArguments),
            Ordering::Equal => None,
        }
    }

    /// The index of the gap that `entry` falls into.
    fn gap(&mut self, object: &'a Object, user: Target, entry: &RelocationEntry, target: Target) -> usize {
        let symbol = &object.symbols[entry.index as usize].name;
        if let Some(&index) = self.gap_indices.get(symbol.as_str()) {
            return index;
        }
        let place = match user {
            Target::Function(id) => Lines::of(object).locate(id.index, entry.offset),
            _ => None,
        };
        let reference = Reference { symbol: symbol.clone(), source: object.source.clone(), place };
        self.gap_indices.insert(symbol, self.gaps.len());
        self.gaps.push(match target {
            _ if self.symbols.is_barred(object.owner, symbol) => LinkError::Barred(reference),
            Target::Missing => LinkError::undefined(reference, self.objects),
            _ => LinkError::Mismatch(
                reference,
                self.difference(object, &object.symbols[entry.index as usize], target),
            ),
        });
        self.gaps.len() - 1
    }
}
