//! The runtime module: libc, libc++ and our glue, linked once, which every program then imports from.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use wasmparser::{ElementItems, ExternalKind, Operator, Parser, Payload, TypeRef};

use super::encode::*;
use super::object::{Unreadable, encoded_types};
use crate::{HostError, limits};

/// What a symbol of the runtime stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Export {
    Function { slot: u32, signature: u32 },
    Data(u32),
}

/// All that the linker needs to know of the runtime module.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Runtime {
    pub(super) symbols: BTreeMap<String, Export>,
    pub(super) types: Vec<Vec<u8>>,
    /// Where a program's own table slots and data start.
    pub(super) table_end: u32,
    pub(super) memory_end: u32,
}

impl Runtime {
    /// Takes what `wasm-ld --export-all` wrote. Returns the module and its symbols, as files to keep.
    ///
    /// Thousands of exports would slow each instantiation, so functions are reached through the table.
    pub fn prepare(linked: &[u8]) -> Result<(Vec<u8>, Vec<u8>), HostError> {
        let (module, runtime) =
            rewrite(linked).map_err(|_| HostError("the runtime module is unreadable".into()))?;
        Ok((module, postcard::to_stdvec(&runtime).map_err(|error| HostError(error.to_string()))?))
    }

    /// Reads the symbols that [`Runtime::prepare`] gave.
    pub fn read(symbols: &[u8]) -> Result<Self, HostError> {
        postcard::from_bytes(symbols).map_err(|_| HostError("the runtime's symbol table is damaged".into()))
    }
}

fn rewrite(linked: &[u8]) -> Result<(Vec<u8>, Runtime), Unreadable> {
    let (mut module, mut runtime) = (HEADER.to_vec(), Runtime::default());
    let (mut signatures, mut globals, mut exports) = (Vec::new(), Vec::new(), Vec::new());
    for payload in Parser::new(0).parse_all(linked) {
        let payload = payload?;
        match &payload {
            Payload::TypeSection(reader) => runtime.types = encoded_types(reader.clone(), linked)?,
            Payload::ImportSection(reader) => {
                for import in reader.clone() {
                    match import?.ty {
                        TypeRef::Func(signature) => signatures.push(signature),
                        TypeRef::Memory(memory) => runtime.memory_end = memory.initial as u32 * PAGE,
                        _ => {}
                    }
                }
            }
            Payload::FunctionSection(reader) => signatures.extend(reader.clone().into_iter().flatten()),
            Payload::GlobalSection(reader) => {
                for global in reader.clone() {
                    let Operator::I32Const { value } = global?.init_expr.get_operators_reader().read()?
                    else {
                        return Err(Unreadable);
                    };
                    globals.push(value.cast_unsigned());
                }
                // The stack pointer comes first. The rest only carry the addresses of exported data.
                let stack = *globals.first().ok_or(Unreadable)?;
                module.section(GLOBAL_SECTION, 1, vec![I32, 1].constant(stack));
                continue;
            }
            Payload::ExportSection(reader) => {
                exports = reader.clone().into_iter().collect::<Result<_, _>>()?;
                let mut kept = Vec::new();
                for name in ["_start", "redgreen_child"] {
                    let export = exports.iter().find(|export| export.name == name).ok_or(Unreadable)?;
                    kept.sized(name).raw(&[0]).number(export.index);
                }
                kept.sized("__stack_pointer").raw(&[3, 0]).sized("__cpp_exception").raw(&[4, 0]);
                module.section(EXPORT_SECTION, 4, &kept);
                continue;
            }
            Payload::ElementSection(reader) => {
                let ElementItems::Functions(items) =
                    reader.clone().into_iter().next().ok_or(Unreadable)??.items
                else {
                    return Err(Unreadable);
                };
                let mut table: Vec<u32> = items.into_iter().collect::<Result<_, _>>()?;
                let mut slots: HashMap<u32, u32> = table.iter().copied().zip(1..).collect();
                for export in &exports {
                    let index = export.index as usize;
                    let symbol = match export.kind {
                        ExternalKind::Global => Export::Data(*globals.get(index).ok_or(Unreadable)?),
                        ExternalKind::Func => {
                            let slot = *slots.entry(export.index).or_insert_with(|| {
                                table.push(export.index);
                                table.len() as u32
                            });
                            Export::Function { slot, signature: *signatures.get(index).ok_or(Unreadable)? }
                        }
                        _ => continue,
                    };
                    runtime.symbols.insert(export.name.into(), symbol);
                }
                runtime.table_end = table.len() as u32 + 1;
                module.elements(1, &table);
                continue;
            }
            Payload::CustomSection(_) => continue,
            _ => {}
        }
        if let Some((id, range)) = payload.as_section() {
            module.raw(&[id]).sized(&linked[range]);
        }
    }
    Ok((module, runtime))
}

/// Clang's module with a cap on its memory, which every host then enforces.
pub fn cap_compiler_memory(compiler: &[u8]) -> Result<Vec<u8>, HostError> {
    let rewrite = || -> Result<Vec<u8>, Unreadable> {
        let mut module = HEADER.to_vec();
        for payload in Parser::new(0).parse_all(compiler) {
            let payload = payload?;
            if let Payload::MemorySection(reader) = payload {
                let first = reader.into_iter().next().ok_or(Unreadable)??.initial as u32;
                module.section(
                    MEMORY_SECTION,
                    1,
                    vec![1].number(first).number(limits::COMPILER_MEMORY as u32 / PAGE),
                );
            } else if let Some((id, range)) = payload.as_section() {
                module.raw(&[id]).sized(&compiler[range]);
            }
        }
        Ok(module)
    };
    rewrite().map_err(|_| HostError("Clang's module is unreadable".into()))
}
