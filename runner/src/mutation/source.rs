//! From a node of Clang's tree to its text in the file that is being mutated.

use std::ops::Range;

use crate::compiler::syntax_tree::{Node, Origin};
use crate::files::FileKind;
use crate::scanning::located::{Token, closing, code, spelt};

pub(super) struct Source<'a> {
    pub(super) path: &'a str,
    pub(super) text: &'a str,
    /// That of the source which it is part of.
    pub(super) kind: FileKind,
    /// Its index among the tree's files.
    file: usize,
    tokens: Vec<Token<'a>>,
}

pub(super) fn is_from_macro(origin: Origin) -> bool {
    origin.spelt != origin.used
}

/// What is left of `node` without the nodes that stand for no text of their own.
pub(super) fn bare(node: &Node) -> &Node {
    let wrappers = [
        "ImplicitCastExpr",
        "ExprWithCleanups",
        "MaterializeTemporaryExpr",
        "CXXBindTemporaryExpr",
        "ParenExpr",
    ];
    match node.inner.first() {
        Some(inner) if wrappers.contains(&node.kind.as_str()) => bare(inner),
        _ => node,
    }
}

impl<'a> Source<'a> {
    pub(super) fn new(path: &'a str, text: &'a str, kind: FileKind, file: usize) -> Self {
        Self { path, text, kind, file, tokens: code(text) }
    }

    fn index_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.offset < offset)
    }

    /// None if it is not all in this file. A macro at either end counts whole, with its arguments.
    pub(super) fn range(&self, node: &Node) -> Option<Range<usize>> {
        let [first, last] = [node.first.used?, node.last.used?];
        let after = self.index_at(last.offset) + 1;
        let has_arguments =
            is_from_macro(node.last) && self.tokens.get(after).is_some_and(|token| token.text == "(");
        let end = if has_arguments {
            self.tokens[closing(&self.tokens, after)?].end()
        } else {
            last.offset + last.length
        };
        Some(first.offset..end).filter(|range| {
            [first.file, last.file] == [self.file; 2] && self.text.get(range.clone()).is_some()
        })
    }

    /// The same, unless it all comes from one macro.
    pub(super) fn own_range(&self, node: &Node) -> Option<Range<usize>> {
        self.range(node).filter(|_| !is_from_macro(node.first) || node.first.used != node.last.used)
    }

    fn tokens_in(&self, range: &Range<usize>) -> &[Token<'a>] {
        self.tokens.get(self.index_at(range.start)..self.index_at(range.end)).unwrap_or_default()
    }

    /// The code in `range`, on one line.
    pub(super) fn flat(&self, range: &Range<usize>) -> String {
        spelt(self.tokens_in(range))
    }

    pub(super) fn flat_node(&self, node: &Node) -> Option<String> {
        self.range(bare(node)).map(|range| self.flat(&range))
    }

    pub(super) fn line_at(&self, offset: usize) -> u32 {
        self.tokens.get(self.index_at(offset)).map_or(0, |token| token.line)
    }

    /// Whether `function` takes the type of its result from its `return`s.
    pub(super) fn is_auto(&self, function: &Node) -> bool {
        let head = function.first.used.zip(function.at.used).map(|(first, name)| first.offset..name.offset);
        head.is_some_and(|head| self.tokens_in(&head).iter().any(|token| token.text == "auto"))
    }

    /// `range` without the space and the comments at its ends.
    pub(super) fn trimmed(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let tokens = self.tokens_in(range);
        Some(tokens.first()?.offset..tokens.last()?.end())
    }
}
