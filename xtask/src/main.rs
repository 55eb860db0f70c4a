//! The project's chores. Each installs what it lacks, and keeps its tools and output in the user's cache.

mod app;
mod installs;
mod machine;
mod release;
mod rust_wasm;

use std::path::Path;

use anyhow::{Result, bail};

use machine::{cargo, command, run};

const USAGE: &str = "Usage: cargo xtask TASK

  play [ARGUMENTS]   Serve the playground and the course on localhost
  test               Run the linters and every test
  lint               Run the linters alone
  bench              Measure Redgreen against g++
  dist               Build the release archive into dist/
  try-installs       Try the archive and `cargo install --git`, outside the checkout
  app DIR            Build the page's own files into DIR";

const NATIVE_ORACLE: [&str; 4] = ["g++", "libgtest-dev", "libgmock-dev", "chromium"];
const TEST_PACKAGES: [&str; 8] =
    ["googletest", "catch2", "cmake", "make", "clang-format", "fonts-dejavu-core", "mkdocs", "python3-pip"];

fn build_redgreen() -> Result<()> {
    run(&mut cargo("build --release --package redgreen"))?;
    run(command(machine::redgreen()).arg("setup"))
}

fn lint() -> Result<()> {
    machine::install_packages(&["clang-format"])?;
    machine::install_node_modules()?;
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets -- -D warnings"))?;
    let web = "--package redgreen-page --package redgreen-worker --all-targets";
    run(&mut rust_wasm::command(&format!(
        "cargo clippy --target {} {web} -- -D warnings",
        rust_wasm::TARGET
    ))?)?;
    run(&mut machine::words("npx tsc --strict --noEmit"))?;
    run(&mut machine::words("npx eslint --max-warnings 0"))?;
    let sources =
        machine::output(&mut machine::words("git ls-files engine/guest/*.h engine/guest/*.cc course/*.h"))?;
    run(machine::words("clang-format --dry-run -Werror").args(sources.lines()))
}

fn test() -> Result<()> {
    machine::install_packages(&[&NATIVE_ORACLE[..], &TEST_PACKAGES].concat())?;
    lint()?;
    build_redgreen()?;
    // Tested together, the other crates would change the features of wasmtime's dependencies and rebuild it.
    run(&mut cargo("test --release --workspace --exclude redgreen"))?;
    run(&mut cargo("test --release --package redgreen"))?;
    let mdbook = machine::cargo_tool("mdbook", "0.4.52", "--locked --no-default-features")?;
    run(machine::words("npx playwright test")
        .env("REDGREEN", machine::redgreen())
        .env("MDBOOK", mdbook.join("mdbook")))
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    machine::claim_build_folders(&machine::checkout())?;
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["play", ref rest @ ..] => {
            build_redgreen()?;
            run(command(machine::redgreen()).args(["serve", "lessons"]).args(rest))
        }
        ["test"] => test(),
        ["lint"] => lint(),
        ["bench", ref rest @ ..] => {
            machine::install_packages(&NATIVE_ORACLE)?;
            machine::install_node_modules()?;
            build_redgreen()?;
            run(machine::words("node bench/main.js").args(rest).env("REDGREEN", machine::redgreen()))
        }
        ["dist"] => build_redgreen()
            .and_then(|()| release::archive())
            .map(|archive| println!("{}", archive.display())),
        ["try-installs"] => build_redgreen().and_then(|()| installs::try_installs()),
        [installs::ISOLATED_TASK, scratch] => installs::try_archive(Path::new(scratch)),
        ["app", folder] => app::build(Path::new(folder)),
        _ => bail!(USAGE),
    }
}
