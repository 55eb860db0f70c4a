//! The command's options, and its steps.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::ctest;
use super::found_tests::Built;
use crate::cmake::cached_build::CachedBuild;
use crate::cmake::codemodel::Codemodel;
use crate::cmake::toolchain;
use crate::cmake::variables::Variables;
use crate::commands::exit::Exit;
use crate::commands::gtest_output::Output;
use crate::driver::trouble::TroubleWatch;
use crate::native::NativeHost;
use crate::system::terminal;
use crate::system::writing::WriteFailure;

const HOW_TO_INSTALL: &str = "install CMake 3.20 or later, and make, with `sudo apt install cmake make`, \
    `brew install cmake` or `pip install cmake`, or from https://cmake.org/download";
const OUTPUT_VARIABLE: &str = "GTEST_OUTPUT";
/// A build folder with fewer bytes free is full.
const LEAST_ROOM: usize = 1 << 16;

#[derive(Args, Debug)]
pub(crate) struct Arguments {
    /// The folder with CMakeLists.txt
    #[arg(default_value = ".")]
    source: PathBuf,
    /// Set a variable of CMake's
    #[arg(short = 'D', value_name = "VAR=VALUE")]
    defines: Vec<String>,
    /// Use this generator of CMake's, such as Ninja or "Ninja Multi-Config"
    #[arg(short = 'G', value_name = "GENERATOR")]
    generator: Option<String>,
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

impl Arguments {
    /// Those that a build folder remembers.
    fn cmake_options(&self) -> Vec<String> {
        let defines = self.defines.iter().map(|define| format!("-D{define}"));
        defines.chain(self.generator.iter().map(|name| format!("-G{name}"))).collect()
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Exit> {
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
    let build = CachedBuild::open(&source, &toolchain, &arguments.cmake_options())?;
    let exit = build_and_test(arguments, &source, &build.folder, &toolchain)?;
    build.close();
    Ok(exit)
}

fn build_and_test(arguments: &Arguments, source: &Path, build: &Path, toolchain: &Path) -> Result<Exit> {
    let trouble = TroubleWatch::new()?;
    Codemodel::request(build)?;
    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(source).arg("-B").arg(build).arg("--no-warn-unused-cli");
    configure.arg(format!("-DCMAKE_TOOLCHAIN_FILE={}", toolchain.display())).arg("-DREDGREEN_FINDS_TESTS=ON");
    // CMake 4 refuses the many projects that still ask for a version before 3.5.
    configure.env("CMAKE_POLICY_VERSION_MINIMUM", "3.5").args(arguments.cmake_options());
    if !succeeds(configure, &trouble, build)? {
        terminal::tell(&format!("note: {}", way_without_cmake(arguments)));
        return Ok(Exit::BuildFailed);
    }

    let variables = Variables::of(build).context("CMake left no CMakeCache.txt")?;
    let configuration =
        ctest::configuration_in(&arguments.ctest_options).or(variables.get("CMAKE_DEFAULT_BUILD_TYPE"));
    let model = Codemodel::read(build, configuration)?;
    let jobs = std::thread::available_parallelism().map_or(1, usize::from).to_string();
    let mut compile = Command::new("cmake");
    compile.arg("--build").arg(build).args(["--parallel", &jobs]);
    if let Some(name) = &model.configuration {
        compile.args(["--config", name]);
    }
    if !succeeds(compile, &trouble, build)? {
        let external = model.external_projects()?.join(", ");
        if !external.is_empty() {
            terminal::tell(&format!(
                "note: ExternalProject downloads and builds {external} by itself, and Redgreen cannot stand in for \
                 that. For a test framework, use FetchContent. Or {}",
                way_without_cmake(arguments)
            ));
        }
        return Ok(Exit::BuildFailed);
    }
    test(arguments, &Built { source, build, model: &model, variables: &variables }, &trouble)
}

fn way_without_cmake(arguments: &Arguments) -> String {
    format!(
        "to run the tests without CMake, with Redgreen's own frameworks, try `redgreen run {}`",
        arguments.source.display()
    )
}

/// Runs CMake. It is an error if the machine, and not the project, makes that fail.
fn succeeds(mut step: Command, trouble: &TroubleWatch, build: &Path) -> Result<bool> {
    trouble.attach(&mut step);
    let has_worked = step.stdout(std::io::stderr()).status()?.success();
    if !has_worked {
        trouble.check()?;
        require_room(build)?;
    }
    Ok(has_worked)
}

fn test(arguments: &Arguments, built: &Built<'_>, trouble: &TroubleWatch) -> Result<Exit> {
    let found = built.find_tests()?;
    let mut test =
        ctest::command(found.as_deref().unwrap_or(built.build), built.model.configuration.as_deref());
    test.args(["--output-on-failure", "--no-tests=error"]).args(&arguments.ctest_options);
    if found.is_some() {
        // A program that was only taken for a test must not wait for the user.
        test.stdin(Stdio::null());
    }
    trouble.attach(&mut test);
    if arguments.build_folder.is_none()
        && let Ok(text) = std::env::var(OUTPUT_VARIABLE)
        && let Ok(output) = Output::parse(&text)
    {
        // A relative path would lead into the cache, where nobody looks.
        test.env(OUTPUT_VARIABLE, output.absolute_text()?);
    }
    let status =
        ctest::run_printing(&mut test).with_context(|| format!("cannot start ctest: {HOW_TO_INSTALL}"))?;
    trouble.check()?;
    if !status.success() {
        require_room(built.build)?;
    }
    Ok(if status.success() { Exit::Passed } else { Exit::Failed })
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
