//! Where the sources, the tools and the build output are.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub(crate) fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// Tools and build output live beside the toolchain, so that a fresh clone does not pay for them again.
pub(crate) fn cache() -> PathBuf {
    // Never the shared temporary folder, since programs are run from here.
    let default = || dirs::cache_dir().unwrap_or_else(|| checkout().join("target")).join("redgreen");
    std::env::var_os("REDGREEN_CACHE")
        .and_then(|path| std::path::absolute(path).ok())
        .unwrap_or_else(default)
        .join("dev")
}

pub(crate) fn redgreen() -> PathBuf {
    cache().join(format!("target/release/redgreen{}", std::env::consts::EXE_SUFFIX))
}

/// Copies a folder's content into another.
pub(crate) fn copy_into(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from).with_context(|| format!("cannot read {}", from.display()))? {
        let entry = entry?;
        match entry.file_type()?.is_dir() {
            true => copy_into(&entry.path(), &to.join(entry.file_name()))?,
            false => _ = fs::copy(entry.path(), to.join(entry.file_name()))?,
        }
    }
    Ok(())
}

/// Makes a symbolic link. Only tasks for Linux need one.
pub(crate) fn symlink(original: impl AsRef<Path>, link: impl AsRef<Path>) -> Result<()> {
    #[cfg(unix)]
    return Ok(std::os::unix::fs::symlink(original, link)?);
    #[cfg(not(unix))]
    anyhow::bail!("cannot link {} to {} on this system", link.as_ref().display(), original.as_ref().display())
}
