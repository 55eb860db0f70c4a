//! Builds the examples of five documentation generators, and tries their sites in Chromium.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::folders::{self, cache, checkout};
use crate::shell::{self, command, output, run, words};
use crate::{packages, suite};

const NAMES: [&str; 5] = ["mdbook", "mkdocs", "sphinx", "docusaurus", "doxygen"];
/// Debian 12 has 1.9.4, which has no theme switch.
const DOXYGEN_VERSION: &str = "1.18.0";

/// The generators to try: those in `names`, or all if it is empty.
pub(crate) fn chosen<'a>(names: &'a [&'a str]) -> Result<&'a [&'a str]> {
    for name in names {
        ensure!(NAMES.contains(name), "`{name}` is not a generator: use {}", NAMES.join(", "));
    }
    Ok(if names.is_empty() { &NAMES } else { names })
}

/// Gives a folder in the cache that has what an example's `list` of packages names. `install` fills it.
fn installed(example: &str, list: &str, install: fn(&Path) -> Result<()>) -> Result<PathBuf> {
    let wanted = fs::read(checkout().join("examples").join(example).join(list))?;
    let folder = cache().join("generators").join(example);
    let stamp = folder.join(".installed");
    if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(list), &wanted)?;
        install(&folder)?;
        fs::write(stamp, wanted)?;
    }
    Ok(folder)
}

/// Debian's MkDocs Material and Sphinx are years older than those that authors use.
fn install_with_pip(folder: &Path) -> Result<()> {
    packages::install_packages(&["python3-venv"])?;
    run(words("python3 -m venv").arg(folder))?;
    run(command(folder.join("bin/pip"))
        .args(["install", "--quiet", "-r"])
        .arg(folder.join("requirements.txt")))
}

fn install_with_npm(folder: &Path) -> Result<()> {
    run(words("npm install --no-audit --no-fund --ignore-scripts").current_dir(folder))
}

/// Gives the folder that has Doxygen, or none if the one on the `PATH` will do.
fn install_doxygen() -> Result<Option<PathBuf>> {
    let has_theme_switch = |settings: String| settings.contains("\nHTML_COLORSTYLE ");
    if output(&mut words("doxygen -s -g -")).is_ok_and(has_theme_switch) {
        return Ok(None);
    }
    let folder = cache().join(format!("generators/doxygen-{DOXYGEN_VERSION}"));
    if !folder.join("bin/doxygen").exists() {
        let create = format!("micromamba create --quiet --yes -c conda-forge doxygen={DOXYGEN_VERSION} -p");
        run(words(&create).arg(&folder))
            .context("this needs Doxygen 1.9.5 or later on the PATH, or micromamba to install it")?;
    }
    Ok(Some(folder.join("bin")))
}

/// Needs the built command. `names` are from [`chosen`].
pub(crate) fn try_sites(names: &[&str]) -> Result<()> {
    packages::install_packages(&["chromium", "fonts-dejavu-core"])?;
    packages::install_node_modules()?;
    let mut tests = words("npx playwright test --config tests/generators");
    let mut programs = Vec::new();
    for &name in names {
        tests.arg(format!("--project={name}"));
        match name {
            "mdbook" => {
                tests.env("MDBOOK", suite::mdbook()?);
            }
            "docusaurus" => {
                let folder = installed(name, "package.json", install_with_npm)?;
                tests.env("DOCUSAURUS_MODULES", folder.join("node_modules"));
            }
            "doxygen" => programs.extend(install_doxygen()?),
            _ => programs.push(installed(name, "requirements.txt", install_with_pip)?.join("bin")),
        }
    }
    run(tests.env("REDGREEN", folders::redgreen()).env("PATH", shell::path_with(&programs)?))
}
