//! From places in a program's code back to the user's functions and lines.

use std::collections::HashMap;

use gimli::{AttributeValue, DebugLine, DebugLineOffset, LittleEndian};
use redgreen_engine::Location;

use super::object::{Definition, Object};
use super::{Function, Program, demangle};
use crate::Frame;
use crate::compile::{is_in_sysroot, shown_path};

/// Where every function but the one that is looked up is put.
const ELSEWHERE: u32 = 0x4000_0000;

impl Object {
    /// The user's line for the instruction at `offset` in a function; none if that is library code.
    pub(super) fn locate(&self, function: usize, offset: u32) -> Option<Location> {
        let section = self.sections.iter().find(|section| section.name == ".debug_line")?;
        let mut table = self.content(section).to_vec();
        for entry in &section.relocations {
            let wanted = self.symbols.get(entry.index as usize)?.definition == Definition::Function(function);
            let address = (if wanted { 0 } else { ELSEWHERE }).wrapping_add(entry.addend as u32);
            table.get_mut(entry.offset as usize..)?.get_mut(..4)?.copy_from_slice(&address.to_le_bytes());
        }
        let mut rows =
            DebugLine::new(&table, LittleEndian).program(DebugLineOffset(0), 4, None, None).ok()?.rows();
        let mut found = None;
        while let Some((_, row)) = rows.next_row().ok()? {
            // Code before a function's first row, such as its prologue, counts as that row's.
            let precedes =
                row.address() <= u64::from(offset) || (found.is_none() && row.address() < ELSEWHERE.into());
            if precedes && let Some(line) = row.line() {
                found = Some((row.file_index(), line.get() as u32));
            }
        }
        let (file, line) = found?;
        let (header, text) = (rows.header(), |value| match value {
            AttributeValue::String(bytes) => Some(gimli::EndianSlice::to_string_lossy(&bytes).into_owned()),
            _ => None,
        });
        let file = header.file(file)?;
        let name = text(file.path_name())?;
        let path =
            file.directory(header).and_then(text).map_or(name.clone(), |folder| format!("{folder}/{name}"));
        (!is_in_sysroot(&path)).then(|| Location { file: shown_path(&path).into(), line })
    }
}

impl Program {
    /// The function that `frame` is in, and the offset in it, unless it is one of the runtime's.
    fn function_at(&self, frame: Frame) -> Option<(&Function, u32)> {
        let function = self.functions.get((frame.function as usize).checked_sub(self.imports.len() + 1)?)?;
        let at = frame.offset.checked_sub(self.code_start).filter(|at| function.range.contains(at))?;
        let mut offset = at - function.range.start;
        for &(at, length) in &function.added {
            if offset > at {
                offset = offset.saturating_sub(length).max(at);
            }
        }
        Some((function, offset))
    }

    fn line_of(&self, frame: Frame) -> Option<Location> {
        let (function, offset) = self.function_at(frame)?;
        self.objects[function.object].locate(function.index, offset)
    }

    /// The innermost line of the user's own among `frames`.
    pub(crate) fn locate(&self, frames: &[Frame]) -> Option<Location> {
        frames.iter().find_map(|&frame| self.line_of(frame))
    }

    /// Whether one of the user's destructors is among `frames`.
    pub(crate) fn is_in_destructor(&self, frames: &[Frame]) -> bool {
        frames
            .iter()
            .filter_map(|&frame| self.function_at(frame))
            .any(|(function, _)| self.name_of(function).contains("::~"))
    }

    fn name_of(&self, function: &Function) -> String {
        demangle(&self.objects[function.object].functions[function.index].name)
    }

    /// The user's function that fills most of an overflowed stack, and the line of its call.
    pub(crate) fn busiest_function(&self, frames: &[Frame]) -> Option<(String, Location)> {
        let mut counts: HashMap<(u32, u32), usize> = HashMap::new();
        frames.iter().for_each(|frame| *counts.entry((frame.function, frame.offset)).or_default() += 1);
        let mut frames = frames.to_vec();
        // In a cycle of calls, which one is innermost differs by host, so the order must not count.
        frames.sort_by_key(|frame| match counts[&(frame.function, frame.offset)] {
            1 => (1, 0),
            _ => (0, frame.offset),
        });
        frames.dedup();
        let (frame, line) = frames.into_iter().find_map(|frame| Some((frame, self.line_of(frame)?)))?;
        let name = self.name_of(self.function_at(frame)?.0);
        Some((if name.contains("redgreen_") { "the test's body".into() } else { name }, line))
    }
}
