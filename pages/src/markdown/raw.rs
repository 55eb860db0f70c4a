//! The HTML in a Markdown page, gathered into a document that has each piece on the line that it has in the page.

use std::borrow::Cow;
use std::collections::HashMap;

use super::fence;
use crate::html;
use crate::line::Line;
use crate::listing::Listing;
use crate::page::{Page, PageError};

/// What opens and what closes text that is not Markdown.
const SPANS: [(&str, &str); 6] = [
    ("<!--", "-->"),
    ("{/*", "*/}"),
    ("<pre", "</pre"),
    ("<script", "</script"),
    ("<style", "</style"),
    ("<textarea", "</textarea"),
];

/// Elements whose content authors indent.
const SECTIONS: [&str; 3] = ["div", "details", "redgreen-playground"];

pub(super) struct RawHtml {
    document: String,
    first_line: usize,
    /// The line on which `document` ends.
    line: usize,
    /// The last line that has each span's closer. A span that is never closed is text, and hides nothing.
    last_closers: [usize; SPANS.len()],
    /// The index of the span that is open.
    span: Option<usize>,
    /// It is an element that opened in the middle of a line, which may be text that only names it.
    is_span_doubtful: bool,
    /// Doxygen reads its commands in a `<pre>` too.
    pre_has_commands: bool,
    /// How many of the `SECTIONS` are open.
    sections: usize,
    /// A line that starts with a tag has come since the last blank one.
    is_in_block: bool,
    /// How many of the page's listings have an element in `document`.
    placed: usize,
}

/// With spaces for its code spans and escaped characters, which are not markup.
fn without_code_spans(text: &str) -> Cow<'_, str> {
    if !text.contains(['`', '\\']) {
        return text.into();
    }
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for (at, _) in text.match_indices('`') {
        match runs.last_mut() {
            Some((start, length)) if *start + *length == at => *length += 1,
            _ => runs.push((at, 1)),
        }
    }
    let last_runs: HashMap<usize, usize> = runs.iter().map(|&(start, length)| (length, start)).collect();
    let mut masked = String::new();
    let mut runs = runs.into_iter();
    while let Some((start, length)) = runs.next() {
        if last_runs[&length] > start
            && let Some((end, _)) = runs.find(|&(_, other)| other == length)
        {
            masked.push_str(&text[masked.len()..start]);
            masked.push_str(&" ".repeat(end + length - start));
        }
    }
    masked.push_str(&text[masked.len()..]);
    masked.replace("\\<", "  ").into()
}

