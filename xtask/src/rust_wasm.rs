//! A Rust compiler for WebAssembly: rustup's where it can download, else one made from Debian's packages.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::folders::cache;
use crate::packages;
use crate::shell::{output, run, words};

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";
const RUSTUP_PATIENCE: Duration = Duration::from_secs(90);
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const DEBIAN_TOOLS: [&str; 5] = ["cargo", "rustc", "rustdoc", "cargo-clippy", "clippy-driver"];

fn has_target() -> bool {
    output(&mut words(&format!("rustc --print target-libdir --target {TARGET}")))
        .is_ok_and(|folder| Path::new(&folder).is_dir())
}

/// Behind some proxies rustup neither succeeds nor fails, so it gets only so long.
fn add_with_rustup() -> bool {
    eprintln!("$ rustup target add {TARGET}");
    let (Ok(mut rustup), start) = (words(&format!("rustup target add {TARGET}")).spawn(), Instant::now())
    else {
        return false;
    };
    while rustup.try_wait().is_ok_and(|status| status.is_none()) && start.elapsed() < RUSTUP_PATIENCE {
        std::thread::sleep(Duration::from_millis(200));
    }
    _ = rustup.kill().and_then(|()| rustup.wait());
    has_target()
}

fn with_debian_tools(line: &str, folder: &Path, tools: &[PathBuf]) -> Result<Command> {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let path = tools.iter().cloned().chain([folder.join("bin")]).chain(std::env::split_paths(&inherited));
    let mut command = words(line);
    command
        .env("PATH", std::env::join_paths(path)?)
        .env_remove("RUSTFLAGS")
        .env_remove("CARGO")
        .env_remove("RUSTC");
    command.env_remove("LD_LIBRARY_PATH").env_remove("RUSTUP_TOOLCHAIN");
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
    let debian_folder = || {
        Some(cache().join(format!(
            "rust-wasm-{}",
            output(&mut words("/usr/bin/rustc --version")).ok()?.split(' ').nth(1)?
        )))
    };
    let is_prepared = debian_folder().is_some_and(|folder| folder.is_dir());
    let mut command = if has_target() || (!is_prepared && add_with_rustup()) {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let mut command = words(line);
        command.env(
            "PATH",
            std::env::join_paths(tools.iter().cloned().chain(std::env::split_paths(&inherited)))?,
        );
        command
    } else {
        packages::install_packages(&DEBIAN_PACKAGES)?;
        let folder = debian_folder()
            .context("rustup cannot add the wasm target, and Debian's rustc-web is not there")?;
        if !folder.is_dir() {
            eprintln!(
                "rustup cannot add the wasm target here, so it is built from Debian's sources (a few minutes, once)."
            );
            build_from_debian(&folder)?;
        }
        let mut command =
            with_debian_tools(&line.replacen("cargo clippy", "cargo-clippy clippy", 1), &folder, tools)?;
        command
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", format!("--sysroot={}", folder.display()));
        command
    };
    command.env("CARGO_TARGET_DIR", cache().join("target-wasm"));
    Ok(command)
}

pub(crate) fn command(line: &str) -> Result<Command> {
    command_with(line, &[])
}
