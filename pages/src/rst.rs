//! Reads reStructuredText.
//!
//! Whatever is not code or a comment is read line by line at any indentation, so nesting needs no recursion.

use crate::directive::{Directive, Kind};
use crate::label::{self, Label};
use crate::line::{self, Line};
use crate::listing::Listing;
use crate::page::{Page, PageError};

const TAB_STOP: usize = 8;

pub(crate) fn read(page: Page<'_>, lines: &[Line<'_>]) -> Result<Vec<Listing>, PageError> {
    let texts: Vec<String> = lines.iter().map(|line| expand_tabs(&line.text())).collect();
    let lines: Vec<Line<'_>> =
        lines.iter().zip(&texts).map(|(line, text)| Line::new(line.number, text)).collect();
    let mut listings = Vec::new();
    let mut rest = lines.as_slice();
    // Those of an `rst-class` directive, which are for what comes next.
    let mut classes = "";
    while let Some(&line) = rest.split_off_first() {
        if line.is_blank() {
            continue;
        }
        let text = without_markers(line.content());
        let indent = line.indent() + line.content().len() - text.len();
        let given_classes = std::mem::take(&mut classes);
        let count = listings.len();
        match Markup::of(text) {
            Markup::Directive { name: "rst-class" | "cssclass", argument } => classes = argument,
            Markup::Directive { name, argument } => {
                if let Some(kind) = Kind::named(name) {
                    let body = take_indented(&mut rest, indent);
                    listings.extend(Directive::new(line.number, kind, argument, body).read(page, read)?);
                }
            }
            // An empty comment before a blank line has no content.
            Markup::Comment if text == ".." && rest.first().is_none_or(|next| next.is_blank()) => {}
            Markup::Comment => _ = take_indented(&mut rest, indent),
            Markup::Text if is_in_table(text) => listings.push(in_table(line)),
            Markup::Text
                if starts_literal_block(text) && rest.first().is_some_and(|next| next.is_blank()) =>
            {
                let body = line::trim(take_literal_block(&mut rest, indent, text));
                if !body.is_empty() {
                    let label = Label::named(&page.project.default_language());
                    listings.push(Listing::new(line.number, label, Ok(page.code(line.number, &body))));
                }
            }
            Markup::Text => {}
        }
        if let Some(listing) = listings.get_mut(count) {
            listing.label.add_words(given_classes);
        }
    }
    Ok(listings)
}

enum Markup<'a> {
    Directive { name: &'a str, argument: &'a str },
    Comment,
    Text,
}

impl<'a> Markup<'a> {
    fn of(text: &'a str) -> Self {
        let Some(rest) = text.strip_prefix(".. ").map(str::trim_start) else {
            return if text == ".." { Self::Comment } else { Self::Text };
        };
        // Footnotes, targets and substitutions.
        if rest.starts_with(['[', '_', '|']) {
            return Self::Text;
        }
        match rest.split_once("::") {
            Some((name, argument))
                if !name.trim_end().contains(' ') && (argument.is_empty() || argument.starts_with(' ')) =>
            {
                Self::Directive { name: name.trim_end(), argument }
            }
            _ => Self::Comment,
        }
    }
}

/// As docutils does before it reads a line. It drops the spaces at the end too.
fn expand_tabs(text: &str) -> String {
    let mut expanded = String::new();
    let mut column = 0;
    for (index, part) in text.trim_end().split('\t').enumerate() {
        let width = if index == 0 { 0 } else { TAB_STOP - column % TAB_STOP };
        expanded.extend([&" ".repeat(width), part]);
        column += width + part.chars().count();
    }
    expanded
}

/// Without the bullets, numbers and field names after which a directive can start.
fn without_markers(mut text: &str) -> &str {
    while let Some((marker, rest)) = text.split_once(' ') {
        let rest = rest.trim_start_matches(' ');
        let is_number = marker.strip_suffix(['.', ')']).is_some_and(|number| {
            let number = number.trim_start_matches('(');
            let is_letter = number.len() == 1 && number != ".";
            is_letter || (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()))
        });
        let is_field = marker.starts_with(':') && marker.ends_with(':') && rest.starts_with(".. ");
        if !(matches!(marker, "-" | "*" | "+") || is_number || is_field) {
            break;
        }
        text = rest;
    }
    text
}

/// A line of colons alone is under a heading.
fn starts_literal_block(text: &str) -> bool {
    text == "::" || (text.ends_with("::") && !text.ends_with("\\::") && text.bytes().any(|byte| byte != b':'))
}

fn take_indented<'a, 'b>(rest: &mut &'b [Line<'a>], indent: usize) -> &'b [Line<'a>] {
    let length = rest.iter().take_while(|line| line.is_blank() || line.indent() > indent).count();
    let (body, after) = rest.split_at(length);
    *rest = after;
    body
}

fn take_literal_block<'a, 'b>(
    rest: &mut &'b [Line<'a>],
    indent: usize,
    introduction: &str,
) -> &'b [Line<'a>] {
    // The text of a field or a footnote may go on at any indentation, so there the block's own tells its end.
    if introduction != "::" && introduction.starts_with([':', '.']) {
        let first = rest.iter().find(|line| !line.is_blank()).map_or(0, |line| line.indent());
        return take_indented(rest, indent.max(first.saturating_sub(1)));
    }
    take_indented(rest, indent)
}

/// Whether a row of a grid table opens a block of C or C++.
fn is_in_table(text: &str) -> bool {
    text.starts_with('|')
        && text.split('|').any(|cell| match Markup::of(cell.trim()) {
            Markup::Directive { name, argument } => {
                Kind::named(name) == Some(Kind::Code) && label::language_named(argument.trim()).is_some()
            }
            _ => false,
        })
}

fn in_table(line: Line<'_>) -> Listing {
    Listing::unreadable(line.number, "a block in a grid table is not read: use `list-table`".into())
}
