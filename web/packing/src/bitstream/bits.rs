//! Numbers in a stream of bits, lowest bit first.

/// Blocks and blobs start and end at a multiple of this many bytes.
const WORD: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    /// So many bits, 32 at most.
    Fixed(u32),
    /// Chunks of so many bits, of which the highest says that another follows.
    Variable(u32),
}

pub(super) struct BitReader<'a> {
    bytes: &'a [u8],
    bit: usize,
}

impl<'a> BitReader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, bit: 0 }
    }

    /// In bits.
    pub(super) fn position(&self) -> usize {
        self.bit
    }

    fn take(&mut self, width: u32) -> Option<u64> {
        let end = self.bit + width as usize;
        let bytes = self.bytes.get(self.bit / 8..end.div_ceil(8))?;
        let window = bytes.iter().rev().fold(0, |window, &byte| window << 8 | u64::from(byte));
        let value = window >> (self.bit % 8) & ((1 << width) - 1);
        self.bit = end;
        Some(value)
    }

    pub(super) fn read(&mut self, encoding: Encoding) -> Option<u64> {
        let width = match encoding {
            Encoding::Fixed(width) => return self.take(width),
            Encoding::Variable(width) => width,
        };
        let more = 1 << (width - 1);
        let mut value = 0;
        for shift in (0..u64::BITS).step_by(width as usize - 1) {
            let chunk = self.take(width)?;
            value |= (chunk & !more) << shift;
            if chunk & more == 0 {
                return Some(value);
            }
        }
        None
    }

    pub(super) fn align(&mut self) {
        self.bit = self.bit.next_multiple_of(8 * WORD);
    }

    pub(super) fn bytes(&mut self, length: usize) -> Option<&'a [u8]> {
        let bytes = self.bytes.get(self.bit / 8..)?.get(..length)?;
        self.bit += 8 * length;
        Some(bytes)
    }
}

#[derive(Default)]
pub(super) struct BitWriter {
    bytes: Vec<u8>,
    /// The bits that do not fill a byte yet, and how many they are.
    pending: u64,
    pending_count: u32,
}

impl BitWriter {
    /// In bits.
    pub(super) fn position(&self) -> usize {
        8 * self.bytes.len() + self.pending_count as usize
    }

    fn put(&mut self, width: u32, value: u64) {
        self.pending |= value << self.pending_count;
        self.pending_count += width;
        while self.pending_count >= 8 {
            self.bytes.push(self.pending as u8);
            self.pending >>= 8;
            self.pending_count -= 8;
        }
    }

    pub(super) fn write(&mut self, encoding: Encoding, mut value: u64) {
        let width = match encoding {
            Encoding::Fixed(width) => return self.put(width, value),
            Encoding::Variable(width) => width,
        };
        let more = 1 << (width - 1);
        while value >= more {
            self.put(width, value & (more - 1) | more);
            value >>= width - 1;
        }
        self.put(width, value);
    }

    pub(super) fn align(&mut self) {
        self.put((8 - self.pending_count) % 8, 0);
        self.bytes.resize(self.bytes.len().next_multiple_of(WORD), 0);
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub(super) fn finish(self) -> Vec<u8> {
        self.bytes
    }
}
