//! The options of `build` and `serve` that say what a site has: a course, and the versions of a library.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use redgreen_course::authoring::LIBRARY_MANIFEST;

use crate::input::course::{CourseFolder, is_course};
use crate::input::library::LibraryFolder;
use crate::native::NativeHost;
use crate::site::Libraries;
use crate::system::terminal;

#[derive(clap::Args, Debug)]
pub(super) struct SiteArguments {
    /// A lesson's or a course's folder, or a library's; with none, the library is that of the current folder, if any
    pub(super) path: Option<PathBuf>,
    /// The folder of a redgreen.toml, once for each version that the site is to hold; the first is the default
    #[arg(long = "library", value_name = "DIR")]
    libraries: Vec<PathBuf>,
}

impl SiteArguments {
    fn library_path(&self) -> Option<&Path> {
        match &self.path {
            None => Some(Path::new(".")),
            Some(path) if !is_course(path) && path.join(LIBRARY_MANIFEST).is_file() => Some(path),
            Some(_) => None,
        }
    }

    /// The folder of the lesson or the course, if there is one.
    pub(super) fn course_path(&self) -> Option<&Path> {
        if self.library_path().is_some() { None } else { self.path.as_deref() }
    }

    pub(super) fn course(&self) -> Result<CourseFolder> {
        Ok(self.course_path().map(CourseFolder::read).transpose()?.unwrap_or_default())
    }

    /// A site publishes a library's headers, so this says which it has taken.
    pub(super) fn libraries(&self, host: &NativeHost) -> Result<Libraries> {
        let mut folders = Vec::new();
        if let Some(path) = self.library_path().filter(|_| self.path.is_some() || self.libraries.is_empty()) {
            folders.extend(LibraryFolder::find(path)?);
        }
        for path in &self.libraries {
            let is_manifest = path.file_name().is_some_and(|name| name == LIBRARY_MANIFEST);
            let root = if is_manifest { path.with_file_name("") } else { path.clone() };
            folders.push(LibraryFolder::read(root).with_context(|| format!("--library {}", path.display()))?);
        }
        for folder in &folders {
            terminal::tell(&format!(
                "note: the site has the library of {}",
                folder.manifest_path().display()
            ));
        }
        Libraries::compile(host, &folders)
    }
}
