//! From a node of Clang's tree to its text in the file that is being mutated.

use std::ops::Range;

use crate::compiler::syntax_tree::{Node, Origin, Spot};
use crate::files::FileKind;
use crate::scanning::located::{Token, closing, code_and_directives, spelt};

/// A file with code under test.
pub(super) struct SourceFile<'a> {
    pub(super) path: &'a str,
    pub(super) text: &'a str,
    /// Those outside directives.
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) directives: Vec<Vec<Token<'a>>>,
    line_starts: Vec<usize>,
}

impl<'a> SourceFile<'a> {
    pub(super) fn new(path: &'a str, text: &'a str) -> Self {
        let (tokens, directives) = code_and_directives(text);
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { path, text, tokens, directives, line_starts }
    }

    fn index_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.offset < offset)
    }

    pub(super) fn tokens_in(&self, range: &Range<usize>) -> &[Token<'a>] {
        self.tokens.get(self.index_at(range.start)..self.index_at(range.end)).unwrap_or_default()
    }

    /// The code in `range`, on one line.
    pub(super) fn flat(&self, range: &Range<usize>) -> String {
        spelt(self.tokens_in(range))
    }

    pub(super) fn line_at(&self, offset: usize) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// `range` without the space and the comments at its ends.
    pub(super) fn trimmed(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let tokens = self.tokens_in(range);
        Some(tokens.first()?.offset..tokens.last()?.end())
    }

    pub(super) fn has_directive_in(&self, range: &Range<usize>) -> bool {
        let next = self.directives.partition_point(|directive| directive[0].offset < range.start);
        self.directives.get(next).is_some_and(|directive| directive[0].offset < range.end)
    }
}

pub(super) fn is_from_macro(origin: Origin) -> bool {
    origin.spelt != origin.used
}

/// Where the token is written, if that is in an argument of the macro's use. A macro's definition comes earlier.
fn place_in_argument(origin: Origin) -> Option<Spot> {
    let (spelt, used) = (origin.spelt?, origin.used?);
    if spelt.file == used.file && spelt.offset > used.offset { Some(spelt) } else { None }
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

/// A file as one node sees it: the *site*, whose own text and whose children's are asked for.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) file: &'a SourceFile<'a>,
    /// That of the source which it is part of.
    kind: FileKind,
    /// Its index among the tree's files.
    number: usize,
    /// Its fold expressions. An instantiation of one has neither its parentheses nor its operator.
    folds: &'a [Range<usize>],
    /// The offsets of the site's first and last tokens.
    site: [usize; 2],
    /// The use of a macro, if the whole site is written in its arguments.
    enclosing_macro: Option<Spot>,
}

impl<'a> Source<'a> {
    /// None if `site` does not start in this file, which is at `number` among the tree's.
    pub(super) fn at(
        site: &Node,
        file: &'a SourceFile<'a>,
        number: usize,
        kind: FileKind,
        folds: &'a [Range<usize>],
    ) -> Option<Self> {
        let [first, last] = [site.first.used?, site.last.used?];
        if first.file != number {
            return None;
        }
        let (ends, enclosing_macro) = match [site.first, site.last].map(place_in_argument) {
            [Some(start), Some(end)] if first == last => ([start, end], Some(first)),
            _ => ([first, last], None),
        };
        Some(Self { file, kind, number, folds, site: ends.map(|spot| spot.offset), enclosing_macro })
    }

    pub(super) fn is_c(&self) -> bool {
        self.kind == FileKind::C
    }

    pub(super) fn is_in_macro_argument(&self) -> bool {
        self.enclosing_macro.is_some()
    }

