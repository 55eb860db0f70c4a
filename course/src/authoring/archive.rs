//! Folders as zips.

use std::io::{Cursor, Write};

use redgreen_runner::source::normalise;
use redgreen_runner::{Files, Project, limits};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::class::Upload;

/// `is_compressed` says which files are worth it.
pub(super) fn zip_with(
    files: &Files,
    top: &str,
    is_compressed: impl Fn(&str) -> bool,
) -> Result<Vec<u8>, String> {
    let write = || {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, content) in files {
            let method =
                if is_compressed(path) { CompressionMethod::Deflated } else { CompressionMethod::Stored };
            writer.start_file(
                format!("{top}{path}"),
                SimpleFileOptions::default().compression_method(method),
            )?;
            writer.write_all(content)?;
        }
        writer.finish()
    };
    write().map(Cursor::into_inner).map_err(|error| error.to_string())
}

/// A zip of `files`, with `top` before each path. The same files always give the same bytes.
pub fn zip(files: &Files, top: &str) -> Result<Vec<u8>, String> {
    zip_with(files, top, |path| !path.starts_with("toolchain/"))
}

/// Reads all of `uploads`, if they are within the limits of a project.
pub fn read_all(uploads: &[Upload]) -> Result<Files, String> {
    let mut files = Files::new();
    let mut size = 0;
    for upload in uploads {
        let path = normalise(&upload.path);
        if path.split('/').any(|part| part == "..") {
            return Err(format!("{} lies outside the folder", upload.path));
        }
        let room = limits::PROJECT_BYTES - size;
        let bytes = (upload.content)(room as u64 + 1).map_err(|error| format!("{path}: {error}"))?;
        size += bytes.len();
        Project::excess(uploads.len(), size).map_or(Ok(()), Err)?;
        files.insert(path, bytes.into());
    }
    Ok(files)
}
