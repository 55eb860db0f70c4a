//! The release archives.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::folders::{self, checkout};
use crate::shell::{command, output, run, words};
use crate::{app, notices, other_systems, packages};

/// Fills `dist/NAME` with all that a release has. The toolchain is WebAssembly, and so the same for every system.
fn lay_out(name: &str, target: &str, binary: &Path) -> Result<PathBuf> {
    let folder = checkout().join("dist").join(name);
    _ = fs::remove_dir_all(&folder);
    run(command(folders::redgreen()).arg("setup").arg("--copy-to").arg(folder.join("toolchain")))?;
    fs::copy(binary, folder.join(binary.file_name().unwrap_or_default()))?;
    for file in ["README.md", "LICENSE"] {
        fs::copy(checkout().join(file), folder.join(file))?;
    }
    for part in ["docs", "lessons", "examples"] {
        folders::copy_into(&checkout().join(part), &folder.join(part))?;
    }
    fs::write(folder.join("NOTICES.txt"), notices::for_archive(app::PACKAGES, target, &fs::read(binary)?)?)?;
    Ok(folder)
}

/// `packer` is given the archive's name and the folder's.
fn archive(system: &str, target: &str, binary: &Path, packer: &str, extension: &str) -> Result<PathBuf> {
    let name = format!("redgreen-{}-{system}", env!("CARGO_PKG_VERSION"));
    let folder = lay_out(&name, target, binary)?;
    let archive = folder.with_file_name(format!("{name}.{extension}"));
    _ = fs::remove_file(&archive);
    run(words(packer).arg(&archive).arg(name).current_dir(folder.with_file_name("")))?;
    fs::remove_dir_all(folder)?;
    Ok(archive)
}

pub(crate) fn host_archive() -> Result<PathBuf> {
    let system = format!("{}-{}", std::env::consts::ARCH, std::env::consts::OS);
    let target = output(&mut words("rustc --print host-tuple"))?;
    archive(&system, &target, &folders::redgreen(), "tar -czf", "tar.gz")
}

pub(crate) fn windows_archive() -> Result<PathBuf> {
    packages::install_packages(&["zip"])?;
    archive("x86_64-windows", other_systems::WINDOWS, &other_systems::build_for_windows()?, "zip -qr", "zip")
}
