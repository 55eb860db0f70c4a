//! Reads the relocatable WebAssembly files that Clang writes.

use std::ops::Range;

use bytes::Bytes;
use serde::{Deserialize, Serialize};
use wasmparser::{
    CustomSectionReader, DataSectionReader, KnownCustom, Linking, Parser, Payload, RelocationEntry,
    RelocationType, SymbolFlags, SymbolInfo, TypeRef,
};

use super::names::{MAIN_SYMBOLS, is_initialiser};
use super::sparse::{self, Hole};
use crate::frameworks::doctest::SUITE_PREFIX;
use crate::frameworks::is_runner_symbol;
use crate::wasm::{Signature, Unreadable};

/// The greatest alignment of a segment, as a power of two.
const ALIGNMENT_LIMIT: u32 = 16;

/// A function's code, a data segment or a custom section: what the linker keeps or drops as a whole.
pub(crate) struct Chunk {
    /// Where it lies in the file.
    pub(crate) range: Range<usize>,
    /// Of a segment: the zeroes that are not in the file.
    holes: Vec<Hole>,
    /// With offsets from the chunk's start, which count its holes.
    pub(crate) relocations: Vec<RelocationEntry>,
    /// A function's symbol, or a segment's or a section's name.
    pub(crate) name: String,
    /// Of a function: an index into its object's types.
    pub(crate) signature: u32,
    /// Of a segment: in bytes.
    pub(crate) alignment: u32,
    /// Of a function: whether it is to do nothing.
    pub(super) is_emptied: bool,
}

impl Chunk {
    fn at(range: Range<usize>) -> Self {
        Self {
            range,
            holes: Vec::new(),
            relocations: Vec::new(),
            name: String::new(),
            signature: 0,
            alignment: 1,
            is_emptied: false,
        }
    }

    /// Of a segment: the bytes that it takes in memory.
    pub(crate) fn size(&self) -> u32 {
        self.range.len() as u32 + self.holes.iter().map(|hole| hole.length).sum::<u32>()
    }

    /// Of a segment: its variable's symbol. None for what the compiler has made up.
    pub(super) fn variable(&self) -> Option<&str> {
        self.name.splitn(3, '.').nth(2).filter(|symbol| !symbol.starts_with('.'))
    }
}

/// What a symbol stands for within its own object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    Function(usize),
    Data {
        segment: usize,
        offset: u32,
    },
    MissingFunction {
        signature: u32,
    },
    MissingData,
    /// The stack pointer, the table, an exception's tag or a debug section.
    Other,
}

pub(crate) struct Symbol {
    pub(crate) name: String,
    pub(crate) definition: Definition,
    pub(crate) is_weak: bool,
    pub(crate) is_local: bool,
    /// The name in the object, if [wrapping](super::wrapping) has changed it.
    pub(super) written_name: Option<String>,
    /// Of a call that goes to a wrapper: whose wrapper that is.
    pub(super) side: Option<Owner>,
}

impl Symbol {
    pub(super) fn is_undefined(&self) -> bool {
        matches!(self.definition, Definition::MissingFunction { .. } | Definition::MissingData)
    }
}

/// A function that runs before `main`.
pub(crate) struct Initialiser {
    pub(crate) priority: u32,
    pub(crate) symbol: usize,
}

/// Whose code an object is. All of an ordinary program is the learner's.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Owner {
    #[default]
    Learner,
    Instructor,
}

impl Owner {
    pub(super) fn other(self) -> Self {
        if self == Self::Learner { Self::Instructor } else { Self::Learner }
    }
}

#[derive(Default)]
pub(crate) struct Object {
    /// The source that it came from.
    pub(crate) source: String,
    pub(crate) owner: Owner,
    /// Whether it is linked only for what others lack, with none of its tests.
    pub(crate) is_spare: bool,
    pub(crate) bytes: Bytes,
    pub(crate) types: Vec<Signature>,
    pub(crate) functions: Vec<Chunk>,
    pub(crate) segments: Vec<Chunk>,
    /// Custom sections.
    pub(crate) sections: Vec<Chunk>,
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) initialisers: Vec<Initialiser>,
}

