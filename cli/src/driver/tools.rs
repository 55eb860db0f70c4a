//! The folder with the tools, as scripts that start this binary.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::fingerprint;

use crate::system::{cache_folder, files};
use crate::toolchain::runtime;

/// Every object of a CMake build depends on this file, which changes when Redgreen does.
pub(super) const STAMP: &str = "stamp";

/// The script that runs a program which `redgreen make` has linked.
pub(crate) const EMULATOR_FOR_MAKE: &str = "emulator-for-make";

/// Objects of another build of Redgreen have another one.
pub(super) fn id() -> String {
    fingerprint([&runtime::id(), redgreen_runner::recipe::OBJECTS])
}

/// It stays the same when this binary is replaced, since CMake's build folders remember it.
pub(crate) fn folder() -> Result<PathBuf> {
    let name = fingerprint([std::env::current_exe()?.as_os_str().as_encoded_bytes()]);
    Ok(std::path::absolute(cache_folder::trusted_root()?)?.join("cmake").join(&name[..16]))
}

/// `path` as one word of a shell script.
pub(super) fn shell_word(path: &Path) -> String {
    format!("'{}'", path.to_string_lossy().replace('\'', "'\\''"))
}

/// Writes what is missing or outdated, and returns the folder.
pub(crate) fn install() -> Result<PathBuf> {
    let folder = folder()?;
    for tool in ["cc", "c++", "ar", "ranlib", "emulator"] {
        install_script(&folder.join(tool), &format!("cmake-tool {tool}"))?;
    }
    update(&folder.join(STAMP), id().as_bytes())?;
    Ok(folder)
}

/// Makes `path` a script that passes its arguments to this binary's hidden `command`.
pub(crate) fn install_script(path: &Path, command: &str) -> Result<()> {
    let binary = shell_word(&std::env::current_exe()?);
    let cache = shell_word(&std::path::absolute(cache_folder::root())?);
    // The emulator reports a crash by aborting, which should leave no core file.
    let script =
        format!("#!/bin/sh\nulimit -c 0\nREDGREEN_CACHE={cache} exec {binary} {command} -- \"$@\"\n");
    update(path, script.as_bytes())?;
    make_executable(path)
}

/// A file that is right keeps its time, so that nothing is rebuilt.
pub(crate) fn update(path: &Path, content: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == content) {
        return Ok(());
    }
    files::write(path, content)
}

#[cfg(unix)]
pub(super) fn make_executable(path: &Path) -> Result<()> {
    Ok(fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?)
}

#[cfg(not(unix))]
pub(super) fn make_executable(path: &Path) -> Result<()> {
    anyhow::bail!("this system cannot run the script {}", path.display())
}