impl RawHtml {
    pub(super) fn new(lines: &[Line<'_>], pre_has_commands: bool) -> Self {
        let mut last_closers = [0; SPANS.len()];
        for line in lines.iter().filter(|line| line.content().contains(['<', '>', '}'])) {
            let text = line.content().to_ascii_lowercase();
            for (last, (_, closer)) in last_closers.iter_mut().zip(SPANS) {
                if text.contains(closer) {
                    *last = line.number;
                }
            }
        }
        let line = lines.first().map_or(1, |line| line.number);
        Self {
            document: String::new(),
            first_line: line,
            line,
            last_closers,
            span: None,
            is_span_doubtful: false,
            pre_has_commands,
            sections: 0,
            is_in_block: false,
            placed: 0,
        }
    }

    /// Whether `line` is in a comment or a `<pre>`.
    pub(super) fn goes_on_with(&mut self, line: Line<'_>) -> bool {
        if self.span.is_some() && self.is_span_doubtful && fence::example_opened_by(line.content()).is_some()
        {
            self.span = None;
        }
        self.span.is_some()
    }

    pub(super) fn is_in_section(&self) -> bool {
        self.sections > 0
    }

    fn count_sections(&mut self, html: &str) {
        for tag in html.split('<').skip(1) {
            let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap_or_default();
            if SECTIONS.contains(&name) {
                self.sections =
                    if tag.starts_with('/') { self.sections.saturating_sub(1) } else { self.sections + 1 };
            }
        }
    }

    pub(super) fn end_block(&mut self) {
        self.is_in_block = false;
    }

    fn go_to(&mut self, line: usize) {
        self.document.push_str(&"\n".repeat(line.saturating_sub(self.line)));
        self.line = self.line.max(line);
    }

    /// Gives the listings that are new an element each, so that `data-selector` and a playground can have them.
    pub(super) fn place(&mut self, listings: &[Listing]) {
        for (index, listing) in listings.iter().enumerate().skip(self.placed) {
            self.go_to(listing.line);
            self.document.push_str(&html::stand_in(index, listing));
        }
        self.placed = listings.len();
    }

    /// Takes a line that is not in a fence, and returns it with spaces for its comments, code spans and `<pre>`s.
    pub(super) fn push(&mut self, line: Line<'_>) -> String {
        let text = line.text();
        if self.span.is_none() && !self.is_in_block && !text.contains(['<', '{']) {
            return without_code_spans(line.content()).into();
        }
        let lower = text.to_ascii_lowercase();
        let masked = without_code_spans(&text);
        let starts_with_markup = line.content().starts_with(['<', '{']);
        self.is_in_block |= line.content().starts_with('<');
        let has_html = self.is_in_block
            || self.span.is_some()
            || ["<pre", "redgreen-playground", "<script"].iter().any(|tag| lower.contains(tag));
        let (mut html, mut prose) = (String::new(), String::new());
        let mut at = 0;
        while at < text.len() {
            let end;
            if let Some(span) = self.span {
                let closer = SPANS[span].1;
                let found = lower[at..].find(closer);
                end = found.map_or(text.len(), |found| at + found + closer.len());
                if closer.starts_with('<') {
                    html.push_str(&text[at..end]);
                }
                if self.pre_has_commands && closer == "</pre" {
                    prose.push_str(&text[at..end]);
                } else {
                    prose.push_str(&" ".repeat(end - at));
                }
                if found.is_some() {
                    self.span = None;
                }
            } else {
                let opening = masked[at..].match_indices(['<', '{']).find_map(|(found, _)| {
                    Some((at + found, self.span_at(&lower[at + found..], line.number, starts_with_markup)?))
                });
                end = opening.map_or(text.len(), |(start, _)| start);
                // A comment that is not closed would hide the rest of the document.
                html.push_str(&masked[at..end].replace("<!--", ""));
                prose.push_str(&masked[at..end]);
                self.span = opening.map(|(_, span)| span);
                self.is_span_doubtful = end > text.len() - line.content().len()
                    && self.span.is_some_and(|span| SPANS[span].1.starts_with('<'));
            }
            at = end;
        }
        if has_html {
            self.go_to(line.number);
            self.document.push_str(&html);
            self.count_sections(&html);
        }
        prose.split_off(prose.len() - line.content().len())
    }

    /// The span that opens at the start of `text`.
    fn span_at(&self, text: &str, line: usize, starts_with_markup: bool) -> Option<usize> {
        let span = SPANS.iter().position(|(opener, _)| text.starts_with(opener))?;
        let (opener, closer) = SPANS[span];
        let is_element = closer.starts_with('<');
        if is_element && text[opener.len()..].starts_with(|c: char| !c.is_whitespace() && c != '>') {
            return None;
        }
        // In the middle of a paragraph, a comment cannot reach past a fence.
        let may_go_on = starts_with_markup || opener == "<pre";
        let is_closed = (may_go_on && self.last_closers[span] > line)
            || (self.last_closers[span] >= line && closes_soon(text, opener, closer));
        if is_closed { Some(span) } else { None }
    }

    /// Adds the blocks that are written as HTML to `listings`.
    pub(super) fn finish(
        mut self,
        page: Page<'_>,
        listings: Vec<Listing>,
    ) -> Result<Vec<Listing>, PageError> {
        self.place(&listings);
        let lower = self.document.to_ascii_lowercase();
        let has_blocks = lower.matches("<pre").count() > listings.len()
            || lower.contains("<redgreen-playground")
            || lower.contains("data-selector")
            || lower.contains("data-redgreen=");
        if has_blocks { html::read(page, &self.document, self.first_line, listings) } else { Ok(listings) }
    }
}

/// Whether `closer` comes before the span's opener comes again. Looking no further keeps a line's cost linear.
fn closes_soon(text: &str, opener: &str, closer: &str) -> bool {
    let end = text[opener.len()..].find(opener).map_or(text.len(), |next| next + opener.len());
    text[..end].contains(closer)
}
