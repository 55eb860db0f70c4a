//! The formats of `printf` and `scanf`, as they are written in a call.

use std::ops::Range;

use super::calls::Call;
use crate::scanning::located::Token;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Printing,
    Scanning,
}

/// Which way a function of the library formats, and the index of its format.
pub(super) fn format_of(function: &str) -> Option<(Direction, usize)> {
    match function {
        "printf" => Some((Direction::Printing, 0)),
        "fprintf" | "sprintf" | "dprintf" | "asprintf" => Some((Direction::Printing, 1)),
        "snprintf" => Some((Direction::Printing, 2)),
        "scanf" => Some((Direction::Scanning, 0)),
        "fscanf" | "sscanf" => Some((Direction::Scanning, 1)),
        _ => None,
    }
}

/// What takes one argument.
#[derive(Clone)]
pub(super) struct Conversion<'a> {
    /// As in `%-5ld`.
    pub(super) text: &'a str,
    /// Where its `l` or the like is, in the source.
    pub(super) length: Range<usize>,
    /// `*` for a width or a precision, and `?` where a macro has the rest.
    pub(super) letter: char,
}

/// One for each argument after the format at `index`. None if the literals there do not tell, or take more arguments.
pub(super) fn conversions<'a>(
    call: &Call<'_, 'a>,
    index: usize,
    direction: Direction,
) -> Option<Vec<Conversion<'a>>> {
    let mut conversions = Vec::new();
    for token in *call.arguments.get(index)? {
        if token.text.starts_with('"') {
            read_literal(token, direction, &mut conversions)?;
        } else if !token.text.starts_with("PRI") && !token.text.starts_with("SCN") {
            return None;
        }
    }
    (conversions.len() == call.arguments.len() - index - 1).then_some(conversions)
}

fn read_literal<'a>(
    literal: &Token<'a>,
    direction: Direction,
    found: &mut Vec<Conversion<'a>>,
) -> Option<()> {
    let text = literal.text;
    let past = |from: usize, letters: &str| {
        text.len() - text[from..].trim_start_matches(|c| letters.contains(c)).len()
    };
    let mut end = 0;
    while let Some(start) = text[end..].find('%').map(|at| end + at) {
        let length = past(start + 1, "0123456789-+ #'.*");
        let last = past(length, "hljztLq");
        let letter = text[last..].chars().next().filter(|&letter| letter.is_ascii() && letter != '$')?;
        end = last + 1;
        if letter == '[' {
            let first_member = if text[end..].starts_with('^') { end + 1 } else { end };
            end = first_member + 2 + text.get(first_member + 1..)?.find(']')?;
        }
        let conversion = Conversion {
            text: text[start..end].trim_end_matches('"'),
            length: literal.offset + length..literal.offset + last,
            letter: if letter == '"' { '?' } else { letter },
        };
        let stars = text[start..length].matches('*').count();
        if direction == Direction::Printing {
            found.extend(std::iter::repeat_n(Conversion { letter: '*', ..conversion.clone() }, stars));
        }
        if letter != '%' && (direction == Direction::Printing || stars == 0) {
            found.push(conversion);
        }
    }
    Some(())
}
