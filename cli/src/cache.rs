//! The user's cache: toolchain stages that appear whole or not at all, and compiled objects.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};

/// Objects that nothing has written for this long are removed.
const OBJECT_LIFE: Duration = Duration::from_secs(14 * 24 * 60 * 60);

/// `REDGREEN_CACHE`, or `redgreen` in the system's folder for caches.
pub fn root() -> PathBuf {
    let default = || dirs::cache_dir().unwrap_or_else(std::env::temp_dir).join("redgreen");
    std::env::var_os("REDGREEN_CACHE").and_then(|path| std::path::absolute(path).ok()).unwrap_or_else(default)
}

/// A folder that a release ships beside its binary.
pub fn bundled(name: &str) -> Option<PathBuf> {
    let binary = std::env::current_exe().ok()?.canonicalize().ok()?;
    Some(binary.parent()?.join(name)).filter(|folder| folder.is_dir())
}

/// The folder of the stage `name`, which `build` fills unless a release or the cache already has it.
pub fn stage(name: &str, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    if let Some(folder) = bundled(&format!("toolchain/{name}")) {
        return Ok(folder);
    }
    stage_in(&root().join("toolchain"), name, build)
}

/// A lock keeps two processes from doing the work twice, and the folder gets its name only when full.
pub fn stage_in(parent: &Path, name: &str, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    let (folder, partial) = (parent.join(name), parent.join(format!("{name}.partial")));
    if folder.is_dir() {
        return Ok(folder);
    }
    let unwritable = || {
        format!("cannot write to {}; set REDGREEN_CACHE to a folder that you can write to", parent.display())
    };
    fs::create_dir_all(parent).with_context(unwritable)?;
    let lock = File::create(parent.join(format!("{name}.lock"))).with_context(unwritable)?;
    if lock.try_lock().is_err() {
        eprintln!("Waiting for another redgreen to finish setting up…");
        lock.lock()?;
    }
    if !folder.is_dir() {
        _ = fs::remove_dir_all(&partial);
        fs::create_dir(&partial).with_context(unwritable)?;
        build(&partial)?;
        fs::rename(&partial, &folder)?;
    }
    Ok(folder)
}

/// Reads a file, naming it in the error.
pub fn read(path: &Path) -> Result<bytes::Bytes> {
    Ok(fs::read(path).with_context(|| format!("cannot read {}", path.display()))?.into())
}

/// Maps a file of a stage, which saves copying it.
pub(crate) fn map(path: &Path) -> Result<bytes::Bytes> {
    // SAFETY: nothing changes a stage once it has its name.
    let mapped = File::open(path).and_then(|file| unsafe { memmap2::Mmap::map(&file) });
    Ok(bytes::Bytes::from_owner(mapped.with_context(|| format!("cannot read {}", path.display()))?))
}

/// Writes a file and its folders, naming it in the error.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder.and_then(|()| fs::write(path, content)).with_context(|| format!("cannot write {}", path.display()))
}

pub(crate) fn fetch_object(key: &str) -> Option<Vec<u8>> {
    fs::read(root().join("objects").join(key)).ok()
}

/// A cache that cannot be written only makes the next build slower, so errors are dropped.
pub(crate) fn store_object(key: &str, content: &[u8]) -> Option<()> {
    let folder = root().join("objects");
    fs::create_dir_all(&folder).ok()?;
    // One key in 256 sweeps the folder.
    for entry in fs::read_dir(&folder).ok()?.flatten().take_while(|_| key.starts_with("00")) {
        if entry.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age > OBJECT_LIFE) {
            _ = fs::remove_file(entry.path());
        }
    }
    let mut file = tempfile::NamedTempFile::new_in(&folder).ok()?;
    file.write_all(content).ok()?;
    file.persist(folder.join(key)).ok().map(drop)
}
