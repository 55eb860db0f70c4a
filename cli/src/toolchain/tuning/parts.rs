//! The parts of Clang's module that tuning reads and replaces.

use anyhow::{Context, Result, bail};
use rayon::prelude::*;
use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ExportKind, ExportSection, MemorySection, MemoryType, Module,
    RawSection,
};
use wasmparser::{DataKind, ExternalKind, Operator, Parser, Payload, TypeRef};

use super::code::{Code, Signatures};

const PAGE_BYTES: usize = 1 << 16;

/// Bytes that are in memory from the start.
pub(super) struct Segment {
    pub(super) address: u32,
    pub(super) bytes: Vec<u8>,
}

pub(super) struct Parts<'a> {
    module: &'a [u8],
    pub(super) signatures: Signatures,
    /// The number of the first function that has a body.
    pub(super) first: u32,
    pub(super) bodies: Vec<Vec<u8>>,
    pub(super) segments: Vec<Segment>,
    /// The name and the pages of each. They follow Clang's one memory.
    added_memories: Vec<(&'static str, u64)>,
}

impl<'a> Parts<'a> {
    pub(super) fn read(module: &'a [u8]) -> Result<Self> {
        let signatures = Signatures::default();
        let mut parts = Self {
            module,
            signatures,
            first: 0,
            bodies: Vec::new(),
            segments: Vec::new(),
            added_memories: Vec::new(),
        };
        for payload in Parser::new(0).parse_all(module) {
            match payload? {
                Payload::TypeSection(types) => {
                    parts.signatures.types = types.into_iter_err_on_gc_types().collect::<Result<_, _>>()?;
                }
                Payload::ImportSection(imports) => {
                    for import in imports {
                        let TypeRef::Func(signature) = import?.ty else { bail!("an unexpected import") };
                        parts.signatures.functions.push(signature);
                        parts.first += 1;
                    }
                }
                Payload::FunctionSection(functions) => {
                    parts.signatures.functions.extend(functions.into_iter().collect::<Result<Vec<_>, _>>()?);
                }
                Payload::CodeSectionEntry(body) => parts.bodies.push(body.as_bytes().into()),
                Payload::DataSection(segments) => {
                    for segment in segments {
                        let segment = segment?;
                        let address = address_of(segment.kind).context("an unexpected kind of data")?;
                        parts.segments.push(Segment { address, bytes: segment.data.into() });
                    }
                }
                _ => {}
            }
        }
        Ok(parts)
    }

    pub(super) fn numbers(&self) -> std::ops::Range<u32> {
        self.first..self.first + self.bodies.len() as u32
    }

    pub(super) fn body(&self, function: u32) -> &[u8] {
        &self.bodies[(function - self.first) as usize]
    }

    pub(super) fn code(&self, function: u32) -> Result<Code<'_>> {
        Code::read(self.body(function), function, &self.signatures)
    }

    /// Adds a memory that never grows, exports it, and returns its index.
    pub(super) fn add_memory(&mut self, name: &'static str, bytes: usize) -> u32 {
        self.added_memories.push((name, bytes.div_ceil(PAGE_BYTES) as u64));
        self.added_memories.len() as u32
    }

    /// Has `change` work on the code of one function.
    pub(super) fn change(
        &mut self,
        function: u32,
        change: impl FnOnce(&mut Code<'_>) -> Result<()>,
    ) -> Result<()> {
        let body = &mut self.bodies[(function - self.first) as usize];
        let mut code = Code::read(body, function, &self.signatures)?;
        change(&mut code)?;
        *body = code.write();
        Ok(())
    }

    /// Replaces the code of every function with what `change` makes of it, on all cores.
    ///
    /// `change` is given the function's number, and the module as it was.
    pub(super) fn change_all(
        &mut self,
        change: impl for<'p> Fn(&mut Code<'p>, u32, &'p Self) -> Result<()> + Sync,
    ) -> Result<()> {
        let changed = |function: u32| {
            let mut code = self.code(function)?;
            change(&mut code, function, self).with_context(|| format!("in Clang's function {function}"))?;
            Ok(code.write())
        };
        self.bodies = self.numbers().into_par_iter().map(changed).collect::<Result<_>>()?;
        Ok(())
    }

    pub(super) fn write(self) -> Result<Vec<u8>> {
        let mut module = Module::new();
        let mut code = CodeSection::new();
        self.bodies.into_iter().for_each(|body| _ = code.raw(&body));
        for payload in Parser::new(0).parse_all(self.module) {
            match payload? {
                Payload::CodeSectionStart { .. } => _ = module.section(&code),
                Payload::MemorySection(memories) => {
                    let mut section = MemorySection::new();
                    for memory in memories {
                        let memory = memory?;
                        section.memory(memory_type(memory.initial, memory.maximum));
                    }
                    for &(_, pages) in &self.added_memories {
                        section.memory(memory_type(pages, Some(pages)));
                    }
                    module.section(&section);
                }
                Payload::ExportSection(exports) => {
                    let mut section = ExportSection::new();
                    for export in exports {
                        let export = export?;
                        section.export(export.name, export_kind(export.kind)?, export.index);
                    }
                    for (index, (name, _)) in (1..).zip(&self.added_memories) {
                        section.export(name, ExportKind::Memory, index);
                    }
                    module.section(&section);
                }
                Payload::DataSection(_) => {
                    let mut data = DataSection::new();
                    for Segment { address, bytes } in &self.segments {
                        data.active(0, &ConstExpr::i32_const(address.cast_signed()), bytes.iter().copied());
                    }
                    module.section(&data);
                }
                other => {
                    if let Some((id, range)) = other.as_section() {
                        module.section(&RawSection { id, data: &self.module[range] });
                    }
                }
            }
        }
        Ok(module.finish())
    }
}

fn address_of(kind: DataKind<'_>) -> Option<u32> {
    let DataKind::Active { offset_expr, .. } = kind else { return None };
    match offset_expr.get_operators_reader().read() {
        Ok(Operator::I32Const { value }) => Some(value.cast_unsigned()),
        _ => None,
    }
}

fn memory_type(minimum: u64, maximum: Option<u64>) -> MemoryType {
    MemoryType { minimum, maximum, memory64: false, shared: false, page_size_log2: None }
}

fn export_kind(kind: ExternalKind) -> Result<ExportKind> {
    Ok(match kind {
        ExternalKind::Func => ExportKind::Func,
        ExternalKind::Global => ExportKind::Global,
        ExternalKind::Memory => ExportKind::Memory,
        _ => bail!("an unexpected export"),
    })
}