    pub(super) fn text(&self) -> &'a str {
        self.file.text
    }

    pub(super) fn flat(&self, range: &Range<usize>) -> String {
        self.file.flat(range)
    }

    /// None if it is not all in this file. A macro at either end counts whole, with its arguments.
    pub(super) fn range(&self, node: &Node) -> Option<Range<usize>> {
        let mut range = match self.enclosing_macro {
            Some(used) => self.range_in_argument(node, used)?,
            None => self.range_with_macros(node)?,
        };
        for fold in self.folds {
            let has_site = self.site.iter().all(|offset| fold.contains(offset));
            if !has_site && fold.contains(&range.start) {
                range.start = fold.start;
            }
            if !has_site && fold.contains(&range.end) && range.end > fold.start {
                range.end = fold.end;
            }
        }
        self.text().get(range.clone())?;
        Some(range)
    }

    fn range_with_macros(&self, node: &Node) -> Option<Range<usize>> {
        let [first, last] = [node.first.used?, node.last.used?];
        if [first.file, last.file] != [self.number; 2] {
            return None;
        }
        let tokens = &self.file.tokens;
        let after = self.file.index_at(last.offset) + 1;
        if is_from_macro(node.last) && tokens.get(after).is_some_and(|token| token.text == "(") {
            return Some(first.offset..tokens[closing(tokens, after)?].end());
        }
        Some(first.offset..last.offset + last.length)
    }

    /// None unless it lies in one argument of the macro that is `used` there.
    fn range_in_argument(&self, node: &Node, used: Spot) -> Option<Range<usize>> {
        if [node.first.used, node.last.used] != [Some(used); 2] {
            return None;
        }
        let [first, last] = [place_in_argument(node.first)?, place_in_argument(node.last)?];
        let range = first.offset..last.offset + last.length;
        let mut depth = 0;
        for token in self.file.tokens_in(&range) {
            match token.text {
                "(" => depth += 1,
                ")" | "," if depth == 0 => return None,
                ")" => depth -= 1,
                _ => {}
            }
        }
        if depth == 0 { Some(range) } else { None }
    }

    /// The same, unless it all comes from the body of one macro.
    pub(super) fn own_range(&self, node: &Node) -> Option<Range<usize>> {
        let is_one_macro = is_from_macro(node.first) && node.first.used == node.last.used;
        if is_one_macro && !self.is_in_macro_argument() {
            return None;
        }
        self.range(node)
    }

    pub(super) fn flat_node(&self, node: &Node) -> Option<String> {
        self.range(bare(node)).map(|range| self.flat(&range))
    }

    /// The name of the macro that all of `node` comes from.
    pub(super) fn macro_of(&self, node: &Node) -> Option<&'a str> {
        let used = node.first.used?;
        if !is_from_macro(node.first) || node.last.used != Some(used) {
            return None;
        }
        self.text().get(used.offset..used.offset + used.length)
    }

    /// Whether `sign` is written in a macro's argument, just after `left` or just before `right`.
    pub(super) fn is_sign_in_argument(&self, sign: &str, left: &Node, right: &Node) -> bool {
        let after =
            place_in_argument(left.last).and_then(|spot| self.text().get(spot.offset + spot.length..));
        let before = place_in_argument(right.first).and_then(|spot| self.text().get(..spot.offset));
        after.is_some_and(|text| text.trim_start().starts_with(sign))
            || before.is_some_and(|text| text.trim_end().ends_with(sign))
    }

    /// Whether `function`, or a lambda, takes the type of its result from the `return`s in its `body`.
    pub(super) fn deduces_result(&self, function: &Node, body: &Node) -> bool {
        let (Some(whole), Some(body)) = (self.range(function), self.range(body)) else { return true };
        let head = self.file.tokens_in(&(whole.start..body.start));
        let has_auto = |tokens: &[Token<'_>]| tokens.iter().any(|token| token.text == "auto");
        let name = function.at.used.map_or(whole.start, |name| name.offset);
        if function.kind != "LambdaExpr" && !has_auto(self.file.tokens_in(&(whole.start..name))) {
            return false;
        }
        let is_keyword_operator = |token: &Token<'_>| token.text == "operator";
        let mut depth = 0;
        for (index, pair) in head.windows(2).enumerate() {
            match [pair[0].text, pair[1].text] {
                ["(" | "[", _] => depth += 1,
                [")" | "]", _] => depth -= 1,
                ["-", ">"] if depth == 0 && !head[..index].last().is_some_and(is_keyword_operator) => {
                    return has_auto(&head[index..]);
                }
                _ => {}
            }
        }
        true
    }
}
