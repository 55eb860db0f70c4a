//! The questions that the table answers.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::entry::{CopiedFile, Entry, TestMacro};
use super::packages::Package;
use super::table::Framework;
use super::unity::is_called_by_runner;
use crate::files::paths::split_path;
use crate::files::sysroot::own_header_name;

/// The namespace of the code behind every framework.
const OWN_NAMESPACE: &str = "redgreen";

pub(super) fn matches(pattern: &str, name: &str) -> bool {
    match pattern.strip_suffix('*') {
        Some(start) => name.starts_with(start),
        None => name == pattern,
    }
}

fn entries() -> impl Iterator<Item = &'static Entry> {
    Framework::ALL.iter().map(|framework| framework.entry())
}

impl Framework {
    fn find(is_wanted: impl Fn(&Entry) -> bool) -> Option<Self> {
        Self::ALL.iter().copied().find(|framework| is_wanted(framework.entry()))
    }

    /// The header that provides it.
    pub fn header(self) -> &'static str {
        self.entry().header
    }

    /// The one that an `#include` of `name` provides.
    pub fn of_header(name: &str) -> Option<Self> {
        let top = name.split('/').next()?;
        let provides = |entry: &Entry| {
            let is_copied = |file: &CopiedFile| file.name == split_path(name).1 || file.stand_in == name;
            let mut copied = entry.copied_files.iter();
            let is_its_own = name == entry.header
                || entry.header_folders.contains(&top)
                || copied.any(|file| is_copied(file) && !entry.production_headers.contains(&file.stand_in));
            is_its_own && !entry.production_headers.contains(&name)
        };
        Self::find(provides).or_else(|| Self::of_copy(name))
    }

    /// The one that Clang has included if it reads the file at `path`, in the sysroot.
    pub(crate) fn of_own_header(path: &str) -> Option<Self> {
        let name = own_header_name(path)?;
        Self::of_header(name).or_else(|| Self::find(|entry| entry.stand_in == name))
    }

    /// The one whose single header the file at `path` is a copy of.
    pub fn of_copy(path: &str) -> Option<Self> {
        Self::find(|entry| entry.single_headers.contains(&split_path(path).1))
    }

    /// The one that the file at `path` is a copy of a part of, and the text that stands in for the file.
    pub(crate) fn stand_in_for(path: &str, content: &[u8]) -> Option<(Self, String)> {
        let text_with = |header: &str| format!("#include <{header}>\n");
        if let Some(framework) = Self::of_copy(path) {
            return Some((framework, text_with(framework.entry().stand_in)));
        }
        let is_copy = |file: &&CopiedFile| {
            if file.name != split_path(path).1 {
                return false;
            }
            let text = String::from_utf8_lossy(content);
            text == text_with(file.stand_in) || file.signs.iter().all(|sign| text.contains(sign))
        };
        Self::ALL.iter().find_map(|&framework| {
            Some((framework, text_with(framework.entry().copied_files.iter().find(is_copy)?.stand_in)))
        })
    }

    /// The one that the file at `path` is a copy of a part of. It may have been replaced by its stand-in already.
    pub fn of_file(path: &str, content: &[u8]) -> Option<Self> {
        Some(Self::stand_in_for(path, content)?.0)
    }

    /// Whether projects keep their own copy of its headers, under any path, which is read and then replaced.
    pub fn is_copied(self) -> bool {
        !self.entry().single_headers.is_empty() || !self.entry().copied_files.is_empty()
    }

    /// The one that a source needs if it calls the macro `name`, and includes none.
    pub(crate) fn of_macro(name: &str) -> Option<Self> {
        Self::find(|entry| {
            let tests = entry.tests.iter().map(|test| &test.name);
            tests.chain(entry.telling_macros).any(|pattern| matches(pattern, name))
        })
    }
}

/// Each framework's macro of this name that defines a test.
pub(crate) fn test_macros_named(name: &str) -> impl Iterator<Item = &'static TestMacro> {
    entries().flat_map(|entry| entry.tests).filter(move |test| matches(test.name, name))
}

/// Whether some framework has an assertion that could have this name.
pub fn is_assertion_macro(name: &str) -> bool {
    entries().flat_map(|entry| entry.assertions).any(|pattern| matches(pattern, name))
}

