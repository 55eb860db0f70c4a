//! An object as functions and data that refer to each other.

use std::rc::Rc;

use bytes::Bytes;
use wasmparser::{RelocationEntry, RelocationType};

use crate::link::{Chunk, Definition, Lines, Object};
use crate::wasm::{Signature, Signatures};

/// The most data that an object may have to be taken apart, since its zeroes are then spelt out.
const DATA_LIMIT: usize = 16 << 20;

/// The line of the code from `offset` on.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) offset: u32,
    /// None for a library's header.
    pub(super) file: Option<Rc<str>>,
    pub(super) line: u32,
}

#[derive(Clone)]
pub(super) enum Kind {
    Function { signature: u32, rows: Vec<Row> },
    Data { segment: String, alignment: u32 },
}

/// A function or a data segment.
#[derive(Clone)]
pub(super) struct Part {
    pub(super) kind: Kind,
    pub(super) content: Vec<u8>,
    /// In order of offset.
    pub(super) relocations: Vec<RelocationEntry>,
    /// Its own symbol, and then its aliases.
    pub(super) symbols: Vec<usize>,
}

impl Part {
    /// Holds an index for a part that is yet to be made.
    pub(super) fn placeholder() -> Self {
        let kind = Kind::Data { segment: String::new(), alignment: 1 };
        Self { kind, content: Vec::new(), relocations: Vec::new(), symbols: Vec::new() }
    }

    /// The symbols that it refers to.
    pub(super) fn references(&self) -> impl DoubleEndedIterator<Item = usize> {
        let entries = self.relocations.iter().filter(|entry| entry.ty != RelocationType::TypeIndexLeb);
        entries.map(|entry| entry.index as usize)
    }

    pub(super) fn first_row(&self) -> Option<&Row> {
        match &self.kind {
            Kind::Function { rows, .. } => rows.first(),
            Kind::Data { .. } => None,
        }
    }

    /// The line where a function starts, if that is in the file at `path`.
    pub(super) fn start_in(&self, path: &str) -> Option<u32> {
        let row = self.first_row()?;
        if row.file.as_deref() == Some(path) { Some(row.line) } else { None }
    }

    pub(super) fn segment(&self) -> Option<&str> {
        match &self.kind {
            Kind::Data { segment, .. } => Some(segment),
            Kind::Function { .. } => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Defined {
        part: usize,
        offset: u32,
    },
    MissingFunction {
        signature: u32,
    },
    MissingData,
    /// The stack pointer, the table or an exception's tag.
    Other,
}

#[derive(Clone)]
pub(super) struct Symbol {
    pub(super) name: String,
    pub(super) meaning: Meaning,
    pub(super) is_weak: bool,
    pub(super) is_local: bool,
}

impl Symbol {
    pub(super) fn part(&self) -> Option<usize> {
        match self.meaning {
            Meaning::Defined { part, .. } => Some(part),
            _ => None,
        }
    }

    pub(super) fn is_missing(&self) -> bool {
        matches!(self.meaning, Meaning::MissingFunction { .. } | Meaning::MissingData)
    }
}

/// A function that runs before `main`.
#[derive(Clone, Copy)]
pub(super) struct Initialiser {
    pub(super) priority: u32,
    pub(super) symbol: usize,
}

/// Every index in it is valid.
pub(crate) struct Graph {
    pub(super) parts: Vec<Part>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) types: Signatures,
    pub(super) initialisers: Vec<Initialiser>,
}

impl Graph {
    /// None for an object that has more than a normal form keeps.
    pub(crate) fn read(bytes: Bytes) -> Option<Self> {
        let object = Object::read("", bytes).ok()?;
        if object.segments.iter().map(|segment| segment.size() as usize).sum::<usize>() > DATA_LIMIT {
            return None;
        }
        let lines = Lines::of(&object);
        let files = Vec::from_iter(lines.files.iter().map(|file| file.as_deref().map(Rc::from)));
        let mut parts = Vec::new();
        for (index, function) in object.functions.iter().enumerate() {
            let rows = lines.rows.get(index).into_iter().flatten();
            let rows = rows.map(|row| {
                Some(Row { offset: row.offset, file: files.get(row.file)?.clone(), line: row.line })
            });
            let kind = Kind::Function { signature: function.signature, rows: rows.collect::<Option<_>>()? };
            parts.push(read_part(&object, function, kind)?);
        }
        for segment in &object.segments {
            let kind = Kind::Data { segment: segment.name.clone(), alignment: segment.alignment };
            parts.push(read_part(&object, segment, kind)?);
        }
        let mut graph =
            Self { parts, symbols: Vec::new(), types: Signatures(object.types), initialisers: Vec::new() };
        for symbol in object.symbols {
            let meaning = match symbol.definition {
                Definition::Function(part) => Meaning::Defined { part, offset: 0 },
                Definition::Data { segment, offset } => {
                    Meaning::Defined { part: object.functions.len() + segment, offset }
                }
                Definition::MissingFunction { signature } => Meaning::MissingFunction { signature },
                Definition::MissingData => Meaning::MissingData,
                Definition::Other => Meaning::Other,
            };
            graph.add(Symbol {
                name: symbol.name,
                meaning,
                is_weak: symbol.is_weak,
                is_local: symbol.is_local,
            });
        }
        for initialiser in object.initialisers {
            graph.symbols.get(initialiser.symbol)?;
            graph
                .initialisers
                .push(Initialiser { priority: initialiser.priority, symbol: initialiser.symbol });
        }
        Some(graph)
    }

    /// Gives the symbol's index.
    pub(super) fn add(&mut self, symbol: Symbol) -> usize {
        if let Some(part) = symbol.part() {
            self.parts[part].symbols.push(self.symbols.len());
        }
        self.symbols.push(symbol);
        self.symbols.len() - 1
    }

    pub(super) fn name_of(&self, part: &Part) -> &str {
        part.symbols.first().map_or("", |&symbol| &self.symbols[symbol].name)
    }

    pub(super) fn signature(&self, index: u32) -> &Signature {
        &self.types.0[index as usize]
    }

    /// The parts that the symbols in `roots` lead to, depth first. What `is_followed` refuses is listed, and ends a path.
    pub(super) fn reached_from(
        &self,
        mut roots: Vec<usize>,
        is_followed: impl Fn(&Symbol) -> bool,
    ) -> Vec<usize> {
        let mut is_seen = vec![false; self.parts.len()];
        let mut reached = Vec::new();
        roots.reverse();
        while let Some(symbol) = roots.pop() {
            let symbol = &self.symbols[symbol];
            let Some(part) = symbol.part() else { continue };
            if !std::mem::replace(&mut is_seen[part], true) {
                reached.push(part);
                if is_followed(symbol) {
                    roots.extend(self.parts[part].references().rev());
                }
            }
        }
        reached
    }
}

fn read_part(object: &Object, chunk: &Chunk, kind: Kind) -> Option<Part> {
    let mut relocations = chunk.relocations.clone();
    relocations.sort_by_key(|entry| entry.offset);
    for entry in &relocations {
        let is_type = entry.ty == RelocationType::TypeIndexLeb;
        if entry.index as usize >= if is_type { object.types.len() } else { object.symbols.len() } {
            return None;
        }
    }
    let mut content = vec![0; chunk.size() as usize];
    for (offset, piece) in object.pieces(chunk) {
        content[offset as usize..][..piece.len()].copy_from_slice(piece);
    }
    Some(Part { kind, content, relocations, symbols: Vec::new() })
}
