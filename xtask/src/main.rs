//! The project's chores. Each installs what it lacks, and keeps its tools and output in the user's cache.

mod app;
mod build_folders;
mod folders;
mod generators;
mod imports;
mod installs;
mod lint;
mod notices;
mod other_systems;
mod packages;
mod profile;
mod release;
mod rust_wasm;
mod rustup;
mod shell;
mod steps;
mod suite;
mod wine;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use lint::lint;
use shell::{cargo, redgreen, run, words};
use steps::Step;

const USAGE: &str = "Usage: cargo xtask TASK

  play [ARGUMENTS]   Serve the playground and the course on localhost
  test               Run the linters and every test
  test --quick       Run the linters and the unit tests, which need no C++ toolchain
  lint               Run the linters alone
  types              Rewrite the TypeScript types in web/src/generated from the Rust ones
  bench [SECTIONS]   Measure Redgreen against g++
  profile [PATHS]    Add to Clang's core what these projects need, or the tests and the benchmark
  check-systems      Check that the command compiles for Windows and macOS
  dist [windows]     Build the release archive into dist/, for this system or for Windows
  try-windows        Try the Windows archive under Wine
  try-browsers       Try the page's main paths in Firefox and WebKit
  try-generators     Try the documentation generators' examples, or those named, in Chromium
  try-installs       Try the archive and `cargo install --git`, outside the checkout
  app DIR            Build the page's own files into DIR
  trunk ARGUMENTS    Install Trunk and run it, as in `trunk build`";

/// The slow work before a page can be served. Each chain uses the cores that the other leaves idle.
const PREPARATION: [Step; 3] = [
    Step { name: "build", after: &[], work: || run(&mut cargo("build --release --package redgreen")) },
    Step { name: "toolchain", after: &["build"], work: || run(&mut redgreen("setup --no-page")?) },
    Step { name: "page", after: &[], work: app::compile },
];

/// Builds the command and all that it needs, with the page as it is published.
fn build_redgreen() -> Result<()> {
    steps::run(&PREPARATION)?;
    run(&mut redgreen("setup")?)
}

/// The unit tests that compare the generated files also write them, so both share one build.
fn write_types() -> Result<()> {
    packages::install_node_modules()?;
    run(suite::unit_tests().args(["--lib", "--bins", "typescript_is_current"]).env("UPDATE_SNAPSHOTS", "1"))
}

fn dist(archive: fn() -> Result<PathBuf>) -> Result<()> {
    build_redgreen()?;
    println!("{}", archive()?.display());
    Ok(())
}

fn try_browsers(names: &[&str]) -> Result<()> {
    packages::install_packages(&[
        "firefox-esr",
        "webkit2gtk-driver",
        "xvfb",
        "xauth",
        "cmake",
        "fonts-dejavu-core",
    ])?;
    packages::install_node_modules()?;
    let geckodriver = packages::cargo_tool("geckodriver", "0.37.1", "--locked")?;
    build_redgreen()?;
    run(words("xvfb-run --auto-servernum node tests/other-browsers/main.js")
        .args(names)
        .env("REDGREEN", folders::redgreen())
        .env("PATH", shell::path_with(&[geckodriver])?))
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    build_folders::claim(&folders::checkout())?;
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["play", ref rest @ ..] => {
            steps::run(&PREPARATION)?;
            run(redgreen("serve lessons")?.args(rest))
        }
        ["test"] => suite::whole(),
        ["test", "--quick"] => suite::quick(),
        ["lint"] => lint(),
        ["types"] => write_types(),
        ["bench", ref rest @ ..] => {
            packages::install_packages(
                &[&suite::NATIVE_ORACLE[..], &["catch2", "valgrind", "time"]].concat(),
            )?;
            packages::install_node_modules()?;
            build_redgreen()?;
            run(words("node bench/main.js").args(rest).env("REDGREEN", folders::redgreen()))
        }
        ["profile", ref projects @ ..] => build_redgreen().and_then(|()| profile::record(projects)),
        ["check-systems"] => other_systems::check(),
        ["dist"] => dist(release::host_archive),
        ["dist", "windows"] => dist(release::windows_archive),
        ["try-windows"] => build_redgreen().and_then(|()| wine::try_archive()),
        ["try-browsers", ref names @ ..] => try_browsers(names),
        ["try-generators", ref names @ ..] => {
            let names = generators::chosen(names)?;
            build_redgreen().and_then(|()| generators::try_sites(names))
        }
        ["try-installs"] => build_redgreen().and_then(|()| installs::try_installs()),
        [installs::ISOLATED_TASK, scratch] => installs::try_archive(Path::new(scratch)),
        ["app", folder] => app::build(Path::new(folder)),
        ["trunk", ref rest @ ..] => app::trunk(rest),
        _ => bail!(USAGE),
    }
}
