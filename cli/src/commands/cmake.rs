//! `redgreen cmake`: configures, builds and tests a project with CMake and CTest.
//!
//! They run the project's scripts outside the sandbox, so no other command may start them.

use std::io::{IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::exit::Exit;
use super::gtest_output::Output;
use crate::cmake::cached_build::CachedBuild;
use crate::cmake::toolchain;
use crate::cmake::trouble::TroubleWatch;
use crate::native::NativeHost;
use crate::system::terminal;
use crate::system::writing::WriteFailure;

const HOW_TO_INSTALL: &str = "install CMake 3.20 or later, and make, with `sudo apt install cmake make`, \
    `brew install cmake` or `pip install cmake`, or from https://cmake.org/download";
const OUTPUT_VARIABLE: &str = "GTEST_OUTPUT";
/// A build folder with fewer bytes free is full.
const LEAST_ROOM: usize = 1 << 16;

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
    NativeHost::new()?.set_up()?;
    if let Some(folder) = &arguments.build_folder {
        let build = std::path::absolute(folder)?;
        require_ours(&build, &toolchain)?;
        return build_and_test(arguments, &source, &build, &toolchain);
    }
    let build = CachedBuild::open(&source, &toolchain, &arguments.defines)?;
    let exit = build_and_test(arguments, &source, &build.folder, &toolchain)?;
    build.close();
    Ok(exit)
}

fn build_and_test(arguments: &Arguments, source: &Path, build: &Path, toolchain: &Path) -> Result<Exit> {
    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(source).arg("-B").arg(build).arg("--no-warn-unused-cli");
    configure.arg(format!("-DCMAKE_TOOLCHAIN_FILE={}", toolchain.display()));
    // CMake 4 refuses the many projects that still ask for a version before 3.5.
    configure
        .env("CMAKE_POLICY_VERSION_MINIMUM", "3.5")
        .args(arguments.defines.iter().map(|define| format!("-D{define}")));
    let jobs = std::thread::available_parallelism().map_or(1, usize::from).to_string();
    let mut compile = Command::new("cmake");
    compile.arg("--build").arg(build).args(["--parallel", &jobs]);
    let trouble = TroubleWatch::new()?;
    for step in [&mut configure, &mut compile] {
        trouble.attach(step);
        if !step.stdout(std::io::stderr()).status()?.success() {
            trouble.check()?;
            require_room(build)?;
            return Ok(Exit::BuildFailed);
        }
    }
    let mut test = Command::new("ctest");
    test.args(["--output-on-failure", "--no-tests=error"]).args(&arguments.ctest_options).current_dir(build);
    trouble.attach(&mut test);
    if arguments.build_folder.is_none()
        && let Ok(text) = std::env::var(OUTPUT_VARIABLE)
        && let Ok(output) = Output::parse(&text)
    {
        // A relative path would lead into the cache, where nobody looks.
        test.env(OUTPUT_VARIABLE, output.absolute_text()?);
    }
    let status = run_printing(&mut test).with_context(|| format!("cannot start ctest: {HOW_TO_INSTALL}"))?;
    trouble.check()?;
    if !status.success() {
        require_room(build)?;
    }
    Ok(if status.success() { Exit::Passed } else { Exit::Failed })
}

/// CTest ignores a failure to print, so its output passes through here unless it goes to a terminal.
fn run_printing(command: &mut Command) -> std::io::Result<ExitStatus> {
    if std::io::stdout().is_terminal() {
        return command.status();
    }
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    if let Some(mut output) = child.stdout.take() {
        let mut buffer = [0; 1 << 14];
        while let count @ 1.. = output.read(&mut buffer)? {
            terminal::print_bytes(&buffer[..count]);
        }
    }
    child.wait()
}

/// CMake and CTest fail in the same way for a full disk as for a project's mistake.
fn require_room(build: &Path) -> Result<()> {
    let attempt = || tempfile::tempfile_in(build)?.write_all(&[1; LEAST_ROOM]);
    attempt().with_context(|| WriteFailure::of_file(build))
}

/// In a folder that was configured for another compiler, CMake would ignore the toolchain file.
fn require_ours(build: &Path, toolchain: &Path) -> Result<()> {
    let Ok(cache) = std::fs::read(build.join("CMakeCache.txt")) else { return Ok(()) };
    let is_ours = String::from_utf8_lossy(&cache).contains(&*toolchain.to_string_lossy());
    ensure!(is_ours, "{} is set up for another compiler: name a new folder with -B", build.display());
    Ok(())
}
