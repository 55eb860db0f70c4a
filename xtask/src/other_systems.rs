//! Compiling for Windows and macOS, from Linux.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::folders::cache;
use crate::shell::{run, words};
use crate::{packages, rust_wasm};

pub(crate) const WINDOWS: &str = "x86_64-pc-windows-gnu";
pub(crate) const MACOS: &str = "aarch64-apple-darwin";
const MINGW: &str = "gcc-mingw-w64-x86-64-win32";

/// Debian has no library for these targets, so there cargo builds one from its sources.
fn cargo_for(target: &str, arguments: &str) -> Result<Command> {
    let line = format!("cargo {arguments} --locked --target {target}");
    let mut command = words(&line);
    if let Some(folder) = rust_wasm::debian_in_place_of_rustup(target)? {
        command = rust_wasm::with_debian_tools(&format!("{line} -Zbuild-std"), &folder, &[])?;
        command.env("RUSTC_BOOTSTRAP", "1");
    }
    command.env("CARGO_TARGET_DIR", cache().join("target"));
    Ok(command)
}

/// Checks the command, and the tasks that its set-up runs.
pub(crate) fn check() -> Result<()> {
    const CHECK: &str = "check --package redgreen --package xtask";
    packages::install_packages(&[MINGW])?;
    run(&mut cargo_for(WINDOWS, CHECK)?)?;
    // wasmtime builds one file of C. A check links nothing, so this machine's compiler will do.
    run(cargo_for(MACOS, CHECK)?.env("CC_aarch64_apple_darwin", "cc").env("CRATE_CC_NO_DEFAULTS", "1"))
}

/// Gives the path of `redgreen.exe`.
pub(crate) fn build_for_windows() -> Result<PathBuf> {
    packages::install_packages(&[MINGW])?;
    let mut build = cargo_for(WINDOWS, "build --release --package redgreen")?;
    run(build.env("CARGO_PROFILE_RELEASE_STRIP", "true"))?;
    Ok(cache().join("target").join(WINDOWS).join("release/redgreen.exe"))
}
