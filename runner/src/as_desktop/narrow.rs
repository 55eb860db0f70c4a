//! The places in a text that depend on the 32 bits of `long` and `size_t`, each with what widens it.

use std::ops::RangeInclusive;

use super::expression::{before, is_identifier, member_access, start_of_chain, start_of_name};
use super::members::{room_for_pointer, start_of_statement};
use crate::scanning::located::{Token, closing, code_and_directives, spelt, text};

const UNSIGNED_TYPES: [&str; 2] = ["size_t", "uintptr_t"];
const SIGNED_TYPES: [&str; 3] = ["ssize_t", "ptrdiff_t", "intptr_t"];
const LIMITS: [(&str, &str); 3] = [
    ("LONG_MAX SSIZE_MAX PTRDIFF_MAX INTPTR_MAX", "0x7fffffffffffffffll"),
    ("LONG_MIN PTRDIFF_MIN INTPTR_MIN", "(-0x7fffffffffffffffll - 1)"),
    ("ULONG_MAX SIZE_MAX UINTPTR_MAX", "0xffffffffffffffffull"),
];
/// Each has a twin for `long long`, whose name has the last `l` doubled.
const FUNCTIONS: &str = "stol stoul strtol strtoul atol wcstol wcstoul labs lround lrint ldiv ldiv_t to_ulong \
    __builtin_clzl __builtin_ctzl __builtin_popcountl";
/// The libraries' members that return a `size_t`.
const SIZE_MEMBERS: &str = "size length capacity count find rfind find_first_of find_last_of \
    find_first_not_of find_last_not_of";
const ASSERTIONS: [&str; 5] = ["ASSERT", "EXPECT", "CHECK", "REQUIRE", "assert"];

/// How a piece of code depends on the 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Narrow {
    Long,
    SizeType,
    /// To either of those.
    Cast,
    /// Such as `1UL`.
    Literal,
    /// Such as `LONG_MAX`, or the type in `numeric_limits<long>`.
    Limit,
    /// Such as `strtol`.
    Function,
    /// What `size()`, `strlen` or `sizeof` gives.
    Size,
    Npos,
    /// The `sizeof` of a type such as `long`, or any in an assertion.
    SizeOf,
    /// Such as `%lu`.
    Format,
    /// A member that is a pointer.
    Member,
}

/// One place that is widened.
pub(crate) struct NarrowPlace {
    pub(crate) kind: Narrow,
    pub(crate) line: u32,
    /// As it is written.
    pub(crate) code: String,
    /// The variable, function or alias that a type declares.
    pub(crate) declared: Option<String>,
    /// Each replaces so many bytes at an offset.
    pub(super) edits: Vec<(usize, usize, String)>,
}

pub(crate) fn narrow_places(text: &str) -> Vec<NarrowPlace> {
    let (code, directives) = code_and_directives(text);
    let macros = directives.iter().filter(|directive| self::text(directive, 1) == "define");
    // A macro's own name is left alone.
    let bodies = macros.filter_map(|directive| directive.get(3..));
    let mut places = Vec::new();
    for tokens in bodies.chain([&code[..]]) {
        let mut index = 0;
        while index < tokens.len() {
            places.extend(place_at(tokens, index));
            index = end_of_fixed_types(tokens, index).unwrap_or(index) + 1;
        }
    }
    places
}

