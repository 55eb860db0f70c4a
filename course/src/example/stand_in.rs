//! The source that is compiled in the place of the reader's, and the way between their places.

use redgreen_runner::snippet::Whole;
use redgreen_runner::{Diagnostic, Place};

pub(super) struct StandIn {
    pub(super) path: String,
    /// The reader's file.
    pub(super) replaces: String,
    pub(super) source: Whole,
}

/// `hint` with another number in each "line 12" in it.
pub fn with_lines_renumbered(hint: &str, renumber: impl Fn(u32) -> Option<u32>) -> String {
    let mut parts = hint.split("line ");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (digits, rest) = part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len()));
        let number =
            digits.parse().ok().and_then(&renumber).map_or(digits.into(), |number| number.to_string());
        result += &format!("line {number}{rest}");
    }
    result
}

impl StandIn {
    pub(super) fn inside(&self, place: Place) -> Place {
        match self.source.line_of(&place) {
            Some(line) => Place { file: self.path.clone(), line, ..place },
            None => place,
        }
    }

    pub(super) fn outside(&self, place: Place) -> Place {
        match self.source.origin_of(place.line) {
            Some((file, line)) if place.file == self.path => Place { file: file.into(), line, ..place },
            _ => place,
        }
    }

    /// Clang follows the `#line`s. What we find ourselves, such as a brace with no partner, has this source's lines.
    pub(super) fn hide_in(&self, diagnostic: &mut Diagnostic) {
        if diagnostic.place.as_ref().is_some_and(|place| place.file == self.path) {
            let renumber = |line| Some(self.source.origin_of(line)?.1);
            diagnostic.hint = diagnostic.hint.as_ref().map(|hint| with_lines_renumbered(hint, renumber));
            diagnostic.place = diagnostic.place.take().map(|place| self.outside(place));
            diagnostic.detail.clear();
        }
        // Clang's fixes have the file that a `#line` gives, with the line that it does not.
        diagnostic.fixes.clear();
        diagnostic.message = diagnostic.message.replace(&self.path, "the example");
    }
}
