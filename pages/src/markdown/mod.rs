//! Reads Markdown, with what MkDocs, mdBook, MDX, MyST and Doxygen add to it.
//!
//! A CommonMark parser takes the fences in admonitions, tabs and components for indented text, so this reader
//! follows the structure of blocks itself. Where generators disagree on whether a fence is one, it is.

mod code;
mod command;
mod containers;
mod fence;
mod includes;
mod raw;
mod tagged;
mod text;

use containers::Container;
use fence::Opening;
use includes::Includes;
use raw::RawHtml;

use crate::block::Language;
use crate::line::{self, Line};
use crate::listing::Listing;
use crate::page::{MAX_NESTING, Page, PageError};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Common,
    /// Indentation makes no code.
    Mdx,
    /// As MDX, and a block that names no language is in this one.
    Comment(Language),
}

pub(crate) fn read_page(page: Page<'_>, text: &str, dialect: Dialect) -> Result<Vec<Listing>, PageError> {
    let lines = line::split(text);
    read(page, &lines[front_matter_length(&lines)..], dialect)
}

fn front_matter_length(lines: &[Line<'_>]) -> usize {
    let [first, second, ..] = lines else { return 0 };
    let rule = first.content().trim_end();
    if !matches!(rule, "---" | "+++") || !second.content().contains([':', '=']) {
        return 0;
    }
    lines[1..].iter().position(|line| line.text().trim_end() == rule).map_or(0, |end| end + 2)
}

pub(crate) fn read(page: Page<'_>, lines: &[Line<'_>], dialect: Dialect) -> Result<Vec<Listing>, PageError> {
    let mut reader = Reader {
        page,
        dialect,
        rest: lines,
        containers: Vec::new(),
        is_in_paragraph: false,
        includes: Includes::default(),
        html: RawHtml::new(lines, matches!(dialect, Dialect::Comment(_))),
        listings: Vec::new(),
    };
    while let Some(&line) = reader.rest.split_off_first() {
        reader.html.place(&reader.listings);
        reader.read_line(line)?;
    }
    reader.html.finish(page, reader.listings)
}

struct Reader<'a> {
    page: Page<'a>,
    dialect: Dialect,
    rest: &'a [Line<'a>],
    containers: Vec<Container>,
    is_in_paragraph: bool,
    includes: Includes,
    html: RawHtml,
    listings: Vec<Listing>,
}

impl<'a> Reader<'a> {
    fn read_line(&mut self, line: Line<'a>) -> Result<(), PageError> {
        let continuation = containers::continue_in(&self.containers, line);
        let mut line = continuation.line;
        if self.html.goes_on_with(line) {
            let prose = self.html.push(line);
            return self.read_commands(line, prose);
        }
        let was_in_paragraph = std::mem::take(&mut self.is_in_paragraph);
        if !(was_in_paragraph && containers::continues_paragraph(line)) {
            self.containers.truncate(continuation.depth);
        }
        if continuation.is_closing || containers::is_rule(line.content()) {
            return Ok(());
        }
        loop {
            if line.is_blank() {
                self.html.end_block();
                return Ok(());
            }
            if !was_in_paragraph && self.is_indented_code(line) {
                self.read_indented(line);
                return Ok(());
            }
            let Some((container, rest)) = containers::open(line) else { break };
            self.enter(container, line)?;
            line = rest;
        }
        match fence::opening(line.content()) {
            Some(Opening::Container(marks)) => self.enter(Container::Fenced(marks), line),
            Some(Opening::Fence(marks, content)) => self.read_fence(line, marks, content),
            None => self.read_text(line),
        }
    }

    fn enter(&mut self, container: Container, line: Line<'_>) -> Result<(), PageError> {
        if self.containers.len() == MAX_NESTING {
            return Err(PageError::TooDeep(line.number));
        }
        self.containers.push(container);
        Ok(())
    }
}
