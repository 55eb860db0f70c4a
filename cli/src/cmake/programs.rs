//! Which of a project's programs are tests, where no `add_test` says so.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::FileKind;
use redgreen_runner::layout::{has_test_programs_name, has_test_word};
use redgreen_runner::link::Outline;
use walkdir::{DirEntry, WalkDir};

use super::codemodel::Executable;
use crate::driver::linker;

/// How deep in a project to look for the sources of tests.
const TEST_DEPTH: usize = 3;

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

fn is_test_name(name: &str) -> bool {
    has_test_word(name) || has_test_programs_name(name)
}

/// A project's programs.
pub(crate) struct Programs<'a> {
    /// The project's top folder.
    source: &'a Path,
    build: &'a Path,
    /// The sources of the programs that have been examined.
    linked: BTreeSet<PathBuf>,
}

impl<'a> Programs<'a> {
    pub(crate) fn new(source: &'a Path, build: &'a Path) -> Self {
        Self { source, build, linked: BTreeSet::new() }
    }

    /// The folders above the project say nothing of a file.
    fn is_named_as_test(&self, path: &Path) -> bool {
        path.strip_prefix(self.source).is_ok_and(|inside| is_test_name(&inside.to_string_lossy()))
    }

    pub(crate) fn examine(&mut self, program: &Executable) -> Result<Nature> {
        if self.source.join(&program.source_folder).starts_with(self.build.join("_deps")) {
            return Ok(Nature::Dependency);
        } else if !program.path.is_file() {
            return Ok(Nature::NotBuilt);
        }
        let members = linker::outlines(&program.path)?;
        self.linked.extend(members.iter().map(|(path, _)| PathBuf::from(path)));
        let any = |has: fn(&Outline) -> bool| members.iter().any(|(_, outline)| has(outline));
        let is_runner = any(|outline| outline.runs_tests) || !any(|outline| outline.has_main);
        let is_in_test_file =
            members.iter().any(|(path, outline)| outline.has_main && self.is_named_as_test(path.as_ref()));
        Ok(if is_runner && any(|outline| outline.has_tests) {
            Nature::FrameworkTests
        } else if is_runner {
            Nature::Empty
        } else if is_in_test_file || is_test_name(&program.name) {
            Nature::NamedTest
        } else if any(Outline::reads_input) {
            Nature::ReadsInput
        } else {
            Nature::Plain
        })
    }

    /// A source that is named as a test, and is in none of the programs. The path starts at the project's top.
    pub(crate) fn unbuilt_test(&self) -> Option<PathBuf> {
        let is_own = |entry: &DirEntry| {
            let is_build_folder =
                entry.path().join("CMakeCache.txt").exists() || entry.file_name() == "CMakeFiles";
            entry.depth() == 0 || !(is_build_folder || entry.file_name().to_string_lossy().starts_with('.'))
        };
        let entries = WalkDir::new(self.source).max_depth(TEST_DEPTH).sort_by_file_name().into_iter();
        let path = entries.filter_entry(is_own).flatten().map(DirEntry::into_path).find(|path| {
            FileKind::of(&path.to_string_lossy()).is_source()
                && self.is_named_as_test(path)
                && !self.linked.contains(path)
        })?;
        Some(path.strip_prefix(self.source).ok()?.into())
    }
}

/// What is known of a project's tests besides its programs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OtherTests {
    None,
    /// It has sources of tests that were not built.
    Unbuilt,
    /// It has an `add_test`.
    Added,
}

/// For each of the programs that no `add_test` runs, why it is left out, or none if it is to run.
pub(crate) fn omissions(natures: &[Nature], others: OtherTests) -> Vec<Option<Omission>> {
    let is_clear =
        |nature: &Nature| matches!(nature, Nature::FrameworkTests | Nature::NamedTest | Nature::Empty);
    let has_clear_tests = others == OtherTests::Unbuilt || natures.iter().any(is_clear);
    let omission = |nature: &Nature| match nature {
        Nature::FrameworkTests => None,
        Nature::NamedTest | Nature::Plain if others == OtherTests::Added => Some(Omission::NoAddTest),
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
        assert_eq!(omissions(&[Plain, ReadsInput], OtherTests::None), [None, Some(Omission::ReadsInput)]);
        for other in [FrameworkTests, NamedTest, Empty] {
            assert_eq!(omissions(&[Plain, other], OtherTests::None)[0], Some(Omission::NotNamedAsTest));
        }
    }

    #[test]
    fn beside_add_test_only_a_frameworks_tests_are_added() {
        assert_eq!(
            omissions(&[FrameworkTests, NamedTest], OtherTests::Added),
            [None, Some(Omission::NoAddTest)]
        );
    }
}
