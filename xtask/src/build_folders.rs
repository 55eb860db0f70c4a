//! The build folders, which every checkout on a machine shares.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::folders::cache;
use crate::other_systems::{MACOS, WINDOWS};
use crate::rust_wasm;
use crate::shell::{output, words};

/// Clears our own crates from the build folders, if they last served another checkout than `owner`.
///
/// Cargo would take them for fresh: it goes by file times, and by none at all in its own checkouts.
pub(crate) fn claim(owner: &Path) -> Result<()> {
    let stamp = cache().join("checkout");
    let owner = owner.as_os_str().as_encoded_bytes();
    if fs::read(&stamp).is_ok_and(|last| last == owner) {
        return Ok(());
    }
    let wasm = format!("--target {}", rust_wasm::TARGET);
    for (folder, options) in [
        ("target", "--profile dev".to_owned()),
        ("target", "--profile release".into()),
        ("target-wasm", format!("--profile dev {wasm}")),
        ("target-wasm", format!("--profile web {wasm}")),
        ("target", format!("--profile dev --target {WINDOWS} --target {MACOS}")),
        ("target", format!("--profile release --target {WINDOWS}")),
    ] {
        if cache().join(folder).is_dir() {
            output(
                words(&format!("cargo clean --workspace {options}"))
                    .env("CARGO_TARGET_DIR", cache().join(folder)),
            )?;
        }
    }
    fs::create_dir_all(cache())?;
    Ok(fs::write(stamp, owner)?)
}
