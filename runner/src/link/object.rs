//! Reads the relocatable WebAssembly files that Clang writes.

use std::ops::Range;

use bytes::Bytes;
use wasmparser::{
    KnownCustom, Linking, Parser, Payload, RelocationEntry, SymbolFlags, SymbolInfo, TypeRef,
    TypeSectionReader,
};

/// An object file that is damaged, or uses something that the linker lacks.
#[derive(Debug)]
pub(crate) struct Unreadable;

impl From<wasmparser::BinaryReaderError> for Unreadable {
    fn from(_: wasmparser::BinaryReaderError) -> Self {
        Self
    }
}

/// A function's code or a data segment: what the linker keeps or drops as a whole.
pub(crate) struct Chunk {
    /// Where it lies in the file.
    pub(crate) range: Range<usize>,
    /// With offsets from the chunk's start.
    pub(crate) relocations: Vec<RelocationEntry>,
    /// A function's symbol, or a segment's section.
    pub(crate) name: String,
    /// A function's type index, or the logarithm of a segment's alignment.
    pub(crate) shape: u32,
}

/// What a symbol stands for within its own object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    Function(usize),
    /// A segment, and an offset in it.
    Data(usize, u32),
    /// A function of this type, defined elsewhere.
    MissingFunction(u32),
    MissingData,
    /// The stack pointer, the table, the exception tag or a debug section.
    Other,
}

pub(crate) struct Symbol {
    pub(crate) name: String,
    pub(crate) definition: Definition,
    pub(crate) weak: bool,
    pub(crate) local: bool,
}

pub(crate) struct Object {
    /// The source that it came from.
    pub(crate) source: String,
    pub(crate) bytes: Bytes,
    /// Function types, as they are encoded.
    pub(crate) types: Vec<Vec<u8>>,
    pub(crate) functions: Vec<Chunk>,
    pub(crate) segments: Vec<Chunk>,
    /// Custom sections.
    pub(crate) sections: Vec<Chunk>,
    pub(crate) symbols: Vec<Symbol>,
    /// Static initialisers, as priorities and symbols.
    pub(crate) initialisers: Vec<(u32, u32)>,
}

pub(super) fn encoded_types(reader: TypeSectionReader<'_>, bytes: &[u8]) -> Result<Vec<Vec<u8>>, Unreadable> {
    let end = reader.range().end;
    let mut starts =
        reader.into_iter_with_offsets().map(|entry| Ok(entry?.0)).collect::<Result<Vec<_>, Unreadable>>()?;
    starts.push(end);
    Ok(starts.windows(2).map(|pair| bytes[pair[0]..pair[1]].to_vec()).collect())
}

fn chunk(range: Range<usize>, name: &str, shape: u32) -> Chunk {
    Chunk { range, relocations: Vec::new(), name: name.into(), shape }
}

