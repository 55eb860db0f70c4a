//! Folders as zips.

use std::io::{Cursor, Write};

use redgreen_runner::source::normalise;
use redgreen_runner::{Files, Project, limits};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::class::Upload;

fn write_zip(files: &Files, top: &str, method_for: impl Fn(&str) -> CompressionMethod) -> ZipResult<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in files {
        let options = SimpleFileOptions::default().compression_method(method_for(path));
        writer.start_file(format!("{top}{path}"), options)?;
        writer.write_all(content)?;
    }
    Ok(writer.finish()?.into_inner())
}

/// A zip of `files`, with `top` before each path. The same files always give the same bytes.
pub fn zip(files: &Files, top: &str) -> Result<Vec<u8>, String> {
    // A site's toolchain is compressed already.
    let method_for = |path: &str| {
        if path.starts_with("toolchain/") { CompressionMethod::Stored } else { CompressionMethod::Deflated }
    };
    write_zip(files, top, method_for).map_err(|error| error.to_string())
}

/// A zip in which no file is compressed, for compressing as a whole.
pub(super) fn uncompressed_zip(files: &Files) -> Result<Vec<u8>, String> {
    write_zip(files, "", |_| CompressionMethod::Stored).map_err(|error| error.to_string())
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
        if let Some(excess) = Project::excess(uploads.len(), size) {
            return Err(excess);
        }
        files.insert(path, bytes.into());
    }
    Ok(files)
}