/// Whether some framework calls the user's functions of this name.
pub fn is_hook(function: &str) -> bool {
    entries().any(|entry| entry.hooks.contains(&function))
}

/// Whether a qualified name could be that of a fixture's set-up or tear-down, or of a test that is a plain function.
pub(crate) fn is_fixture_method(function: &str) -> bool {
    let Some((_, method)) = function.rsplit_once("::") else { return is_called_by_runner(function) };
    entries().flat_map(|entry| entry.fixture_methods).any(|pattern| matches(pattern, method))
}

/// Every package, once.
pub fn packages() -> Vec<&'static Package> {
    let mut packages = Vec::new();
    for entry in entries() {
        if !packages.contains(&entry.package) {
            packages.push(entry.package);
        }
    }
    packages
}

/// Whether every source of this name is a framework's own, for which the runtime stands in.
pub fn is_framework_source(name: &str) -> bool {
    let needs_content = |entry: &Entry| entry.copied_files.iter().any(|file| file.name == name);
    entries().any(|entry| entry.package.sources.contains(&name) && !needs_content(entry))
}

/// The namespaces of all the frameworks, and ours.
pub fn namespaces() -> impl Iterator<Item = &'static str> {
    [OWN_NAMESPACE].into_iter().chain(entries().flat_map(|entry| entry.namespaces).copied())
}

/// Whether a qualified name, as Clang prints it, starts with one of [`namespaces`].
pub(crate) fn is_in_framework_namespace(name: &str) -> bool {
    outermost_namespace(name).is_some_and(|outermost| namespaces().any(|own| own == outermost))
}

fn outermost_namespace(name: &str) -> Option<&str> {
    Some(name.trim_start_matches("::").split_once("::")?.0)
}

/// Whether the header at `path` is a framework's, or one of ours behind those.
pub(crate) fn is_framework_header(path: &str) -> bool {
    let is_behind = own_header_name(path).is_some_and(|name| name.starts_with("redgreen/"));
    is_behind || Framework::of_own_header(path).is_some()
}

/// The namespaces that a source gets by including `frameworks`. Any other is free for its own names.
fn namespaces_of(frameworks: &BTreeSet<Framework>) -> impl Iterator<Item = &'static str> {
    frameworks
        .iter()
        .flat_map(|framework| framework.entry().namespaces.iter().copied().chain([OWN_NAMESPACE]))
}

/// Whether a qualified name, as Clang prints it, belongs to one of `frameworks`.
pub(crate) fn is_name_of(frameworks: &BTreeSet<Framework>, name: &str) -> bool {
    outermost_namespace(name).is_some_and(|outermost| namespaces_of(frameworks).any(|own| own == outermost))
}

/// The same for a symbol.
pub(crate) fn is_symbol_of(frameworks: &BTreeSet<Framework>, symbol: &str) -> bool {
    if symbol.starts_with("redgreen_unity_") || symbol.starts_with("redgreen_register_") {
        return true;
    }
    // A nested name is `_ZN`, the qualifiers of a method, and then each part after its length.
    let Some(parts) = symbol.strip_prefix("_ZN") else { return false };
    let parts = parts.trim_start_matches(['K', 'V', 'R', 'O']);
    let name = parts.trim_start_matches(|c: char| c.is_ascii_digit());
    let outermost = parts[..parts.len() - name.len()].parse().ok().and_then(|length| name.get(..length));
    outermost.is_some_and(|outermost| namespaces_of(frameworks).any(|own| own == outermost))
}

/// Whether a symbol is that of a function which runs all the tests.
pub(crate) fn is_runner_symbol(symbol: &str) -> bool {
    entries().flat_map(|entry| entry.runners).any(|part| symbol.contains(part))
}

/// [`namespaces`], as they are spelt in a symbol.
pub(crate) fn mangled_namespaces() -> &'static [String] {
    static MANGLED: LazyLock<Vec<String>> =
        LazyLock::new(|| namespaces().map(|name| format!("{}{name}", name.len())).collect());
    &MANGLED
}

/// Whether a C++ symbol belongs to a framework, or has one's type in its name.
pub(crate) fn is_framework_symbol(symbol: &str) -> bool {
    mangled_namespaces().iter().any(|namespace| symbol.contains(namespace)) || is_runner_symbol(symbol)
}
