//! Finds the documentation comments of a C or C++ file. Their text is Markdown with Doxygen's commands.

use crate::block::Language;
use crate::line::Line;
use crate::listing::Listing;
use crate::markdown::{self, Dialect};
use crate::page::{Page, PageError};

/// The longest delimiter that a raw string may have.
const MAX_DELIMITER: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comments {
    /// As a compiler reads them.
    Flat,
    /// In a file that only Doxygen reads, an example may have a `/* */` comment of its own.
    Nested,
}

/// `language` is that of a block that names none.
pub(crate) fn read(
    page: Page<'_>,
    text: &str,
    language: Language,
    style: Comments,
) -> Result<Vec<Listing>, PageError> {
    let mut listings = Vec::new();
    for comment in comments(text, style) {
        listings.extend(markdown::read(page, &comment, Dialect::Comment(language))?);
    }
    Ok(listings)
}

/// The lines of each, without the marks of a comment.
fn comments(text: &str, style: Comments) -> Vec<Vec<Line<'_>>> {
    let mut comments: Vec<Vec<Line<'_>>> = Vec::new();
    // The line on which a `///` would go on with the last comment.
    let mut next_line = None;
    let (mut rest, mut number) = (text, 1);
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest, style));
        if let Some(content) = token.strip_prefix("///").or(token.strip_prefix("//!")) {
            let line = Line::new(number, content.strip_prefix('<').unwrap_or(content));
            match comments.last_mut() {
                Some(comment) if next_line == Some(number) => comment.push(line),
                _ => comments.push(vec![line]),
            }
            next_line = Some(number + 1);
        } else if token != "/**/"
            && let Some(content) = token.strip_prefix("/**").or(token.strip_prefix("/*!"))
        {
            comments.push(block_lines(content, number));
            next_line = None;
        }
        number += token.bytes().filter(|&byte| byte == b'\n').count();
        rest = after;
    }
    comments
}

/// Takes off the stars that start the lines, but not that of `*pointer = 1;` in a comment that has none.
fn block_lines(content: &str, first: usize) -> Vec<Line<'_>> {
    let content = content.strip_suffix("*/").unwrap_or(content).trim_matches('*');
    let content = content.strip_prefix('<').unwrap_or(content);
    let mut lines: Vec<Line<'_>> =
        content.lines().zip(first..).map(|(text, number)| Line::new(number, text)).collect();
    let stars = |line: &Line<'_>| line.content().bytes().take_while(|&byte| byte == b'*').count();
    let margin = lines.iter().skip(1).filter(|line| !line.is_blank()).map(stars).min().unwrap_or(0);
    for line in lines.iter_mut().skip(1) {
        let is_lone_star = line.content() == "*" || line.content().starts_with("* ");
        *line = match margin.max(usize::from(is_lone_star)).min(stars(line)) {
            0 => *line,
            length => line.after(length),
        };
    }
    lines
}

/// The length of the comment, literal, word or other character that starts `text`.
fn token_length(text: &str, style: Comments) -> usize {
    let bytes = text.as_bytes();
    match bytes {
        [b'/', b'/', ..] => text.find('\n').unwrap_or(text.len()),
        [b'/', b'*', ..] => block_length(text, style),
        [quote @ (b'"' | b'\''), ..] => literal_length(bytes, *quote),
        [first, ..] if first.is_ascii_alphanumeric() || *first == b'_' => {
            // The quote in `1'000` starts no literal.
            let is_number = first.is_ascii_digit();
            let is_in_word =
                |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || (is_number && byte == b'\'');
            let (word, rest) = text.split_at(text.bytes().take_while(|&byte| is_in_word(byte)).count());
            let is_raw = matches!(word, "R" | "LR" | "uR" | "UR" | "u8R");
            word.len() + if is_raw { raw_string_length(rest).unwrap_or(0) } else { 0 }
        }
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}

fn block_length(text: &str, style: Comments) -> usize {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < bytes.len() {
        match bytes[at..] {
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            // A path such as `src/*.cc` opens no comment.
            [b' ' | b'\t' | b'\n' | b'(', b'/', b'*', ..] if style == Comments::Nested => {
                (at, depth) = (at + 3, depth + 1);
            }
            _ => at += 1,
        }
    }
    at
}

/// One that is not closed, as in `#error don't`, ends with its line.
fn literal_length(bytes: &[u8], quote: u8) -> usize {
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\n' => return at,
            b'\\' => at += 2,
            _ if byte == quote => return at + 1,
            _ => at += 1,
        }
    }
    bytes.len()
}

fn raw_string_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('"')?;
    let delimiter = &inner[..inner.bytes().take(MAX_DELIMITER + 1).position(|byte| byte == b'(')?];
    let closer = format!("){delimiter}\"");
    Some(text.find(&closer).map_or(text.len(), |at| at + closer.len()))
}
