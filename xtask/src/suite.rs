//! The steps of `cargo xtask test`.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::lint::lint;
use crate::shell::{cargo, redgreen, run, words};
use crate::steps::{self, Step};
use crate::{folders, other_systems, packages, rust_wasm};

pub(crate) const NATIVE_ORACLE: [&str; 4] = ["g++", "libgtest-dev", "libgmock-dev", "chromium"];
const TEST_PACKAGES: [&str; 15] = [
    "googletest",
    "catch2",
    "doctest-dev",
    "ninja-build",
    "xz-utils",
    "ccache",
    "cmake",
    "make",
    "pkg-config",
    "gdb",
    "clang-format",
    "fonts-dejavu-core",
    "mkdocs",
    "mkdocs-material",
    "python3-pip",
];

/// Two chains run side by side: one builds and tests the command, and the other needs no C++ toolchain.
const STEPS: [Step; 10] = [
    Step { name: "packages", after: &[], work: install },
    Step { name: "lint", after: &["packages"], work: lint },
    Step { name: "unit tests", after: &["lint"], work: || run(&mut unit_tests()) },
    Step { name: "other systems", after: &["unit tests"], work: other_systems::check },
    Step { name: "mdbook", after: &["other systems"], work: || mdbook().map(drop) },
    Step {
        name: "build",
        after: &[],
        work: || run(&mut cargo("test --release --package redgreen --no-run")),
    },
    Step { name: "toolchain", after: &["packages", "build"], work: || set_up(&["--no-page"]) },
    Step { name: "page", after: &["toolchain"], work: || set_up(&[]) },
    Step {
        name: "command tests",
        after: &["toolchain"],
        work: || run(&mut cargo("test --release --package redgreen")),
    },
    // The page's limit for a compilation goes by the clock, so nothing else may take its cores.
    Step { name: "browser tests", after: &["mdbook", "page", "command tests"], work: browser_tests },
];

/// Installs all that later steps share, so that no two of them try at once.
fn install() -> Result<()> {
    packages::install_packages(&[&NATIVE_ORACLE[..], &TEST_PACKAGES].concat())?;
    packages::install_node_modules()?;
    rust_wasm::debian_in_place_of_rustup(rust_wasm::TARGET).map(drop)
}

pub(crate) fn unit_tests() -> Command {
    // Tested together with the command, the other crates would change the features of wasmtime's
    // dependencies and rebuild it.
    cargo("test --workspace --exclude redgreen --features redgreen-course/authoring,redgreen-course/classes")
}

pub(crate) fn mdbook() -> Result<PathBuf> {
    Ok(packages::cargo_tool("mdbook", "0.4.52", "--locked --no-default-features")?.join("mdbook"))
}

fn set_up(options: &[&str]) -> Result<()> {
    run(redgreen("setup")?.args(options))
}

fn browser_tests() -> Result<()> {
    run(words("npx playwright test").env("REDGREEN", folders::redgreen()).env("MDBOOK", mdbook()?))
}

pub(crate) fn quick() -> Result<()> {
    lint()?;
    run(&mut unit_tests())
}

pub(crate) fn whole() -> Result<()> {
    steps::run(&STEPS)
}
