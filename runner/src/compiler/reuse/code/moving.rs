//! Moves compiled code to other lines of its source.
//!
//! Lines are in the line table, in the descriptions of frames, and after each use of the file's name: the
//! frameworks' macros, `assert` and the checks of undefined behaviour all pass the two together. Code that could
//! use its line in another way is *pinned*, and never moved.

use std::ops::Range;

use wasm_encoder::InstructionSink;
use wasmparser::{RelocationEntry, RelocationType};

use super::super::text::LineMap;
use super::graph::{Graph, Kind, Part};
use super::line_arguments::{LineArgument, line_arguments};
use super::names::{is_check_data, is_frame_description, split_number};
use crate::files::sysroot::shown_path;

pub(crate) struct Mover<'a> {
    /// The source's, as line tables have it.
    path: &'a str,
    /// As `__FILE__` has it.
    spelt_path: &'a str,
    lines: &'a LineMap,
    moves_nothing: bool,
}

impl<'a> Mover<'a> {
    pub(crate) fn new(spelt_path: &'a str, lines: &'a LineMap) -> Self {
        Self { path: shown_path(spelt_path), spelt_path, lines, moves_nothing: lines.moves_nothing() }
    }

    /// A part of `graph` at its new lines. `user` is the part that refers to it. None if a line cannot be found.
    pub(super) fn moved(&self, graph: &Graph, original: &Part, user: Option<&Part>) -> Option<Part> {
        let mut part = original.clone();
        if self.moves_nothing {
            return Some(part);
        }
        let name = graph.name_of(original);
        if let Kind::Function { rows, .. } = &mut part.kind {
            for row in rows.iter_mut().filter(|row| row.file.as_deref() == Some(self.path)) {
                row.line = self.lines.get(row.line)?;
            }
            if !original.start_in(self.path).is_some_and(|line| self.lines.is_pinned(line)) {
                self.move_arguments(graph, &mut part)?;
            }
        } else if is_frame_description(name) {
            if user?.start_in(self.path).is_some() {
                part.content = with_variables(&part.content, |variable| self.moved_variable(variable))?;
            }
        } else if is_check_data(name) && !part.relocations.is_empty() {
            for entry in original.relocations.iter().filter(|entry| self.is_path(graph, entry)) {
                let line = part.content.get_mut(entry.relocation_range().end..)?.first_chunk_mut()?;
                *line = self.moved_line(u32::from_le_bytes(*line))?.to_le_bytes();
            }
        } else {
            let content = self.with_moved_lambdas(&part.content)?;
            // Code may know the size of other data.
            if content != part.content && !is_check_data(name) {
                return None;
            }
            part.content = content;
        }
        Some(part)
    }

    /// Zero stands for no line.
    fn moved_line(&self, line: u32) -> Option<u32> {
        if line == 0 { Some(0) } else { self.lines.get(line) }
    }

    /// Whether `entry` is the address of the source's name.
    fn is_path(&self, graph: &Graph, entry: &RelocationEntry) -> bool {
        if entry.ty == RelocationType::TypeIndexLeb {
            return false;
        }
        let content = graph.symbols[entry.index as usize].part().map(|part| &graph.parts[part].content);
        content.and_then(|content| content.strip_suffix(b"\0")) == Some(self.spelt_path.as_bytes())
    }

    fn move_arguments(&self, graph: &Graph, function: &mut Part) -> Option<()> {
        if !function.relocations.iter().any(|entry| self.is_path(graph, entry)) {
            return Some(());
        }
        let addresses =
            function.relocations.iter().map(|entry| (entry.offset as usize, self.is_path(graph, entry)));
        let mut replacements = Vec::new();
        for LineArgument { instruction, line } in line_arguments(&function.content, &addresses.collect())? {
            let mut moved = Vec::new();
            InstructionSink::new(&mut moved).i32_const(self.lines.get(line)?.cast_signed());
            replacements.push((instruction, moved));
        }
        replace(function, &replacements);
        Some(())
    }

    /// A variable is `NAME:LINE`, or only `NAME`.
    fn moved_variable(&self, variable: &str) -> Option<String> {
        match variable.rsplit_once(':') {
            Some((name, line)) => Some(format!("{name}:{}", self.moved_line(line.parse().ok()?)?)),
            None => Some(variable.into()),
        }
    }

    /// Clang calls a type that has no name `(lambda at FILE:LINE:COLUMN)`, or the like.
    fn with_moved_lambdas(&self, mut content: &[u8]) -> Option<Vec<u8>> {
        let mark = format!(" at {}:", self.spelt_path);
        let mut moved = Vec::new();
        while let Some(at) = content.windows(mark.len()).position(|bytes| bytes == mark.as_bytes()) {
            let (before, rest) = content.split_at(at + mark.len());
            let (digits, rest) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
            moved.extend(before);
            moved.extend(self.lines.get(str::from_utf8(digits).ok()?.parse().ok()?)?.to_string().bytes());
            content = rest;
        }
        moved.extend(content);
        Some(moved)
    }
}

/// Replaces ranges of a function's code, which are in order, and moves its relocations and rows along.
fn replace(function: &mut Part, replacements: &[(Range<usize>, Vec<u8>)]) {
    let mut code = Vec::new();
    // Where each range ends, before and after.
    let mut ends = vec![(0, 0)];
    let mut copied = 0;
    for (range, bytes) in replacements {
        code.extend(&function.content[copied..range.start]);
        code.extend(bytes);
        copied = range.end;
        ends.push((copied as u32, code.len() as u32));
    }
    code.extend(&function.content[copied..]);
    function.content = code;
    let shift = |offset: &mut u32| {
        let (before, after) = ends[ends.partition_point(|&(end, _)| end <= *offset) - 1];
        *offset = *offset - before + after;
    };
    function.relocations.iter_mut().for_each(|entry| shift(&mut entry.offset));
    if let Kind::Function { rows, .. } = &mut function.kind {
        rows.iter_mut().for_each(|row| shift(&mut row.offset));
    }
}

/// A frame's description with each variable renamed. It is `COUNT`, and for each ` OFFSET SIZE LENGTH NAME`.
pub(super) fn with_variables(description: &[u8], rename: impl Fn(&str) -> Option<String>) -> Option<Vec<u8>> {
    let (count, mut rest) = split_number(str::from_utf8(description).ok()?)?;
    let mut text = count.to_string();
    for _ in 0..count {
        let mut fields = rest.strip_prefix(' ')?.splitn(4, ' ');
        let (offset, size, length) = (fields.next()?, fields.next()?, fields.next()?);
        let (name, after) = fields.next()?.split_at_checked(length.parse().ok()?)?;
        let name = rename(name)?;
        text += &format!(" {offset} {size} {} {name}", name.len());
        rest = after;
    }
    Some((text + rest).into_bytes())
}
