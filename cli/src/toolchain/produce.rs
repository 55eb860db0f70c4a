//! One step of building the toolchain.

use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use redgreen_runner::compile::{flags, run_tool};
use redgreen_runner::sandbox::FileSystem;
use redgreen_runner::{Files, Host, limits};

/// Runs Clang or the linker over `files`, and returns the file `/output`.
pub(super) fn produce(
    host: &impl Host,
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
