//! Running commands, and installing what the tasks need.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

pub(crate) fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// Clears our own crates from the build folders, if they last served another checkout than `owner`.
///
/// Cargo would take them for fresh: it goes by file times, and by none at all in its own checkouts.
pub(crate) fn claim_build_folders(owner: &Path) -> Result<()> {
    let (stamp, owner) = (cache().join("checkout"), owner.as_os_str().as_encoded_bytes());
    if fs::read(&stamp).is_ok_and(|last| last == owner) {
        return Ok(());
    }
    let wasm = format!("--target {}", crate::rust_wasm::TARGET);
    for (folder, options) in [
        ("target", "--profile dev".to_owned()),
        ("target", "--profile release".into()),
        ("target-wasm", format!("--profile dev {wasm}")),
        ("target-wasm", format!("--profile web {wasm}")),
    ] {
        if cache().join(folder).is_dir() {
            output(
                words(&format!("cargo clean --workspace {options}"))
                    .env("CARGO_TARGET_DIR", cache().join(folder)),
            )?;
        }
    }
    fs::create_dir_all(cache())?;
    Ok(fs::write(stamp, owner)?)
}

/// Tools and build output live beside the toolchain, so that a fresh clone does not pay for them again.
pub(crate) fn cache() -> PathBuf {
    let default = || dirs::cache_dir().unwrap_or_else(std::env::temp_dir).join("redgreen");
    std::env::var_os("REDGREEN_CACHE")
        .and_then(|path| std::path::absolute(path).ok())
        .unwrap_or_else(default)
        .join("dev")
}

pub(crate) fn redgreen() -> PathBuf {
    cache().join("target/release/redgreen")
}

pub(crate) fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(checkout());
    command
}

/// A command from words that hold no spaces.
pub(crate) fn words(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = command(words.next().unwrap_or_default());
    command.args(words);
    command
}

pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = words(&format!("cargo {arguments}"));
    command.env("CARGO_TARGET_DIR", cache().join("target"));
    command
}

fn describe(command: &Command) -> String {
    let parts = [command.get_program()].into_iter().chain(command.get_args().take(12));
    parts.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

fn missing(command: &Command) -> String {
    format!("cannot start {}: install it, and try again", command.get_program().display())
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    eprintln!("$ {}", describe(command));
    ensure!(command.status().with_context(|| missing(command))?.success(), "`{}` failed", describe(command));
    Ok(())
}

pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output().with_context(|| missing(command))?;
    ensure!(
        output.status.success(),
        "`{}` failed:\n{}",
        describe(command),
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().into())
}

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
    let (lock, stamp) =
        (fs::read(checkout().join("package-lock.json"))?, checkout().join("node_modules/.installed-lock"));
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

/// Copies a folder's content into another.
pub(crate) fn copy_into(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from).with_context(|| format!("cannot read {}", from.display()))? {
        let entry = entry?;
        match entry.file_type()?.is_dir() {
            true => copy_into(&entry.path(), &to.join(entry.file_name()))?,
            false => _ = fs::copy(entry.path(), to.join(entry.file_name()))?,
        }
    }
    Ok(())
}
