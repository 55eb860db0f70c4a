//! The runtime module: libc, libc++ and our glue, linked once, which every program then imports from.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use wasm_encoder::{
    ConstExpr, ElementSection, Elements, ExportKind, ExportSection, GlobalSection, GlobalType, Module,
    RawSection, ValType,
};
use wasmparser::{ElementItems, ElementSectionReader, ExternalKind, Operator, Parser, Payload, TypeRef};

use super::runtime_code::{RuntimeCode, SHADOW_VARIABLE};
use crate::error::HostError;
use crate::instrument::{PAGE_LOG, TICK_INTERVAL};
use crate::wasm::{PAGE, Signature, Unreadable};

/// The functions that a host calls.
const ENTRIES: [&str; 2] = ["_start", "redgreen_child"];
/// Slot 0 stays empty, so that a call through a null pointer traps.
const FIRST_SLOT: u32 = 1;

/// What a symbol of the runtime stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Export {
    Function { slot: u32, signature: u32 },
    Data(u32),
}

/// All that the linker needs to know of the runtime module.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Runtime {
    pub(super) symbols: BTreeMap<String, Export>,
    pub(super) types: Vec<Signature>,
    /// Where a program's own table slots and data start.
    pub(super) table_end: u32,
    pub(super) memory_end: u32,
}

impl Runtime {
    /// Takes what `wasm-ld --export-all` wrote. Returns the module and its symbols, as files to keep.
    ///
    /// Thousands of exports would slow each instantiation, so functions are reached through the table.
    pub fn prepare(linked: &[u8]) -> Result<(Vec<u8>, Vec<u8>), HostError> {
        let preparer = Preparer::prepare(linked, false)?;
        let symbols = postcard::to_stdvec(&preparer.runtime).map_err(|error| HostError(error.to_string()))?;
        Ok((preparer.module.finish(), symbols))
    }

    /// The same module with the memory checks, for a program that has them. Its symbols are the same.
    pub fn prepare_checked(linked: &[u8]) -> Result<Vec<u8>, HostError> {
        Ok(Preparer::prepare(linked, true)?.module.finish())
    }

    /// The address of one of the runtime's variables.
    pub(crate) fn variable(&self, name: &str) -> Option<u32> {
        match *self.symbols.get(name)? {
            Export::Data(address) => Some(address),
            Export::Function { .. } => None,
        }
    }

    pub(crate) fn exports(&self, symbol: &str) -> bool {
        self.symbols.contains_key(symbol)
    }

    /// Reads the symbols that [`Runtime::prepare`] gave.
    pub fn read(symbols: &[u8]) -> Result<Self, HostError> {
        postcard::from_bytes(symbols).map_err(|_| HostError("the runtime's symbol table is damaged".into()))
    }
}

/// The new module so far, and what has been learnt of the old one.
#[derive(Default)]
struct Preparer<'a> {
    module: Module,
    runtime: Runtime,
    code: RuntimeCode<'a>,
    /// The value of each global.
    globals: Vec<u32>,
    exports: Vec<wasmparser::Export<'a>>,
}

impl<'a> Preparer<'a> {
    fn prepare(linked: &'a [u8], has_checks: bool) -> Result<Self, HostError> {
        let mut preparer = Self::default();
        preparer
            .copy(linked, has_checks)
            .map_err(|_| HostError("the runtime module is unreadable".into()))?;
        Ok(preparer)
    }

