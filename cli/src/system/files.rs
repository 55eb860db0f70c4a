//! Reading and writing files, with errors that name them.

use std::fs::{self, File};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use anyhow::{Context, Result};
use redgreen_runner::{encoding, source};

use super::terminal;
pub use super::writing::write;
pub(crate) use super::writing::write_all;

/// `path` as projects, lessons and the sandbox write one: with `/` on every system.
pub(crate) fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

/// The file that `name` leads to from `folder` on Windows, which takes backslashes and ignores capitals.
pub(crate) fn find_as_windows(folder: &str, name: &str) -> Option<PathBuf> {
    let names_in = |folder: &str| {
        let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect()
    };
    Some(Path::new(folder).join(source::portable_name(folder, name, names_in)?)).filter(|path| path.is_file())
}

/// Reads a file, naming it in the error.
pub fn read(path: &Path) -> Result<bytes::Bytes> {
    Ok(fs::read(path).with_context(|| format!("cannot read {}", path.display()))?.into())
}

/// Reads a text file in any encoding, and says which it assumed.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let mut files = [(path.display().to_string(), read(path)?)].into();
    for assumption in encoding::to_unicode(&mut files, |_| true)? {
        terminal::tell(&format!("note: {assumption}"));
    }
    Ok(files.values().map(|bytes| source::decode(bytes)).collect())
}

/// Maps a file of a stage, which saves copying it.
pub(crate) fn map(path: &Path) -> Result<bytes::Bytes> {
    // SAFETY: nothing changes a stage once it has its name.
    let mapped = File::open(path).and_then(|file| unsafe { memmap2::Mmap::map(&file) });
    Ok(bytes::Bytes::from_owner(mapped.with_context(|| format!("cannot read {}", path.display()))?))
}
