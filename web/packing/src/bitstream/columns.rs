//! Numbers in tables of bytes, one for each kind of record.
//!
//! Whole records repeat, but for the places and IDs in them. So a table keeps each number's first byte in the order
//! of the records, and the differences that make up large numbers in a column for each field.

use super::forecast::{Forecast, LARGE};
use crate::bytes::{put_number, put_slice, take_number, take_slice};

/// Later fields share the last column.
const FIELDS: u64 = 40;
const CODES: u64 = 512;
const BLOCKS: u64 = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Column {
    /// The kind of record.
    table: usize,
    index: usize,
}

impl Column {
    /// What each entry is.
    pub(super) const ENTRIES: Self = Self { table: 0, index: 0 };
    /// The heads of blocks, and abbreviations.
    pub(super) const STRUCTURE: Self = Self { table: 0, index: 1 };

    pub(super) fn length(block: u64, code: u64) -> Self {
        Self { table: 1 + (block % BLOCKS * CODES + code % CODES) as usize, index: 0 }
    }

    pub(super) fn field(block: u64, code: u64, index: u64) -> Self {
        Self { index: 1 + index.min(FIELDS) as usize, ..Self::length(block, code) }
    }
}

#[derive(Default)]
struct Track<Bytes> {
    differences: Bytes,
    /// Until there is one, the column's numbers are written in the rows as they are.
    last_large: Option<u64>,
}

#[derive(Default)]
struct Table<Bytes> {
    rows: Bytes,
    tracks: Vec<Track<Bytes>>,
}

#[derive(Default)]
struct Tables<Bytes> {
    tables: Vec<Table<Bytes>>,
    forecast: Forecast,
}

impl<Bytes: Default> Tables<Bytes> {
    /// `transfer` writes or reads the column's next number, given the rows and the differences.
    fn step(
        &mut self,
        Column { table, index }: Column,
        transfer: impl FnOnce(&mut Bytes, &mut Bytes, Option<&Forecast>) -> Option<u64>,
    ) -> Option<u64> {
        if self.tables.len() <= table {
            self.tables.resize_with(table + 1, Table::default);
        }
        let Table { rows, tracks } = &mut self.tables[table];
        if tracks.len() <= index {
            tracks.resize_with(index + 1, Track::default);
        }
        let track = &mut tracks[index];
        let forecast = track.last_large.map(|last| self.forecast.after(last));
        let value = transfer(rows, &mut track.differences, forecast)?;
        if value >= LARGE {
            self.forecast.learn(value);
            track.last_large = Some(value);
        }
        Some(value)
    }
}

#[derive(Default)]
pub(super) struct ColumnWriter {
    tables: Tables<Vec<u8>>,
    blobs: Vec<u8>,
}

impl ColumnWriter {
    pub(super) fn write(&mut self, column: Column, value: u64) {
        self.tables.step(column, |rows, differences, forecast| {
            match forecast {
                Some(forecast) => rows.push(forecast.write(value, differences)),
                None => put_number(rows, value),
            }
            Some(value)
        });
    }

    pub(super) fn blob(&mut self, bytes: &[u8]) {
        self.blobs.extend_from_slice(bytes);
    }

    pub(super) fn finish(self) -> Vec<u8> {
        let mut packed = Vec::new();
        let tables = &self.tables.tables;
        put_number(&mut packed, tables.len() as u64);
        for table in tables {
            put_slice(&mut packed, &table.rows);
        }
        for table in tables {
            put_number(&mut packed, table.tracks.len() as u64);
            for track in &table.tracks {
                put_slice(&mut packed, &track.differences);
            }
        }
        packed.extend(self.blobs);
        packed
    }
}

pub(super) struct ColumnReader<'a> {
    tables: Tables<&'a [u8]>,
    blobs: &'a [u8],
}

impl<'a> ColumnReader<'a> {
    pub(super) fn new(mut packed: &'a [u8]) -> Option<Self> {
        let mut tables = Vec::new();
        for _ in 0..take_number(&mut packed)? {
            tables.push(Table { rows: take_slice(&mut packed)?, tracks: Vec::new() });
        }
        for table in &mut tables {
            for _ in 0..take_number(&mut packed)? {
                table.tracks.push(Track { differences: take_slice(&mut packed)?, last_large: None });
            }
        }
        Some(Self { tables: Tables { tables, forecast: Forecast::default() }, blobs: packed })
    }

    pub(super) fn read(&mut self, column: Column) -> Option<u64> {
        self.tables.step(column, |rows, differences, forecast| match forecast {
            Some(forecast) => forecast.read(*rows.split_off_first()?, differences),
            None => take_number(rows),
        })
    }

    pub(super) fn blob(&mut self, length: usize) -> Option<&'a [u8]> {
        self.blobs.split_off(..length)
    }
}