    fn copy(&mut self, linked: &'a [u8], has_checks: bool) -> Result<(), Unreadable> {
        self.code = RuntimeCode::read(linked)?;
        self.runtime.types = self.code.types.clone();
        for payload in Parser::new(0).parse_all(linked) {
            let payload = payload?;
            self.learn(&payload)?;
            match payload {
                Payload::GlobalSection(_) => self.write_globals()?,
                Payload::ExportSection(_) => self.write_exports()?,
                Payload::ElementSection(section) => self.write_table(section)?,
                Payload::CodeSectionStart { .. } => {
                    let shadow_variable = self.runtime.variable(SHADOW_VARIABLE).ok_or(Unreadable)?;
                    let page_log = self.runtime.variable(PAGE_LOG).ok_or(Unreadable)?;
                    self.module
                        .section(&self.code.instrumented(has_checks.then_some(shadow_variable), page_log)?);
                }
                Payload::CustomSection(_) => {}
                _ => {
                    if let Some((id, range)) = payload.as_section() {
                        self.module.section(&RawSection { id, data: &linked[range] });
                    }
                }
            }
        }
        Ok(())
    }

    fn learn(&mut self, payload: &Payload<'a>) -> Result<(), Unreadable> {
        match payload {
            Payload::ImportSection(section) => {
                for import in section.clone() {
                    if let TypeRef::Memory(memory) = import?.ty {
                        self.runtime.memory_end = memory.initial as u32 * PAGE;
                    }
                }
            }
            Payload::GlobalSection(section) => {
                for global in section.clone() {
                    let first = global?.init_expr.get_operators_reader().read()?;
                    let Operator::I32Const { value } = first else { return Err(Unreadable) };
                    self.globals.push(value.cast_unsigned());
                }
            }
            Payload::ExportSection(section) => {
                self.exports = section.clone().into_iter().collect::<Result<_, _>>()?
            }
            _ => {}
        }
        Ok(())
    }

    /// The stack pointer comes first. The rest only carry the addresses of exported data, and give way to
    /// the one that counts work.
    fn write_globals(&mut self) -> Result<(), Unreadable> {
        let stack_top = self.globals.first().ok_or(Unreadable)?.cast_signed();
        let variable = GlobalType { val_type: ValType::I32, mutable: true, shared: false };
        let mut globals = GlobalSection::new();
        globals.global(variable, &ConstExpr::i32_const(stack_top));
        globals.global(variable, &ConstExpr::i32_const(TICK_INTERVAL.cast_signed()));
        self.module.section(&globals);
        Ok(())
    }

    fn write_exports(&mut self) -> Result<(), Unreadable> {
        let mut section = ExportSection::new();
        for name in ENTRIES {
            let export = self.exports.iter().find(|export| export.name == name).ok_or(Unreadable)?;
            section.export(name, ExportKind::Func, export.index);
        }
        section.export("__stack_pointer", ExportKind::Global, 0).export(
            "__cpp_exception",
            ExportKind::Tag,
            0,
        );
        self.module.section(&section);
        Ok(())
    }

    /// Adds each exported function to the table, and notes what every export stands for.
    fn write_table(&mut self, section: ElementSectionReader<'a>) -> Result<(), Unreadable> {
        let segment = section.into_iter().next().ok_or(Unreadable)??;
        let ElementItems::Functions(functions) = segment.items else { return Err(Unreadable) };
        let mut table: Vec<u32> = functions.into_iter().collect::<Result<_, _>>()?;
        let mut slots: HashMap<u32, u32> = table.iter().copied().zip(FIRST_SLOT..).collect();
        for export in &self.exports {
            let index = export.index as usize;
            let symbol = match export.kind {
                ExternalKind::Global => Export::Data(*self.globals.get(index).ok_or(Unreadable)?),
                ExternalKind::Func => {
                    if let Entry::Vacant(entry) = slots.entry(export.index) {
                        entry.insert(FIRST_SLOT + table.len() as u32);
                        table.push(export.index);
                    }
                    let signature = *self.code.signatures.get(index).ok_or(Unreadable)?;
                    Export::Function { slot: slots[&export.index], signature }
                }
                _ => continue,
            };
            self.runtime.symbols.insert(export.name.into(), symbol);
        }
        self.runtime.table_end = FIRST_SLOT + table.len() as u32;
        let offset = ConstExpr::i32_const(FIRST_SLOT.cast_signed());
        self.module.section(ElementSection::new().active(None, &offset, Elements::Functions(table.into())));
        Ok(())
    }
}
