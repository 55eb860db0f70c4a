//! `redgreen cmake`: configures, builds and tests a project with CMake and CTest.
//!
//! They run the project's scripts outside the sandbox, so no other command may start them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Args;
use redgreen_runner::fingerprint;

use super::exit::Exit;
use crate::cmake::toolchain;
use crate::native::NativeHost;
use crate::system::{cache_folder, terminal};

const HOW_TO_INSTALL: &str = "install CMake 3.20 or later, and make, with `sudo apt install cmake make`, \
    `brew install cmake` or `pip install cmake`, or from https://cmake.org/download";

#[derive(Args, Debug)]
pub(super) struct Arguments {
    /// The folder with CMakeLists.txt
    #[arg(default_value = ".")]
    source: PathBuf,
    /// Set a variable of CMake's
    #[arg(short = 'D', value_name = "VAR=VALUE")]
    defines: Vec<String>,
    /// Build here, and not in the cache
    #[arg(short = 'B', value_name = "DIR")]
    build_folder: Option<PathBuf>,
    /// Only print the path of the toolchain file, for `cmake --toolchain`, presets and IDEs
    #[arg(long)]
    print_toolchain: bool,
    /// Options for ctest
    #[arg(last = true, value_name = "CTEST_OPTION")]
    ctest_options: Vec<String>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    // The compiler and the emulator that CMake calls are shell scripts.
    ensure!(cfg!(unix), "`redgreen cmake` does not work on Windows: use it in WSL, or use `redgreen run`");
    let toolchain = toolchain::install()?;
    if arguments.print_toolchain {
        terminal::print(&format!("{}\n", toolchain.display()));
        return Ok(Exit::Passed);
    }
    ensure!(
        arguments.source.join("CMakeLists.txt").is_file(),
        "{} has no CMakeLists.txt: name the folder that has it, or use `redgreen run`",
        arguments.source.display()
    );
    Command::new("cmake")
        .arg("--version")
        .output()
        .with_context(|| format!("cannot start cmake: {HOW_TO_INSTALL}"))?;
    let source = arguments.source.canonicalize()?;
    let build = match &arguments.build_folder {
        Some(folder) => std::path::absolute(folder)?,
        None => default_build_folder(&source, &toolchain, &arguments.defines)?,
    };
    require_ours(&build, &toolchain)?;
    NativeHost::new()?.set_up()?;

    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(&source).arg("-B").arg(&build).arg("--no-warn-unused-cli");
    configure.arg(format!("-DCMAKE_TOOLCHAIN_FILE={}", toolchain.display()));
    // CMake 4 refuses the many projects that still ask for a version before 3.5.
    configure
        .env("CMAKE_POLICY_VERSION_MINIMUM", "3.5")
        .args(arguments.defines.iter().map(|define| format!("-D{define}")));
    let jobs = std::thread::available_parallelism().map_or(1, usize::from).to_string();
    let mut compile = Command::new("cmake");
    compile.arg("--build").arg(&build).args(["--parallel", &jobs]);
    for step in [&mut configure, &mut compile] {
        if !step.stdout(std::io::stderr()).status()?.success() {
            return Ok(Exit::BuildFailed);
        }
    }
    let mut test = Command::new("ctest");
    test.args(["--output-on-failure", "--no-tests=error"]).args(&arguments.ctest_options).current_dir(&build);
    let status = test.status().with_context(|| format!("cannot start ctest: {HOW_TO_INSTALL}"))?;
    Ok(if status.success() { Exit::Passed } else { Exit::Failed })
}

/// CMake remembers each `-D`, so every set of them has its own folder.
fn default_build_folder(source: &Path, toolchain: &Path, defines: &[String]) -> Result<PathBuf> {
    let paths = [source, toolchain].map(|path| path.as_os_str().as_encoded_bytes());
    let name = fingerprint(paths.into_iter().chain(defines.iter().map(String::as_bytes)));
    Ok(std::path::absolute(cache_folder::trusted_root()?)?.join("cmake-builds").join(&name[..16]))
}

/// In a folder that was configured for another compiler, CMake would ignore the toolchain file.
fn require_ours(build: &Path, toolchain: &Path) -> Result<()> {
    let Ok(cache) = std::fs::read(build.join("CMakeCache.txt")) else { return Ok(()) };
    let is_ours = String::from_utf8_lossy(&cache).contains(&*toolchain.to_string_lossy());
    ensure!(is_ours, "{} is set up for another compiler: name a new folder with -B", build.display());
    Ok(())
}
