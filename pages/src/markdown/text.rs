//! Finds what opens a block, or includes a file, in a line of text.

use super::command::{self, Command};
use super::{Dialect, Reader, fence, read};
use crate::block::Language;
use crate::label::Label;
use crate::line::Line;
use crate::listing::Listing;
use crate::page::PageError;

/// How many lines the opening tag of a component may have.
const MAX_TAG_LINES: usize = 20;
/// These show that a page is MDX, whatever its name.
const COMPONENTS: [&str; 3] = ["<Tabs", "<TabItem", "<CodeBlock"];

impl<'a> Reader<'a> {
    pub(super) fn read_text(&mut self, line: Line<'a>) -> Result<(), PageError> {
        let text = line.content();
        self.is_in_paragraph = !text.starts_with('#') && !text.starts_with(":::");
        if let Some(tagged) = fence::highlight_tag(text) {
            return self.read_tagged(line, tagged).map(drop);
        }
        if self.dialect == Dialect::Common && COMPONENTS.iter().any(|tag| text.starts_with(tag)) {
            self.dialect = Dialect::Mdx;
        }
        let prose = self.html.push(line);
        if !matches!(self.dialect, Dialect::Comment(_)) {
            self.read_include(line.number, &prose);
        }
        if let Some((_, attributes)) = prose.split_once("<CodeBlock") {
            self.read_component(line.number, attributes);
        }
        self.read_commands(line, prose)
    }

    fn read_include(&mut self, line: usize, prose: &str) {
        let (page, dialect) = (self.page, self.dialect);
        if !self.includes.toggles_list(prose)
            && let Some(include) = self.includes.on(prose)
        {
            self.listings
                .extend(page.include(line, include.open(page), |page, lines| read(page, lines, dialect)));
        }
    }

    fn read_component(&mut self, line: usize, attributes: &str) {
        let more = self.rest.iter().take(MAX_TAG_LINES).map(|line| line.content());
        let label = fence::component_label(&Vec::from_iter([attributes].into_iter().chain(more)).join(" "));
        let reason = "the code of a <CodeBlock> is not read: write a fence, or check the built site";
        self.listings.push(Listing::new(line, label, Err(reason.into())));
    }

    /// `prose` is the line's content, with spaces for what is not text.
    pub(super) fn read_commands(&mut self, mut line: Line<'a>, mut prose: String) -> Result<(), PageError> {
        let mut from = 0;
        while let Some(start) = command::find(self.page, &prose[from..]) {
            let (before, command) = (&prose[from..from + start], line.after(from + start));
            let language = match self.dialect {
                Dialect::Comment(language) => language,
                // A page may not be Doxygen's, so only a command that starts a line counts.
                _ if before.is_empty() => Language::OfLibrary,
                _ => break,
            };
            if before.ends_with('{') {
                let reason = "Javadoc's `{@code` is not read: write `@code` and `@endcode`".into();
                self.listings.push(Listing::new(line.number, Label::of(Some(language)), Err(reason)));
                break;
            }
            let tagged = match command::read(self.page, command, language) {
                Command::Opens(tagged) => tagged,
                Command::Listings(listings) => {
                    self.listings.extend(listings);
                    break;
                }
            };
            let Some(rest) = self.read_tagged(line, tagged)? else { break };
            if rest.number == line.number {
                from = line.content().len() - rest.content().len();
            } else {
                (line, from) = (rest, 0);
                prose = self.html.push(line);
            }
        }
        Ok(())
    }
}
