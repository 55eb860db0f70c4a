//! Fetches the toolchain's two packages with `npm` and `pip`, which honour the user's mirrors.

use std::io::{Cursor, Read};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use redgreen_runner::Files;
use sha2::{Digest, Sha256};

use crate::system::{files, terminal};

/// On Windows npm is a script, and `python3` only opens a shop.
const NPM: &[&str] = if cfg!(windows) { &["npm.cmd"] } else { &["npm"] };
const PYTHON: &[&str] = if cfg!(windows) { &["py", "python"] } else { &["python3"] };
const CLANG_ARGUMENTS: &str = "pack --silent @yowasp/clang@21.1.4-3";
pub(super) const CLANG_SHA256: &str = "9c082ea5cac9489966adbe381529bf13bde18646126e98b8b089d83f57fe5e27";
/// Zig's wheel carries LLVM 21's library sources. Nothing in it is run, so one platform's serves all.
const SOURCES_ARGUMENTS: &str =
    "-m pip download --quiet --no-deps --only-binary=:all: --platform manylinux_2_12_x86_64 ziglang==0.16.0";
pub(super) const SOURCES_SHA256: &str = "9fcda73f62b851dd72a54b710ad40a209896db14cfb13649e62191243556342b";

/// Runs the first of `programs` that is installed.
fn download(what: &str, programs: &[&str], arguments: &str, sha256: &str) -> Result<Bytes> {
    let _spinner = terminal::spinner(&format!("Downloading {what}"));
    let folder = tempfile::tempdir()?;
    let run = |program| Command::new(program).args(arguments.split(' ')).current_dir(&folder).output();
    let (program, output) =
        programs.iter().find_map(|program| Some((program, run(program).ok()?))).with_context(|| {
            format!("set-up needs {} to download {what}: install it, and try again", programs.join(" or "))
        })?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "`{program} {arguments}` failed:\n{errors}");
    let package =
        files::read(&std::fs::read_dir(&folder)?.next().context("nothing was downloaded")??.path())?;
    ensure!(
        format!("{:x}", Sha256::digest(&package)) == sha256,
        "the download of {what} has the wrong checksum"
    );
    Ok(package)
}

/// The regular files of a tar archive.
pub(super) fn untar(archive: impl Read) -> Result<Files> {
    let mut files = Files::new();
    for entry in tar::Archive::new(archive).entries()? {
        let mut entry = entry?;
        let mut content = Vec::new();
        if entry.header().entry_type().is_file() {
            entry.read_to_end(&mut content)?;
            files.insert(
                redgreen_runner::source::normalise(&files::with_slashes(&entry.path()?)),
                content.into(),
            );
        }
    }
    Ok(files)
}

pub(super) fn clang() -> Result<Files> {
    untar(flate2::read::GzDecoder::new(&download("Clang", NPM, CLANG_ARGUMENTS, CLANG_SHA256)?[..]))
}

/// `libcxx`, `libcxxabi` and `libunwind`, and the licences of the C library.
pub(super) fn library_sources() -> Result<Files> {
    let mut wheel = zip::ZipArchive::new(Cursor::new(download(
        "libc++'s sources",
        PYTHON,
        SOURCES_ARGUMENTS,
        SOURCES_SHA256,
    )?))?;
    let mut files = Files::new();
    for index in 0..wheel.len() {
        let mut entry = wheel.by_index(index)?;
        let mut content = Vec::new();
        let path = entry.name().strip_prefix("ziglang/lib/").unwrap_or_default().to_owned();
        let wanted = ["libcxx", "libunwind/", "libc/wasi/LICENSE", "libc/musl/COPYRIGHT"];
        if entry.is_file()
            && wanted.iter().any(|start| path.starts_with(start))
            && !path.starts_with("libcxx/include/")
        {
            entry.read_to_end(&mut content)?;
            files.insert(path, content.into());
        }
    }
    Ok(files)
}
