//! The quotes, list items, admonitions and directives that a line of Markdown is in.

use super::fence::Marks;
use crate::line::Line;

/// From this indentation on, a line is code.
pub(super) const CODE_INDENT: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Container {
    Quote,
    /// A list item, a definition, a footnote, or an admonition or tab of MkDocs, whose content is indented so far.
    Indented(usize),
    /// A fence with Markdown in it, such as MyST's `{note}`.
    Fenced(Marks),
}

/// How a line goes on in the containers that are open.
pub(super) struct Continuation<'a> {
    /// The line without their markers.
    pub(super) line: Line<'a>,
    /// How many of them it is in.
    pub(super) depth: usize,
    /// It is the closing fence of the next one.
    pub(super) is_closing: bool,
}

pub(super) fn continue_in<'a>(containers: &[Container], mut line: Line<'a>) -> Continuation<'a> {
    // Kept, and not measured again, so that a line costs its length once.
    let mut indent = line.indent();
    let mut content = line.content();
    let mut closing = Marks::alone_on(content);
    for (depth, container) in containers.iter().enumerate() {
        match *container {
            Container::Quote if content.starts_with('>') => {
                line = line.after(1).dedent(1);
                (indent, content) = (line.indent(), line.content());
                closing = Marks::alone_on(content);
            }
            Container::Indented(width) if indent >= width || content.is_empty() => {
                line = line.dedent(width);
                indent = indent.saturating_sub(width);
            }
            Container::Fenced(marks) => {
                if indent < CODE_INDENT && closing.is_some_and(|closing| closing.closes(marks)) {
                    return Continuation { line, depth, is_closing: true };
                }
            }
            _ => return Continuation { line, depth, is_closing: false },
        }
    }
    Continuation { line, depth: containers.len(), is_closing: false }
}

/// The container that `line` opens, and what the line has in it.
pub(super) fn open(line: Line<'_>) -> Option<(Container, Line<'_>)> {
    let text = line.content();
    if text.starts_with('>') {
        return Some((Container::Quote, line.after(1).dedent(1)));
    }
    if is_admonition(text) {
        return Some((Container::Indented(line.indent() + CODE_INDENT), line.after(text.len())));
    }
    if text.starts_with("[^")
        && let Some(end) = text.find("]:")
    {
        let rest = line.after(end + 2);
        return Some((Container::Indented(line.indent() + CODE_INDENT), rest.dedent(rest.indent())));
    }
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let length = match text.as_bytes().get(digits)? {
        b'-' | b'+' | b'*' | b':' if digits == 0 => 1,
        b'.' | b')' if (1..=9).contains(&digits) => digits + 1,
        _ => return None,
    };
    let rest = line.after(length);
    let gap = match rest.indent() {
        _ if rest.is_blank() => 1,
        0 => return None,
        gap @ 1..=CODE_INDENT => gap,
        _ => 1,
    };
    Some((Container::Indented(line.indent() + length + gap), rest.dedent(gap)))
}

/// Whether `line` goes on with a paragraph, for which it need not be indented.
pub(super) fn continues_paragraph(line: Line<'_>) -> bool {
    let text = line.content();
    let starts_block = text.starts_with('#') || is_rule(text) || Marks::starting(text).is_some();
    !line.is_blank() && !starts_block && open(line).is_none()
}

/// `!!! note`, `???+ example` or `=== "Tab"`.
fn is_admonition(text: &str) -> bool {
    if let Some(rest) = text.strip_prefix("===") {
        return rest.trim_start_matches(['!', '+', ' ']).starts_with('"');
    }
    let rest = text.strip_prefix("!!!").or(text.strip_prefix("???"));
    rest.is_some_and(|rest| {
        rest.trim_start_matches(['+', ' ']).starts_with(|c: char| c.is_alphanumeric() || c == '"')
    })
}

/// Whether it is a thematic break such as `* * *`, or the line under a heading.
pub(super) fn is_rule(text: &str) -> bool {
    let text = text.trim_end();
    let is_of = |mark| text.starts_with(mark) && text.chars().all(|c| c == mark || c == ' ');
    text.len() >= 3 && ['-', '*', '_', '='].into_iter().any(is_of)
}
