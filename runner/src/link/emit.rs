//! Lays out what is live, applies relocations, and writes the program's module.
//!
//! Its imports are, in order: `tick`, the runtime's functions by table slot, the table, the memory,
//! the stack pointer and the exception tag. It exports nothing: the runtime reaches it through hooks.

use std::collections::HashMap;
use std::ops::Range;

use wasmparser::{BinaryReader, FunctionBody, Operator, RelocationType};

use super::encode::*;
use super::object::{Chunk, Definition, Object, Unreadable};
use super::resolve::{HOOK, Resolution, Target};
use super::runtime::{Export, Runtime};
use super::{Function, Program};
use crate::sandbox::FUEL;

/// Counts global 1 down, and at zero refills it from `tick`, which may stop the program instead.
const TICK: &[u8] = &[0x23, 1, 0x41, 1, 0x6b, 0x24, 1, 0x23, 1, 0x45, 0x04, 0x40, CALL, 0, 0x24, 1, END];
/// Library functions do not recurse without a loop or a call to the user's code, so they need no tick.
const LIBRARY_PREFIXES: [&str; 6] =
    ["_ZNSt", "_ZNKSt", "_ZSt", "_ZN7testing", "_ZN8redgreen", "_ZNK8redgreen"];
const COUNTERS: &str = "__llvm_prf_cnts";

struct Emitter<'a> {
    objects: &'a [Object],
    resolution: &'a Resolution,
    types: Vec<&'a [u8]>,
    indices: HashMap<Target, u32>,
    addresses: HashMap<(usize, usize), u32>,
    /// The functions in the table, and their slots.
    table: Vec<u32>,
    slots: HashMap<u32, u32>,
    first_slot: u32,
    /// The types of the functions that stand in for weak ones that nothing defines.
    stubs: Vec<u32>,
}

impl<'a> Emitter<'a> {
    fn type_index(&mut self, signature: &'a [u8]) -> u32 {
        let known = self.types.iter().position(|&known| known == signature);
        known.unwrap_or_else(|| (self.types.len(), self.types.push(signature)).0) as u32
    }

    fn slot(&mut self, function: u32) -> u32 {
        *self.slots.entry(function).or_insert_with(|| {
            self.table.push(function);
            self.first_slot + self.table.len() as u32 - 1
        })
    }

    /// What a pointer to `target` holds.
    fn pointer(&mut self, target: Target) -> Option<u32> {
        Some(match target {
            Target::Function(..) => self.slot(*self.indices.get(&target)?),
            Target::Data(object, segment, offset) => {
                self.addresses.get(&(object, segment))?.wrapping_add(offset)
            }
            Target::Imported(value, _) | Target::Address(value) => value,
            Target::Null | Target::Missing => 0,
        })
    }

    /// Returns where the data ends, where its zero part starts, and where the coverage counters lie.
    fn place_data(&mut self, start: u32) -> Option<(u32, u32, Range<u32>)> {
        let (mut end, mut ends) = (start, [start; 3]);
        for (group, group_end) in ends.iter_mut().enumerate() {
            for &target in &self.resolution.live {
                let Target::Data(object, index, _) = target else { continue };
                let segment = &self.objects[object].segments[index];
                let own = if segment.name == COUNTERS {
                    1
                } else {
                    2 * usize::from(segment.name.starts_with(".bss"))
                };
                if own == group {
                    let address = end.checked_next_multiple_of(1 << segment.shape)?;
                    self.addresses.insert((object, index), address);
                    end = address.checked_add(segment.range.len() as u32)?;
                }
            }
            *group_end = end;
        }
        Some((end, ends[0], ends[0]..ends[1]))
    }

