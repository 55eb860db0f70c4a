//! Finds the blocks of C and C++ in a library's documentation.
//!
//! Each format's reader gives every block of a page, in any language, as a `Listing`. Those in C and C++ become
//! [`Block`]s. The crate opens no file itself.

mod block;
mod directive;
mod doxygen;
mod excerpt;
mod html;
mod label;
mod line;
mod listing;
mod markdown;
mod page;
mod rst;
mod settings;

use std::io;
use std::path::Path;

pub use block::{Block, Code, Language, Origin};
use markdown::Dialect;
pub use page::PageError;
use page::{Page, Project};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Markdown,
    Mdx,
    Rst,
    Html,
    /// Nothing but Doxygen's comments.
    Dox,
    Source(Language),
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "md" | "markdown" => Some(Self::Markdown),
            "mdx" => Some(Self::Mdx),
            "rst" | "rest" => Some(Self::Rst),
            "html" | "htm" => Some(Self::Html),
            "dox" => Some(Self::Dox),
            _ => label::language_of_file(path).map(Self::Source),
        }
    }
}

/// Whether [`blocks`] reads files with such a name.
pub fn is_page(path: &Path) -> bool {
    Format::of(path).is_some()
}

/// Whether it is a header or a source file, of which only the documentation comments are read.
pub fn is_source(path: &Path) -> bool {
    matches!(Format::of(path), Some(Format::Source(_)))
}

/// The blocks of C and C++ in the page `text`, in order.
///
/// `read` gives the files that the page includes, and its generator's settings. Its paths start as `path` does.
pub fn blocks(
    path: &Path,
    text: &str,
    read: &dyn Fn(&Path) -> io::Result<String>,
) -> Result<Vec<Block>, PageError> {
    let project = Project::new(path, read);
    let page = Page::new(path, &project);
    let text = line::normalize(text);
    let listings = match Format::of(path).ok_or(PageError::UnknownFormat)? {
        Format::Markdown if project.settings.is_docusaurus() => {
            markdown::read_page(page, &text, Dialect::Mdx)?
        }
        Format::Markdown => markdown::read_page(page, &text, Dialect::Common)?,
        Format::Mdx => markdown::read_page(page, &text, Dialect::Mdx)?,
        Format::Rst => rst::read(page, &line::split(&text))?,
        Format::Html => html::read(page, &text, 1, Vec::new())?,
        Format::Dox => doxygen::read(page, &text, Language::OfLibrary, doxygen::Comments::Nested)?,
        Format::Source(language) => doxygen::read(page, &text, language, doxygen::Comments::Flat)?,
    };
    Ok(listing::into_blocks(listings))
}
