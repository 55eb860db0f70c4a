//! Builds the C++ toolchain in three stages, each named for what it depends on: Clang and its
//! sysroot, libc++ with exceptions, and the guest (our headers, precompiled, and the runtime).

mod fetch;
mod guest;
mod library;
mod sysroot;

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use redgreen_runner::compile::{flags, run_tool};
use redgreen_runner::sandbox::FileSystem;
use redgreen_runner::{FileKind, Files, Settings, fingerprint, limits, link};

use crate::{NativeHost, cache};

/// The name of Clang's stage. Its last number counts the changes to how that is prepared.
pub(crate) const CLANG: &str = "clang-21.1.4-3-1";
/// Clang and LLD, in Clang's stage.
pub(crate) const COMPILER: &str = "clang.wasm";
const RESOURCES: &str = "resources.tar";

/// In the guest's stage: every header, as a pack.
pub(crate) const SYSROOT: &str = "sysroot.pack";
/// In the guest's stage: the precompiled header.
pub(crate) const HEADER: &str = "precompiled.pch";
/// In the guest's stage: the names that the precompiled header declares.
pub(crate) const NAMES: &str = "precompiled.names";
/// In the guest's stage: the runtime module.
pub(crate) const RUNTIME: &str = "runtime.wasm";
/// In the guest's stage: the runtime's symbols.
pub(crate) const SYMBOLS: &str = "runtime.symbols";
/// In the guest's stage: the licences of the libraries in the toolchain.
pub(crate) const NOTICES: &str = "NOTICES.txt";

/// The files of `engine/guest`, by their paths in it.
pub(crate) const GUEST_FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/guest"));

/// A name for all that the guest's stage, and each object compiled with it, depends on.
pub(crate) fn id() -> String {
    let recipes =
        [include_str!("guest.rs"), include_str!("sysroot.rs"), redgreen_engine::protocol::CPP_HEADER];
    let flags = flags::language_flags(FileKind::Cpp, &Settings::default()).join(" ");
    let library = library::name();
    let files = GUEST_FILES.iter().flat_map(|&(path, content)| [path, content]);
    let versions = [env!("CARGO_PKG_VERSION"), redgreen_runner::compile::RECIPE, &flags, &library];
    fingerprint(recipes.into_iter().chain(files).chain(versions))[..16].into()
}

/// The folder of Clang's stage.
pub(crate) fn clang() -> Result<PathBuf> {
    cache::stage(CLANG, |folder| {
        let mut package = fetch::clang()?;
        let mut take =
            |name: &str| package.remove(name).with_context(|| format!("Clang's package has no {name}"));
        cache::write(
            &folder.join(COMPILER),
            link::cap_compiler_memory(&take("package/gen/llvm.core.wasm")?)?,
        )?;
        cache::write(&folder.join(RESOURCES), take("package/gen/llvm-resources.tar")?)
    })
}

/// The folder of the guest's stage.
pub(crate) fn guest(host: &NativeHost) -> Result<PathBuf> {
    cache::stage(&format!("guest-{}", id()), |folder| guest::build(host, folder))
}

/// Runs Clang or the linker over `files`, and returns the file `/output`.
fn produce(
    host: &NativeHost,
    sysroot: &Arc<Files>,
    files: &Files,
    mut arguments: Vec<String>,
) -> Result<Bytes> {
    let subject = arguments.last().cloned().unwrap_or_default();
    arguments.extend(flags::words("-o /output"));
    let files = FileSystem::new(sysroot.clone(), files);
    let mut run = pollster::block_on(run_tool(host, arguments, files, limits::TOOLCHAIN_SECONDS))?;
    ensure!(run.succeeded, "cannot build {subject}: {}\n{}", run.refusal.unwrap_or_default(), run.stderr);
    run.files.take("/output").context("the compiler wrote nothing")
}
