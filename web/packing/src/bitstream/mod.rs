//! A form of the precompiled header that compresses well.
//!
//! Clang writes it as an [LLVM bitstream](https://llvm.org/docs/BitCodeFormat.html), whose numbers start at any
//! bit, so a compressor sees few repeats. Here each kind of record gets a table of whole bytes.

mod bits;
mod columns;
mod forecast;
mod hiding;
mod offsets;
mod walk;

use bits::{BitReader, BitWriter, Encoding};
use columns::{Column, ColumnReader, ColumnWriter};
pub use hiding::hide_records;
use offsets::Starts;
use walk::{Copier, MAGIC, walk};

const MAGIC_IN_COLUMNS: &[u8] = b"RGCOLUMN";

struct ToColumns<'a>(BitReader<'a>, ColumnWriter);

impl Copier for ToColumns<'_> {
    fn number(&mut self, encoding: Encoding, column: Column) -> Option<u64> {
        self.0.read(encoding).inspect(|&value| self.1.write(column, value))
    }

    fn offset(&mut self, starts: &mut Starts, column: Column) -> Option<()> {
        let offset = self.0.read(Encoding::Fixed(32))?;
        let code = starts.code_of(offset);
        self.1.write(column, code);
        if code == offsets::UNKNOWN {
            self.1.write(Column::STRUCTURE, offset);
        }
        Some(())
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

    fn offset(&mut self, starts: &mut Starts, column: Column) -> Option<()> {
        let offset = match self.0.read(column)? {
            offsets::UNKNOWN => self.0.read(Column::STRUCTURE)?,
            code => starts.offset_of(code)?,
        };
        self.1.write(Encoding::Fixed(32), offset);
        Some(())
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

/// A precompiled header in columns. Gives nothing for other content.
pub(crate) fn to_columns(header: &[u8]) -> Option<Vec<u8>> {
    let stream = header.strip_prefix(MAGIC)?;
    let mut copier = ToColumns(BitReader::new(stream), ColumnWriter::default());
    walk(&mut copier, stream.len())?;
    let length = u32::try_from(stream.len()).ok()?;
    Some([MAGIC_IN_COLUMNS, &length.to_le_bytes(), &copier.1.finish()].concat())
}

/// Undoes [`to_columns`]. Gives nothing for other content.
pub(crate) fn from_columns(packed: &[u8]) -> Option<Vec<u8>> {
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
    fn header_of(code: u64, fields: &[u64]) -> Vec<u8> {
        let mut bits = BitWriter::default();
        for (encoding, value) in [(Fixed(2), 1), (Variable(8), 8), (Variable(4), 3)] {
            bits.write(encoding, value);
        }
        bits.align();
        for (encoding, value) in
            [(Fixed(32), 0), (Fixed(3), 3), (Variable(6), code), (Variable(6), fields.len() as u64)]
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
        let header = header_of(7, &Vec::from_iter(sizes));
        assert_eq!(from_columns(&to_columns(&header).unwrap()).unwrap(), header);
    }

    #[test]
    fn a_hidden_record_gets_an_unknown_code_of_the_same_length() {
        let hidden = |code| hide_records(&header_of(code, &[19, 37]), &[19, 37]).unwrap();
        assert_eq!([19, 37, 20].map(hidden), [0, 1023, 20].map(|code| header_of(code, &[19, 37])));
    }

    /// A block of types, and a table of these offsets into it. A type takes 21 bits.
    fn header_with_types(offsets: &[u64]) -> Vec<u8> {
        let mut bits = BitWriter::default();
        let mut write_aligned = |numbers: &[(Encoding, u64)]| {
            numbers.iter().for_each(|&(encoding, value)| bits.write(encoding, value));
            bits.align();
        };
        let start_block = |width, id| [(Fixed(width), 1), (Variable(8), id), (Variable(4), 3)];
        let (block_length, end_block) = ([(Fixed(32), 0)], [(Fixed(3), 0)]);
        write_aligned(&start_block(2, 8));
        write_aligned(&block_length);
        write_aligned(&start_block(3, 11));
        write_aligned(&block_length);
        let types = [(Fixed(3), 3), (Variable(6), 4), (Variable(6), 1), (Variable(6), 9)].repeat(1000);
        write_aligned(&[&types[..], &end_block].concat());
        let abbreviation =
            [(Fixed(3), 2), (Variable(5), 2), (Fixed(1), 1), (Variable(8), 1), (Fixed(1), 0), (Fixed(3), 5)];
        write_aligned(
            &[&abbreviation[..], &[(Fixed(3), 4), (Variable(6), 8 * offsets.len() as u64)]].concat(),
        );
        write_aligned(&Vec::from_iter(
            offsets.iter().flat_map(|&offset| [(Fixed(32), offset), (Fixed(32), 0)]),
        ));
        write_aligned(&end_block);
        [MAGIC, &bits.finish()].concat()
    }

    #[test]
    fn offsets_come_back_and_those_of_records_take_less_room() {
        let [of_records, between] = [0, 1].map(|miss| {
            let header = header_with_types(&Vec::from_iter((0..1000).map(|index| 21 * (index ^ 5) + miss)));
            let packed = to_columns(&header).unwrap();
            assert_eq!(from_columns(&packed).unwrap(), header);
            packed.len()
        });
        assert!(of_records + 1000 < between, "{of_records} bytes against {between}");
    }

    #[test]
    fn what_is_cut_off_or_of_another_kind_is_refused() {
        let header = header_of(7, &[5000; 100]);
        assert_eq!(to_columns(&header[..100]), None);
        assert_eq!(from_columns(&to_columns(&header).unwrap()[..100]), None);
        assert_eq!(from_columns(&header), None);
    }
}
