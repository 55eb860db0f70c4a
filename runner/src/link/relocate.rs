//! Gives functions, types and table slots their numbers, and writes those into code and data.
//!
//! The module's functions are, in order: `tick`, the runtime's that are called, the user's, the one
//! that calls the initialisers, stubs, the one that throws for `longjmp`, and the routines of compact functions.

use std::collections::HashMap;

use wasmparser::{RelocationEntry, RelocationType};

use super::data::DataLayout;
use super::image::Image;
use super::object::{Chunk, Definition, Object};
use super::resolve::Resolution;
use super::spacing::Spacing;
use super::target::Target;
use crate::wasm::Signatures;

pub(super) const TICK_FUNCTION: u32 = 0;
/// The tag of the exception that `longjmp` throws. It comes after C++'s.
pub(super) const JUMP_TAG: u32 = 1;

pub(super) struct Relocator<'a> {
    pub(super) objects: &'a [Object],
    pub(super) resolution: &'a Resolution,
    pub(super) data: &'a DataLayout,
    pub(super) types: Signatures,
    /// The runtime's functions, in the module's order. One may be there more than once.
    pub(super) imports: Vec<Target>,
    indices: HashMap<Target, u32>,
    /// The functions that the program adds to the table, from `first_slot` on.
    pub(super) table: Vec<u32>,
    pub(super) first_slot: u32,
    slots: HashMap<u32, u32>,
    pub(super) stubs: Vec<Stub>,
    /// The index of each stub that is a gap, by the indices of the object and its symbol.
    gap_stubs: HashMap<(usize, usize), u32>,
}

/// A function that stands in for one which nothing defines.
pub(super) struct Stub {
    pub(super) signature: u32,
    /// The gap that it reports. A weak function is none, and only traps.
    pub(super) gap: Option<usize>,
}

impl<'a> Relocator<'a> {
    pub(super) fn new(
        objects: &'a [Object],
        resolution: &'a Resolution,
        data: &'a DataLayout,
        first_slot: u32,
        spacing: Spacing,
    ) -> Self {
        let imports = spacing.arrange_imports(&resolution.live.imports);
        let own = resolution.live.functions.iter().map(|&id| Target::Function(id));
        let indices = imports.iter().copied().chain(own).zip(TICK_FUNCTION + 1..).collect();
        let mut relocator = Self {
            objects,
            resolution,
            data,
            types: Signatures::default(),
            imports,
            indices,
            table: Vec::new(),
            first_slot,
            slots: HashMap::new(),
            stubs: Vec::new(),
            gap_stubs: HashMap::new(),
        };
        for (&(object, symbol), &gap) in &resolution.missing_functions {
            if let Some(stub) = relocator.add_stub(&objects[object], symbol, Some(gap)) {
                relocator.gap_stubs.insert((object, symbol), stub);
            }
        }
        relocator
    }

    /// Gives its index. None unless `symbol` is a function that `object` does not define.
    fn add_stub(&mut self, object: &Object, symbol: usize, gap: Option<usize>) -> Option<u32> {
        let Definition::MissingFunction { signature } = object.symbols.get(symbol)?.definition else {
            return None;
        };
        let signature = self.types.index_of(object.types.get(signature as usize)?);
        self.stubs.push(Stub { signature, gap });
        Some(self.initialiser_index() + self.stubs.len() as u32)
    }

    pub(super) fn index_of(&self, function: Target) -> Option<u32> {
        self.indices.get(&function).copied()
    }

    pub(super) fn initialiser_index(&self) -> u32 {
        TICK_FUNCTION + 1 + (self.imports.len() + self.resolution.live.functions.len()) as u32
    }

    /// It holds once all code is relocated, which may add stubs.
    pub(super) fn jump_index(&self) -> u32 {
        self.initialiser_index() + self.stubs.len() as u32 + 1
    }

