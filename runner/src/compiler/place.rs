//! Places in a source, and changes at them.

use serde::{Deserialize, Serialize};

use crate::scanning::located::code;

/// A place in a source, counted from 1. The column is in bytes, and 0 if it is not known.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
}

impl Place {
    /// The place of the byte at `offset` in `text`.
    pub(crate) fn at(file: &str, text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        let column = before.rsplit('\n').next().unwrap_or_default().len() as u32 + 1;
        Self { file: file.into(), line: before.matches('\n').count() as u32 + 1, column }
    }

    /// The offset of its byte in `text`, or of the nearest.
    pub(crate) fn offset_in(&self, text: &str) -> usize {
        let line_start: usize =
            text.split_inclusive('\n').take(self.line.saturating_sub(1) as usize).map(str::len).sum();
        let line = text[line_start..].lines().next().unwrap_or_default();
        line_start + line.floor_char_boundary(self.column.saturating_sub(1) as usize)
    }
}

/// Text that takes the place of what is from `start` up to `end`.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Edit {
    pub start: Place,
    pub end: Place,
    pub text: String,
}

/// A change that an editor can offer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Fix {
    /// What it does, as a command.
    pub title: String,
    /// Their places are those before any is made.
    pub edits: Vec<Edit>,
}

impl Edit {
    pub(crate) fn new(file: &str, old: &str, range: std::ops::Range<usize>, text: impl Into<String>) -> Self {
        Self {
            start: Place::at(file, old, range.start),
            end: Place::at(file, old, range.end),
            text: text.into(),
        }
    }

    /// Adds an `#include` of `header`, with its quotes, after the directives that the file starts with.
    pub(crate) fn include(file: &str, old: &str, header: &str) -> Self {
        let top = &old[..code(old).first().map_or(0, |token| token.offset)];
        let last = ["#include", "#pragma once", "#define"].iter().find_map(|directive| top.rfind(directive));
        let at = last.and_then(|start| Some(start + top[start..].find('\n')? + 1)).unwrap_or(0);
        Self::new(file, old, at..at, format!("#include {header}\n"))
    }
}

impl Fix {
    /// The text of the file `path`, which is `old`, with the edits made.
    pub fn applied(&self, path: &str, old: &str) -> String {
        let mut edits = Vec::from_iter(self.edits.iter().filter(|edit| edit.start.file == path));
        edits.sort_by_key(|edit| edit.start.offset_in(old));
        let mut text = old.to_owned();
        for edit in edits.into_iter().rev() {
            text.replace_range(edit.start.offset_in(old)..edit.end.offset_in(old), &edit.text);
        }
        text
    }
}
