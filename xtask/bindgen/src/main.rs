//! `bindgen FOLDER MODULE…` does what `wasm-bindgen --target web` does.
//!
//! That command also has a test runner and an HTTP client, which take minutes to build.

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let mut arguments = std::env::args_os().skip(1);
    let folder = arguments.next().context("usage: bindgen FOLDER MODULE…")?;
    for module in arguments {
        let mut bindgen = Bindgen::new();
        bindgen.input_path(module).web(true)?.omit_default_module_path(false).remove_name_section(true);
        bindgen.generate(&folder)?;
    }
    Ok(())
}
