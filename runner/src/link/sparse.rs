//! The form of an object whose variables have long runs of zeroes. Clang writes out every byte of those.
//!
//! It is [`MARK`], which has the format's version, a list of [`Hole`]s in postcard's encoding, and then Clang's
//! object with the holes cut out of its data segments. Each size there is rewritten in as many bytes as it had, and
//! relocations still count the holes. Any other object is kept as Clang wrote it.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use wasm_encoder::SectionId;
use wasmparser::{BinaryReader, ConstExpr};

use super::zeroes::{LEAST_HOLE, SparseBytes};
use crate::wasm::Unreadable;

const MARK: &[u8] = b"redgreen sparse object 1\n";
const PREAMBLE: &[u8] = b"\0asm\x01\0\0\0";
/// More than the start of a section or of a segment takes.
const HEADER_ROOM: usize = 32;

/// Zeroes that were cut out of a data segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Hole {
    pub(super) segment: u32,
    /// How many of the bytes that remain of the segment come before it.
    pub(super) after: u32,
    pub(super) length: u32,
}

/// The holes of an object in either form, in order, and where its WebAssembly starts.
pub(super) fn open(object: &[u8]) -> Result<(Vec<Hole>, usize), Unreadable> {
    let Some(rest) = object.strip_prefix(MARK) else { return Ok((Vec::new(), 0)) };
    let (holes, module) = postcard::take_from_bytes(rest).map_err(|_| Unreadable)?;
    Ok((holes, object.len() - module.len()))
}

/// What to keep of Clang's `output`, which need not be an object. None if that has more than `limit` bytes.
pub(crate) fn condense(output: SparseBytes, limit: usize) -> Option<Vec<u8>> {
    if output.len() - output.kept() >= LEAST_HOLE && output.filled(0..PREAMBLE.len()) == PREAMBLE {
        let mut cutter = Cutter { output: &output, at: 0, module: Vec::new(), holes: Vec::new(), limit };
        if cutter.copy_sections().is_some() && !cutter.holes.is_empty() {
            return Some([MARK, &postcard::to_stdvec(&cutter.holes).ok()?, &cutter.module].concat());
        }
    }
    if output.len() <= limit { Some(output.into_filled()) } else { None }
}

/// Copies an object without its holes. Each step gives None if the object is damaged, or the copy is too large.
struct Cutter<'a> {
    output: &'a SparseBytes,
    /// How far it has come in `output`.
    at: usize,
    module: Vec<u8>,
    holes: Vec<Hole>,
    limit: usize,
}

