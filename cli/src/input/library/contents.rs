//! Reads a library's files. A site publishes the public ones, so nothing outside the project is read.

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use redgreen_runner::source::{decode, normalise, split_path};
use redgreen_runner::{FileKind, Files, Project, Scan, encoding};

use super::folder::LibraryFolder;
use crate::system::{files, terminal};

/// By their paths from the library's root.
pub(super) struct Contents {
    /// The headers in the `include` folders, and all that those include.
    pub(super) public: Files,
    /// The same with the sources, and their own headers.
    pub(super) all: Files,
}

struct Reader<'a> {
    library: &'a LibraryFolder,
    include_folders: Vec<String>,
    files: Files,
    bytes: usize,
}

impl Reader<'_> {
    /// Some libraries name their headers as the standard's are, with no extension.
    fn is_header(&self, path: &str) -> bool {
        let has_directive = |text: String| {
            text.lines().any(|line| {
                line.starts_with("#include")
                    || line.starts_with("#pragma once")
                    || line.starts_with("#ifndef")
            })
        };
        let on_disk = self.library.path_of(path);
        let is_small = || {
            on_disk.metadata().is_ok_and(|facts| facts.len() <= redgreen_runner::limits::OPENED_FILE as u64)
        };
        FileKind::of(path) == FileKind::Header
            || (!split_path(path).1.contains('.')
                && is_small()
                && files::read(&on_disk).is_ok_and(|bytes| has_directive(decode(&bytes))))
    }

    fn take_headers_in(&mut self, folder: &str, depth: usize) -> Result<()> {
        let mut paths = self.library.files_in(folder, depth)?;
        paths.retain(|path| self.is_header(path));
        self.take(paths)
    }

    /// Takes `queue`, and what those files include.
    fn take(&mut self, mut queue: Vec<String>) -> Result<()> {
        while let Some(path) = queue.pop() {
            if self.files.contains_key(&path) {
                continue;
            }
            let on_disk = self.library.path_of(&path);
            self.bytes = self.bytes.saturating_add(on_disk.metadata()?.len() as usize);
            if let Some(excess) = Project::excess(self.files.len() + 1, self.bytes) {
                bail!(
                    "{}: {excess}, at {path}: name fewer folders and sources",
                    self.library.manifest_path().display()
                );
            }
            let content = files::read(&on_disk)?;
            for include in Scan::of(&decode(&content)).includes {
                let folders = include.search_folders(split_path(&path).0, &self.include_folders);
                let mut candidates =
                    folders.into_iter().map(|folder| normalise(&format!("{folder}/{}", include.name)));
                queue.extend(candidates.find(|path| self.is_file_of_project(path)));
            }
            self.files.insert(path, content);
        }
        Ok(())
    }

    fn is_file_of_project(&self, path: &str) -> bool {
        let on_disk = self.library.path_of(path);
        on_disk.is_file() && self.library.holds(&on_disk)
    }
}

pub(super) fn read(library: &LibraryFolder) -> Result<Contents> {
    let include_folders = Vec::from_iter(library.manifest.include.iter().map(|folder| folder.text.clone()));
    let mut reader =
        Reader { library, include_folders: include_folders.clone(), files: Files::new(), bytes: 0 };
    for folder in &include_folders {
        reader.take_headers_in(folder, usize::MAX)?;
    }
    let public = BTreeSet::from_iter(reader.files.keys().cloned());
    reader.take(library.sources.clone())?;
    // A macro may name one of these in an #include.
    for folder in BTreeSet::from_iter(library.sources.iter().map(|path| split_path(path).0)) {
        reader.take_headers_in(folder.trim_end_matches('/'), 1)?;
    }
    let mut all = reader.files;
    for assumption in encoding::to_unicode(&mut all, |_| true)? {
        terminal::tell(&format!("note: {assumption}"));
    }
    all.values_mut().for_each(|content| *content = decode(content).into());
    let public = all
        .iter()
        .filter(|(path, _)| public.contains(*path))
        .map(|(path, content)| (path.clone(), content.clone()))
        .collect();
    Ok(Contents { public, all })
}
