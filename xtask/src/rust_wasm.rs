//! A Rust compiler for WebAssembly: rustup's where it can download, else one made from Debian's packages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::folders::{cache, symlink};
use crate::shell::{output, path_with, run, words};
use crate::{packages, rustup};

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const DEBIAN_TOOLS: [&str; 5] = ["cargo", "rustc", "rustdoc", "cargo-clippy", "clippy-driver"];

/// Where Debian's tools and the library for WebAssembly are, once they have been made.
fn debian_folder() -> Option<PathBuf> {
    let version = output(&mut words("/usr/bin/rustc --version")).ok()?;
    Some(cache().join(format!("rust-wasm-{}", version.split(' ').nth(1)?)))
}

/// None where rustup has `target` or can add it. Otherwise the folder for [`with_debian_tools`].
pub(crate) fn debian_in_place_of_rustup(target: &str) -> Result<Option<PathBuf>> {
    let rustup_has_failed = debian_folder().is_some_and(|folder| folder.is_dir());
    if rustup::has_target(target) || (!rustup_has_failed && rustup::add_target(target)) {
        return Ok(None);
    }
    packages::install_packages(&DEBIAN_PACKAGES)?;
    let folder = debian_folder()
        .with_context(|| format!("rustup cannot add {target}, and Debian's rustc-web is not there"))?;
    if !folder.is_dir() {
        eprintln!("rustup cannot add {target} here, so Debian's sources are used (a few minutes, once).");
        build_from_debian(&folder)?;
    }
    Ok(Some(folder))
}

pub(crate) fn with_debian_tools(line: &str, folder: &Path, tools: &[PathBuf]) -> Result<Command> {
    let mut command = words(&line.replacen("cargo clippy", "cargo-clippy clippy", 1));
    command.env("PATH", path_with(&[tools, &[folder.join("bin")]].concat())?);
    for name in ["RUSTFLAGS", "CARGO", "RUSTC", "LD_LIBRARY_PATH", "RUSTUP_TOOLCHAIN"] {
        command.env_remove(name);
    }
    Ok(command)
}

/// Builds the standard library with Debian's compiler, which has its sources but no wasm build.
fn build_from_debian(folder: &Path) -> Result<()> {
    let (partial, library) =
        (folder.with_file_name("rust-wasm.partial"), format!("lib/rustlib/{TARGET}/lib"));
    _ = fs::remove_dir_all(&partial);
    for name in ["bin", "empty/src", &library] {
        fs::create_dir_all(partial.join(name))?;
    }
    for tool in DEBIAN_TOOLS {
        symlink(Path::new("/usr/bin").join(tool), partial.join("bin").join(tool))?;
    }
    let linker =
        Path::new(&output(&mut words("rustc --print target-libdir"))?).with_file_name("bin/rust-lld");
    symlink(linker, partial.join("bin/rust-lld"))?;
    fs::write(
        partial.join("empty/Cargo.toml"),
        "[package]\nname = \"empty\"\nedition = \"2024\"\n[workspace]\n",
    )?;
    fs::write(partial.join("empty/src/lib.rs"), "")?;
    let line = format!(
        "cargo build --release -Zbuild-std=std,panic_abort,test --target {TARGET} --target-dir built"
    );
    let mut build = with_debian_tools(&line, &partial, &[])?;
    run(build
        .current_dir(partial.join("empty"))
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes"))?;
    for entry in fs::read_dir(partial.join(format!("empty/built/{TARGET}/release/deps")))? {
        let name =
            entry.as_ref().map(|entry| entry.file_name().to_string_lossy().into_owned()).unwrap_or_default();
        if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty") {
            fs::rename(entry?.path(), partial.join(&library).join(name))?;
        }
    }
    fs::remove_dir_all(partial.join("empty"))?;
    fs::rename(&partial, folder).context("cannot finish the wasm sysroot")
}

/// A command from `line` that finds a Rust for WebAssembly on its path, after the folders in `tools`.
pub(crate) fn command_with(line: &str, tools: &[PathBuf]) -> Result<Command> {
    let mut command = words(line);
    command.env("PATH", path_with(tools)?);
    if let Some(folder) = debian_in_place_of_rustup(TARGET)? {
        command = with_debian_tools(line, &folder, tools)?;
        command
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", format!("--sysroot={}", folder.display()));
    }
    command.env("CARGO_TARGET_DIR", cache().join("target-wasm"));
    Ok(command)
}

pub(crate) fn command(line: &str) -> Result<Command> {
    command_with(line, &[])
}