impl Object {
    pub(crate) fn read(source: &str, bytes: Bytes) -> Result<Self, Unreadable> {
        let mut object = Self {
            source: source.into(),
            bytes: bytes.clone(),
            types: Vec::new(),
            functions: Vec::new(),
            segments: Vec::new(),
            sections: Vec::new(),
            symbols: Vec::new(),
            initialisers: Vec::new(),
        };
        let (mut imports, mut function_types, mut section_starts) = (Vec::new(), Vec::new(), Vec::new());
        for payload in Parser::new(0).parse_all(&bytes) {
            let payload = payload?;
            section_starts.extend(match &payload {
                Payload::CustomSection(section) => Some(section.data_offset()),
                _ => payload.as_section().map(|(_, range)| range.start),
            });
            match payload {
                Payload::TypeSection(reader) => object.types = encoded_types(reader, &bytes)?,
                Payload::ImportSection(reader) => {
                    for import in reader {
                        let import = import?;
                        if let TypeRef::Func(signature) = import.ty {
                            imports.push((import.name, signature));
                        }
                    }
                }
                Payload::FunctionSection(reader) => {
                    function_types = reader.into_iter().collect::<Result<_, _>>()?
                }
                Payload::CodeSectionEntry(body) => {
                    let signature = *function_types.get(object.functions.len()).ok_or(Unreadable)?;
                    object.functions.push(chunk(body.range(), "", signature));
                }
                Payload::DataSection(reader) => {
                    for segment in reader {
                        let segment = segment?;
                        object.segments.push(chunk(
                            segment.range.end - segment.data.len()..segment.range.end,
                            "",
                            0,
                        ));
                    }
                }
                Payload::CustomSection(section) => match section.as_known() {
                    KnownCustom::Linking(reader) => {
                        for subsection in reader.subsections() {
                            object.read_linking(subsection?, &imports)?;
                        }
                    }
                    KnownCustom::Reloc(reader) => {
                        let start = *section_starts.get(reader.section_index() as usize).ok_or(Unreadable)?;
                        for entry in reader.entries() {
                            object.add_relocation(start, entry?)?;
                        }
                    }
                    _ => object.sections.push(chunk(
                        section.data_offset()..section.range().end,
                        section.name(),
                        0,
                    )),
                },
                _ => {}
            }
        }
        let signatures = function_types.iter().chain(imports.iter().map(|(_, signature)| signature));
        if signatures.max().is_some_and(|&signature| signature as usize >= object.types.len()) {
            return Err(Unreadable);
        }
        Ok(object)
    }

    pub(crate) fn content(&self, chunk: &Chunk) -> &[u8] {
        &self.bytes[chunk.range.clone()]
    }

    fn read_linking(&mut self, subsection: Linking<'_>, imports: &[(&str, u32)]) -> Result<(), Unreadable> {
        match subsection {
            Linking::SegmentInfo(infos) => {
                for (segment, info) in self.segments.iter_mut().zip(infos) {
                    let info = info?;
                    (segment.name, segment.shape) = (info.name.into(), info.alignment.min(16));
                }
            }
            Linking::InitFuncs(functions) => {
                for function in functions {
                    let function = function?;
                    self.initialisers.push((function.priority, function.symbol_index));
                }
            }
            Linking::SymbolTable(symbols) => {
                for symbol in symbols {
                    let symbol = self.read_symbol(symbol?, imports)?;
                    self.symbols.push(symbol);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn read_symbol(&mut self, info: SymbolInfo<'_>, imports: &[(&str, u32)]) -> Result<Symbol, Unreadable> {
        let (flags, name, definition) = match info {
            SymbolInfo::Func { flags, index, name } => match imports.get(index as usize) {
                Some(&(imported, signature)) => {
                    (flags, name.unwrap_or(imported), Definition::MissingFunction(signature))
                }
                None => {
                    let (index, name) = (index as usize - imports.len(), name.unwrap_or_default());
                    let function = self.functions.get_mut(index).ok_or(Unreadable)?;
                    if function.name.is_empty() {
                        function.name = name.into();
                    }
                    (flags, name, Definition::Function(index))
                }
            },
            SymbolInfo::Data { flags, name, symbol: Some(data) } => {
                self.segments.get(data.index as usize).ok_or(Unreadable)?;
                (flags, name, Definition::Data(data.index as usize, data.offset))
            }
            SymbolInfo::Data { flags, name, symbol: None } => (flags, name, Definition::MissingData),
            _ => (SymbolFlags::BINDING_LOCAL, "", Definition::Other),
        };
        let (weak, local) =
            (flags.contains(SymbolFlags::BINDING_WEAK), flags.contains(SymbolFlags::BINDING_LOCAL));
        Ok(Symbol { name: name.into(), definition, weak, local })
    }

    fn add_relocation(&mut self, section_start: usize, mut entry: RelocationEntry) -> Result<(), Unreadable> {
        let at = section_start.saturating_add(entry.offset as usize);
        for chunks in [&mut self.functions, &mut self.segments, &mut self.sections] {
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
