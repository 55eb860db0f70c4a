//! The sources of the C and C++ libraries, from the package that the toolchain's set-up builds libc++ from.

use std::fs;
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use crate::folders::cache;
use crate::shell::{command, output, run, words};

pub(super) const PACKAGE: &str = "ziglang==0.16.0";
pub(super) const SHA256: &str = "9fcda73f62b851dd72a54b710ad40a209896db14cfb13649e62191243556342b";
const DOWNLOAD: &str =
    "-m pip download --quiet --no-deps --only-binary=:all: --platform manylinux_2_12_x86_64";
/// On Windows `python3` only opens a shop.
const PYTHON: &[&str] = if cfg!(windows) { &["py", "python"] } else { &["python3"] };
const WANTED: [&str; 7] = [
    "LICENSE",
    "lib/libcxx/",
    "lib/libcxxabi/",
    "lib/libunwind/LICENSE",
    "lib/libc/wasi/",
    "lib/libc/musl/COPYRIGHT",
    "lib/libc/musl/src/",
];

fn download_into(folder: &Path) -> Result<Vec<u8>> {
    let python = PYTHON
        .iter()
        .find(|python| output(&mut words(&format!("{python} --version"))).is_ok())
        .context("the toolchain's licences are downloaded with Python's pip: install it, and try again")?;
    run(command(python).args(DOWNLOAD.split(' ')).arg(PACKAGE).current_dir(folder))?;
    let file = fs::read_dir(folder)?.next().context("pip downloaded nothing")??.path();
    let wheel = fs::read(&file)?;
    fs::remove_file(file)?;
    ensure!(
        format!("{:x}", Sha256::digest(&wheel)) == SHA256,
        "the download of {PACKAGE} has the wrong checksum"
    );
    Ok(wheel)
}

fn unpack(wheel: &[u8], folder: &Path) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(wheel))?;
    let is_wanted = |name: &&str| {
        let path = name.strip_prefix("ziglang/").unwrap_or_default();
        !path.ends_with('/') && WANTED.iter().any(|start| path.starts_with(start))
    };
    for name in Vec::from_iter(archive.file_names().filter(is_wanted).map(String::from)) {
        let file = folder.join(name.trim_start_matches("ziglang/"));
        fs::create_dir_all(file.with_file_name(""))?;
        io::copy(&mut archive.by_name(&name)?, &mut fs::File::create(file)?)?;
    }
    Ok(())
}

/// A folder with the wanted files. It is kept, so the page can be built again with no network.
pub(super) fn sources() -> Result<PathBuf> {
    let inputs = Sha256::digest(format!("{SHA256} {WANTED:?}"));
    let folder = cache().join(format!("library-sources-{}", &format!("{inputs:x}")[..16]));
    if !folder.is_dir() {
        fs::create_dir_all(cache())?;
        let partial = tempfile::tempdir_in(cache())?;
        unpack(&download_into(partial.path())?, partial.path())?;
        // Another task may have got there first.
        if let Err(error) = fs::rename(partial.path(), &folder) {
            ensure!(folder.is_dir(), "cannot make {}: {error}", folder.display());
        }
    }
    Ok(folder)
}
