//! The page that is being read, and the files that it includes.

use std::cell::{Cell, RefCell};
use std::io;
use std::path::{Component, Path, PathBuf};

use crate::block::Code;
use crate::excerpt::Excerpt;
use crate::line::{self, Line};
use crate::listing::Listing;
use crate::settings::Settings;

/// How many lists, quotes, directives or elements may be inside one another. Parsing costs this much a line.
pub(crate) const MAX_NESTING: usize = 500;
const MAX_INCLUDE_DEPTH: usize = 10;
const MAX_INCLUDED_MIB: usize = 64;
/// What looking for a file counts as, in bytes, so that the number of includes has a limit too.
const COST_OF_A_FILE: usize = 1024;

/// Why a whole page cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PageError {
    /// [`crate::is_page`] is false of it.
    #[error("it is not Markdown, MDX, reStructuredText, HTML, or a C or C++ file")]
    UnknownFormat,
    /// Its `data-selector` is not CSS.
    #[error("cannot read the selector {0:?} in `data-selector`")]
    Selector(String),
    /// Its parts are nested too deeply, from this line on.
    #[error("the markup is nested too deeply at line {0}: is an element or a block not closed?")]
    TooDeep(usize),
}

/// What a page shares with those that it includes.
pub(crate) struct Project<'a> {
    pub(crate) settings: Settings<'a>,
    /// The language that Sphinx's last `highlight` directive named.
    pub(crate) highlight: RefCell<Option<String>>,
    read: &'a dyn Fn(&Path) -> io::Result<String>,
    included_bytes: Cell<usize>,
}

impl<'a> Project<'a> {
    pub(crate) fn new(page: &Path, read: &'a dyn Fn(&Path) -> io::Result<String>) -> Self {
        let settings = Settings::new(page, read);
        Self { settings, highlight: RefCell::default(), read, included_bytes: Cell::new(0) }
    }

    /// The first of `folders` that has the file `name`.
    pub(crate) fn open(&self, folders: &[PathBuf], name: &str) -> Result<Excerpt, String> {
        let mut first_error = None;
        for folder in folders {
            if self.included_bytes.get() > MAX_INCLUDED_MIB << 20 {
                return Err(format!("the page includes more than {MAX_INCLUDED_MIB} MiB: split it"));
            }
            let path = tidy(&folder.join(name));
            let text = (self.read)(&path);
            self.included_bytes.update(|bytes| bytes + COST_OF_A_FILE + text.as_ref().map_or(0, String::len));
            match text {
                Ok(text) => return Ok(Excerpt::whole(path, &line::normalize(&text))),
                Err(error) => first_error.get_or_insert(error.to_string()),
            };
        }
        Err(format!("cannot read the included file {name}: {}", first_error.unwrap_or_default()))
    }

    /// The language that Sphinx gives a block that names none. It may be empty.
    pub(crate) fn default_language(&self) -> String {
        self.highlight.borrow().clone().unwrap_or_else(|| self.settings.sphinx().highlight_language.clone())
    }
}

/// Without `.` and the `..` that can go, since the path is shown to the author.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => _ = tidy.pop(),
            _ => tidy.push(component),
        }
    }
    tidy
}

#[derive(Clone, Copy)]
pub(crate) struct Page<'a> {
    pub(crate) path: &'a Path,
    pub(crate) project: &'a Project<'a>,
    /// How many includes lead to it.
    depth: usize,
}

impl<'a> Page<'a> {
    pub(crate) fn new(path: &'a Path, project: &'a Project<'a>) -> Self {
        Self { path, project, depth: 0 }
    }

    pub(crate) fn folder(self) -> PathBuf {
        self.path.parent().unwrap_or(self.path).into()
    }

    /// The code of a block that opens on line `opening`.
    pub(crate) fn code(self, opening: usize, lines: &[Line<'_>]) -> Code {
        let first_line = lines.first().map_or(opening + 1, |line| line.number);
        Code { name: None, text: line::join(lines), path: self.path.into(), first_line }
    }

    /// The blocks of a page that this one includes on `line`, as `read` finds them.
    pub(crate) fn include(
        self,
        line: usize,
        included: Result<Excerpt, String>,
        read: impl FnOnce(Page<'_>, &[Line<'_>]) -> Result<Vec<Listing>, PageError>,
    ) -> Vec<Listing> {
        let listings = included.and_then(|excerpt| {
            let name = excerpt.path.display();
            let page = self.deeper(&excerpt.path)?;
            read(page, &excerpt.lines()).map_err(|error| format!("cannot read {name}: {error}"))
        });
        match listings {
            Ok(listings) => listings.into_iter().map(|listing| Listing { line, ..listing }).collect(),
            Err(reason) => vec![Listing::unreadable(line, reason)],
        }
    }

    /// The file at `path`, which this page includes.
    pub(crate) fn deeper<'b>(self, path: &'b Path) -> Result<Page<'b>, String>
    where
        'a: 'b,
    {
        if self.depth == MAX_INCLUDE_DEPTH {
            let name = path.display();
            return Err(format!(
                "includes go more than {MAX_INCLUDE_DEPTH} deep: does {name} include itself?"
            ));
        }
        Ok(Page { path, project: self.project, depth: self.depth + 1 })
    }
}