    fn relocate(&mut self, index: usize, chunk: &Chunk) -> Option<Vec<u8>> {
        use RelocationType::*;
        let object = &self.objects[index];
        let mut bytes = object.content(chunk).to_vec();
        for entry in &chunk.relocations {
            let symbol = entry.index as usize;
            let target = self.resolution.targets[index].get(symbol).copied();
            let value = match entry.ty {
                TypeIndexLeb => self.type_index(object.types.get(symbol)?),
                GlobalIndexLeb | EventIndexLeb | TableNumberLeb => 0,
                FunctionIndexLeb => match (target?, object.symbols[symbol].definition) {
                    (Target::Null, Definition::MissingFunction(signature)) => {
                        let signature = self.type_index(&object.types[signature as usize]);
                        self.stubs.push(signature);
                        (self.indices.len() + 1 + self.stubs.len()) as u32
                    }
                    (target, _) => *self.indices.get(&target)?,
                },
                TableIndexSleb | TableIndexI32 | MemoryAddrLeb | MemoryAddrSleb | MemoryAddrI32 => {
                    self.pointer(target?)?.wrapping_add(entry.addend as u32)
                }
                _ => return None,
            };
            let encoded: &[u8] = match entry.ty {
                TableIndexI32 | MemoryAddrI32 => &value.to_le_bytes(),
                TableIndexSleb | MemoryAddrSleb => &padded(value.cast_signed().into()),
                _ => &padded(value.into()),
            };
            bytes.get_mut(entry.offset as usize..)?.get_mut(..encoded.len())?.copy_from_slice(encoded);
        }
        Some(bytes)
    }
}

/// The code to put into a function, by offset: a [`TICK`] at its entry and at the top of each loop, and
/// `before_indirect_call`.
fn insertions<'a>(
    body: &[u8],
    name: &str,
    before_indirect_call: &'a [u8],
) -> Result<Vec<(usize, &'a [u8])>, Unreadable> {
    let mut operators = FunctionBody::new(BinaryReader::new(body, 0)).get_operators_reader()?;
    let (entry, mut insertions, mut calls) = (operators.original_position(), Vec::new(), false);
    while !operators.eof() {
        let (operator, offset) = operators.read_with_offset()?;
        calls |= matches!(operator, Operator::Call { .. } | Operator::CallIndirect { .. });
        match operator {
            Operator::Loop { .. } => insertions.push((operators.original_position(), TICK)),
            Operator::CallIndirect { .. } => insertions.push((offset, before_indirect_call)),
            _ => {}
        }
    }
    if calls && !LIBRARY_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
        insertions.insert(0, (entry, TICK));
    }
    Ok(insertions)
}

