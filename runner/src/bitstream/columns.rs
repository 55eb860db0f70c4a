//! Numbers in columns of bytes.

use super::forecast::{Forecast, History, LARGE};

/// Later fields share the last column.
const FIELDS: u64 = 40;
const CODES: u64 = 512;
const BLOCKS: u64 = 32;

#[derive(Clone, Copy)]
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
    bytes: Bytes,
    /// Until there is one, the column's numbers are written as they are.
    last_large: Option<u64>,
}

#[derive(Default)]
struct Tables<Bytes> {
    tracks: Vec<Vec<Track<Bytes>>>,
    history: History,
}

impl<Bytes: Default> Tables<Bytes> {
    /// `transfer` writes or reads the column's next number, and gives it.
    fn step(
        &mut self,
        Column { table, index }: Column,
        transfer: impl FnOnce(&mut Bytes, Option<&Forecast>) -> Option<u64>,
    ) -> Option<u64> {
        if self.tracks.len() <= table {
            self.tracks.resize_with(table + 1, Vec::new);
        }
        let tracks = &mut self.tracks[table];
        if tracks.len() <= index {
            tracks.resize_with(index + 1, Track::default);
        }
        let track = &mut tracks[index];
        let forecast = track.last_large.map(|last| self.history.forecast((table << 8 | index) as u64, last));
        let value = transfer(&mut track.bytes, forecast.as_ref())?;
        if let Some(forecast) = &forecast {
            self.history.learn(forecast, value);
        }
        if value >= LARGE {
            track.last_large = Some(value);
        }
        Some(value)
    }
}

fn put_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take_number(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}

#[derive(Default)]
pub(super) struct ColumnWriter {
    tables: Tables<Vec<u8>>,
    blobs: Vec<u8>,
}

impl ColumnWriter {
    pub(super) fn write(&mut self, column: Column, value: u64) {
        self.tables.step(column, |bytes, forecast| {
            match forecast {
                Some(forecast) => forecast.write(value, bytes),
                None => put_number(bytes, value),
            }
            Some(value)
        });
    }

    pub(super) fn blob(&mut self, bytes: &[u8]) {
        self.blobs.extend_from_slice(bytes);
    }

    pub(super) fn finish(self) -> Vec<u8> {
        let mut packed = Vec::new();
        put_number(&mut packed, self.tables.tracks.len() as u64);
        for tracks in &self.tables.tracks {
            put_number(&mut packed, tracks.len() as u64);
            for track in tracks {
                put_number(&mut packed, track.bytes.len() as u64);
                packed.extend(&track.bytes);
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
        let mut tables = Tables::default();
        for _ in 0..take_number(&mut packed)? {
            let mut tracks = Vec::new();
            for _ in 0..take_number(&mut packed)? {
                let length = take_number(&mut packed)? as usize;
                tracks.push(Track { bytes: packed.split_off(..length)?, last_large: None });
            }
            tables.tracks.push(tracks);
        }
        Some(Self { tables, blobs: packed })
    }

    pub(super) fn read(&mut self, column: Column) -> Option<u64> {
        self.tables.step(column, |bytes, forecast| match forecast {
            Some(forecast) => forecast.read(bytes),
            None => take_number(bytes),
        })
    }

    pub(super) fn blob(&mut self, length: usize) -> Option<&'a [u8]> {
        self.blobs.split_off(..length)
    }
}
