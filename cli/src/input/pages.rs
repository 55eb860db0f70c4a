//! The documentation pages under a path, with their blocks of C and C++.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use redgreen_pages::{Block, Origin};
use redgreen_runner::limits::MIB;
use redgreen_runner::source::decode;
use walkdir::{DirEntry, WalkDir};

use super::library::LibraryFolder;
use super::skipped::{is_framework, is_hidden, may_be_build_folder};
use crate::system::files;

/// The most bytes in a page, and in a file that a page includes.
const PAGE_LIMIT: u64 = 16 * MIB as u64;

pub(crate) struct Page {
    pub(crate) path: PathBuf,
    /// That of the nearest `redgreen.toml`.
    pub(crate) library: Option<Arc<LibraryFolder>>,
    pub(crate) blocks: Vec<Block>,
}

/// The pages that have blocks.
#[derive(Default)]
pub(crate) struct Pages {
    pub(crate) pages: Vec<Page>,
    /// The files and folders that were not read whole, each with the reason.
    pub(crate) unread: Vec<(PathBuf, &'static str)>,
    libraries: BTreeMap<PathBuf, Arc<LibraryFolder>>,
    library_of_folder: BTreeMap<PathBuf, Option<Arc<LibraryFolder>>>,
}

fn read_within_limit(path: &Path) -> io::Result<String> {
    let facts = path.metadata()?;
    if !facts.is_file() || facts.len() > PAGE_LIMIT {
        return Err(io::Error::other(format!("it is no file, or is larger than {} MiB", PAGE_LIMIT >> 20)));
    }
    Ok(decode(&std::fs::read(path)?))
}

/// The folder that a page may include files from: that of its library, or else of its repository, or else the current one.
fn project_of(page: &Path, library: Option<&LibraryFolder>, given: &Path) -> Result<Vec<PathBuf>> {
    if let Some(library) = library {
        return Ok(vec![library.real_root.clone()]);
    }
    let real = page.canonicalize()?;
    let repository = real.ancestors().find(|folder| folder.join(".git").exists()).map(PathBuf::from);
    let given = if given.is_dir() { given.canonicalize()? } else { real.with_file_name("") };
    Ok(vec![repository.unwrap_or(Path::new(".").canonicalize()?), given])
}

impl Pages {
    /// Adds the page at `given`, or those in that folder.
    pub(crate) fn add(&mut self, given: &Path) -> Result<()> {
        ensure!(
            !given.is_file() || redgreen_pages::is_page(given),
            "{} is not a lesson, a course, a page (Markdown, MDX, reStructuredText or HTML) or a header",
            given.display()
        );
        // A mistake in it is reported even where there is no page.
        self.library_of(given)?;
        let mut build_folder: Option<PathBuf> = None;
        let mut entries = WalkDir::new(given).sort_by_file_name().into_iter();
        while let Some(entry) = entries.next() {
            let entry = entry?;
            let (path, is_folder) = (entry.path(), entry.file_type().is_dir());
            let is_built = build_folder.as_ref().is_some_and(|folder| path.starts_with(folder));
            if entry.depth() > 0 && self.skips(&entry)? {
                if is_folder {
                    entries.skip_current_dir();
                }
            } else if is_folder
                && entry.depth() > 0
                && !is_built
                && may_be_build_folder(path, &entry.file_name().to_string_lossy())
            {
                self.unread.push((path.into(), "it is a build folder, so only its embeds are run"));
                build_folder = Some(path.into());
            } else if redgreen_pages::is_page(path)
                && path.is_file()
                && !(is_built && redgreen_pages::is_source(path))
            {
                self.add_page(path, given, is_built).with_context(|| path.display().to_string())?;
            }
        }
        Ok(())
    }

    fn skips(&mut self, entry: &DirEntry) -> Result<bool> {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy());
        let is_folder = entry.file_type().is_dir();
        let is_our_site = is_folder && path.join("site.json").is_file() && path.join("embed.js").is_file();
        if is_hidden(&name)
            || name == "node_modules"
            || is_our_site
            || !(path.is_dir() || redgreen_pages::is_page(path))
        {
            return Ok(true);
        }
        let library = self.library_of(path.parent().unwrap_or(path))?;
        let reason = if library.is_some_and(|library| library.excludes(path)) {
            "redgreen.toml excludes it"
        } else if is_folder && is_framework(path, &name) {
            "it is a copy of a test framework"
        } else if !is_folder && path.is_dir() {
            "it is a link to a folder"
        } else {
            return Ok(false);
        };
        self.unread.push((path.into(), reason));
        Ok(true)
    }

    fn library_of(&mut self, folder: &Path) -> Result<Option<Arc<LibraryFolder>>> {
        if let Some(known) = self.library_of_folder.get(folder) {
            return Ok(known.clone());
        }
        let mut library = None;
        if let Some(root) = LibraryFolder::root_for(folder)? {
            let real_root = Path::new(".").join(&root).canonicalize()?;
            if !self.libraries.contains_key(&real_root) {
                self.libraries.insert(real_root.clone(), LibraryFolder::read(root)?.into());
            }
            library = Some(self.libraries[&real_root].clone());
        }
        self.library_of_folder.insert(folder.into(), library.clone());
        Ok(library)
    }

    fn add_page(&mut self, path: &Path, given: &Path, is_built: bool) -> Result<()> {
        ensure!(
            path.metadata()?.len() <= PAGE_LIMIT,
            "it is larger than the limit of {} MiB for a page",
            PAGE_LIMIT >> 20
        );
        let library = self.library_of(path.parent().unwrap_or(path))?;
        let roots = project_of(path, library.as_deref(), given)?;
        let read = |included: &Path| {
            let real = included.canonicalize()?;
            match roots.iter().any(|root| real.starts_with(root)) {
                true => read_within_limit(included),
                false => Err(io::Error::other("it is outside the project")),
            }
        };
        let mut blocks = redgreen_pages::blocks(path, &files::read_text(path)?, &read)?;
        blocks.retain(|block| !is_built || block.origin == Origin::Embed);
        if !blocks.is_empty() {
            self.pages.push(Page { path: path.into(), library, blocks });
        }
        Ok(())
    }
}