impl Object {
    pub(crate) fn read(source: &str, bytes: Bytes) -> Result<Self, Unreadable> {
        let (holes, start) = sparse::open(&bytes)?;
        let mut reader = Reader { holes: &holes, ..Reader::default() };
        for payload in Parser::new(start as u64).parse_all(&bytes[start..]) {
            reader.read(payload?)?;
        }
        if !reader.holes.is_empty() {
            return Err(Unreadable);
        }
        let imported = reader.imports.iter().map(|import| &import.signature);
        if reader
            .signatures
            .iter()
            .chain(imported)
            .any(|&signature| signature as usize >= reader.object.types.len())
        {
            return Err(Unreadable);
        }
        Ok(Self { source: source.into(), bytes: bytes.clone(), ..reader.object })
    }

    /// Of a segment it lacks any long run of zeroes: see [`Object::pieces`].
    pub(crate) fn content(&self, chunk: &Chunk) -> &[u8] {
        &self.bytes[chunk.range.clone()]
    }

    /// What lies between the holes of `segment`, with offsets from its start.
    pub(crate) fn pieces(&self, segment: &Chunk) -> Vec<(u32, &[u8])> {
        let content = self.content(segment);
        let mut pieces = Vec::new();
        let (mut taken, mut skipped) = (0, 0);
        for hole in &segment.holes {
            pieces.push((taken + skipped, &content[taken as usize..hole.after as usize]));
            taken = hole.after;
            skipped += hole.length;
        }
        pieces.push((taken + skipped, &content[taken as usize..]));
        pieces
    }

    /// A section of DWARF. In it a function's address is its place in the object file, and a variable's address is
    /// the index of its symbol.
    pub(crate) fn debug_section(&self, name: &str) -> Option<Vec<u8>> {
        let section = self.sections.iter().find(|section| section.name == name)?;
        let mut content = self.content(section).to_vec();
        for entry in &section.relocations {
            let address = match self.symbols.get(entry.index as usize)?.definition {
                Definition::Function(function) => {
                    (self.functions[function].range.start as u32).wrapping_add(entry.addend as u32)
                }
                Definition::Data { .. } => entry.index,
                _ => continue,
            };
            *content.get_mut(entry.offset as usize..)?.first_chunk_mut()? = address.to_le_bytes();
        }
        Some(content)
    }

    pub(crate) fn signature_of(&self, function: usize) -> &Signature {
        &self.types[self.functions[function].signature as usize]
    }

    /// The symbols that `chunk` uses, each with the place of the use.
    pub(super) fn references<'a>(
        &'a self,
        chunk: &'a Chunk,
    ) -> impl Iterator<Item = (&'a RelocationEntry, &'a Symbol)> {
        let entries = chunk.relocations.iter().filter(|entry| entry.ty != RelocationType::TypeIndexLeb);
        entries.filter_map(|entry| Some((entry, self.symbols.get(entry.index as usize)?)))
    }

    /// Whether it has a definition of `name` that other objects can see.
    pub(super) fn defines(&self, name: &str) -> bool {
        let mut named = self.symbols.iter().filter(|symbol| !symbol.is_local && symbol.name == name);
        named.any(|symbol| matches!(symbol.definition, Definition::Function(_) | Definition::Data { .. }))
    }

    /// Whether it names something that `other` defines, other than by way of wrapping.
    pub(super) fn uses(&self, other: &Self) -> bool {
        let mut undefined = self.symbols.iter().filter(|symbol| symbol.is_undefined());
        undefined.any(|symbol| other.defines(symbol.written_name.as_ref().unwrap_or(&symbol.name)))
    }

    /// Makes the initialiser of each variable do nothing, if it uses such a symbol.
    pub(super) fn empty_initialisers_that_use(&mut self, is_unwanted: fn(&str) -> bool) {
        for index in 0..self.functions.len() {
            let function = &self.functions[index];
            if is_initialiser(&function.name)
                && self.references(function).any(|(_, symbol)| is_unwanted(&symbol.name))
            {
                self.functions[index].relocations.clear();
                self.functions[index].is_emptied = true;
            }
        }
    }

    fn imports(&self, matches: impl Fn(&str) -> bool) -> bool {
        let mut missing = self
            .symbols
            .iter()
            .filter(|symbol| matches!(symbol.definition, Definition::MissingFunction { .. }));
        missing.any(|symbol| matches(&symbol.name))
    }

    pub(crate) fn defines_main(&self) -> bool {
        self.functions.iter().any(|function| MAIN_SYMBOLS.contains(&function.name.as_str()))
    }

    /// The glue's functions that register tests are all named `redgreen::Register…`, or in C `redgreen_register…`.
    pub(crate) fn has_tests(&self) -> bool {
        self.imports(|name| {
            name.starts_with("redgreen_register")
                || (name.starts_with("_ZN8redgreen") && name.contains("Register"))
        })
    }

    pub(crate) fn runs_tests(&self) -> bool {
        self.imports(is_runner_symbol)
    }
}

