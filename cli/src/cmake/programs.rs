//! Which of a project's programs are tests, where no `add_test` says so.

use std::path::Path;

use anyhow::Result;
use redgreen_runner::layout::{has_test_programs_name, has_test_word};
use redgreen_runner::link::Outline;

use super::codemodel::Executable;
use crate::driver::linker;

/// The C library's ways to standard input.
const INPUT_SYMBOLS: [&str; 8] =
    ["stdin", "getchar", "getchar_unlocked", "gets", "scanf", "vscanf", "getwchar", "wscanf"];
/// How the symbols of `std::cin` and `std::wcin` end.
const INPUT_STREAMS: [&str; 2] = ["3cinE", "4wcinE"];

/// What a program is, by its objects and its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    /// It runs the tests of a framework.
    FrameworkTests,
    /// It has a `main` of its own, and is named as a test.
    NamedTest,
    /// It has a `main` of its own, and nothing shows what it is for.
    Plain,
    ReadsInput,
    /// It would run a framework's tests, and has none.
    Empty,
    /// The project downloaded it.
    Dependency,
    NotBuilt,
}

/// Why a program is not run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Omission {
    NoAddTest,
    NotNamedAsTest,
    ReadsInput,
    Empty,
    Dependency,
    NotBuilt,
}

fn reads_input(outline: &Outline) -> bool {
    let is_stream =
        |symbol: &str| symbol.starts_with("_ZNSt") && INPUT_STREAMS.iter().any(|end| symbol.ends_with(end));
    outline.needed.iter().any(|symbol| INPUT_SYMBOLS.contains(&symbol.as_str()) || is_stream(symbol))
}

fn is_test_name(name: &str) -> bool {
    has_test_word(name) || has_test_programs_name(name)
}

impl Nature {
    /// `source` and `build` are the project's top folders.
    pub(crate) fn of(program: &Executable, source: &Path, build: &Path) -> Result<Self> {
        if source.join(&program.source_folder).starts_with(build.join("_deps")) {
            return Ok(Self::Dependency);
        } else if !program.path.is_file() {
            return Ok(Self::NotBuilt);
        }
        let members = linker::outlines(&program.path)?;
        let any = |has: fn(&Outline) -> bool| members.iter().any(|(_, outline)| has(outline));
        let is_runner = any(|outline| outline.runs_tests) || !any(|outline| outline.has_main);
        let mut mains = members.iter().filter(|(_, outline)| outline.has_main);
        // The folders above the project say nothing of it.
        let is_in_test_file = mains.any(|(path, _)| {
            Path::new(path).strip_prefix(source).is_ok_and(|inside| is_test_name(&inside.to_string_lossy()))
        });
        Ok(if is_runner && any(|outline| outline.has_tests) {
            Self::FrameworkTests
        } else if is_runner {
            Self::Empty
        } else if is_in_test_file || is_test_name(&program.name) {
            Self::NamedTest
        } else if any(reads_input) {
            Self::ReadsInput
        } else {
            Self::Plain
        })
    }

    fn is_meant_as_test(self) -> bool {
        matches!(self, Self::FrameworkTests | Self::NamedTest | Self::Empty)
    }
}

/// For each of the programs that no `add_test` runs, why it is left out, or none if it is to run.
pub(crate) fn omissions(natures: &[Nature], has_added_tests: bool) -> Vec<Option<Omission>> {
    let has_clear_tests = natures.iter().any(|nature| nature.is_meant_as_test());
    let omission = |nature: &Nature| match nature {
        Nature::FrameworkTests => None,
        Nature::NamedTest | Nature::Plain if has_added_tests => Some(Omission::NoAddTest),
        Nature::Plain if has_clear_tests => Some(Omission::NotNamedAsTest),
        Nature::NamedTest | Nature::Plain => None,
        Nature::ReadsInput => Some(Omission::ReadsInput),
        Nature::Empty => Some(Omission::Empty),
        Nature::Dependency => Some(Omission::Dependency),
        Nature::NotBuilt => Some(Omission::NotBuilt),
    };
    natures.iter().map(omission).collect()
}

#[cfg(test)]
mod tests {
    use super::Nature::{Empty, FrameworkTests, NamedTest, Plain, ReadsInput};
    use super::*;

    #[test]
    fn a_plain_program_is_a_test_only_if_nothing_else_is() {
        assert_eq!(omissions(&[Plain, ReadsInput], false), [None, Some(Omission::ReadsInput)]);
        for other in [FrameworkTests, NamedTest, Empty] {
            assert_eq!(omissions(&[Plain, other], false)[0], Some(Omission::NotNamedAsTest));
        }
    }

    #[test]
    fn beside_add_test_only_a_frameworks_tests_are_added() {
        assert_eq!(omissions(&[FrameworkTests, NamedTest], true), [None, Some(Omission::NoAddTest)]);
    }
}