    /// Puts `function` in the table, if it is not there.
    pub(super) fn slot(&mut self, function: u32) -> u32 {
        if let Some(&slot) = self.slots.get(&function) {
            return slot;
        }
        let slot = self.first_slot + self.table.len() as u32;
        self.table.push(function);
        self.slots.insert(function, slot);
        slot
    }

    /// What a pointer to `target` holds.
    pub(super) fn pointer(&mut self, target: Target) -> Option<u32> {
        match target {
            Target::Function(_) => Some(self.slot(self.index_of(target)?)),
            Target::Data { .. } => self.data.address_of(target),
            Target::Imported { slot, .. } => Some(slot),
            Target::Address(address) => Some(address),
            Target::Null | Target::Missing => Some(0),
        }
    }

    /// The final bytes of a function of the object at index `object`.
    pub(super) fn relocate(&mut self, object: usize, chunk: &Chunk) -> Option<Vec<u8>> {
        use RelocationType::*;
        let mut bytes = self.objects[object].content(chunk).to_vec();
        for entry in &chunk.relocations {
            let value = self.value_of(object, entry)?;
            let room = bytes.get_mut(entry.offset as usize..)?;
            match entry.ty {
                TableIndexI32 | MemoryAddrI32 => *room.first_chunk_mut()? = value.to_le_bytes(),
                TableIndexSleb | MemoryAddrSleb => {
                    *room.first_chunk_mut()? = padded_leb(value.cast_signed().into())
                }
                _ => *room.first_chunk_mut()? = padded_leb(value.into()),
            }
        }
        Some(bytes)
    }

    /// The first content of the variables that are not all zero.
    pub(super) fn image(&mut self) -> Option<Image<'a>> {
        let (objects, data) = (self.objects, self.data);
        let mut image = Image::default();
        for (id, &address) in data.addresses.iter().filter(|&(_, &address)| address < data.zeroes_start) {
            let segment = &objects[id.object].segments[id.index];
            for (offset, piece) in objects[id.object].pieces(segment) {
                image.write(address + offset, piece);
            }
            for entry in &segment.relocations {
                image.write(address + entry.offset, self.value_of(id.object, entry)?.to_le_bytes().to_vec());
            }
        }
        Some(image)
    }

    fn value_of(&mut self, object: usize, entry: &RelocationEntry) -> Option<u32> {
        use RelocationType::*;
        let index = entry.index as usize;
        let target = self.resolution.targets[object].get(index).copied();
        let gap_stub = self.gap_stubs.get(&(object, index)).copied();
        let object = &self.objects[object];
        match entry.ty {
            TypeIndexLeb => Some(self.types.index_of(object.types.get(index)?)),
            EventIndexLeb if object.symbols.get(index)?.name == "__c_longjmp" => Some(JUMP_TAG),
            // The stack pointer, the exception tag and the table are each the first of their kind.
            GlobalIndexLeb | EventIndexLeb | TableNumberLeb => Some(0),
            FunctionIndexLeb if target? == Target::Null => self.add_stub(object, index, None),
            FunctionIndexLeb => gap_stub.or(self.index_of(target?)),
            TableIndexI32 if let Some(stub) = gap_stub => Some(self.slot(stub)),
            TableIndexSleb | TableIndexI32 | MemoryAddrLeb | MemoryAddrSleb | MemoryAddrI32 => {
                Some(self.pointer(target?)?.wrapping_add(entry.addend as u32))
            }
            _ => None,
        }
    }
}

/// A LEB128 of five bytes, the room that an object file leaves for a relocation. `wasm-encoder` writes
/// only the shortest form, which would move the code that follows.
fn padded_leb(value: i64) -> [u8; 5] {
    const CONTINUES: u8 = 0x80;
    let mut bytes = std::array::from_fn(|group| (value >> (7 * group)) as u8 | CONTINUES);
    bytes[4] &= !CONTINUES;
    bytes
}
