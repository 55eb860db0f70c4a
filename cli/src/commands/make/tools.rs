//! The hidden command behind the stand-ins.

use std::process::Command;

use anyhow::{Context, Error, Result, bail};
use redgreen_runner::FileKind;
use redgreen_runner::frameworks::packages;

use super::program;
use crate::commands::exit::Exit;
use crate::driver::caller::Caller;
use crate::driver::journal::{Entry, Journal};
use crate::driver::{archiver, compiler, libraries, trouble};
use crate::make::stand_ins::{self, StandIn};
use crate::make::valgrind::Valgrind;
use crate::make::{built_files, process};
use crate::system::{lost_output, terminal};

const FOR_CMAKE: &str = "its build folder would remember Redgreen's compiler: use `redgreen cmake` on the folder with CMakeLists.txt";

pub(in crate::commands) fn run_tool(name: &str, arguments: &[String]) -> Result<Exit> {
    let stand_in = StandIn::named(name).with_context(|| format!("there is no tool {name}"))?;
    let code = act(stand_in, name, arguments).and_then(|code| lost_output::check().map(|()| code));
    std::process::exit(code.inspect_err(trouble::report)?.into())
}

/// Returns the tool's exit code.
fn act(stand_in: StandIn, name: &str, arguments: &[String]) -> Result<u8> {
    let is_question = matches!(arguments, [only] if ["--version", "-V", "--help"].contains(&&only[..]));
    match stand_in {
        StandIn::Compiler(language) => compile(language, &with_standard_of(name, arguments)),
        StandIn::Preprocessor => compile(FileKind::C, &for_preprocessor(arguments)),
        StandIn::PkgConfig => pkg_config(name, arguments),
        StandIn::Emulator => program::run(arguments, None).inspect_err(record_refusal),
        _ if is_question => {
            terminal::print(&format!("{name}, as Redgreen {} stands in for it\n", env!("CARGO_PKG_VERSION")));
            Ok(0)
        }
        StandIn::Linker => compile(FileKind::C, &for_linker(arguments)),
        StandIn::Archiver => archive(arguments),
        StandIn::Needless => Ok(0),
        StandIn::Launcher => match arguments {
            [program, rest @ ..] if !program.starts_with('-') => Err(start(program.as_ref(), rest)),
            // Such as `ccache --show-stats`.
            _ => Ok(0),
        },
        StandIn::Valgrind => valgrind(arguments).inspect_err(record_refusal),
        // With these it is only a portable shell.
        StandIn::Cmake if arguments.first().is_some_and(|first| first == "-E" || first == "-P") => {
            start_real(name, arguments)
        }
        StandIn::Cmake => refuse(name, FOR_CMAKE),
        StandIn::Skipped(_) if arguments.iter().any(|argument| argument.starts_with("--fail-under")) => {
            refuse(name, "it has no figures to judge: for coverage, use `redgreen run --coverage`")
        }
        StandIn::Skipped(advice) => skip(name, advice),
        StandIn::Refused(reason) => refuse(name, reason),
    }
}

fn compile(language: FileKind, arguments: &[String]) -> Result<u8> {
    let has_worked = compiler::drive(language, arguments, &Caller::Make(Journal::of_this_run()?))?;
    Ok(u8::from(!has_worked))
}

/// POSIX's `c89` and `c99` have their standard in their name.
fn with_standard_of(name: &str, arguments: &[String]) -> Vec<String> {
    let mut all = arguments.to_vec();
    if name == "c89" || name == "c99" {
        all.insert(0, format!("-std={name}"));
    }
    all
}

/// `cpp` reads stdin if it is given no file.
fn for_preprocessor(arguments: &[String]) -> Vec<String> {
    let mut all = [&["-E".into()], arguments].concat();
    if arguments.iter().all(|argument| argument.starts_with('-') && argument != "-") {
        all.push("-".into());
    }
    all
}

