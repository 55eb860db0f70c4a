//! Writes parts as an object file, with what our linker reads of one.

use std::collections::HashMap;

use wasm_encoder::{
    CustomSection, Encode, EntityType, FunctionSection, ImportSection, Module, RawSection, SectionId,
    SymbolTable,
};
use wasmparser::{RelocAddendKind, RelocationEntry, RelocationType};

use super::graph::{Graph, Kind, Meaning, Part, Symbol};
use super::line_table::LineTable;
use crate::wasm::Signatures;

/// The sections that have relocations come after those of types, imports and functions.
const CODE_SECTION: u32 = 3;
const DATA_SECTION: u32 = 4;
const LINE_SECTION: u32 = 5;
/// Active, at `i32.const 0`.
const SEGMENT_HEAD: [u8; 4] = [0, 0x41, 0, 0x0b];

const LINKING_VERSION: u8 = 2;
const SEGMENT_INFO: u8 = 5;
const INIT_FUNCS: u8 = 6;
const SYMBOL_TABLE: u8 = 8;
const FUNCTION_SYMBOL: u8 = 0;
const DATA_SYMBOL: u8 = 1;
const TAG_SYMBOL: u8 = 4;

/// Entries, which are written after their count.
#[derive(Default)]
struct List {
    count: u32,
    bytes: Vec<u8>,
}

impl List {
    /// The bytes to write one more entry to.
    fn entry(&mut self) -> &mut Vec<u8> {
        self.count += 1;
        &mut self.bytes
    }

    fn finish(&self) -> Vec<u8> {
        [&encoded(self.count)[..], &self.bytes].concat()
    }

    fn add_relocation(&mut self, entry: RelocationEntry) {
        let bytes = self.entry();
        bytes.push(entry.ty as u8);
        entry.offset.encode(bytes);
        entry.index.encode(bytes);
        if entry.ty.addend_kind() != RelocAddendKind::None {
            entry.addend.encode(bytes);
        }
    }
}

fn encoded(number: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    number.encode(&mut bytes);
    bytes
}

struct Writer<'a> {
    graph: &'a Graph,
    types: Signatures,
    imports: ImportSection,
    /// The symbols to write, in order.
    symbols: Vec<&'a Symbol>,
    /// The index among those for each of the graph's. Symbols with one name and one meaning share it.
    indices: Vec<Option<u32>>,
    known: HashMap<(&'a str, Meaning), u32>,
}

/// The object with the parts in `order`, which has all that those refer to, and functions before data.
pub(super) fn write(graph: &Graph, order: &[usize]) -> Vec<u8> {
    let mut writer = Writer {
        graph,
        types: Signatures::default(),
        imports: ImportSection::new(),
        symbols: Vec::new(),
        indices: vec![None; graph.symbols.len()],
        known: HashMap::new(),
    };
    let parts = Vec::from_iter(order.iter().map(|&part| &graph.parts[part]));
    for &symbol in parts.iter().flat_map(|part| &part.symbols) {
        writer.index_of(symbol);
    }
    let (functions, segments) = parts.split_at(parts.partition_point(|part| part.segment().is_none()));
    let (code, code_relocations) = writer.contents(functions, &[]);
    let (data, data_relocations) = writer.contents(segments, &SEGMENT_HEAD);
    let (lines, line_relocations) = writer.lines(functions);
    let mut signatures = FunctionSection::new();
    for function in functions {
        if let Kind::Function { signature, .. } = function.kind {
            signatures.function(writer.type_of(signature));
        }
    }
    let mut linking = vec![LINKING_VERSION];
    let initialisers = writer.initialisers();
    let symbols = writer.symbol_table(order, functions.len());
    for (id, list) in
        [(SYMBOL_TABLE, symbols), (SEGMENT_INFO, segment_info(segments)), (INIT_FUNCS, initialisers)]
    {
        linking.push(id);
        list.finish().encode(&mut linking);
    }

    let mut module = Module::new();
    module.section(&writer.types.section()).section(&writer.imports).section(&signatures);
    module.section(&RawSection { id: SectionId::Code.into(), data: &code });
    module.section(&RawSection { id: SectionId::Data.into(), data: &data });
    module.section(&CustomSection { name: ".debug_line".into(), data: lines.into() });
    module.section(&CustomSection { name: "linking".into(), data: linking.into() });
    for (name, section, list) in [
        ("reloc.CODE", CODE_SECTION, code_relocations),
        ("reloc.DATA", DATA_SECTION, data_relocations),
        ("reloc..debug_line", LINE_SECTION, line_relocations),
    ] {
        module.section(&CustomSection {
            name: name.into(),
            data: [encoded(section), list.finish()].concat().into(),
        });
    }
    module.finish()
}

