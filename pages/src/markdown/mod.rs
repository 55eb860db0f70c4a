//! Reads Markdown, with what MkDocs, mdBook, MDX, MyST and Doxygen add to it.
//!
//! A CommonMark parser takes the fences in admonitions, tabs and components for indented text, so this reader
//! follows the structure of blocks itself. Where generators disagree on whether a fence is one, it is.

mod command;
mod containers;
mod fence;
mod includes;
mod raw;
mod tagged;

use command::Command;
use containers::{CODE_INDENT, Container};
use fence::{Content, Marks, Opening};
use includes::Includes;
use raw::RawHtml;

use crate::block::Language;
use crate::directive::Directive;
use crate::label::Label;
use crate::line::{self, Line};
use crate::listing::Listing;
use crate::page::{MAX_NESTING, Page, PageError};
use crate::rst;
use tagged::{Tagged, TaggedContent};

/// How many lines the opening tag of a component may have.
const MAX_TAG_LINES: usize = 20;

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
        html: RawHtml::new(lines),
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
        if self.html.is_in_span() {
            self.html.push(line);
            return Ok(());
        }
        let was_in_paragraph = std::mem::take(&mut self.is_in_paragraph);
        let is_rule = containers::is_rule(line.content());
        // A paragraph's later lines need not be indented.
        let is_lazy =
            was_in_paragraph && line.content().starts_with(char::is_alphabetic) && !continuation.is_closing;
        if !is_lazy {
            self.containers.truncate(continuation.depth);
        }
        if continuation.is_closing || is_rule {
            return Ok(());
        }
        loop {
            if line.is_blank() {
                self.html.end_block();
                return Ok(());
            }
            if self.dialect == Dialect::Common && !was_in_paragraph && line.indent() >= CODE_INDENT {
                return self.read_indented(line);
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

    /// A line of an indented block, which has no language.
    fn read_indented(&mut self, line: Line<'a>) -> Result<(), PageError> {
        // Doxygen reads its commands at any indentation.
        if line.content().starts_with(['@', '\\']) {
            return self.read_text(line);
        }
        self.listings.push(Listing::other(line.number));
        Ok(())
    }

    fn read_fence(&mut self, opening: Line<'a>, marks: Marks, content: Content<'a>) -> Result<(), PageError> {
        let indent = opening.indent();
        let mut body = Vec::new();
        let mut is_closed = false;
        while !is_closed && let Some(&next) = self.rest.first() {
            let continuation = containers::continue_in(&self.containers, next);
            let is_comment = matches!(self.dialect, Dialect::Comment(_));
            if continuation.depth < self.containers.len() && !is_comment {
                break;
            }
            self.rest = &self.rest[1..];
            let line = continuation.line;
            is_closed = Marks::alone_on(line.content()).is_some_and(|closing| closing.closes(marks))
                && (self.dialect != Dialect::Common || line.indent() < CODE_INDENT.max(indent + 1));
            if !is_closed {
                body.push(line.dedent(indent));
            }
        }
        let (page, number, dialect) = (self.page, opening.number, self.dialect);
        let mut listings = match content {
            Content::Code(label) => vec![self.fenced_code(number, label, &body)],
            Content::Rst => rst::read(page, &body)?,
            Content::Directive(kind, argument) => {
                let mut directive = Directive::new(number, kind, argument, &body);
                directive.unquote_options();
                directive.read(page, |page, lines| read(page, lines, dialect))?
            }
        };
        if !is_closed {
            listings = unclosed(number, listings, &body, "the block has no closing fence");
        }
        self.listings.extend(listings);
        Ok(())
    }

    fn fenced_code(&self, line: usize, mut label: Label, body: &[Line<'_>]) -> Listing {
        if label.name.is_empty() {
            label.language = match self.dialect {
                Dialect::Comment(language) => Some(language),
                _ => Label::named(&self.page.project.default_language()).language,
            };
        }
        let code = if label.is_wanted() {
            includes::code(self.page, line, body, &label)
        } else {
            Ok(self.page.code(line, body))
        };
        Listing::new(line, label, code)
    }

    fn read_text(&mut self, mut line: Line<'a>) -> Result<(), PageError> {
        let (page, dialect, text) = (self.page, self.dialect, line.content());
        self.is_in_paragraph = !text.starts_with('#') && !text.starts_with(":::");
        if let Some(tagged) = fence::highlight_tag(text) {
            return self.read_tagged(line, tagged).map(drop);
        }
        if is_component(text) && dialect == Dialect::Common {
            self.dialect = Dialect::Mdx;
        }
        let mut prose = self.html.push(line);
        if self.includes.toggles_list(&prose) {
            return Ok(());
        }
        if let Some(include) = self.includes.on(&prose) {
            let listings =
                page.include(line.number, include.open(page), |page, lines| read(page, lines, dialect));
            self.listings.extend(listings);
        }
        if let Some((_, attributes)) = prose.split_once("<CodeBlock") {
            self.read_component(line.number, attributes);
        }
        let language = if let Dialect::Comment(language) = dialect { language } else { Language::OfLibrary };
        // `prose` is as long as the line's content, and ends as that does.
        let mut from = 0;
        while let Some(start) = command::find(&prose[from..], dialect != Dialect::Comment(language)) {
            let rest = match command::read(page, line.after(from + start), language) {
                Command::Listings(listings) => {
                    self.listings.extend(listings);
                    break;
                }
                Command::Opens(tagged) => self.read_tagged(line, tagged)?,
            };
            let Some(rest) = rest else { break };
            if rest.number == line.number {
                from = line.content().len() - rest.content().len();
            } else {
                (line, from) = (rest, 0);
                prose = raw::without_code_spans(line.content()).into();
            }
        }
        Ok(())
    }

    fn read_component(&mut self, line: usize, attributes: &str) {
        let more = self.rest.iter().take(MAX_TAG_LINES).map(|line| line.content());
        let label = fence::component_label(&Vec::from_iter([attributes].into_iter().chain(more)).join(" "));
        let reason =
            "the code of a <CodeBlock> is JavaScript's to make: write a fence, or check the built site";
        self.listings.push(Listing::new(line, label, Err(reason.into())));
    }

    /// Returns what follows the closing tag on its line.
    fn read_tagged(&mut self, opening: Line<'a>, tagged: Tagged<'a>) -> Result<Option<Line<'a>>, PageError> {
        let mut body = Vec::new();
        let mut line = Line::new(opening.number, tagged.rest.trim_start());
        let after = loop {
            if let Some((start, end)) = tagged.closer_in(line.content()) {
                body.push(line.up_to(start));
                break Some(line.after(end));
            }
            body.push(line);
            let Some(&next) = self.rest.split_off_first() else { break None };
            line = containers::continue_in(&self.containers, next).line;
        };
        let number = opening.number;
        let mut listings = match tagged.content {
            TaggedContent::Code(label) => {
                vec![Listing::new(number, label, Ok(self.page.code(number, &line::trim(&body))))]
            }
            TaggedContent::Rst => rst::read(self.page, &body)?,
        };
        if after.is_none() {
            listings =
                unclosed(number, listings, &body, &format!("the block has no `{}`", tagged.closers[0]));
        }
        self.listings.extend(listings);
        Ok(after)
    }
}

/// Whether `text` starts with a tag such as `<Tabs>`, which shows that the page is MDX.
fn is_component(text: &str) -> bool {
    ["<Tabs", "<TabItem", "<CodeBlock"].iter().any(|tag| text.starts_with(tag))
}

/// What to report of a block that never ends. In another language, it matters if it has swallowed an example.
fn unclosed(line: usize, mut listings: Vec<Listing>, body: &[Line<'_>], reason: &str) -> Vec<Listing> {
    let opens_example = |line: &Line<'_>| match fence::opening(line.content()) {
        Some(Opening::Fence(_, Content::Code(label))) => label.language.is_some(),
        Some(_) => true,
        None => command::find(line.content(), true).is_some(),
    };
    if body.iter().any(opens_example) {
        return vec![Listing::unreadable(line, format!("{reason}, and so hides the blocks after it"))];
    }
    for listing in &mut listings {
        listing.files = Err(reason.into());
    }
    listings
}
