//! Whether a failure could have to do with numbers beyond 32 bits. Most have not, and are spared a retrial.

use std::collections::BTreeSet;

use super::cases::Case;
use crate::as_desktop::{Narrow, NarrowPlace, narrow_places};
use crate::scanning::located::{Token, code_and_directives};
use crate::scanning::tokens::is_name;

/// The square of a number with fewer digits fits.
const DIGITS_IN_CODE: usize = 5;
/// A number that has wrapped seldom has fewer.
const DIGITS_IN_RESULT: usize = 7;
const LARGE_NAMES: &str = "UINT64_MAX ULLONG_MAX INT64_MAX LLONG_MAX UINT_MAX UINT32_MAX pow";
const WIDE_TYPES: [&str; 2] = ["uint64_t", "int64_t"];

/// What one file has that bears on the 32 bits.
pub(super) struct Signs {
    /// By its normal path.
    pub(super) file: String,
    places: Vec<NarrowPlace>,
    /// The lines that have a large number, or that can make one in a narrow type.
    pub(super) growing: Vec<u32>,
    /// Those with a type of 64 bits, and those with a minus or `~`.
    wide: Vec<u32>,
    negative: Vec<u32>,
}

impl Signs {
    /// For each path with its text.
    pub(super) fn of_all(texts: &[(String, String)]) -> Vec<Self> {
        let places = Vec::from_iter(texts.iter().map(|(_, text)| narrow_places(text)));
        let mut narrow_names =
            BTreeSet::from_iter(places.iter().flatten().filter_map(|own| own.declared.clone()));
        let mut aliased = Vec::new();
        for (_, text) in texts {
            let tokens = code_and_directives(text).0;
            let declarations = tokens.windows(2).filter(|pair| is_name(pair[1].text));
            let narrow =
                declarations.filter(|pair| pair[0].text == "auto" || narrow_names.contains(pair[0].text));
            aliased.extend(narrow.map(|pair| pair[1].text.to_owned()));
        }
        narrow_names.extend(aliased);
        texts
            .iter()
            .zip(places)
            .map(|((file, text), places)| Self::of(file, text, places, &narrow_names))
            .collect()
    }

    fn of(file: &str, text: &str, places: Vec<NarrowPlace>, narrow_names: &BTreeSet<String>) -> Self {
        let (code, directives) = code_and_directives(text);
        let lines = code.chunk_by(|a, b| a.line == b.line).chain(directives.iter().map(Vec::as_slice));
        let having = |sign: &dyn Fn(&[Token<'_>]) -> bool| {
            Vec::from_iter(lines.clone().filter(|line| sign(line)).map(|line| line[0].line))
        };
        let is_narrow = |line: &[Token<'_>]| {
            line.iter().any(|token| narrow_names.contains(token.text))
                || places.iter().any(|place| place.line == line[0].line && place.kind != Narrow::Size)
        };
        Self {
            file: file.into(),
            growing: having(&|line| has_large_number(line) || (can_grow(line) && is_narrow(line))),
            wide: having(&has_wide_type),
            negative: having(&|line| line.windows(2).any(is_negative)),
            places,
        }
    }

    /// Those that `case` may use.
    pub(super) fn places_of<'a>(&'a self, case: &'a Case<'_>) -> impl Iterator<Item = &'a NarrowPlace> {
        self.places.iter().filter(|place| case.reach.may_use(&self.file, place.line))
    }
}

pub(super) fn shows_large_number(case: &Case<'_>) -> bool {
    longest_number(&case.shown) >= DIGITS_IN_RESULT
}

