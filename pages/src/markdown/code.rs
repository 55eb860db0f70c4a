//! Takes a block of code from its opening line to its end.

use super::containers::{self, CODE_INDENT};
use super::fence::{self, Content, Marks};
use super::tagged::{Tagged, TaggedContent};
use super::{Dialect, Reader, command, includes, read};
use crate::directive::Directive;
use crate::label::Label;
use crate::line::{self, Line};
use crate::listing::Listing;
use crate::page::PageError;
use crate::rst;

/// MkDocs takes four columns off a list item's content, where CommonMark may take only two.
const LIST_LEEWAY: usize = 2;

impl<'a> Reader<'a> {
    pub(super) fn is_indented_code(&self, line: Line<'_>) -> bool {
        if self.dialect != Dialect::Common || line.indent() < CODE_INDENT || self.html.is_in_section() {
            return false;
        }
        let is_fence_in_list = !self.containers.is_empty()
            && line.indent() < CODE_INDENT + LIST_LEEWAY
            && fence::opening(line.content()).is_some();
        !is_fence_in_list && command::find(self.page, line.content()) != Some(0)
    }

    /// An indented block has no language.
    pub(super) fn read_indented(&mut self, first: Line<'a>) {
        let mut body = vec![first];
        while let Some(&next) = self.rest.first() {
            let continuation = containers::continue_in(&self.containers, next);
            let line = continuation.line;
            if continuation.depth < self.containers.len() || !(line.is_blank() || self.is_indented_code(line))
            {
                break;
            }
            body.push(line);
            self.rest = &self.rest[1..];
        }
        let code = self.page.code(first.number, &line::trim(&body));
        self.listings.push(Listing::new(first.number, Label::default(), Ok(code)));
    }

    pub(super) fn read_fence(
        &mut self,
        opening: Line<'a>,
        marks: Marks,
        content: Content<'a>,
    ) -> Result<(), PageError> {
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
        // A fence of the same length cannot be shown in this one, so the closing fence was that one's.
        let lacks_own_end = body.iter().any(|line| {
            line.indent() < CODE_INDENT
                && fence::example_opened_by(line.content()).is_some_and(|inner| inner.closes(marks))
        });
        if !is_closed || lacks_own_end {
            listings = self.unclosed(number, listings, &body, "the block has no closing fence");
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

    /// Returns what follows the closing tag on its line.
    pub(super) fn read_tagged(
        &mut self,
        opening: Line<'a>,
        tagged: Tagged<'a>,
    ) -> Result<Option<Line<'a>>, PageError> {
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
                self.unclosed(number, listings, &body, &format!("the block has no `{}`", tagged.closers[0]));
        }
        self.listings.extend(listings);
        Ok(after)
    }

    /// What to report of a block that never ends. In another language, it matters if it has swallowed an example.
    fn unclosed(
        &self,
        line: usize,
        mut listings: Vec<Listing>,
        body: &[Line<'_>],
        reason: &str,
    ) -> Vec<Listing> {
        let opens_example = |line: &Line<'_>| {
            fence::example_opened_by(line.content()).is_some()
                || command::find(self.page, line.content()) == Some(0)
        };
        if body.iter().any(opens_example) {
            return vec![Listing::unreadable(line, format!("{reason}, and so hides the block after it"))];
        }
        for listing in &mut listings {
            listing.files = Err(reason.into());
        }
        listings
    }
}