/// The parameters of a template and of `operator new` must have the library's own `size_t`.
fn end_of_fixed_types(tokens: &[Token<'_>], index: usize) -> Option<usize> {
    match (tokens[index].text, text(tokens, index + 1)) {
        ("template", "<") => closing(tokens, index + 1),
        ("operator", word) if ["new", "delete"].contains(&word) || word.starts_with('"') => {
            closing(tokens, (index..tokens.len()).find(|&open| tokens[open].text == "(")?)
        }
        _ => None,
    }
}

/// Whether the token at `index` names a type that has 32 bits here, and 64 on a desktop.
pub(crate) fn is_narrow_type(tokens: &[Token<'_>], index: usize) -> bool {
    let word = tokens[index].text;
    let neighbours = [before(tokens, index, 1), text(tokens, index + 1)];
    let is_lone_long = word == "long" && !neighbours.iter().any(|word| ["long", "double"].contains(word));
    let is_size_type = word == "size_type" && neighbours[0] == "::";
    is_lone_long || is_size_type || UNSIGNED_TYPES.contains(&word) || SIGNED_TYPES.contains(&word)
}

fn place_at(tokens: &[Token<'_>], index: usize) -> Option<NarrowPlace> {
    let word = tokens[index].text;
    let is_in = |list: &str| list.split(' ').any(|own| own == word);
    let is_call = text(tokens, index + 1) == "(";
    if is_narrow_type(tokens, index) {
        type_at(tokens, index)
    } else if let Some((_, value)) = LIMITS.iter().find(|(names, _)| is_in(names)) {
        Some(replaced(Narrow::Limit, tokens, index..=index, value))
    } else if is_in(FUNCTIONS) && (is_call || word == "ldiv_t") {
        let (start, end) = word.rsplit_once('l')?;
        Some(replaced(Narrow::Function, tokens, index..=index, &format!("{start}ll{end}")))
    } else if is_long_literal(tokens, index) {
        let (start, end) = word.split_at(word.rfind(['l', 'L'])?);
        Some(replaced(Narrow::Literal, tokens, index..=index, &format!("{start}LL{}", &end[1..])))
    } else if word.starts_with('"') {
        let format = widened_format(word);
        if format == word { None } else { Some(replaced(Narrow::Format, tokens, index..=index, &format)) }
    } else if word == "npos" && (before(tokens, index, 1) == "::" || member_access(tokens, index).is_some()) {
        Some(wrapped(Narrow::Npos, tokens, start_of_chain(tokens, index)?..=index))
    } else if word == "sizeof" && is_call {
        size_of_at(tokens, index)
    } else if is_call && (word == "strlen" || (is_in(SIZE_MEMBERS) && member_access(tokens, index).is_some()))
    {
        let end = closing(tokens, index + 1)?;
        let is_object =
            [".", "["].contains(&text(tokens, end + 1)) || member_access(tokens, end + 3).is_some();
        let start = start_of_chain(tokens, index)?;
        if is_object { None } else { Some(wrapped(Narrow::Size, tokens, start..=end)) }
    } else {
        let insertions = room_for_pointer(tokens, index)?.into_iter();
        let edits = insertions.map(|(offset, new)| (offset, 0, new.into())).collect();
        Some(NarrowPlace { edits, ..replaced(Narrow::Member, tokens, index..=index, "") })
    }
}

fn type_at(tokens: &[Token<'_>], index: usize) -> Option<NarrowPlace> {
    let word = tokens[index].text;
    let mut start = start_of_name(tokens, index)?;
    if before(tokens, start, 1) == "typename" {
        start -= 1;
    }
    let is_being_declared =
        word != "long" && text(tokens, index + 1) == ";" && first_of_statement(tokens, index) == "typedef";
    if before(tokens, start, 1) == "using" || is_being_declared {
        return None;
    }
    let has_sign = |word| ["unsigned", "signed"].contains(&word);
    let is_part = |word| has_sign(word) || ["int", "const"].contains(&word);
    let first = if has_sign(before(tokens, start, 1)) { start - 1 } else { start };
    let next = (index + 1..=tokens.len()).find(|&next| !is_part(text(tokens, next)))?;
    let around = [before(tokens, first, 2), before(tokens, first, 1), text(tokens, next)];
    let kind = match around {
        ["numeric_limits", "<", ">"] => Narrow::Limit,
        ["sizeof", "(", ")"] => Narrow::SizeOf,
        ["static_cast" | "reinterpret_cast", "<", ">"] | [_, _, "("] => Narrow::Cast,
        [previous, "(", ")"] if !is_identifier(previous) => Narrow::Cast,
        _ if word == "long" => Narrow::Long,
        _ => Narrow::SizeType,
    };
    let replacement = match word {
        // A cast such as `long(x)` takes one word.
        "long" if first == index && ["(", "{"].contains(&text(tokens, index + 1)) => "redgreen_long",
        "long" => "long long",
        _ if SIGNED_TYPES.contains(&word) => "redgreen_long",
        _ => "redgreen_size",
    };
    let name = match around[1] {
        "=" => Some(around[0]),
        _ => tokens[next..].iter().map(|token| token.text).find(|word| !["*", "&", ">"].contains(word)),
    };
    Some(NarrowPlace {
        declared: name.filter(|name| is_identifier(name)).map(String::from),
        code: spelt(&tokens[first..=index]),
        ..replaced(kind, tokens, start..=index, replacement)
    })
}

fn first_of_statement<'a>(tokens: &[Token<'a>], index: usize) -> &'a str {
    text(start_of_statement(tokens, index), 0)
}

/// A pointer has 8 bytes only in an assertion. Elsewhere that would make room that hides an overrun.
fn size_of_at(tokens: &[Token<'_>], index: usize) -> Option<NarrowPlace> {
    let end = closing(tokens, index + 1)?;
    let first = first_of_statement(tokens, index);
    let is_asserted = ASSERTIONS.iter().any(|assertion| first.contains(assertion));
    let mut place = wrapped(if is_asserted { Narrow::SizeOf } else { Narrow::Size }, tokens, index..=end);
    if is_asserted {
        let operand = spelt(&tokens[index + 2..end]);
        place.edits[0].2 += &format!("REDGREEN_IS_POINTER({operand}) ? 8ul : ");
    }
    Some(place)
}

fn is_long_literal(tokens: &[Token<'_>], index: usize) -> bool {
    let word = tokens[index].text.to_ascii_lowercase();
    let digits = word.trim_end_matches(['u', 'l']);
    let is_floating = before(tokens, index, 1) == "."
        || (!digits.starts_with("0x") && digits.contains('e'))
        || (before(tokens, index, 2).starts_with(|c: char| c.is_ascii_digit())
            && before(tokens, index, 2).ends_with(['e', 'E']));
    word.starts_with(|c: char| c.is_ascii_digit())
        && ["l", "ul", "lu"].contains(&&word[digits.len()..])
        && !is_floating
}

/// `literal` with `%lld` for `%ld` and `%zd`, and so on.
fn widened_format(literal: &str) -> String {
    let mut result = String::new();
    let mut rest = literal;
    while let Some(percent) = rest.find('%') {
        let after =
            rest[percent + 1..].trim_start_matches(|c: char| c.is_ascii_digit() || "-+#.*".contains(c));
        result += &rest[..rest.len() - after.len()];
        rest = after;
        if let Some(after) = rest.strip_prefix('%') {
            result.push('%');
            rest = after;
        } else if let Some(after) = rest.strip_prefix(['l', 'z', 't'])
            && after.starts_with(['d', 'i', 'u', 'x', 'X', 'o'])
        {
            result += "ll";
            rest = after;
        }
    }
    result + rest
}

fn replaced(kind: Narrow, tokens: &[Token<'_>], range: RangeInclusive<usize>, new: &str) -> NarrowPlace {
    let (first, last) = (tokens[*range.start()], tokens[*range.end()]);
    let line_ends = "\n".repeat((last.line - first.line) as usize);
    let edits = vec![(first.offset, last.end() - first.offset, format!("{new}{line_ends}"))];
    NarrowPlace { kind, line: last.line, code: spelt(&tokens[range]), declared: None, edits }
}

fn wrapped(kind: Narrow, tokens: &[Token<'_>], range: RangeInclusive<usize>) -> NarrowPlace {
    let (first, last) = (tokens[*range.start()], tokens[*range.end()]);
    let edits = vec![(first.offset, 0, " redgreen_wide(".into()), (last.end(), 0, ")".into())];
    NarrowPlace { kind, line: last.line, code: spelt(&tokens[range]), declared: None, edits }
}
