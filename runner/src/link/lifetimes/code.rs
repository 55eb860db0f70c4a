//! The program's functions and data once they have their numbers and addresses.

use std::collections::{BTreeMap, HashSet};

use wasmparser::RelocationType;

use crate::instrument::{Action, Context, Origin, Scrutiny, Subject, Value, survey};
use crate::link::lines::Lines;
use crate::link::names::is_constructor;
use crate::link::object::{Chunk, Object};
use crate::link::relocate::Relocator;
use crate::link::resolve::Resolution;
use crate::link::target::{ChunkId, Target};

/// How the description of a type that is no number starts. Its name follows.
const NO_NUMBER: [u8; 4] = [0xff, 0xff, 0, 0];

pub(in crate::link) struct Code<'a> {
    pub(super) objects: &'a [Object],
    pub(super) lines: &'a [Lines],
    pub(super) resolution: &'a Resolution,
    pub(super) context: &'a Context<'a>,
    /// Of the live functions, relocated.
    pub(super) bodies: BTreeMap<ChunkId, &'a [u8]>,
    /// What each function index that the objects can call stands for, with one of its symbols.
    pub(super) callees: BTreeMap<u32, (Target, &'a str)>,
    /// The index of the function in each of the program's slots in the table.
    slots: BTreeMap<u32, u32>,
    /// The address of each segment, and the reverse.
    pub(super) addresses: &'a BTreeMap<ChunkId, u32>,
    pub(super) segments: BTreeMap<u32, ChunkId>,
}

impl<'a> Code<'a> {
    /// `bodies` are those of the live functions, in order.
    pub(in crate::link) fn new(
        relocator: &Relocator<'a>,
        lines: &'a [Lines],
        bodies: &'a [Vec<u8>],
        context: &'a Context<'a>,
    ) -> Self {
        let Relocator { objects, resolution, data, .. } = *relocator;
        let mut callees = BTreeMap::new();
        for (object, targets) in objects.iter().zip(&resolution.targets) {
            for (symbol, &target) in object.symbols.iter().zip(targets) {
                callees.extend(relocator.index_of(target).map(|index| (index, (target, &*symbol.name))));
            }
        }
        Self {
            objects,
            lines,
            resolution,
            context,
            bodies: resolution.live.functions.iter().copied().zip(bodies.iter().map(Vec::as_slice)).collect(),
            callees,
            slots: (relocator.first_slot..).zip(relocator.table.iter().copied()).collect(),
            addresses: &data.addresses,
            segments: data.addresses.iter().map(|(&id, &address)| (address, id)).collect(),
        }
    }

    pub(super) fn function(&self, id: ChunkId) -> &'a Chunk {
        &self.objects[id.object].functions[id.index]
    }

    pub(super) fn segment(&self, id: ChunkId) -> &'a Chunk {
        &self.objects[id.object].segments[id.index]
    }

    /// The segment that `address` lies in, and where that starts.
    pub(super) fn segment_at(&self, address: u32) -> Option<(ChunkId, u32)> {
        let (&start, &id) = self.segments.range(..=address).next_back()?;
        (address - start < self.segment(id).size()).then_some((id, start))
    }

    /// The type that the `data` of one of Clang's checks points to at `offset`, with no alias.
    pub(super) fn described_type(&self, data: Value, offset: u32) -> Option<&'a str> {
        let (id, _) = self.segment_at(data.past(Origin::Zero)?)?;
        let entry = self.segment(id).relocations.iter().find(|entry| entry.offset == offset)?;
        let Target::Data { segment, .. } = *self.resolution.targets[id.object].get(entry.index as usize)?
        else {
            return None;
        };
        let text = self.objects[segment.object].content(self.segment(segment)).strip_prefix(&NO_NUMBER)?;
        // It is `'Name'`, or `'Alias' (aka 'Name')`.
        let text = str::from_utf8(text).ok()?;
        let last = text.rsplit_once(" (aka ").map_or(text, |(_, meaning)| meaning);
        Some(last.split_once('\'')?.1.rsplit_once('\'')?.0)
    }

    pub(super) fn callee_name(&self, function: u32) -> &'a str {
        self.callees.get(&function).map_or("", |&(_, name)| name)
    }

    /// None for a function that is not live.
    pub(super) fn actions(&self, id: ChunkId) -> Vec<Action> {
        let Some(body) = self.bodies.get(&id) else { return Vec::new() };
        let signature = self.objects[id.object].signature_of(id.index);
        let subject = Subject {
            body,
            signature,
            scrutiny: Scrutiny::User,
            sites: None,
            listing: None,
            is_result_used: true,
        };
        survey(&subject, self.context)
            .unwrap_or_default()
            .into_iter()
            .map(|action| self.made_direct(action))
            .collect()
    }

    /// Clang calls an alias through the table, and a constructor outside its class is one.
    fn made_direct(&self, action: Action) -> Action {
        match action {
            Action::PointerCall {
                offset,
                pointer: Value { origin: Origin::Zero, offset: slot },
                arguments,
                result,
            } if self.slots.contains_key(&slot) => {
                Action::Call { function: self.slots[&slot], offset, arguments, result }
            }
            other => other,
        }
    }

    /// Whether a function uses a symbol whose name passes `test`.
    pub(super) fn uses(&self, id: ChunkId, test: impl Fn(&str) -> bool) -> bool {
        self.objects[id.object].references(self.function(id)).any(|(_, symbol)| test(&symbol.name))
    }

    fn targets_of(&self, id: ChunkId) -> impl Iterator<Item = (RelocationType, Target)> {
        let targets = &self.resolution.targets[id.object];
        let references = self.objects[id.object].references(self.function(id));
        references.map(|(entry, _)| (entry.ty, targets[entry.index as usize]))
    }

    /// The segments that a function names.
    pub(super) fn data_of(&self, id: ChunkId) -> impl Iterator<Item = ChunkId> {
        self.targets_of(id).filter_map(|(_, target)| match target {
            Target::Data { segment, .. } => Some(segment),
            _ => None,
        })
    }

    /// The program's own functions that it names.
    pub(super) fn functions_of(&self, id: ChunkId) -> impl Iterator<Item = ChunkId> {
        self.targets_of(id).filter_map(|(_, target)| match target {
            Target::Function(function) => Some(function),
            _ => None,
        })
    }

    /// The functions of an object that the program calls as it starts, in order.
    pub(super) fn initialisers_of(&self, object: usize) -> Vec<ChunkId> {
        let own = self.resolution.initialisers.iter().filter_map(|&target| match target {
            Target::Function(id) if id.object == object => Some(id),
            _ => None,
        });
        own.collect()
    }

    /// These functions, and all of the program's own that direct calls lead to from them.
    pub(super) fn called_from(&self, mut waiting: Vec<ChunkId>) -> HashSet<ChunkId> {
        let mut reached = HashSet::new();
        while let Some(id) = waiting.pop() {
            if !reached.insert(id) {
                continue;
            }
            for (kind, target) in self.targets_of(id) {
                if let Target::Function(callee) = target
                    && (kind == RelocationType::FunctionIndexLeb
                        || is_constructor(&self.function(callee).name))
                {
                    waiting.push(callee);
                }
            }
        }
        reached
    }
}
