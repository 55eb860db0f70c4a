//! What a program sees of this machine when a recipe starts it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::sandbox::{Entry, Outside};

use super::set_aside;
use crate::driver::absolute;
use crate::driver::trees::Trees;

/// The project, and the paths outside it that the program's arguments name.
#[derive(Debug)]
pub(crate) struct View {
    project: Trees,
    /// The native files by their places. A program may read them as data.
    hidden_files: BTreeMap<PathBuf, PathBuf>,
    /// Each can be read, and written if it is in the folder for temporary files.
    named: Vec<Trees>,
}

impl View {
    pub(crate) fn new(project: Trees, arguments: &[String]) -> Result<Self> {
        let temporary_folders = [std::env::temp_dir(), "/tmp".into()];
        let mut named = Vec::new();
        for argument in arguments {
            // As in `--output=/tmp/result`.
            let name = argument.split_once('=').map_or(&argument[..], |(_, value)| value);
            let Ok(path) = absolute(name).map(PathBuf::from) else { continue };
            if path.starts_with(&project.source) {
                continue;
            }
            match temporary_folders.iter().find(|&folder| path.starts_with(folder) && path != *folder) {
                Some(folder) => named.push(Trees { source: path, build: folder.clone() }),
                None if path.is_file() => named.push(Trees { source: path, build: project.build.clone() }),
                None => {}
            }
        }
        Ok(Self { hidden_files: set_aside::hidden_files(&project.source)?, project, named })
    }
}

impl Outside for View {
    fn stdin(&self) -> Option<Bytes> {
        self.project.stdin()
    }

    fn read(&self, path: &str) -> Option<Entry> {
        let mut found = self.project.read(path);
        for Trees { source, .. } in &self.named {
            let alone = Trees { source: source.clone(), build: source.clone() };
            found = match (found, alone.read(path)) {
                (Some(Entry::Folder(names)), Some(Entry::Folder(more))) => {
                    Some(Entry::Folder([names, more].concat()))
                }
                (found, other) => found.or(other),
            };
        }
        found.or_else(|| {
            let hidden = self.hidden_files.get(&Path::new("/").join(path))?;
            self.project.read(&hidden.to_string_lossy())
        })
    }

    fn keep(&self, path: &str, entry: Option<Entry>) {
        let whole = Path::new("/").join(path);
        let named = self.named.iter().find(|trees| whole.starts_with(&trees.source));
        named.unwrap_or(&self.project).keep(path, entry);
    }
}
