//! Submissions and class downloads on disk.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use redgreen_course::class::{Upload, unzip};
use walkdir::WalkDir;

use crate::system::files::with_slashes;

fn on_disk(name: String, path: PathBuf) -> Upload {
    let content = move |limit| {
        let mut bytes = Vec::new();
        File::open(&path)?.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    Upload { path: name, order: 0, content: Arc::new(content) }
}

/// The files of a folder, a zip or one file. A symbolic link inside a folder is not followed.
pub(crate) fn list(path: &Path, limit: usize) -> Result<Vec<Upload>, String> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let uploads = if path.is_dir() {
        let entries = WalkDir::new(path)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(|entry| entry.file_name() != ".git");
        let upload = |entry: walkdir::DirEntry| {
            let name = with_slashes(entry.path().strip_prefix(path).unwrap_or(entry.path()));
            on_disk(name, entry.into_path())
        };
        entries.flatten().filter(|entry| entry.file_type().is_file()).take(limit + 1).map(upload).collect()
    } else if !path.is_file() {
        return Err("there is no such file or folder".into());
    } else if name.to_lowercase().ends_with(".zip") {
        unzip(BufReader::new(File::open(path).map_err(|error| error.to_string())?))?
    } else {
        vec![on_disk(name, path.into())]
    };
    if uploads.len() > limit {
        Err(format!("it has more files than the limit of {limit}"))
    } else {
        Ok(uploads)
    }
}
