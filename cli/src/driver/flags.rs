//! A command line of GCC or Clang.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use redgreen_runner::{FileKind, Settings, Standard};

use crate::system::files;

/// These would make the code disagree with the libraries that are already built.
const REFUSED: [&str; 8] = [
    "-funsigned-char",
    "-fshort-enums",
    "-fshort-wchar",
    "-fpack-struct",
    "-fopenmp",
    "-fmodules",
    "-fcilk",
    "-fopenacc",
];
/// These change what the code means, and Clang gets them.
const PASSED_ON: [&str; 7] = [
    "-fwrapv",
    "-fno-access-control",
    "-fno-elide-constructors",
    "-fms-extensions",
    "-fconstexpr-depth=",
    "-fconstexpr-steps=",
    "-ftemplate-depth=",
];
/// Optimising, warnings, sanitizers, coverage and the like: they leave the verdict of correct code alone.
const IGNORED: [&str; 18] = [
    "-O",
    "-g",
    "-W",
    "-f",
    "-m",
    "-p",
    "-w",
    "-v",
    "-s",
    "-M",
    "-no",
    "-rdynamic",
    "--coverage",
    "-coverage",
    "--pedantic",
    "-Qunused",
    "--param",
    "--target=",
];
const IGNORED_WITH_VALUE: [&str; 5] = ["-Xlinker", "-Xclang", "--param", "-z", "-target"];
/// What GCC only warns of.
const LENIENT: [&str; 6] = [
    "-Wno-error=c++11-narrowing",
    "-Wno-error=implicit-function-declaration",
    "-Wno-error=implicit-int",
    "-Wno-error=int-conversion",
    "-Wno-error=incompatible-function-pointer-types",
    "-Wno-error=register",
];

#[derive(Debug, PartialEq)]
pub(super) enum Input {
    /// With whether it is between `--whole-archive` and `--no-whole-archive`.
    File(PathBuf, bool),
    /// As `-l` names it.
    Library(String),
}

#[derive(Debug, Default)]
pub(super) struct Invocation {
    pub(super) inputs: Vec<Input>,
    pub(super) output: Option<PathBuf>,
    pub(super) only_compiles: bool,
    pub(super) is_shared: bool,
    pub(super) shows_warnings: bool,
    /// As `-x` gives it.
    pub(super) language: Option<FileKind>,
    pub(super) c_standard: Option<String>,
    pub(super) settings: Settings,
    /// As `-include` gives them.
    pub(super) forced_headers: Vec<String>,
    pub(super) library_folders: Vec<PathBuf>,
    pub(super) dependency_file: Option<PathBuf>,
    pub(super) dependency_target: Option<String>,
}

/// `path` from the root, with no `.` or `..`.
pub(super) fn absolute(path: impl AsRef<Path>) -> Result<String> {
    Ok(format!("/{}", redgreen_runner::source::normalise(&std::path::absolute(path)?.to_string_lossy())))
}

/// Puts the words of each `@FILE` in its place.
pub(super) fn expand_response_files(arguments: &[String]) -> Result<Vec<String>> {
    let mut expanded = Vec::new();
    for argument in arguments {
        match argument.strip_prefix('@') {
            Some(path) => {
                let words = shlex::split(&String::from_utf8_lossy(&files::read(path.as_ref())?));
                expanded.extend(words.with_context(|| format!("{path} has a quote that is not closed"))?);
            }
            None => expanded.push(argument.clone()),
        }
    }
    Ok(expanded)
}

fn cpp_standard(year: &str) -> Result<Standard> {
    Ok(match year {
        "98" | "03" | "0x" | "11" | "1y" | "14" => Standard::Cpp14,
        "1z" | "17" => Standard::Cpp17,
        "2a" | "20" => Standard::Cpp20,
        "2b" | "23" => Standard::Cpp23,
        _ => bail!("C++{year} is not supported: the newest is C++23"),
    })
}

