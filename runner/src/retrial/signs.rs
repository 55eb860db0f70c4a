//! Whether a failure could have to do with numbers beyond 32 bits. Most have not, and are spared a retrial.

use super::cases::Case;
use crate::as_desktop::{Narrow, NarrowPlace, narrow_places};
use crate::scanning::located::{Token, code_and_directives};
use crate::scanning::tokens::is_name;

/// The square of a number with fewer digits fits.
const DIGITS_IN_CODE: usize = 5;
/// A number that has wrapped seldom has fewer.
const DIGITS_IN_RESULT: usize = 7;
const LARGE_NAMES: &str = "UINT64_MAX ULLONG_MAX INT64_MAX LLONG_MAX INT_MAX INT_MIN UINT_MAX UINT32_MAX INT32_MAX \
    numeric_limits pow accumulate";
const WIDE_TYPES: [&str; 2] = ["uint64_t", "int64_t"];

/// What one file has that bears on the 32 bits.
pub(super) struct Signs {
    /// By its normal path.
    pub(super) file: String,
    pub(super) places: Vec<NarrowPlace>,
    /// The lines that have a large number, or that can make one.
    growing: Vec<u32>,
    /// Those with a type of 64 bits, and those with a minus or `~`.
    wide: Vec<u32>,
    negative: Vec<u32>,
}

impl Signs {
    pub(super) fn of(file: String, text: &str) -> Self {
        let (code, directives) = code_and_directives(text);
        let lines = code.chunk_by(|a, b| a.line == b.line).chain(directives.iter().map(Vec::as_slice));
        let having = |sign: fn(&[Token<'_>]) -> bool| {
            Vec::from_iter(lines.clone().filter(|line| sign(line)).map(|line| line[0].line))
        };
        Self {
            file,
            places: narrow_places(text),
            growing: having(can_grow),
            wide: having(has_wide_type),
            negative: having(|line| line.windows(2).any(is_negative)),
        }
    }

    /// Those that `case` may use.
    pub(super) fn places_of<'a>(&'a self, case: &'a Case<'_>) -> impl Iterator<Item = &'a NarrowPlace> {
        self.places.iter().filter(|place| case.reach.may_use(&self.file, place.line))
    }
}

pub(super) fn may_need_64_bits(case: &Case<'_>, signs: &[Signs]) -> bool {
    let has = |kinds: &[Narrow]| {
        signs.iter().any(|own| own.places_of(case).any(|place| kinds.contains(&place.kind)))
    };
    let uses = |lines: fn(&Signs) -> &[u32]| {
        signs.iter().any(|own| lines(own).iter().any(|&line| case.reach.may_use(&own.file, line)))
    };
    let has_large_number = longest_number(&case.shown) >= DIGITS_IN_RESULT || uses(|own| &own.growing);
    let may_widen_minus_one = uses(|own| &own.wide) && (uses(|own| &own.negative) || has(&[Narrow::Npos]));
    let narrow = [Narrow::Long, Narrow::SizeType, Narrow::Cast, Narrow::Literal, Narrow::Size, Narrow::Npos];
    has(&[Narrow::Limit, Narrow::Function, Narrow::SizeOf])
        || ((has_large_number || may_widen_minus_one) && has(&narrow))
}

fn has_wide_type(line: &[Token<'_>]) -> bool {
    line.iter().any(|token| WIDE_TYPES.contains(&token.text) || token.text.starts_with("TEST_ASSERT_"))
        || line.windows(2).any(|pair| pair[0].text == "long" && pair[1].text == "long")
}

fn is_negative(pair: &[Token<'_>]) -> bool {
    pair[0].text == "~" || (pair[0].text == "-" && pair[1].text != ">")
}

fn can_grow(line: &[Token<'_>]) -> bool {
    let has = |word: &str| line.iter().any(|token| token.text == word);
    let is_output =
        has("cout") || has("endl") || line.iter().any(|token| token.text.starts_with(['"', '\'']));
    let is_operand = |word: &str| word.starts_with(char::is_alphanumeric) || word == ")" || word == "]";
    let is_large = |token: &Token<'_>| {
        let is_number = token.text.starts_with(|c: char| c.is_ascii_digit());
        let is_hexadecimal = token.text.starts_with("0x");
        (is_number && (token.text.len() >= DIGITS_IN_CODE || (!is_hexadecimal && token.text.contains('e'))))
            || (token.text.starts_with('"') && longest_number(token.text) >= DIGITS_IN_RESULT)
            || LARGE_NAMES.split(' ').any(|name| name == token.text)
    };
    let has_large = line.windows(2).any(|pair| pair[0].text != "." && is_large(&pair[1]));
    let shifts = line.windows(2).any(|pair| pair[0].text == "<" && pair[1].text == "<") && !is_output;
    let multiplies = line.windows(3).any(|three| {
        let is_declarator = (three[0].end() == three[1].offset) != (three[1].end() == three[2].offset);
        three[1].text == "*" && is_operand(three[0].text) && !is_declarator
    });
    // As `hash = hash * 31 + c` and `n * factorial(n - 1)` do.
    let repeats_a_name = line.iter().enumerate().any(|(index, token)| {
        is_name(token.text) && line[..index].iter().any(|earlier| earlier.text == token.text)
    });
    let assigns_product = line.windows(2).any(|pair| pair[0].text == "*" && pair[1].text == "=");
    has_large || is_large(&line[0]) || shifts || assigns_product || (multiplies && repeats_a_name)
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
        let grows = |text| !Signs::of(String::new(), text).growing.is_empty();
        for text in
            ["h = h * 33 + c;", "f *= i;", "return n * f(n - 1);", "1UL << n", "v(100000)", "x = 1e9;"]
        {
            assert!(grows(text), "{text}");
        }
        for text in ["a[row * width + column]", "Node* n = new Node;", "cout << n;", "x = 3.14159265;"] {
            assert!(!grows(text), "{text}");
        }
    }
}