/// Fills in everything of the program but its objects.
pub(super) fn emit(
    objects: &[Object],
    resolution: &Resolution,
    runtime: &Runtime,
) -> Result<Program, Unreadable> {
    let types = vec![&[0x60, 0, 1, I32][..], &[0x60, 1, I32, 0], &[0x60, 0, 0]];
    let (tick_type, tag_type, initialiser_type) = (0, 1, 2);
    let mut emitter = Emitter {
        objects,
        resolution,
        types,
        indices: HashMap::new(),
        addresses: HashMap::new(),
        table: Vec::new(),
        slots: HashMap::new(),
        first_slot: runtime.table_end,
        stubs: Vec::new(),
    };
    let mut program = Program::default();
    let mut imports = Vec::new();
    imports.sized("redgreen").sized("tick").raw(&[0, tick_type]);
    for &target in &resolution.live {
        if let Target::Imported(slot, signature) = target {
            let signature = emitter.type_index(&runtime.types[signature as usize]);
            imports.sized("slot").sized(slot.to_string()).raw(&[0]).number(signature);
            program.imports.push(slot);
            emitter.indices.insert(target, program.imports.len() as u32);
        }
    }
    imports.sized("env").sized("__indirect_function_table").raw(&[1, 0x70, 0, 0]);
    imports.sized("env").sized("memory").raw(&[2, 0, 0]);
    imports.sized("env").sized("__stack_pointer").raw(&[3, I32, 1]);
    imports.sized("env").sized("__cpp_exception").raw(&[4, 0, tag_type]);
    for &target in resolution.live.iter().filter(|target| matches!(target, Target::Function(..))) {
        emitter.indices.insert(target, emitter.indices.len() as u32 + 1);
    }
    let (data_end, zeros_start, counters) = emitter.place_data(runtime.memory_end).ok_or(Unreadable)?;

    let mut callee_check = Vec::new();
    resolution.callee_check.inspect(|target| _ = callee_check.raw(&[CALL]).number(emitter.indices[target]));
    let (mut signatures, mut code) = (Vec::new(), Vec::new());
    let mut image = vec![0; (zeros_start - runtime.memory_end) as usize];
    for &target in &resolution.live {
        match target {
            Target::Function(object, index) => {
                let chunk = &objects[object].functions[index];
                signatures.number(emitter.type_index(&objects[object].types[chunk.shape as usize]));
                let body = emitter.relocate(object, chunk).ok_or(Unreadable)?;
                let insertions = insertions(&body, &chunk.name, &callee_check)?;
                let added: Vec<(u32, u32)> =
                    insertions.iter().map(|(offset, code)| (*offset as u32, code.len() as u32)).collect();
                let start = code
                    .count(body.len() + insertions.iter().map(|(_, code)| code.len()).sum::<usize>())
                    .len() as u32;
                let mut copied = 0;
                for (offset, inserted) in insertions {
                    code.raw(&body[copied..offset]).raw(inserted);
                    copied = offset;
                }
                let range = start..code.raw(&body[copied..]).len() as u32;
                program.functions.push(Function { object, index, range, added });
            }
            Target::Data(object, index, _) if emitter.addresses[&(object, index)] < zeros_start => {
                let bytes = emitter.relocate(object, &objects[object].segments[index]).ok_or(Unreadable)?;
                let at = (emitter.addresses[&(object, index)] - runtime.memory_end) as usize;
                image[at..at + bytes.len()].copy_from_slice(&bytes);
            }
            _ => {}
        }
    }
    let mut initialiser = vec![0];
    for index in resolution.initialisers.iter().filter_map(|target| emitter.indices.get(target)) {
        initialiser.raw(&[CALL]).number(*index);
    }
    signatures.number(initialiser_type);
    code.sized(initialiser.raw(&[END]));
    for &signature in &emitter.stubs {
        signatures.number(signature);
        code.sized([0, 0, END]);
    }

    let mut hooks: Vec<(u32, u32)> = Vec::new();
    for &(address, target) in &resolution.hooks {
        hooks.push((address, emitter.pointer(target).ok_or(Unreadable)?));
    }
    let initialiser_slot = emitter.slot(emitter.indices.len() as u32 + 1);
    for (name, value) in [("redgreen_initialise", initialiser_slot), ("redgreen_data_end", data_end)] {
        let Some(&Export::Data(address)) = runtime.symbols.get(&format!("{HOOK}{name}")) else {
            return Err(Unreadable);
        };
        hooks.push((address, value));
    }
    let mut data = vec![0];
    data.constant(runtime.memory_end).sized(image);
    hooks
        .iter()
        .for_each(|&(address, value)| _ = data.raw(&[0]).constant(address).sized(value.to_le_bytes()));

    let function_count = program.functions.len() + 1 + emitter.stubs.len();
    let mut module = HEADER.to_vec();
    module.section(TYPE_SECTION, emitter.types.len(), &emitter.types.concat());
    module.section(IMPORT_SECTION, program.imports.len() + 5, &imports);
    module.section(FUNCTION_SECTION, function_count, &signatures);
    module.section(GLOBAL_SECTION, 1, vec![I32, 1].constant(FUEL));
    module.elements(runtime.table_end, &emitter.table);
    program.code_start = (module.section(CODE_SECTION, function_count, &code).len() - code.len()) as u32;
    module.section(DATA_SECTION, hooks.len() + 1, &data);

    let table_size = runtime.table_end + emitter.table.len() as u32;
    let address = |target: &Target| match *target {
        Target::Data(object, segment, offset) => {
            emitter.addresses.get(&(object, segment))?.checked_add(offset)
        }
        _ => None,
    };
    let addresses = resolution.targets.iter().map(|targets| targets.iter().map(address).collect()).collect();
    Ok(Program { module, data_end, table_size, counters, addresses, ..program })
}
