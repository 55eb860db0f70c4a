//! A file that may be cut, with its declarations.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use crate::compiler::Place;
use crate::files::paths::normalise;
use crate::scanning::extents::{Extent, extents};
use crate::scanning::located::{Token, code};
use crate::scanning::statements::statement_at;

/// What may be cut out of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leeway {
    /// Any body or declaration that does not compile. This is for tests that judge the code under test.
    Bodies,
    /// The same, but of a body only the statement, which then stops the program. This is for an application.
    StopsAtStatements,
    /// The same, but the statement is skipped. This is for tests that are themselves judged by what they catch.
    SkipsStatements,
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

    /// The indices of the innermost declaration at `place`, and of the token there.
    pub(super) fn extent_at(&self, place: &Place) -> Option<(usize, usize)> {
        if normalise(&place.file) != self.name {
            return None;
        }
        let line = place.line.checked_add(self.skipped_lines)?;
        let offset = Place { line, ..place.clone() }.offset_in(self.text);
        let index = self.extents.iter().rposition(|extent| self.bytes(&extent.whole).contains(&offset))?;
        Some((index, self.tokens.partition_point(|token| token.end() <= offset)))
    }

    /// The tokens of the innermost statement of `body` that has `token`.
    pub(super) fn statement_at(&self, body: &Range<usize>, token: usize) -> Option<Range<usize>> {
        // A constructor's initialisers end in a bracket, and have their own braces after a name.
        let opens_block = |&at: &usize| {
            self.tokens[at].text == "{"
                && (at == body.start || [")", "}"].contains(&self.tokens[at - 1].text))
        };
        statement_at(&self.tokens[..body.end], body.clone().find(opens_block)?, token)
    }

    pub(super) fn bytes(&self, tokens: &Range<usize>) -> Range<usize> {
        if tokens.is_empty() {
            0..0
        } else {
            self.tokens[tokens.start].offset..self.tokens[tokens.end - 1].end()
        }
    }

    pub(super) fn place_of(&self, token: usize) -> Place {
        let place = Place::at(&self.name, self.text, self.tokens[token].offset);
        Place { line: place.line - self.skipped_lines, ..place }
    }

    /// As Clang counts them.
    pub(super) fn lines(&self, tokens: &Range<usize>) -> RangeInclusive<u32> {
        let line = |token: usize| self.tokens[token].line - self.skipped_lines;
        line(tokens.start)..=line(tokens.end - 1)
    }

    pub(super) fn has_name(&self, tokens: &Range<usize>, name: &str) -> bool {
        self.tokens[tokens.clone()].iter().any(|token| token.text == name)
    }
}
