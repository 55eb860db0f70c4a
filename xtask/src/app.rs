//! Builds the page's own files: the Rust parts with Trunk, and the TypeScript with esbuild.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::machine::{self, cargo_tool, checkout, run, words};
use crate::{release, rust_wasm};

pub(crate) fn build(folder: &Path) -> Result<()> {
    machine::install_node_modules()?;
    let tools = [
        cargo_tool("trunk", "0.21.14", "--locked --no-default-features")?,
        cargo_tool("wasm-bindgen-cli", "0.2.130", "--bin wasm-bindgen")?,
    ];
    // Trunk is offline, so that it uses these tools and downloads none of its own.
    run(&mut words("cargo fetch --locked"))?;
    run(rust_wasm::command_with("trunk build --release --offline --dist", &tools)?
        .arg(folder)
        .env_remove("NO_COLOR"))?;
    run(words("node web/bundle.js").arg(folder))?;
    fs::copy(checkout().join("web/src/embed-types.d.ts"), folder.join("embed.d.ts"))?;
    Ok(fs::write(folder.join("LICENSES.txt"), release::licences()?)?)
}