fn segment_info(segments: &[&Part]) -> List {
    let mut list = List::default();
    for part in segments {
        if let Kind::Data { segment, alignment } = &part.kind {
            let bytes = list.entry();
            segment.encode(bytes);
            alignment.trailing_zeros().encode(bytes);
            // No flags.
            bytes.push(0);
        }
    }
    list
}

impl Writer<'_> {
    fn type_of(&mut self, signature: u32) -> u32 {
        self.types.index_of(self.graph.signature(signature))
    }

    fn index_of(&mut self, symbol: usize) -> u32 {
        let own = &self.graph.symbols[symbol];
        *self.indices[symbol].get_or_insert_with(|| {
            *self.known.entry((&own.name, own.meaning)).or_insert_with(|| {
                self.symbols.push(own);
                self.symbols.len() as u32 - 1
            })
        })
    }

    /// A section with each of `parts` after `head`, and its relocations.
    fn contents(&mut self, parts: &[&Part], head: &[u8]) -> (Vec<u8>, List) {
        let mut bytes = encoded(parts.len() as u32);
        let mut relocations = List::default();
        for part in parts {
            bytes.extend(head);
            part.content.encode(&mut bytes);
            let start = (bytes.len() - part.content.len()) as u32;
            for entry in &part.relocations {
                let index = match entry.ty {
                    RelocationType::TypeIndexLeb => self.type_of(entry.index),
                    _ => self.index_of(entry.index as usize),
                };
                relocations.add_relocation(RelocationEntry { offset: start + entry.offset, index, ..*entry });
            }
        }
        (bytes, relocations)
    }

    fn lines(&mut self, functions: &[&Part]) -> (Vec<u8>, List) {
        let (mut symbols, mut all_rows) = (Vec::new(), Vec::new());
        for function in functions {
            if let (Kind::Function { rows, .. }, Some(&symbol)) = (&function.kind, function.symbols.first()) {
                symbols.push(self.index_of(symbol));
                all_rows.push(&rows[..]);
            }
        }
        let table = LineTable::of(&all_rows);
        let mut relocations = List::default();
        for (offset, index) in table.addresses.into_iter().zip(symbols) {
            relocations.add_relocation(RelocationEntry {
                ty: RelocationType::FunctionOffsetI32,
                offset,
                index,
                addend: 0,
            });
        }
        (table.bytes, relocations)
    }

    fn initialisers(&mut self) -> List {
        let mut list = List::default();
        for initialiser in &self.graph.initialisers {
            let index = self.index_of(initialiser.symbol);
            list.entry().extend([encoded(initialiser.priority), encoded(index)].concat());
        }
        list
    }

    /// Also imports the functions that are missing.
    fn symbol_table(&mut self, order: &[usize], function_count: usize) -> List {
        let places: HashMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let symbols = std::mem::take(&mut self.symbols);
        let is_import = |symbol: &&&Symbol| matches!(symbol.meaning, Meaning::MissingFunction { .. });
        let import_count = symbols.iter().filter(is_import).count();
        let mut list = List::default();
        for symbol in symbols {
            let flags = (u32::from(symbol.is_weak) * SymbolTable::WASM_SYM_BINDING_WEAK)
                | (u32::from(symbol.is_local) * SymbolTable::WASM_SYM_BINDING_LOCAL)
                | (u32::from(symbol.is_missing()) * SymbolTable::WASM_SYM_UNDEFINED);
            let bytes = list.entry();
            let mut start = |kind: u8| bytes.extend([&[kind][..], &encoded(flags)].concat());
            match symbol.meaning {
                Meaning::Defined { part, .. } if places[&part] < function_count => {
                    start(FUNCTION_SYMBOL);
                    (import_count + places[&part]).encode(bytes);
                    symbol.name.encode(bytes);
                }
                Meaning::Defined { part, offset } => {
                    start(DATA_SYMBOL);
                    symbol.name.encode(bytes);
                    (places[&part] - function_count).encode(bytes);
                    offset.encode(bytes);
                    self.graph.parts[part].content.len().saturating_sub(offset as usize).encode(bytes);
                }
                Meaning::MissingFunction { signature } => {
                    start(FUNCTION_SYMBOL);
                    self.imports.len().encode(bytes);
                    let signature = self.type_of(signature);
                    self.imports.import("env", &symbol.name, EntityType::Function(signature));
                }
                Meaning::MissingData => {
                    start(DATA_SYMBOL);
                    symbol.name.encode(bytes);
                }
                // The linker knows these by their relocations, and tags by their names too.
                Meaning::Other => {
                    start(TAG_SYMBOL);
                    bytes.push(0);
                    symbol.name.encode(bytes);
                }
            }
        }
        list
    }
}
