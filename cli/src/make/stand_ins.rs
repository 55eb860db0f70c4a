//! The tools that a recipe finds first in its `PATH`, under the names that Makefiles use.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use redgreen_runner::FileKind;

use crate::driver::tools::{self, EMULATOR_FOR_MAKE};

/// The hidden command that the scripts start.
pub(crate) const COMMAND: &str = "make-tool";

/// What Redgreen does in a tool's place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum StandIn {
    Compiler(FileKind),
    Preprocessor,
    Linker,
    Archiver,
    /// Nothing, since our files need no index and have nothing to strip.
    Needless,
    /// Starts its arguments, as `ccache` does.
    Launcher,
    Emulator,
    Valgrind,
    PkgConfig,
    Cmake,
    /// It only reports, so the recipe goes on without it. With the way round.
    Skipped(&'static str),
    /// With the reason and the way round.
    Refused(&'static str),
}

const FOR_COVERAGE: &str = "for coverage, use `redgreen run --coverage`, which also writes lcov.info";
const NO_MACHINE_CODE: &str =
    "it needs machine code, and Redgreen builds WebAssembly: use an ordinary make for this target";
const NATIVE_COMPILER: &str =
    "it builds native code, which would run outside the sandbox: add `CC=gcc CXX=g++` to the command";
/// A part of a real compiler is started only when a Makefile has gone round the `PATH`.
const REAL_COMPILER: &str = "the Makefile started a compiler by its path, such as /usr/bin/gcc, or a cross compiler. \
    Its code cannot run in the sandbox: name a plain one, as in `redgreen make CC=gcc CXX=g++`";

/// Each has its names, of which those with `-*` at the end also come with a version, as `gcc-12` does.
const TABLE: [(StandIn, &str); 15] = [
    (StandIn::Compiler(FileKind::C), "cc c89 c99 gcc-* clang-* x86_64-linux-gnu-gcc-* aarch64-linux-gnu-gcc"),
    (StandIn::Compiler(FileKind::Cpp), "c++ g++-* clang++-* x86_64-linux-gnu-g++-* aarch64-linux-gnu-g++"),
    (StandIn::Preprocessor, "cpp"),
    (StandIn::Linker, "ld"),
    (StandIn::Archiver, "ar gcc-ar llvm-ar"),
    (StandIn::Needless, "ranlib gcc-ranlib llvm-ranlib strip llvm-strip dsymutil"),
    (StandIn::Launcher, "ccache sccache distcc"),
    (StandIn::Valgrind, "valgrind"),
    (StandIn::PkgConfig, "pkg-config pkgconf"),
    (StandIn::Cmake, "cmake"),
    (StandIn::Skipped(FOR_COVERAGE), "gcov-* lcov genhtml gcovr llvm-cov llvm-profdata"),
    (StandIn::Skipped(NO_MACHINE_CODE), "size gprof ldd"),
    (StandIn::Refused(NO_MACHINE_CODE), "as nasm yasm nm objcopy objdump readelf"),
    (
        StandIn::Refused(
            "it cannot look into the sandbox: to see each step of a program, use `redgreen trace`",
        ),
        "gdb lldb",
    ),
    (StandIn::Refused(NATIVE_COMPILER), "tcc icc icx musl-gcc"),
];
const VERSIONS: std::ops::RangeInclusive<u8> = 5..=22;
/// GCC and Clang look for these in `COMPILER_PATH` first.
const PARTS_OF_COMPILERS: [&str; 5] = ["cc1", "cc1plus", "collect2", "as", "ld"];
const REAL_COMPILERS_PART: &str = "native-compiler";
/// The user's own choice of tools would go round the `PATH`.
const VARIABLES_OF_TOOLS: [&str; 7] = ["CC", "CXX", "CPP", "LD", "AR", "RANLIB", "STRIP"];
/// Turns `CC = /usr/bin/gcc` into `CC = gcc`. Each make expands `GPATH` once it has read its Makefiles, and this
/// expands to nothing.
const DROP_FOLDERS_OF_TOOLS: &str = "$(strip $(foreach name,CC CXX CPP LD AR RANLIB STRIP GCC GXX COMPILER LINKER VALGRIND,\
    $(foreach folder,/usr/bin/ /usr/local/bin/ /opt/homebrew/bin/ /bin/,$(if $(filter $(folder)%,$(value $(name))),\
    $(eval override $(name) = $(patsubst $(folder)%,%,$(value $(name))))))))";

fn all() -> Vec<(String, StandIn)> {
    let mut all = Vec::new();
    for (stand_in, names) in TABLE {
        for name in names.split_whitespace() {
            let Some(plain) = name.strip_suffix("-*") else {
                all.push((name.into(), stand_in));
                continue;
            };
            all.push((plain.into(), stand_in));
            all.extend(VERSIONS.map(|version| (format!("{plain}-{version}"), stand_in)));
        }
    }
    all
}

impl StandIn {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            REAL_COMPILERS_PART => Some(Self::Refused(REAL_COMPILER)),
            EMULATOR_FOR_MAKE => Some(Self::Emulator),
            _ => all().into_iter().find(|(known, _)| known == name).map(|(_, stand_in)| stand_in),
        }
    }
}

/// Why the tool `name` is refused, as a sentence.
pub(crate) fn refusal(name: &str, reason: &str) -> String {
    if name == REAL_COMPILERS_PART {
        reason.into()
    } else {
        format!("`{name}` cannot be used here, since {reason}")
    }
}

fn folder() -> Result<PathBuf> {
    Ok(tools::folder()?.join("for-make"))
}

fn folder_of_parts() -> Result<PathBuf> {
    Ok(tools::folder()?.join("for-native-compilers"))
}

/// Writes the scripts that are missing or outdated.
pub(crate) fn install() -> Result<()> {
    let emulator = tools::install()?.join(EMULATOR_FOR_MAKE);
    tools::install_script(&emulator, &format!("{COMMAND} {EMULATOR_FOR_MAKE}"))?;
    let (folder, folder_of_parts) = (folder()?, folder_of_parts()?);
    for (name, _) in all() {
        tools::install_script(&folder.join(&name), &format!("{COMMAND} {name}"))?;
    }
    for name in PARTS_OF_COMPILERS {
        tools::install_script(&folder_of_parts.join(name), &format!("{COMMAND} {REAL_COMPILERS_PART}"))?;
    }
    Ok(())
}

fn search_path() -> Vec<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).collect()
}

/// Has `command`, and all that it starts, find the stand-ins.
pub(crate) fn attach(command: &mut Command) -> Result<()> {
    let path: OsString = std::env::join_paths([folder()?].into_iter().chain(search_path()))?;
    command.env("PATH", path).env("COMPILER_PATH", folder_of_parts()?).env("GPATH", DROP_FOLDERS_OF_TOOLS);
    for name in VARIABLES_OF_TOOLS {
        command.env_remove(name);
    }
    Ok(())
}

/// The file that a shell would start for `name` if there were no stand-ins.
pub(crate) fn real_program(name: &str) -> Option<PathBuf> {
    if name.contains('/') {
        return Some(name.into());
    }
    let ours = folder().ok()?;
    let others = search_path().into_iter().filter(|folder| *folder != ours);
    others.map(|folder| folder.join(name)).find(|path| Path::is_file(path))
}
