//! A module's data, with its tables as differences.
//!
//! A row of a table is often much like the one before, but for a number that has grown a little. So each block of
//! the data is either left as it is, or has each word set against the one that is a row's length earlier.

use crate::bytes::{put_number, put_slice, take_number, take_slice, unzigzag, zigzag};

const WORD: usize = 4;
const BLOCK: usize = 256 * WORD;
/// In words.
const LONGEST_ROW: u8 = 16;
/// The row length of a block that is left as it is.
const NO_ROWS: u8 = 0;

/// The word that is a row before `place`, or 0.
fn word_above(data: &[u8], place: usize, row: u8) -> u32 {
    let start = place.checked_sub(usize::from(row) * WORD);
    start.and_then(|start| data[start..].first_chunk()).map_or(0, |&word| u32::from_le_bytes(word))
}

fn differences(data: &[u8], start: usize, row: u8) -> impl Iterator<Item = u64> {
    (start..start + BLOCK).step_by(WORD).map(move |place| {
        let above = if row == NO_ROWS { 0 } else { word_above(data, place, row) };
        zigzag(word_above(data, place, 0).wrapping_sub(above) as i32 as u64)
    })
}

/// A guess at the compressed size of a block: a number counts once, by its length.
fn cost(data: &[u8], start: usize, row: u8) -> u32 {
    let mut numbers: Vec<u64> = differences(data, start, row).collect();
    numbers.sort_unstable();
    numbers.dedup();
    let bits: u32 = numbers.iter().map(|number| 3 + u64::BITS - number.leading_zeros()).sum();
    // Text compresses better than its words suggest.
    if row == NO_ROWS { bits * 3 / 4 } else { bits }
}

pub(super) fn put(packed: &mut Vec<u8>, data: &[u8]) {
    let (mut rows, mut tables, mut plain) = (Vec::new(), Vec::new(), Vec::new());
    let (blocks, rest) = data.as_chunks::<BLOCK>();
    for (index, block) in blocks.iter().enumerate() {
        let row =
            (NO_ROWS..=LONGEST_ROW).min_by_key(|&row| cost(data, index * BLOCK, row)).unwrap_or(NO_ROWS);
        rows.push(row);
        if row == NO_ROWS {
            plain.extend(block);
        } else {
            differences(data, index * BLOCK, row).for_each(|number| put_number(&mut tables, number));
        }
    }
    plain.extend(rest);
    for part in [rows, tables, plain] {
        put_slice(packed, &part);
    }
}

pub(super) fn take(packed: &mut &[u8]) -> Option<Vec<u8>> {
    let (rows, mut tables, mut plain) = (take_slice(packed)?, take_slice(packed)?, take_slice(packed)?);
    let mut data = Vec::new();
    for &row in rows {
        if row == NO_ROWS {
            data.extend(plain.split_off(..BLOCK)?);
            continue;
        }
        for _ in 0..BLOCK / WORD {
            let difference = unzigzag(take_number(&mut tables)?) as u32;
            data.extend(word_above(&data, data.len(), row).wrapping_add(difference).to_le_bytes());
        }
    }
    data.extend(plain);
    Some(data)
}
