//! Bytes that are kept without their long runs of zeroes.

use std::ops::Range;

/// A shorter run is kept.
pub(super) const LEAST_HOLE: usize = 256;
/// So many bytes are compared at once. No hole fits inside them.
const BLOCK: usize = 64;

/// Bytes that were kept, with where they lie among all.
struct Piece {
    start: usize,
    bytes: Vec<u8>,
}

impl Piece {
    fn end(&self) -> usize {
        self.start + self.bytes.len()
    }
}

/// What is kept depends only on the bytes, and not on how they were cut up when they were added.
#[derive(Default)]
pub(crate) struct SparseBytes {
    pieces: Vec<Piece>,
    len: usize,
    kept: usize,
}

impl SparseBytes {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// How many of them take room.
    pub(crate) fn kept(&self) -> usize {
        self.kept
    }

    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        for block in bytes.chunks(BLOCK) {
            if block != &[0; BLOCK][..block.len()] {
                let first = block.iter().position(|&byte| byte != 0).unwrap_or(0);
                let last = block.iter().rposition(|&byte| byte != 0).unwrap_or(0);
                self.keep(self.len + first, &block[first..=last]);
            }
            self.len = self.len.saturating_add(block.len());
        }
    }

    fn keep(&mut self, start: usize, bytes: &[u8]) {
        match self.pieces.last_mut() {
            Some(last) if start - last.end() < LEAST_HOLE => {
                self.kept += start - last.end();
                last.bytes.resize(start - last.start, 0);
                last.bytes.extend_from_slice(bytes);
            }
            _ => self.pieces.push(Piece { start, bytes: bytes.into() }),
        }
        self.kept += bytes.len();
    }

    /// What was kept of `range`, with offsets from its start.
    pub(super) fn pieces_in(&self, range: Range<usize>) -> impl Iterator<Item = (usize, &[u8])> {
        let Range { start: from, end: to } = range;
        let first = self.pieces.partition_point(|piece| piece.end() <= from);
        self.pieces[first..].iter().take_while(move |piece| piece.start < to).map(move |piece| {
            let (start, end) = (piece.start.max(from), piece.end().min(to));
            (start - from, &piece.bytes[start - piece.start..end - piece.start])
        })
    }

    /// All of `range`, with its zeroes.
    pub(super) fn filled(&self, range: Range<usize>) -> Vec<u8> {
        let mut bytes = vec![0; range.len()];
        for (offset, piece) in self.pieces_in(range) {
            bytes[offset..][..piece.len()].copy_from_slice(piece);
        }
        bytes
    }

    pub(crate) fn into_filled(mut self) -> Vec<u8> {
        if let [Piece { start: 0, bytes }] = &mut self.pieces[..] {
            bytes.resize(self.len, 0);
            return std::mem::take(bytes);
        }
        self.filled(0..self.len)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_same_is_kept_however_it_is_cut_and_all_comes_back(
            runs in prop::collection::vec((0..2_u8, 0..600_usize), 0..8),
            cut in 1..300_usize,
        ) {
            let bytes = Vec::from_iter(runs.iter().flat_map(|&(byte, count)| vec![byte; count]));
            let [mut whole, mut in_parts] = [SparseBytes::default(), SparseBytes::default()];
            whole.extend(&bytes);
            bytes.chunks(cut).for_each(|part| in_parts.extend(part));
            prop_assert!(whole.pieces_in(0..bytes.len()).eq(in_parts.pieces_in(0..bytes.len())));
            prop_assert_eq!(whole.kept(), whole.pieces_in(0..bytes.len()).map(|(_, piece)| piece.len()).sum::<usize>());
            let middle = bytes.len() / 3..bytes.len() / 2;
            prop_assert_eq!(whole.filled(middle.clone()), &bytes[middle]);
            prop_assert_eq!(in_parts.into_filled(), bytes);
        }
    }
}
