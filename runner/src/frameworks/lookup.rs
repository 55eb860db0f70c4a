//! The questions that the table answers.

use std::sync::LazyLock;

use super::entry::{Entry, Package, TestMacro};
use super::table::Framework;
use crate::files::paths::split_path;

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
            let is_its_own = name == entry.header || entry.header_folders.contains(&top);
            is_its_own && !entry.production_headers.contains(&name)
        };
        Self::find(provides).or_else(|| Self::of_copy(name))
    }

    /// The one whose single header the file at `path` is a copy of.
    pub fn of_copy(path: &str) -> Option<Self> {
        Self::find(|entry| entry.single_headers.contains(&split_path(path).1))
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

/// Whether a source of this name is a framework's own, for which the runtime stands in.
pub fn is_framework_source(name: &str) -> bool {
    entries().any(|entry| entry.package.sources.contains(&name))
}

/// The namespaces of all the frameworks, and ours.
pub fn namespaces() -> impl Iterator<Item = &'static str> {
    [OWN_NAMESPACE].into_iter().chain(entries().flat_map(|entry| entry.namespaces).copied())
}

/// Whether a qualified name, as Clang prints it, starts with one of [`namespaces`].
pub(crate) fn is_in_framework_namespace(name: &str) -> bool {
    let top = name.trim_start_matches("::").split_once("::");
    top.is_some_and(|(top, _)| namespaces().any(|namespace| namespace == top))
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
