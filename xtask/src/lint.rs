//! Runs the formatters' checks and the linters.

use std::process::Command;
use std::thread;

use anyhow::{Result, anyhow, ensure};

use crate::folders::checkout;
use crate::shell::{cargo, output, run, run_quietly, words};
use crate::{app, imports, packages, rust_wasm};

/// Each keeps what it found by the content of the files, in a folder that `npm ci` clears.
/// They are started without `npx`, which takes longer than a check of unchanged files does.
const NODE_LINTERS: [&str; 3] = [
    "node node_modules/prettier/bin/prettier.cjs --check --log-level warn **/*.{ts,js,css} \
     --cache --cache-strategy content",
    "node node_modules/typescript/bin/tsc --strict --noEmit \
     --incremental --tsBuildInfoFile node_modules/.cache/tsc",
    "node node_modules/eslint/bin/eslint.js --max-warnings 0 \
     --cache --cache-strategy content --cache-location node_modules/.cache/eslint",
];

/// Clippy prints as it goes. The other checks run beside it, and those that fail are printed after it.
pub(crate) fn lint() -> Result<()> {
    packages::install_packages(&["clang-format"])?;
    packages::install_node_modules()?;
    let others = thread::spawn(other_checks);
    let clippy = clippy();
    let mut results = others.join().map_err(|_| anyhow!("a check panicked"))?;
    results.push(clippy);
    let failures: Vec<String> =
        results.into_iter().filter_map(Result::err).map(|error| format!("{error:#}")).collect();
    ensure!(failures.is_empty(), failures.join("\n\n"));
    Ok(())
}

fn clippy() -> Result<()> {
    run(&mut cargo("clippy --workspace --all-targets -- -D warnings"))?;
    run(&mut rust_wasm::command(&format!(
        "cargo clippy --target {} {} --all-targets -- -D warnings",
        rust_wasm::TARGET,
        app::PACKAGES
    ))?)
}

fn other_checks() -> Vec<Result<()>> {
    let mut results = vec![
        imports::forbid_circles(&checkout()),
        run_quietly(&mut cargo("fmt --all --check")),
        clang_format().and_then(|mut command| run_quietly(&mut command)),
    ];
    results.extend(NODE_LINTERS.map(|line| run_quietly(&mut words(line))));
    results
}

fn clang_format() -> Result<Command> {
    let sources = output(&mut words("git ls-files engine/guest/*.h engine/guest/*.cc course/*.h"))?;
    let mut command = words("clang-format --dry-run -Werror");
    command.args(sources.lines());
    Ok(command)
}
