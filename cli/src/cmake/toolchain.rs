//! Puts the toolchain file and the stand-ins for the frameworks beside the tools.

use std::path::PathBuf;

use anyhow::Result;

use super::scripts::scripts;
use crate::driver::tools;

/// Writes what is missing or outdated, and returns the path of the toolchain file.
pub(crate) fn install() -> Result<PathBuf> {
    let folder = tools::install()?;
    for (path, text) in scripts() {
        tools::update(&folder.join(path), text.as_bytes())?;
    }
    for name in ["empty.c", "empty.cc"] {
        tools::update(&folder.join(name), b"")?;
    }
    Ok(folder.join("toolchain.cmake"))
}
