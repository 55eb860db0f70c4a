//! Submissions and class downloads on disk.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use redgreen_course::class::{Outcome, Upload, unzip};
use thiserror::Error;
use walkdir::{DirEntry, WalkDir};

use crate::system::files::with_slashes;

/// Why a submission's files cannot be listed.
#[derive(Debug, Error)]
pub(crate) enum ListError {
    /// It is not what a submission may be.
    #[error("{0}")]
    Refused(String),
    /// This machine cannot read it.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl From<ListError> for Outcome {
    fn from(error: ListError) -> Self {
        match error {
            ListError::Refused(reason) => Self::Unreadable(reason),
            ListError::Io(error) => Self::HostFailed(error.to_string()),
        }
    }
}

fn on_disk(name: String, path: PathBuf) -> Upload {
    let content = move |limit| {
        let mut bytes = Vec::new();
        File::open(&path)?.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    Upload { path: name, order: 0, content: Arc::new(content) }
}

/// The file at `path`, by its own name.
pub(crate) fn one_file(path: &Path) -> Upload {
    on_disk(path.file_name().unwrap_or_default().to_string_lossy().into_owned(), path.into())
}

/// The files of a folder, a zip or one file. A symbolic link inside a folder is not followed.
pub(crate) fn list(path: &Path, limit: usize) -> Result<Vec<Upload>, ListError> {
    let uploads = if path.is_dir() {
        in_folder(path, limit + 1)?
    } else if !path.is_file() {
        return Err(ListError::Refused("there is no such file or folder".into()));
    } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip")) {
        unzip(BufReader::new(File::open(path)?)).map_err(ListError::Refused)?
    } else {
        vec![one_file(path)]
    };
    if uploads.len() > limit {
        return Err(ListError::Refused(format!("it has more files than the limit of {limit}")));
    }
    Ok(uploads)
}

fn in_folder(folder: &Path, limit: usize) -> io::Result<Vec<Upload>> {
    let mut uploads = Vec::new();
    let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|entry| entry.file_name() != ".git") {
        let entry = entry?;
        if entry.file_type().is_file() {
            let name = with_slashes(entry.path().strip_prefix(folder).unwrap_or(entry.path()));
            uploads.push(on_disk(name, entry.into_path()));
        }
        if uploads.len() == limit {
            break;
        }
    }
    Ok(uploads)
}

/// The names in `folder` of which [`list`] gives no file: links, and empty folders. Each may be a student's.
pub(crate) fn unlisted(folder: &Path) -> Vec<String> {
    let has_no_file = |entry: &DirEntry| {
        entry.path_is_symlink()
            || (entry.file_type().is_dir() && in_folder(entry.path(), 1).is_ok_and(|files| files.is_empty()))
    };
    let entries = WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name().into_iter().flatten();
    let names = entries.filter(has_no_file).map(|entry| entry.file_name().to_string_lossy().into_owned());
    names.filter(|name| !name.starts_with('.')).collect()
}
