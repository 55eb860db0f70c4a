//! Builds the page's own files: the Rust parts with cargo and wasm-bindgen, and the TypeScript with esbuild.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::folders::{cache, checkout};
use crate::packages::{self, cargo_tool};
use crate::shell::{cargo, run, words};
use crate::{notices, rust_wasm};

/// The crates that become WebAssembly. Built apart, they would each compile the crates that they share.
pub(crate) const PACKAGES: &str = "--package redgreen-page --package redgreen-worker \
    --package redgreen-decoder --package redgreen-instructor";
const MODULES: [&str; 5] = ["page", "worker", "stepper", "decoder", "instructor"];
const COPIED: [(&str, &str); 5] = [
    ("web/icon.svg", "icon.svg"),
    ("web/hub.html", "hub.html"),
    ("web/grade.html", "grade.html"),
    ("web/author.html", "author.html"),
    ("web/src/embed/types.d.ts", "embed.d.ts"),
];

/// The slow part of [`build`], which cargo and npm keep, so it can be done ahead.
pub(crate) fn compile() -> Result<()> {
    packages::install_node_modules()?;
    let target = rust_wasm::TARGET;
    run(&mut rust_wasm::command(&format!(
        "cargo build --locked --profile web --target {target} {PACKAGES}"
    ))?)?;
    run(&mut cargo("build --locked --package bindgen"))
}

/// This follows the `data-trunk` lines of `index.html` without Trunk, which takes minutes to install.
pub(crate) fn build(folder: &Path) -> Result<()> {
    compile()?;
    let built = cache().join(format!("target-wasm/{}/web", rust_wasm::TARGET));
    run(cargo("run --locked --quiet --package bindgen --")
        .arg(folder)
        .args(MODULES.map(|name| built.join(format!("redgreen-{name}.wasm")))))?;
    run(words("node web/bundle.js").arg(folder))?;

    for (source, name) in COPIED {
        fs::copy(checkout().join(source), folder.join(name))?;
    }
    let index = fs::read_to_string(checkout().join("index.html"))?;
    let lines = index.split_inclusive('\n').filter(|line| !line.contains("data-trunk"));
    fs::write(folder.join("index.html"), lines.collect::<String>())?;
    Ok(fs::write(folder.join("LICENSES.txt"), notices::for_site(PACKAGES)?)?)
}

/// Runs Trunk, offline, so that it uses the tools installed here and downloads none of its own.
pub(crate) fn trunk(arguments: &[&str]) -> Result<()> {
    let tools = [
        cargo_tool("trunk", "0.21.14", "--locked --no-default-features")?,
        cargo_tool("wasm-bindgen-cli", "0.2.130", "--bin wasm-bindgen")?,
    ];
    run(&mut words("cargo fetch --locked"))?;
    run(rust_wasm::command_with("trunk --offline=true", &tools)?.args(arguments).env_remove("NO_COLOR"))
}
