//! An object's line table: from its instructions to the user's lines.

use gimli::{
    AttributeValue, ColumnType, DebugLine, DebugLineOffset, EndianSlice, LineProgramHeader, LittleEndian,
};
use redgreen_engine::Location;

use super::object::Object;
use crate::files::sysroot::{is_in_sysroot, shown_path};

const ADDRESS_SIZE: u8 = 4;

type Slice<'a> = EndianSlice<'a, LittleEndian>;

/// The line of the code from `offset` in its function on.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) offset: u32,
    pub(crate) file: usize,
    pub(crate) line: u32,
}

#[derive(Default)]
pub(crate) struct Lines {
    /// None for a library's header.
    pub(crate) files: Vec<Option<String>>,
    /// For each function, in order of offset.
    pub(crate) rows: Vec<Vec<Row>>,
    /// For each function: where its parameters are in their places, and where code that has no line starts.
    prologue_ends: Vec<u32>,
    blanks: Vec<Vec<u32>>,
}

impl Lines {
    /// An object with no table that can be read has no lines.
    pub(crate) fn of(object: &Object) -> Self {
        Self::read(object).unwrap_or_default()
    }

    fn read(object: &Object) -> Option<Self> {
        let table = object.debug_section(".debug_line")?;
        let program = DebugLine::new(&table, LittleEndian)
            .program(DebugLineOffset(0), ADDRESS_SIZE, None, None)
            .ok()?;
        let header = program.header();
        let files = (0..=header.file_names().len()).map(|index| users_path(header, index)).collect();
        let count = object.functions.len();
        let mut lines = Self {
            files,
            rows: vec![Vec::new(); count],
            prologue_ends: vec![0; count],
            blanks: vec![Vec::new(); count],
        };
        let mut rows = program.rows();
        let mut is_past_prologue = false;
        while let Some((_, row)) = rows.next_row().ok()? {
            let address = row.address() as usize;
            let function = object.functions.partition_point(|function| function.range.end <= address);
            let offset =
                object.functions.get(function).and_then(|function| address.checked_sub(function.range.start));
            let Some(offset) = offset.filter(|_| !row.end_sequence()).map(|offset| offset as u32) else {
                continue;
            };
            // The code that lays out guarded variables comes after the marked end, and has no column.
            is_past_prologue = row.prologue_end() || (is_past_prologue && offset > 0);
            if is_past_prologue && row.column() != ColumnType::LeftEdge && lines.prologue_ends[function] == 0
            {
                lines.prologue_ends[function] = offset;
            }
            match row.line() {
                Some(line) => lines.rows[function].push(Row {
                    offset,
                    file: row.file_index() as usize,
                    line: line.get() as u32,
                }),
                None => lines.blanks[function].push(offset),
            }
        }
        Some(lines)
    }

    /// Whether a function starts in one of the user's files.
    pub(super) fn is_users(&self, function: usize) -> bool {
        let first = self.rows.get(function).and_then(|rows| rows.first());
        first.and_then(|row| self.files.get(row.file)).is_some_and(Option::is_some)
    }

    /// Each offset in a function from which on the code has another line, or none of the user's. The table must have
    /// columns.
    pub(crate) fn after_prologue(&self, function: usize) -> Vec<(u32, Option<Location>)> {
        let mut rows = Vec::from_iter(self.blanks[function].iter().map(|&offset| (offset, None)));
        rows.extend(self.rows[function].iter().map(|row| (row.offset, self.locate(function, row.offset))));
        rows.sort_by_key(|&(offset, _)| offset);
        rows.retain(|&(offset, _)| offset >= self.prologue_ends[function]);
        rows.dedup_by(|next, kept| next.1 == kept.1);
        rows
    }

    /// The user's line for the instruction at `offset` in a function; none if that is library code.
    pub(crate) fn locate(&self, function: usize, offset: u32) -> Option<Location> {
        let rows = self.rows.get(function)?;
        // Code before a function's first row, such as its prologue, counts as that row's.
        let row = rows.get(rows.partition_point(|row| row.offset <= offset).saturating_sub(1))?;
        Some(Location { file: self.files.get(row.file)?.clone()?, line: row.line })
    }
}

fn users_path(header: &LineProgramHeader<Slice<'_>>, index: usize) -> Option<String> {
    let text = |value: AttributeValue<Slice<'_>>| match value {
        AttributeValue::String(bytes) => Some(bytes.to_string_lossy().into_owned()),
        _ => None,
    };
    let file = header.file(index as u64)?;
    let name = text(file.path_name())?;
    let path =
        file.directory(header).and_then(text).map_or(name.clone(), |folder| format!("{folder}/{name}"));
    (!is_in_sysroot(&path)).then(|| shown_path(&path).into())
}
