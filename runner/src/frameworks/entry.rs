//! What the table says of one framework.
//!
//! A macro's name in an entry may end in `*`, which stands for any ending.

use super::packages::Package;

/// One framework.
#[derive(Debug)]
pub struct Entry {
    /// What its users call it.
    pub name: &'static str,
    /// The header that provides it. A source that uses its macros, and includes no framework, gets this.
    pub header: &'static str,
    /// Every header in these folders is its own, as `gtest` is in `#include <gtest/gtest-spi.h>`.
    pub header_folders: &'static [&'static str],
    /// Those of its headers that code under test may include.
    pub production_headers: &'static [&'static str],
    /// The names of the single headers that projects keep a copy of, in any folder.
    pub single_headers: &'static [&'static str],
    /// The header of ours that stands in for such a copy.
    pub stand_in: &'static str,
    /// Its files that projects keep a copy of, and whose names may also be those of a project's own files.
    /// Of two with one name, the first that fits counts.
    pub copied_files: &'static [CopiedFile],
    /// Its parts of the precompiled header that a source with any framework may see.
    pub shared_parts: &'static [&'static str],
    /// Its parts of the precompiled header that only its own header brings.
    pub own_parts: &'static [&'static str],
    /// The namespaces of its names.
    pub namespaces: &'static [&'static str],
    /// The macros that define a test.
    pub tests: &'static [TestMacro],
    /// Other macros that show a source to need it.
    pub telling_macros: &'static [&'static str],
    /// The macros that check something.
    pub assertions: &'static [&'static str],
    /// The functions that a user writes for it to find by name.
    pub hooks: &'static [&'static str],
    /// The methods of a fixture that it calls.
    pub fixture_methods: &'static [&'static str],
    /// A part of the symbol of each function that runs all the tests.
    pub runners: &'static [&'static str],
    /// The macros that a source defines to get a `main` from upstream's header.
    pub main_switches: &'static [&'static str],
    /// Texts that show a test file to expect failures, which it then has to intercept.
    pub interception_signs: &'static [&'static str],
    /// What it comes in. Several frameworks may share one.
    pub package: &'static Package,
}

/// One of a framework's files, which only its content tells from another of its name.
#[derive(Debug)]
pub struct CopiedFile {
    /// With no folder.
    pub name: &'static str,
    /// Each release that it stands for has all of these texts.
    pub signs: &'static [&'static str],
    /// The header of ours that stands in for it.
    pub stand_in: &'static str,
}

/// A macro that defines a test.
#[derive(Debug)]
pub struct TestMacro {
    /// The macro's name.
    pub name: &'static str,
    /// How its arguments name the test.
    pub naming: Naming,
}

/// How a macro's arguments name a test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// As in `TEST(Suite, Name)`.
    SuiteAndName,
    /// By its first string, after a prefix.
    Title(&'static str),
    /// Only the running program knows the name.
    AtRunTime,
}

impl Entry {
    /// An entry with empty lists.
    pub(super) const fn new(name: &'static str, header: &'static str, package: &'static Package) -> Self {
        Self {
            name,
            header,
            header_folders: &[],
            production_headers: &[],
            single_headers: &[],
            stand_in: header,
            copied_files: &[],
            shared_parts: &[],
            own_parts: &[],
            namespaces: &[],
            tests: &[],
            telling_macros: &[],
            assertions: &[],
            hooks: &[],
            fixture_methods: &[],
            runners: &[],
            main_switches: &[],
            interception_signs: &[],
            package,
        }
    }
}

impl CopiedFile {
    pub(super) const fn new(
        name: &'static str,
        signs: &'static [&'static str],
        stand_in: &'static str,
    ) -> Self {
        Self { name, signs, stand_in }
    }
}

impl TestMacro {
    pub(super) const fn in_suite(name: &'static str) -> Self {
        Self { name, naming: Naming::SuiteAndName }
    }

    pub(super) const fn titled(name: &'static str, prefix: &'static str) -> Self {
        Self { name, naming: Naming::Title(prefix) }
    }

    pub(super) const fn unnamed(name: &'static str) -> Self {
        Self { name, naming: Naming::AtRunTime }
    }
}
