//! Checks that imports point one way, between files and between folders. Cargo does so between crates.

mod circles;
mod import;
mod rust;
mod rust_modules;
mod scripts;
#[cfg(test)]
mod tests;

use std::path::Path;

use anyhow::{Result, ensure};

/// Fails if the Rust or the scripts of the repository at `root` have a circle, or an import of a missing file.
pub(crate) fn forbid_circles(root: &Path) -> Result<()> {
    let mut imports = scripts::imports(root)?;
    imports.extend(rust::imports(root)?);
    // Nothing depends on a unit test, so it may use anything.
    imports.retain(|import| !import.is_in_unit_test);
    let circles: Vec<String> = circles::find(&imports).iter().map(ToString::to_string).collect();
    ensure!(circles.is_empty(), "imports must point one way\n\n{}", circles.join("\n"));
    Ok(())
}