impl Invocation {
    pub(super) fn parse(arguments: &[String]) -> Result<Self> {
        let mut invocation = Self::default();
        // The default of GCC 11 to 15, and of Clang since 16.
        invocation.settings.standard = Standard::Cpp17;
        invocation.settings.extra_flags = LENIENT.map(String::from).into();
        let mut is_whole = false;
        let mut rest = expand_response_files(arguments)?.into_iter();
        while let Some(argument) = rest.next() {
            let with_value = [
                "-isystem",
                "-iquote",
                "-idirafter",
                "-include",
                "-MF",
                "-MT",
                "-MQ",
                "-o",
                "-I",
                "-D",
                "-U",
                "-L",
                "-l",
                "-x",
            ];
            if let Some(option) = with_value.into_iter().find(|option| argument.starts_with(option)) {
                let joined = Some(argument[option.len()..].to_owned()).filter(|value| !value.is_empty());
                invocation.take_value(
                    option,
                    joined.or_else(|| rest.next()).with_context(|| format!("{option} needs a value"))?,
                )?;
            } else if IGNORED_WITH_VALUE.contains(&&argument[..]) {
                rest.next();
            } else if let Some(options) = argument.strip_prefix("-Wl,") {
                for option in options.split(',') {
                    match option.trim_start_matches('-') {
                        "whole-archive" => is_whole = true,
                        "no-whole-archive" | "pop-state" => is_whole = false,
                        _ => ensure!(!option.starts_with("--wrap"), "the linker's --wrap is not supported"),
                    }
                }
            } else if argument.starts_with('-') {
                invocation.take_switch(&argument)?;
            } else {
                invocation.inputs.push(Input::File(argument.into(), is_whole));
            }
        }
        Ok(invocation)
    }

    fn take_value(&mut self, option: &str, value: String) -> Result<()> {
        match option {
            "-o" => self.output = Some(value.into()),
            "-D" => self.settings.defines.push(value),
            "-U" => self.settings.defines.retain(|define| define.split(['=', '(']).next() != Some(&value)),
            "-L" => self.library_folders.push(value.into()),
            "-l" => self.inputs.push(Input::Library(value)),
            "-include" => self.forced_headers.push(value),
            "-MF" => self.dependency_file = Some(value.into()),
            "-MT" | "-MQ" => self.dependency_target = Some(value),
            "-x" if value == "c" || value == "c-header" => self.language = Some(FileKind::C),
            "-x" if value == "c++" || value == "c++-header" => self.language = Some(FileKind::Cpp),
            "-x" => bail!("only C and C++ are supported, not {value}"),
            // This machine's C library is not the sandbox's.
            _ if value == "/usr/include" => {}
            _ => self.settings.include_folders.push(absolute(value)?),
        }
        Ok(())
    }

    fn take_switch(&mut self, switch: &str) -> Result<()> {
        let is_in = |list: &[&str]| list.iter().any(|start| switch.starts_with(start));
        let standard = switch.strip_prefix("-std=").or(switch.strip_prefix("--std="));
        match (switch, standard.map(|name| name.split_once("++"))) {
            ("-c", _) => self.only_compiles = true,
            ("-shared", _) => self.is_shared = true,
            ("-Wall" | "-Wextra", _) => self.shows_warnings = true,
            ("-w", _) => self.shows_warnings = false,
            ("-ansi", _) => self.c_standard = Some("c89".into()),
            (_, Some(Some((_, year)))) => self.settings.standard = cpp_standard(year)?,
            (_, Some(None)) => self.c_standard = standard.map(String::from),
            _ if is_in(&PASSED_ON) => self.settings.extra_flags.push(switch.into()),
            _ => ensure!(is_in(&IGNORED) && !is_in(&REFUSED), "the option {switch} is not supported"),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Invocation> {
        Invocation::parse(&shlex::split(line).unwrap())
    }

    #[test]
    fn values_may_be_joined_or_apart() {
        let call = parse("-I/a/../b -isystem /c -D A=1 -DB -UB -std=gnu++2a -O2 -fsanitize=address -MD -MT t -c x.cc -ox.o").unwrap();
        assert_eq!(call.settings.include_folders, ["/b", "/c"]);
        assert_eq!(call.settings.defines, ["A=1"]);
        assert_eq!(call.settings.standard, Standard::Cpp20);
        assert_eq!(call.inputs, [Input::File("x.cc".into(), false)]);
        assert_eq!(call.output, Some("x.o".into()));
    }

    #[test]
    fn what_would_change_the_meaning_is_refused() {
        for flag in ["-fshort-enums", "-fopenmp", "-Wl,--wrap=malloc", "-E", "-std=c++26", "-o"] {
            assert!(parse(flag).is_err(), "{flag}");
        }
    }
}