/// The compiler's command line that does what `ld` would.
fn for_linker(arguments: &[String]) -> Vec<String> {
    let mut all: Vec<String> = Vec::new();
    for argument in arguments {
        let is_linkers_own =
            argument.starts_with("--") || all.last().is_some_and(|last| last == "-Wl,--wrap");
        all.push(if is_linkers_own { format!("-Wl,{argument}") } else { argument.clone() });
    }
    all
}

fn archive(arguments: &[String]) -> Result<u8> {
    let result = archiver::archive(arguments, &Caller::Make(Journal::of_this_run()?));
    if result.is_err() {
        Journal::of_this_run()?.record(&Entry::BuildFailed { was_for_program: false })?;
    }
    result.map(|()| 0)
}

fn valgrind(arguments: &[String]) -> Result<u8> {
    let mut valgrind = Valgrind::parse(arguments)?;
    let name = valgrind.command.first().context("valgrind needs a program to run")?;
    if let Some(tool) = &valgrind.other_tool {
        skip(tool, "the program runs with Redgreen's memory checks alone")?;
    }
    match stand_ins::real_program(name) {
        Some(path) if built_files::is_ours(&path) => {
            valgrind.command[0] = path.to_string_lossy().into();
            program::run(&valgrind.command, Some(&valgrind))
        }
        Some(path) if path.exists() => {
            bail!("Redgreen did not build {name}, so it cannot check it in valgrind's place")
        }
        _ => {
            terminal::tell(&format!("valgrind: {name}: No such file or directory"));
            Ok(127)
        }
    }
}

/// A test framework needs no flags, whether or not it is installed. Other packages are left to the real tool.
fn pkg_config(name: &str, arguments: &[String]) -> Result<u8> {
    let is_ours = |word: &String| libraries::is_framework(word.trim_end_matches("-with-main"));
    let Some(framework) = arguments.iter().find(|word| is_ours(word)) else {
        return start_real(name, arguments);
    };
    let others = Vec::from_iter(arguments.iter().filter(|word| !is_ours(word)).cloned());
    if others.iter().any(|word| word.starts_with(char::is_alphabetic)) {
        return start_real(name, &others);
    }
    if others.iter().any(|option| option == "--modversion") {
        let package = packages()
            .into_iter()
            .find(|package| package.folder_names.iter().any(|start| framework.starts_with(start)));
        terminal::print(&format!("{}\n", package.map_or("", |package| package.version)));
    } else if others.iter().any(|option| option.starts_with("--libs")) {
        // Some Makefiles take an empty answer to mean that it is missing.
        terminal::print("-pthread\n");
    }
    Ok(0)
}

fn start_real(name: &str, arguments: &[String]) -> Result<u8> {
    let path = stand_ins::real_program(name).with_context(|| format!("{name} is not installed"))?;
    Err(start(&path, arguments))
}

fn start(program: &std::path::Path, arguments: &[String]) -> Error {
    Error::new(process::replace_with(Command::new(program).args(arguments)))
        .context(format!("cannot start {}", program.display()))
}

/// Lets the recipe go on, and says why the first time.
fn skip(name: &str, advice: &str) -> Result<u8> {
    let journal = Journal::of_this_run()?;
    if !journal.entries()?.iter().any(|entry| matches!(entry, Entry::Skipped(_))) {
        terminal::tell(&format!("note: `{name}` is skipped: {advice}"));
    }
    journal.record(&Entry::Skipped(name.into()))?;
    Ok(0)
}

/// The reason is shown once, when make has ended.
fn refuse(name: &str, reason: &str) -> Result<u8> {
    Journal::of_this_run()?.record(&Entry::Refused(stand_ins::refusal(name, reason)))?;
    Ok(1)
}

/// A program that could not be run has no verdict, whatever the recipe makes of that.
fn record_refusal(error: &Error) {
    _ = Journal::of_this_run().and_then(|journal| journal.record(&Entry::Refused(format!("{error:#}"))));
}
