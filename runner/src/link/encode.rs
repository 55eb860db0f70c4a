//! The few pieces of WebAssembly's binary format that the linker writes.

pub(super) const HEADER: &[u8] = b"\0asm\x01\0\0\0";
pub(super) const PAGE: u32 = 1 << 16;

pub(super) const TYPE_SECTION: u8 = 1;
pub(super) const IMPORT_SECTION: u8 = 2;
pub(super) const FUNCTION_SECTION: u8 = 3;
pub(super) const MEMORY_SECTION: u8 = 5;
pub(super) const GLOBAL_SECTION: u8 = 6;
pub(super) const EXPORT_SECTION: u8 = 7;
pub(super) const ELEMENT_SECTION: u8 = 9;
pub(super) const CODE_SECTION: u8 = 10;
pub(super) const DATA_SECTION: u8 = 11;

pub(super) const I32: u8 = 0x7f;
pub(super) const CALL: u8 = 0x10;
pub(super) const END: u8 = 0x0b;
const I32_CONST: u8 = 0x41;

/// Appends encoded values.
pub(super) trait Encode {
    fn raw(&mut self, bytes: &[u8]) -> &mut Self;

    fn number(&mut self, mut value: u32) -> &mut Self {
        while value >= 0x80 {
            self.raw(&[value as u8 | 0x80]);
            value >>= 7;
        }
        self.raw(&[value as u8])
    }

    fn count(&mut self, count: usize) -> &mut Self {
        self.number(count as u32)
    }

    fn sized(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.count(bytes.as_ref().len()).raw(bytes.as_ref())
    }

    fn constant(&mut self, value: u32) -> &mut Self {
        self.raw(&[I32_CONST]).raw(&padded(value.cast_signed().into())).raw(&[END])
    }

    /// A section that holds `count` entries.
    fn section(&mut self, id: u8, count: usize, entries: &[u8]) -> &mut Self {
        self.raw(&[id]).count(entries.len() + 5).raw(&padded(count as i64)).raw(entries)
    }

    /// An element section that puts `functions` in the table from slot `first`.
    fn elements(&mut self, first: u32, functions: &[u32]) -> &mut Self {
        let mut segment = vec![0];
        segment.constant(first).count(functions.len());
        functions.iter().for_each(|&function| _ = segment.number(function));
        self.section(ELEMENT_SECTION, 1, &segment)
    }
}

impl Encode for Vec<u8> {
    fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.extend_from_slice(bytes);
        self
    }
}

/// A LEB128 of five bytes, the room that an object file leaves for each relocation.
pub(super) fn padded(value: i64) -> [u8; 5] {
    std::array::from_fn(|group| (value >> (7 * group)) as u8 & 0x7f | if group < 4 { 0x80 } else { 0 })
}
