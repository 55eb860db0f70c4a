//! Installing what the tasks need.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, bail};

use crate::folders::{cache, checkout};
use crate::shell::{output, run, words};

/// Installs the Debian packages that are missing. Without the rights, it says what to run.
pub(crate) fn install_packages(packages: &[&str]) -> Result<()> {
    let status = |package: &str| {
        output(&mut words(&format!("dpkg-query --show --showformat=${{db:Status-Status}} {package}")))
    };
    let absent: Vec<&str> = packages
        .iter()
        .copied()
        .filter(|package| !status(package).is_ok_and(|status| status == "installed"))
        .collect();
    let list = absent.join(" ");
    if absent.is_empty() {
        return Ok(());
    } else if output(&mut words("apt-get --version")).is_err() {
        eprintln!("This needs the equivalents of Debian's {list}; going on as if they are installed.");
        return Ok(());
    } else if output(&mut words("id -u"))? != "0" {
        bail!(
            "this needs system packages; install them with\n\n  sudo apt-get update && sudo apt-get install {list}"
        );
    }
    eprintln!("Installing with the system's package manager: {list}");
    run(&mut words("apt-get update -qq"))?;
    run(words(&format!("apt-get install -y -qq --no-install-recommends {list}"))
        .env("DEBIAN_FRONTEND", "noninteractive"))
}

pub(crate) fn install_node_modules() -> Result<()> {
    let lock = fs::read(checkout().join("package-lock.json"))?;
    let stamp = checkout().join("node_modules/.installed-lock");
    if fs::read(&stamp).ok().as_ref() != Some(&lock) {
        run(&mut words("npm ci --no-audit --no-fund --ignore-scripts"))?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}

/// Builds a program from crates.io, unoptimised since it runs only briefly. Returns its folder.
pub(crate) fn cargo_tool(name: &str, version: &str, options: &str) -> Result<PathBuf> {
    let root = cache().join(format!("{name}-{version}"));
    if fs::read_dir(root.join("bin")).map_or(true, |mut entries| entries.next().is_none()) {
        let mut install =
            words(&format!("cargo install --debug {name} --version {version} {options} --root"));
        run(install.arg(&root).env("CARGO_PROFILE_DEV_DEBUG", "0").env_remove("CARGO_TARGET_DIR"))?;
    }
    Ok(root.join("bin"))
}
