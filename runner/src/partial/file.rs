//! A file that may be cut, with its declarations.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use crate::compiler::Place;
use crate::files::paths::normalise;
use crate::scanning::extents::{Extent, extents};
use crate::scanning::located::{Token, code};

/// What may be cut out of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leeway {
    /// Whatever does not compile. This is for tests, and for the other users of the code under test.
    Any,
    /// A function whose head does not fit its declaration, and what then cannot do without it. Any other
    /// mistake in the code under test leaves it unbuilt.
    Misdeclared,
}

/// By the paths that Clang gives the files in its messages. Nothing is cut out of any other.
pub type Leeways = BTreeMap<String, Leeway>;

pub(super) struct File<'a> {
    /// Where it is in the project.
    pub(super) path: &'a str,
    /// What Clang calls it. That differs from `path` if the file starts with `#line 1 "name"`.
    pub(super) name: String,
    pub(super) text: &'a str,
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) extents: Vec<Extent<'a>>,
    pub(super) leeway: Leeway,
    /// How many lines come before the one that Clang calls the first.
    skipped_lines: u32,
}

impl<'a> File<'a> {
    /// None if it has no leeway.
    pub(super) fn new(path: &'a str, text: &'a str, leeways: &Leeways) -> Option<Self> {
        let claimed = text.lines().next().and_then(|line| line.strip_prefix("#line 1 \"")?.strip_suffix('"'));
        let name = claimed.unwrap_or(path);
        let leeway = *leeways.get(name)?;
        let tokens = code(text);
        let extents = extents(&tokens);
        let skipped_lines = u32::from(claimed.is_some());
        Some(Self { path, name: normalise(name), text, tokens, extents, leeway, skipped_lines })
    }

    /// The innermost declaration at `place`, by its index, and whether the place is in its body.
    pub(super) fn extent_at(&self, place: &Place) -> Option<(usize, bool)> {
        if normalise(&place.file) != self.name {
            return None;
        }
        let line = place.line.checked_add(self.skipped_lines)?;
        let offset = Place { line, ..place.clone() }.offset_in(self.text);
        let index = self.extents.iter().rposition(|extent| self.bytes(&extent.whole).contains(&offset))?;
        Some((index, self.bytes(&self.extents[index].body).contains(&offset)))
    }

    pub(super) fn bytes(&self, tokens: &Range<usize>) -> Range<usize> {
        if tokens.is_empty() {
            0..0
        } else {
            self.tokens[tokens.start].offset..self.tokens[tokens.end - 1].end()
        }
    }

    /// Those of a declaration, as Clang counts them.
    pub(super) fn lines(&self, extent: &Extent<'_>) -> RangeInclusive<u32> {
        let line = |token: usize| self.tokens[token].line - self.skipped_lines;
        line(extent.whole.start)..=line(extent.whole.end - 1)
    }

    pub(super) fn has_name(&self, tokens: &Range<usize>, name: &str) -> bool {
        self.tokens[tokens.clone()].iter().any(|token| token.text == name)
    }
}