pub(super) fn may_need_64_bits(case: &Case<'_>, signs: &[Signs]) -> bool {
    let has = |kinds: &[Narrow]| {
        signs.iter().any(|own| {
            own.places
                .iter()
                .any(|place| kinds.contains(&place.kind) && case.reach.may_use(&own.file, place.line))
        })
    };
    let uses = |lines: fn(&Signs) -> &[u32]| {
        signs.iter().any(|own| lines(own).iter().any(|&line| case.reach.may_use(&own.file, line)))
    };
    let may_be_large = shows_large_number(case) || uses(|own| &own.growing);
    let may_widen_minus_one = uses(|own| &own.wide) && (uses(|own| &own.negative) || has(&[Narrow::Npos]));
    let narrow = [Narrow::Long, Narrow::SizeType, Narrow::Cast, Narrow::Literal, Narrow::Size, Narrow::Npos];
    has(&[Narrow::Limit, Narrow::Function, Narrow::SizeOf])
        || ((may_be_large || may_widen_minus_one) && has(&narrow))
}

fn has_wide_type(line: &[Token<'_>]) -> bool {
    line.iter().any(|token| {
        WIDE_TYPES.contains(&token.text)
            || token.text.starts_with("TEST_ASSERT_LESS")
            || token.text.starts_with("TEST_ASSERT_GREATER")
    }) || line.windows(2).any(|pair| pair[0].text == "long" && pair[1].text == "long")
}

fn is_negative(pair: &[Token<'_>]) -> bool {
    pair[0].text == "~" || (pair[0].text == "-" && pair[1].text != ">")
}

fn has_large_number(line: &[Token<'_>]) -> bool {
    line.iter().enumerate().any(|(index, token)| {
        let is_fraction = index > 0 && line[index - 1].text == ".";
        let is_number = token.text.starts_with(|c: char| c.is_ascii_digit());
        let has_exponent =
            !token.text.starts_with("0x") && token.text.contains('e') && !token.text.ends_with('e');
        (is_number && (has_exponent || (token.text.len() >= DIGITS_IN_CODE && !is_fraction)))
            || (token.text.starts_with('"') && longest_number(token.text) >= DIGITS_IN_RESULT)
            || LARGE_NAMES.split(' ').any(|name| name == token.text)
    })
}

/// Whether it shifts, or multiplies what it has multiplied before. Doubling is left out: it is how arrays grow.
fn can_grow(line: &[Token<'_>]) -> bool {
    let is_output = line
        .iter()
        .any(|token| ["cout", "endl"].contains(&token.text) || token.text.starts_with(['"', '\'']));
    let shifts = line.windows(2).any(|pair| pair[0].text == "<" && pair[1].text == "<") && !is_output;
    let is_operand = |word: &str| word.starts_with(char::is_alphanumeric) || word == ")" || word == "]";
    let multiplies = line.windows(3).any(|three| {
        let is_declarator = (three[0].end() == three[1].offset) != (three[1].end() == three[2].offset);
        three[1].text == "*" && is_operand(three[0].text) && !is_declarator && three[2].text != "sizeof"
    });
    // As `hash = hash * 31 + c` and `n * factorial(n - 1)` do.
    let repeats_a_name = line.iter().enumerate().any(|(index, token)| {
        is_name(token.text) && line[..index].iter().any(|earlier| earlier.text == token.text)
    });
    let assigns_product = line
        .windows(3)
        .any(|three| matches!([0, 1, 2].map(|at| three[at].text), ["*", "=", factor] if factor != "2"));
    shifts || assigns_product || (multiplies && repeats_a_name)
}

/// The digits of the longest whole number in `text`.
fn longest_number(text: &str) -> usize {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    let wholes = words.filter_map(|word| word.split('.').next());
    wholes.filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit())).map(str::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_some_lines_can_make_a_large_number() {
        let grows = |line| {
            let text = format!("typedef unsigned long Word; Word h; size_t n;\n{line}");
            !Signs::of_all(&[(String::new(), text)])[0].growing.is_empty()
        };
        for line in
            ["h = h * 33 + c;", "h *= i;", "return n * f(n - 1);", "1UL << i", "v(100000)", "x = 1.5e9;"]
        {
            assert!(grows(line), "{line}");
        }
        for line in
            ["a[row * n + column]", "cout << n;", "x = 3.14159265 + 1e-9;", "n *= 2;", "i = i * 3 << 1;"]
        {
            assert!(!grows(line), "{line}");
        }
    }
}