impl Cutter<'_> {
    fn copy_sections(&mut self) -> Option<()> {
        self.copy(PREAMBLE.len())?;
        while self.at < self.output.len() {
            let (id, _) = self.copy_field(|reader| reader.read_u8())?;
            let (size, size_field) = self.copy_field(|reader| reader.read_var_u32())?;
            if id != SectionId::Data as u8 {
                self.copy(size as usize)?;
                continue;
            }
            let (count, _) = self.copy_field(|reader| reader.read_var_u32())?;
            for segment in 0..count {
                self.copy_segment(segment)?;
            }
            self.write_size(size_field);
        }
        Some(())
    }

    fn copy_segment(&mut self, segment: u32) -> Option<()> {
        const PASSIVE: u32 = 1;
        let (flags, _) = self.copy_field(|reader| reader.read_var_u32())?;
        if flags != PASSIVE {
            self.copy_field(|reader| reader.read::<ConstExpr<'_>>().map(drop))?;
        }
        let (size, size_field) = self.copy_field(|reader| reader.read_var_u32())?;
        let start = self.at;
        let end = start.checked_add(size as usize)?;
        let pieces = self.output.pieces_in(start..end).map(|(offset, piece)| (start + offset, piece.len()));
        for (piece_start, piece_length) in pieces.chain([(end, 0)]) {
            let zeroes = piece_start - self.at;
            if zeroes >= LEAST_HOLE {
                let after = (self.module.len() - size_field.end) as u32;
                self.holes.push(Hole { segment, after, length: zeroes as u32 });
                self.at = piece_start;
            }
            self.copy(piece_start + piece_length - self.at)?;
        }
        self.write_size(size_field);
        Some(())
    }

    /// Gives where the copy lies.
    fn copy(&mut self, length: usize) -> Option<Range<usize>> {
        let start = self.module.len();
        if length > self.limit - start || length > self.output.len().checked_sub(self.at)? {
            return None;
        }
        self.module.extend(self.output.filled(self.at..self.at + length));
        self.at += length;
        Some(start..self.module.len())
    }

    /// Copies as much as `read` reads.
    fn copy_field<T>(
        &mut self,
        read: impl FnOnce(&mut BinaryReader<'_>) -> wasmparser::Result<T>,
    ) -> Option<(T, Range<usize>)> {
        let ahead = self.output.filled(self.at..self.at.checked_add(HEADER_ROOM)?);
        let mut reader = BinaryReader::new(&ahead, 0);
        let value = read(&mut reader).ok()?;
        Some((value, self.copy(reader.current_position())?))
    }

    /// Fills `field` with the number of bytes that follow it, as a LEB128 of that width.
    fn write_size(&mut self, field: Range<usize>) {
        const CONTINUES: u8 = 0x80;
        let size = self.module.len() - field.end;
        for (group, byte) in self.module[field.clone()].iter_mut().enumerate() {
            *byte = (size >> (7 * group)) as u8 | CONTINUES;
        }
        self.module[field.end - 1] &= !CONTINUES;
    }
}

#[cfg(test)]
mod tests {
    use wasm_encoder::{CustomSection, DataSection, Module};

    use super::super::object::Object;
    use super::*;

    /// What version 1 makes of [`segments`]. Every later release must read it.
    const VERSION_1: &[u8] = b"redgreen sparse object 1\n\x03\0\0\xa0\x8d\x06\x02\x01\xe8\x07\x02\x02\xac\x02\
        \0asm\x01\0\0\0\x0b\x97\x80\0\x03\0\x41\0\x0b\x80\x80\0\0\x41\0\x0b\x02\0\x05\0\x41\0\x0b\x82\0\x01\x02";

    fn segments() -> [Vec<u8>; 3] {
        [vec![0; 100_000], vec![0, 5], [&[1][..], &[0; 1000], &[2], &[0; 300]].concat()]
    }

    fn with_data(segments: &[Vec<u8>]) -> Module {
        let mut data = DataSection::new();
        for segment in segments {
            data.active(0, &wasm_encoder::ConstExpr::i32_const(0), segment.clone());
        }
        let mut module = Module::new();
        module.section(&data);
        module
    }

    fn condensed(bytes: &[u8], limit: usize) -> Option<Vec<u8>> {
        let mut output = SparseBytes::default();
        output.extend(bytes);
        condense(output, limit)
    }

    fn contents(bytes: &[u8]) -> Vec<Vec<u8>> {
        let object = Object::read("a.cc", bytes.to_vec().into()).unwrap();
        let filled = object.segments.iter().map(|segment| {
            let mut content = vec![0; segment.size() as usize];
            for (offset, piece) in object.pieces(segment) {
                content[offset as usize..][..piece.len()].copy_from_slice(piece);
            }
            content
        });
        filled.collect()
    }

    #[test]
    fn an_object_has_the_same_variables_in_each_form() {
        let plain = with_data(&segments()).finish();
        let sparse = condensed(&plain, 100).unwrap();
        assert!(sparse.len() < 100);
        for object in [&plain, &sparse, VERSION_1] {
            assert_eq!(contents(object), segments());
        }
    }

    #[test]
    fn other_zeroes_stay_and_count_against_the_limit() {
        let mut module = with_data(&[vec![1]]);
        module.section(&CustomSection { name: "x".into(), data: vec![0; 1000].into() });
        for output in [module.finish(), [&b"text"[..], &[0; 1000]].concat()] {
            assert_eq!(condensed(&output, 2000).unwrap(), output);
            assert_eq!(condensed(&output, 1000), None);
        }
    }

    #[test]
    fn a_hole_must_lie_in_its_segment_and_in_order() {
        let is_read = |holes: &[(u32, u32, u32)]| {
            let bytes =
                [MARK, &postcard::to_stdvec(holes).unwrap(), with_data(&[vec![1, 2]]).as_slice()].concat();
            Object::read("a.cc", bytes.into()).is_ok()
        };
        assert!(is_read(&[(0, 1, 9), (0, 2, 9)]));
        for holes in [&[(1, 0, 9)][..], &[(0, 3, 9)], &[(0, 2, 9), (0, 1, 9)], &[(0, 0, u32::MAX)]] {
            assert!(!is_read(holes), "{holes:?}");
        }
    }
}
