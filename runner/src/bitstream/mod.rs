//! A form of the precompiled header that compresses well.
//!
//! Clang writes it as an [LLVM bitstream](https://llvm.org/docs/BitCodeFormat.html), whose numbers start at any
//! bit, so a compressor sees few repeats. Here each field of each kind of record gets a column of whole bytes.

mod bits;
mod columns;
mod forecast;
mod walk;

use bits::{BitReader, BitWriter, Encoding};
use columns::{Column, ColumnReader, ColumnWriter};
use walk::{Copier, walk};

/// How a precompiled header starts.
const MAGIC: &[u8] = b"CPCH";
const MAGIC_IN_COLUMNS: &[u8] = b"RGCOLUMN";

struct ToColumns<'a>(BitReader<'a>, ColumnWriter);

impl Copier for ToColumns<'_> {
    fn number(&mut self, encoding: Encoding, column: Column) -> Option<u64> {
        self.0.read(encoding).inspect(|&value| self.1.write(column, value))
    }

    fn align(&mut self) {
        self.0.align();
    }

    fn blob(&mut self, length: usize) -> Option<()> {
        self.0.bytes(length).map(|bytes| self.1.blob(bytes))
    }

    fn position(&self) -> usize {
        self.0.position()
    }
}

struct ToBits<'a>(ColumnReader<'a>, BitWriter);

impl Copier for ToBits<'_> {
    fn number(&mut self, encoding: Encoding, column: Column) -> Option<u64> {
        self.0.read(column).inspect(|&value| self.1.write(encoding, value))
    }

    fn align(&mut self) {
        self.1.align();
    }

    fn blob(&mut self, length: usize) -> Option<()> {
        self.0.blob(length).map(|bytes| self.1.bytes(bytes))
    }

    fn position(&self) -> usize {
        self.1.position()
    }
}

/// A precompiled header in columns. Gives nothing for other content, or if it would not come back the same.
pub fn to_columns(header: &[u8]) -> Option<Vec<u8>> {
    let stream = header.strip_prefix(MAGIC)?;
    let mut copier = ToColumns(BitReader::new(stream), ColumnWriter::default());
    walk(&mut copier, stream.len())?;
    let length = u32::try_from(stream.len()).ok()?;
    let packed = [MAGIC_IN_COLUMNS, &length.to_le_bytes(), &copier.1.finish()].concat();
    (from_columns(&packed)? == header).then_some(packed)
}

/// Undoes [`to_columns`]. Gives nothing for other content.
pub fn from_columns(packed: &[u8]) -> Option<Vec<u8>> {
    let (length, columns) = packed.strip_prefix(MAGIC_IN_COLUMNS)?.split_first_chunk()?;
    let length = u32::from_le_bytes(*length) as usize;
    let mut copier = ToBits(ColumnReader::new(columns)?, BitWriter::default());
    walk(&mut copier, length)?;
    Some([MAGIC, &copier.1.finish()].concat())
}

#[cfg(test)]
mod tests {
    use super::Encoding::{Fixed, Variable};
    use super::*;

    /// One block with one plain record.
    fn header_of(fields: &[u64]) -> Vec<u8> {
        let mut bits = BitWriter::default();
        for (encoding, value) in [(Fixed(2), 1), (Variable(8), 8), (Variable(4), 3)] {
            bits.write(encoding, value);
        }
        bits.align();
        for (encoding, value) in
            [(Fixed(32), 0), (Fixed(3), 3), (Variable(6), 7), (Variable(6), fields.len() as u64)]
        {
            bits.write(encoding, value);
        }
        fields.iter().for_each(|&field| bits.write(Variable(6), field));
        bits.write(Fixed(3), 0);
        bits.align();
        [MAGIC, &bits.finish()].concat()
    }

    #[test]
    fn numbers_of_every_size_come_back() {
        let sizes = (0..u64::BITS).flat_map(|bit| [1 << bit, (1 << bit) - 1, 5000, u64::MAX]);
        let header = header_of(&Vec::from_iter(sizes));
        assert_eq!(from_columns(&to_columns(&header).unwrap()).unwrap(), header);
    }

    #[test]
    fn what_is_cut_off_or_of_another_kind_is_refused() {
        let header = header_of(&[5000; 100]);
        assert_eq!(to_columns(&header[..100]), None);
        assert_eq!(from_columns(&to_columns(&header).unwrap()[..100]), None);
        assert_eq!(from_columns(&header), None);
    }
}
