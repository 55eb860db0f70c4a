//! What is known of one error or failure, for the rules to look at.

use std::borrow::Cow;

use crate::compiler::Place;
use crate::project::{Project, Unit};
use crate::scanning::skeleton::Skeleton;

const CODE_LIMIT: usize = 60;

pub(super) struct Evidence<'a> {
    pub(super) message: &'a str,
    pub(super) notes: &'a str,
    pub(super) clues: &'a [String],
    pub(super) project: &'a Project,
    /// The source that was being compiled.
    pub(super) unit: Option<&'a Unit<'a>>,
    /// The file that it is in, or nothing, with that file's text and a place there.
    pub(super) path: &'a str,
    pub(super) text: Cow<'a, str>,
    pub(super) line_number: u32,
    line_start: usize,
    pub(super) offset: usize,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(message: &'a str, place: Option<&Place>, project: &'a Project) -> Self {
        let file = place.and_then(|place| project.find(&place.file));
        let text = file.map(|(_, content)| String::from_utf8_lossy(content)).unwrap_or_default();
        let line_number = place.map_or(0, |place| place.line);
        let offset = place.map_or(0, |place| place.offset_in(&text));
        let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
        let path = file.map_or("", |(path, _)| path);
        Self {
            message,
            notes: "",
            clues: &[],
            project,
            unit: None,
            path,
            text,
            line_number,
            line_start,
            offset,
        }
    }

    pub(super) fn line(&self) -> &str {
        self.text[self.line_start..].lines().next().unwrap_or_default()
    }

    /// The line up to the column.
    pub(super) fn before(&self) -> &str {
        &self.text[self.line_start..self.offset]
    }

    /// The line from the column on.
    pub(super) fn rest(&self) -> &str {
        &self.line()[self.before().len()..]
    }

    /// The line, short enough to quote.
    pub(super) fn code(&self) -> String {
        let code = self.line().split(" //").next().unwrap_or_default().trim();
        let end = code.floor_char_boundary(CODE_LIMIT);
        format!("{}{}", &code[..end], if end < code.len() { "…" } else { "" })
    }

    /// Where `wanted` is on the line: at or after the column, or else last before it.
    pub(super) fn find_near(&self, wanted: &str) -> Option<usize> {
        let ahead = self.rest().find(wanted).map(|at| self.offset + at);
        ahead.or_else(|| self.line().rfind(wanted).map(|at| self.line_start + at))
    }

    pub(super) fn skeleton(&self) -> Skeleton {
        Skeleton::of(&self.text)
    }
}
