//! Cuts a block into its declarations, statements and directives.

use std::ops::Range;

use super::kinds::{Kind, kind_of, starts_statement, without_attributes};
use crate::frameworks::doctest::opens_suite;
use crate::frameworks::test_macros_named;
use crate::scanning::located::{Token, closing, code_and_directives, text};
use crate::scanning::tokens::is_name;

/// What may follow the parameters of a function that has a body. `-` starts `->`.
const AFTER_PARAMETERS: [&str; 11] =
    ["{", "const", "noexcept", "override", "final", "requires", "throw", "try", "&", "-", ":"];

pub(super) struct Chunk<'a> {
    pub(super) kind: Kind<'a>,
    /// None for a directive.
    pub(super) tokens: Vec<Token<'a>>,
    /// Its bytes, with the comments before it. A block's chunks have all its text between them.
    pub(super) range: Range<usize>,
}

pub(super) fn chunks(block: &str) -> Vec<Chunk<'_>> {
    let (code, directives) = code_and_directives(block);
    let mut directives = directives.iter().peekable();
    let mut chunks = Vec::new();
    let mut rest = &code[..];
    loop {
        let start = rest.first().map_or(usize::MAX, |token| token.offset);
        while let Some(directive) = directives.next_if(|directive| directive[0].offset < start) {
            let kind = match text(directive, 1) {
                "include" => Kind::Include,
                "define" => Kind::Directive { defines: Some(text(directive, 2)) },
                _ => Kind::Directive { defines: None },
            };
            let last = directive[directive.len() - 1];
            chunks.push(Chunk { kind, tokens: Vec::new(), range: directive[0].offset..last.end() });
        }
        if rest.is_empty() {
            break;
        }
        let (length, kind) = first_of(rest);
        let range = start..rest[length - 1].end();
        while directives.next_if(|directive| directive[0].offset < range.end).is_some() {}
        chunks.push(Chunk { kind, tokens: rest[..length].into(), range });
        rest = &rest[length..];
    }
    close_gaps(&mut chunks, block);
    chunks
}

/// Has each chunk end with its line, unless the next one starts on that.
fn close_gaps(chunks: &mut [Chunk<'_>], block: &str) {
    let mut start = 0;
    for index in 0..chunks.len() {
        let end = chunks[index].range.end;
        let end = match chunks.get(index + 1) {
            Some(next) => end + length_of_line_end(&block[end..next.range.start]),
            None => block.len(),
        };
        chunks[index].range = start..end;
        start = end;
    }
}

/// `gap` has only comments and white space. A `/*` comment may go on past the line, and is left to the next chunk.
fn length_of_line_end(gap: &str) -> usize {
    let Some((line, _)) = gap.split_once('\n') else { return 0 };
    let opens_comment =
        line.rsplit_once("/*").is_some_and(|(before, after)| !before.contains("//") && !after.contains("*/"));
    if opens_comment { 0 } else { line.len() + 1 }
}

/// How many of `tokens` the first chunk has, which is at least one, and its kind.
fn first_of<'a>(tokens: &[Token<'a>]) -> (usize, Kind<'a>) {
    let mut function_opens = false;
    let mut at = 0;
    while at < tokens.len() {
        if tokens[at].text == ";" {
            return (at + 1, kind_of(&tokens[..=at]));
        } else if !["(", "[", "{"].contains(&tokens[at].text) {
            at += 1;
            continue;
        }
        let Some(close) = closing(tokens, at) else { break };
        let head = without_attributes(&tokens[..at]);
        match tokens[at].text {
            "(" if is_macro_on_its_own(tokens, at, close) => return (close + 1, Kind::Definition),
            "(" => function_opens |= AFTER_PARAMETERS.contains(&text(tokens, close + 1)),
            // The braces of a constructor's `: a{1}, b{2} {` end nothing.
            "{" if function_opens
                && [",", "{", "catch"].contains(&text(tokens, close + 1))
                && is_constructor(head) => {}
            "{" => {
                if let Some(kind) = kind_of_braced(head, function_opens) {
                    let is_followed = kind == Kind::Definition && text(tokens, close + 1) == ";";
                    return (close + 1 + usize::from(is_followed), kind);
                }
            }
            _ => {}
        }
        at = close + 1;
    }
    (tokens.len(), kind_of(tokens))
}

/// Such as `DEFINE_TYPE(Point, x, y)` with no `;`, which makes definitions.
fn is_macro_on_its_own(tokens: &[Token<'_>], open: usize, close: usize) -> bool {
    let name = text(tokens, 0);
    let is_in_capitals = is_name(name) && !name.contains(char::is_lowercase);
    let ends_line =
        tokens.get(close + 1).is_none_or(|next| is_name(next.text) && next.line > tokens[close].line);
    open == 1 && is_in_capitals && ends_line
}

fn is_constructor(head: &[Token<'_>]) -> bool {
    !starts_statement(text(head, 0)) && head.windows(2).any(|pair| [pair[0].text, pair[1].text] == [")", ":"])
}

/// The kind of what starts with `head` and a `{`, if it ends with the `}`.
fn kind_of_braced<'a>(head: &[Token<'a>], function_opens: bool) -> Option<Kind<'a>> {
    let (first, second) = (text(head, 0), text(head, 1));
    if head.is_empty() || starts_statement(first) {
        let takes_value = ["return", "throw"].contains(&first);
        return if takes_value { None } else { Some(Kind::Statement) };
    } else if first == "namespace" || second == "namespace" || (first == "extern" && head.len() == 2) {
        return Some(Kind::Definition);
    } else if !function_opens || is_expression(head) {
        return None;
    }
    // A macro with a block is a loop, or one of Catch2's sections.
    let is_macro = second == "(" && closing(head, 1) == Some(head.len() - 1);
    let is_test = test_macros_named(first).next().is_some() || opens_suite(first);
    Some(if is_macro && !is_test && first != "main" { Kind::Statement } else { Kind::Definition })
}

/// Whether `head` has an initialiser or a lambda in it, and so is not that of a function.
fn is_expression(mut head: &[Token<'_>]) -> bool {
    while text(head, 0) == "template" {
        head = &head[closing(head, 1).unwrap_or(0) + 1..];
    }
    for (index, token) in head.iter().enumerate() {
        match token.text {
            "operator" | "(" | "requires" => return false,
            "=" | "." => return true,
            "[" if text(head, index + 1) == "[" => return false,
            "[" => return true,
            _ => {}
        }
    }
    false
}
