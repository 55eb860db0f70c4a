//! Runs the formatters' checks and the linters.

use anyhow::Result;

use crate::shell::{cargo, output, run, words};
use crate::{app, imports, packages, rust_wasm};

pub(crate) fn lint() -> Result<()> {
    packages::install_packages(&["clang-format"])?;
    packages::install_node_modules()?;
    imports::forbid_circles(&crate::folders::checkout())?;
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets -- -D warnings"))?;
    run(&mut rust_wasm::command(&format!(
        "cargo clippy --target {} {} --all-targets -- -D warnings",
        rust_wasm::TARGET,
        app::PACKAGES.join(" ")
    ))?)?;
    run(&mut words("npx prettier --check --log-level warn **/*.{ts,js,css}"))?;
    run(&mut words("npx tsc --strict --noEmit"))?;
    run(&mut words("npx eslint --max-warnings 0"))?;
    let sources = output(&mut words("git ls-files engine/guest/*.h engine/guest/*.cc course/*.h"))?;
    run(words("clang-format --dry-run -Werror").args(sources.lines()))
}
