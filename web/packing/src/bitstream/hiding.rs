//! Hides records of a precompiled header from Clang.
//!
//! The header has tables of offsets, so nothing in it may move. A record gets a code that Clang does not know, and skips.

use super::bits::{BitReader, Encoding};
use super::columns::Column;
use super::offsets::Starts;
use super::walk::{AST_BLOCK, Copier, MAGIC, walk};

/// A code takes one chunk of six bits, or two. These bits give an unknown code of each length.
const UNKNOWN_CODES: [&[u8]; 2] = [&[0; 6], &[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0]];

/// Notes where the codes of some records are.
struct Finder<'a> {
    bits: BitReader<'a>,
    /// The columns of those records' lengths, each of which follows a code.
    wanted: Vec<Column>,
    last_start: usize,
    found: Vec<std::ops::Range<usize>>,
}

impl Copier for Finder<'_> {
    fn number(&mut self, encoding: Encoding, column: Column) -> Option<u64> {
        if self.wanted.contains(&column) {
            self.found.push(self.last_start..self.position());
        }
        self.last_start = self.position();
        self.bits.read(encoding)
    }

    fn offset(&mut self, _: &mut Starts, _: Column) -> Option<()> {
        self.bits.read(Encoding::Fixed(32)).map(drop)
    }

    fn align(&mut self) {
        self.bits.align();
    }

    fn blob(&mut self, length: usize) -> Option<()> {
        self.bits.bytes(length).map(drop)
    }

    fn position(&self) -> usize {
        self.bits.position()
    }
}

/// A precompiled header in which Clang finds no record with one of these `ASTRecordTypes`. Clang must write those
/// with no abbreviation. Gives nothing for other content.
pub fn hide_records(header: &[u8], codes: &[u64]) -> Option<Vec<u8>> {
    let stream = header.strip_prefix(MAGIC)?;
    let wanted = codes.iter().map(|&code| Column::length(AST_BLOCK, code)).collect();
    let mut finder = Finder { bits: BitReader::new(stream), wanted, last_start: 0, found: Vec::new() };
    walk(&mut finder, stream.len())?;
    let mut header = header.to_vec();
    for code in finder.found {
        let unknown = UNKNOWN_CODES.iter().find(|bits| bits.len() == code.len())?;
        for (place, bit) in code.zip(*unknown) {
            let byte = &mut header[MAGIC.len() + place / 8];
            *byte = *byte & !(1 << (place % 8)) | bit << (place % 8);
        }
    }
    Some(header)
}
