//! Finds on disk the files that a source includes. Clang runs in a sandbox, and sees only those.

use std::path::Path;

use anyhow::{Result, bail};
use bytes::Bytes;
use redgreen_runner::source::{decode, split_path};
use redgreen_runner::{Files, Framework, Include, Project, Scan};

use super::flags::absolute;
use crate::system::files;

pub(super) struct Headers<'a> {
    pub(super) folders: &'a [String],
    pub(super) files: Files,
}

/// The headers that `__has_include` asks about.
fn probed(text: &str) -> impl Iterator<Item = Include> {
    text.split("__has_include").skip(1).filter_map(|rest| {
        let rest = rest.trim_start().strip_prefix('(')?.trim_start();
        let name = rest.strip_prefix(['"', '<'])?.split(['"', '>']).next()?;
        Some(Include { name: name.into(), quoted: rest.starts_with('"') })
    })
}

impl Headers<'_> {
    /// Every file that `include` could mean, in a file of `folder`.
    pub(super) fn candidates(&self, folder: &str, include: &Include) -> Vec<String> {
        let top = include.name.split('/').next().unwrap_or_default();
        let framework = Framework::of_header(&include.name);
        if framework.is_some_and(|framework| framework.entry().header_folders.contains(&top)) {
            return Vec::new();
        }
        let folders = include.search_folders(folder, self.folders);
        let paths = folders.iter().filter_map(|folder| absolute(Path::new(folder).join(&include.name)).ok());
        let mut found = Vec::from_iter(paths.filter(|path| Path::new(path).is_file()));
        if found.is_empty() && !include.is_a_librarys() {
            let alike = folders.iter().find_map(|folder| files::find_as_windows(folder, &include.name));
            found.extend(alike.and_then(|path| absolute(path).ok()));
        }
        found
    }

    /// Takes `paths`, and all that they include.
    pub(super) fn take(&mut self, mut paths: Vec<String>) -> Result<()> {
        while let Some(path) = paths.pop() {
            if self.files.contains_key(&path) {
                continue;
            }
            let size = std::fs::metadata(&path).map_or(0, |facts| facts.len() as usize);
            let total = size + self.files.values().map(|content| content.len()).sum::<usize>();
            if let Some(excess) = Project::excess(self.files.len() + 1, total) {
                bail!("{excess}, counting one source and its headers, at {path}");
            }
            let content = files::read(path.as_ref())?;
            paths.extend(self.included_by(&path, &content));
            self.files.insert(path, content);
        }
        Ok(())
    }

    /// Takes a source that is not on the disk, and all that it includes.
    pub(super) fn take_text(&mut self, path: &str, content: Bytes) -> Result<()> {
        let included = self.included_by(path, &content);
        self.files.insert(path.into(), content);
        self.take(included)
    }

    fn included_by(&self, path: &str, content: &[u8]) -> Vec<String> {
        if Framework::of_copy(path).is_some() {
            return Vec::new();
        }
        let text = decode(content);
        let includes = Scan::of(&text).includes.into_iter().chain(probed(&text));
        includes.flat_map(|include| self.candidates(split_path(path).0, &include)).collect()
    }
}