struct ImportedFunction<'a> {
    name: &'a str,
    signature: u32,
}

/// An object so far, and what its later sections refer back to.
#[derive(Default)]
struct Reader<'a> {
    object: Object,
    imports: Vec<ImportedFunction<'a>>,
    imported_tags: Vec<&'a str>,
    /// Of the functions that it defines.
    signatures: Vec<u32>,
    /// Relocations count from these.
    section_starts: Vec<usize>,
    /// Those that no segment has taken yet.
    holes: &'a [Hole],
    data_section_start: Option<usize>,
    /// Where each segment lay in the data section, before its holes were cut out.
    segment_spans: Vec<Range<u64>>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, payload: Payload<'a>) -> Result<(), Unreadable> {
        self.section_starts.extend(match &payload {
            Payload::CustomSection(section) => Some(section.data_offset()),
            _ => payload.as_section().map(|(_, range)| range.start),
        });
        match payload {
            Payload::TypeSection(section) => self.object.types = Signature::read_all(section)?,
            Payload::ImportSection(section) => {
                for import in section {
                    let import = import?;
                    match import.ty {
                        TypeRef::Func(signature) => {
                            self.imports.push(ImportedFunction { name: import.name, signature })
                        }
                        TypeRef::Tag(_) => self.imported_tags.push(import.name),
                        _ => {}
                    }
                }
            }
            Payload::FunctionSection(section) => {
                self.signatures = section.into_iter().collect::<Result<_, _>>()?
            }
            Payload::CodeSectionEntry(body) => {
                let signature = *self.signatures.get(self.object.functions.len()).ok_or(Unreadable)?;
                self.object.functions.push(Chunk { signature, ..Chunk::at(body.range()) });
            }
            Payload::DataSection(section) => self.read_data(section)?,
            Payload::CustomSection(section) => self.read_custom(&section)?,
            _ => {}
        }
        Ok(())
    }

    fn read_data(&mut self, section: DataSectionReader<'a>) -> Result<(), Unreadable> {
        let section_start = section.range().start;
        self.data_section_start = Some(section_start);
        let mut cut_out = 0;
        for (index, segment) in (0..).zip(section) {
            let segment = segment?;
            let range = segment.range.end - segment.data.len()..segment.range.end;
            let count = self.holes.iter().take_while(|hole| hole.segment == index).count();
            let holes = self.holes.split_off(..count).ok_or(Unreadable)?;
            let zeroes: u64 = holes.iter().map(|hole| u64::from(hole.length)).sum();
            let size = u32::try_from(range.len() as u64 + zeroes).map_err(|_| Unreadable)?;
            if !holes.iter().map(|hole| hole.after as usize).chain([range.len()]).is_sorted() {
                return Err(Unreadable);
            }
            let start = (range.start - section_start) as u64 + cut_out;
            self.segment_spans.push(start..start + u64::from(size));
            cut_out += zeroes;
            self.object.segments.push(Chunk { holes: holes.into(), ..Chunk::at(range) });
        }
        Ok(())
    }

    fn read_custom(&mut self, section: &CustomSectionReader<'a>) -> Result<(), Unreadable> {
        match section.as_known() {
            KnownCustom::Linking(linking) => {
                for subsection in linking.subsections() {
                    self.read_linking(subsection?)?;
                }
            }
            KnownCustom::Reloc(relocations) => {
                let start =
                    *self.section_starts.get(relocations.section_index() as usize).ok_or(Unreadable)?;
                for entry in relocations.entries() {
                    if Some(start) == self.data_section_start {
                        self.add_data_relocation(entry?)?;
                    } else {
                        self.add_relocation(start, entry?)?;
                    }
                }
            }
            _ => {
                let range = section.data_offset()..section.range().end;
                self.object.sections.push(Chunk { name: section.name().into(), ..Chunk::at(range) });
            }
        }
        Ok(())
    }

    fn read_linking(&mut self, subsection: Linking<'a>) -> Result<(), Unreadable> {
        match subsection {
            Linking::SegmentInfo(infos) => {
                for (segment, info) in self.object.segments.iter_mut().zip(infos) {
                    let info = info?;
                    segment.name = info.name.into();
                    segment.alignment = 1 << info.alignment.min(ALIGNMENT_LIMIT);
                }
            }
            Linking::InitFuncs(functions) => {
                for function in functions {
                    let function = function?;
                    let symbol = function.symbol_index as usize;
                    self.object.initialisers.push(Initialiser { priority: function.priority, symbol });
                }
            }
            Linking::SymbolTable(symbols) => {
                for info in symbols {
                    let symbol = self.read_symbol(info?)?;
                    self.object.symbols.push(symbol);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn read_symbol(&mut self, info: SymbolInfo<'a>) -> Result<Symbol, Unreadable> {
        let symbol = |flags: SymbolFlags, name: &str, definition| Symbol {
            name: name.into(),
            definition,
            is_weak: flags.contains(SymbolFlags::BINDING_WEAK),
            // Two sources' suites may get the same number, and must share nothing.
            is_local: flags.contains(SymbolFlags::BINDING_LOCAL)
                || (name.contains(SUITE_PREFIX) && !flags.contains(SymbolFlags::UNDEFINED)),
            written_name: None,
            side: None,
        };
        Ok(match info {
            SymbolInfo::Func { flags, index, name } if (index as usize) < self.imports.len() => {
                let import = &self.imports[index as usize];
                symbol(
                    flags,
                    name.unwrap_or(import.name),
                    Definition::MissingFunction { signature: import.signature },
                )
            }
            SymbolInfo::Func { flags, index, name } => {
                let index = index as usize - self.imports.len();
                let name = name.unwrap_or_default();
                let function = self.object.functions.get_mut(index).ok_or(Unreadable)?;
                // Of a function's several names, the first is its own and the rest are aliases.
                if function.name.is_empty() {
                    function.name = name.into();
                }
                symbol(flags, name, Definition::Function(index))
            }
            SymbolInfo::Data { flags, name, symbol: Some(data) } => {
                let segment = data.index as usize;
                self.object.segments.get(segment).ok_or(Unreadable)?;
                symbol(flags, name, Definition::Data { segment, offset: data.offset })
            }
            SymbolInfo::Data { flags, name, symbol: None } => symbol(flags, name, Definition::MissingData),
            SymbolInfo::Event { index, name, .. } => {
                let name = name.or(self.imported_tags.get(index as usize).copied());
                symbol(SymbolFlags::BINDING_LOCAL, name.unwrap_or_default(), Definition::Other)
            }
            _ => symbol(SymbolFlags::BINDING_LOCAL, "", Definition::Other),
        })
    }

    fn add_data_relocation(&mut self, mut entry: RelocationEntry) -> Result<(), Unreadable> {
        const ADDRESS_SIZE: u64 = 4;
        let at = u64::from(entry.offset);
        let index = self.segment_spans.partition_point(|span| span.end <= at);
        let span = self.segment_spans.get(index).ok_or(Unreadable)?;
        if at < span.start || at + ADDRESS_SIZE > span.end {
            return Err(Unreadable);
        }
        entry.offset = (at - span.start) as u32;
        self.object.segments[index].relocations.push(entry);
        Ok(())
    }

    fn add_relocation(&mut self, section_start: usize, mut entry: RelocationEntry) -> Result<(), Unreadable> {
        let at = section_start.saturating_add(entry.offset as usize);
        let object = &mut self.object;
        for chunks in [&mut object.functions, &mut object.sections] {
            let index = chunks.partition_point(|chunk| chunk.range.end <= at);
            if let Some(chunk) = chunks.get_mut(index).filter(|chunk| chunk.range.start <= at) {
                entry.offset = (at - chunk.range.start) as u32;
                chunk.relocations.push(entry);
                return Ok(());
            }
        }
        Err(Unreadable)
    }
}
