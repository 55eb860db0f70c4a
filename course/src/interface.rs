//! What the solution shows of the part that each editable file plays. A site has this without the solution.

use std::collections::BTreeSet;

use redgreen_runner::source::names_in;
use redgreen_runner::{FileKind, Scan, Spelling};
use serde::{Deserialize, Serialize};

use crate::texts::Texts;

/// The frameworks' namespaces.
pub(crate) const NAMESPACES: [&str; 4] = ["redgreen", "testing", "ctest", "Catch"];

/// What a learner's files are expected to hold.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Interface {
    /// The editable files with tests, or with the `main` that runs them.
    pub tests: BTreeSet<String>,
    /// Those with another `main`.
    pub mains: BTreeSet<String>,
    /// Whether any other one uses a test framework, as a custom matcher does.
    pub uses_framework: bool,
    /// The macros that they define.
    pub macros: BTreeSet<String>,
    /// The functions that they declare, and the instructor's files name.
    pub functions: BTreeSet<String>,
    /// The names in their headers that the instructor's files, or the frameworks, have too.
    pub names: BTreeSet<String>,
}

pub(crate) fn uses_framework(scan: &Scan) -> bool {
    !scan.test_macros.is_empty()
        || scan.includes.iter().any(|include| Spelling::of_header(&include.name).is_some())
}

/// Whether a file has tests, or runs them.
pub(crate) fn is_for_tests(scan: &Scan) -> bool {
    scan.defines_tests() || (scan.has_main && uses_framework(scan))
}

impl Interface {
    /// `finished` has every editable file as the solution leaves it, and `given` all the instructor's own.
    #[cfg_attr(not(feature = "authoring"), allow(dead_code))]
    pub(crate) fn of<'a>(finished: &Texts, given: impl Iterator<Item = &'a String>) -> Self {
        let known: BTreeSet<&str> = given.flat_map(|text| names_in(text)).chain(NAMESPACES).collect();
        let mut interface = Self::default();
        for (path, text) in finished.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data) {
            let scan = Scan::of(text);
            let is_source = FileKind::of(path).is_source();
            let is_left_to_learner =
                uses_framework(&scan) && scan.functions.is_empty() && !text.contains('{');
            if is_for_tests(&scan) || (is_source && is_left_to_learner) {
                interface.tests.insert(path.clone());
            } else if scan.has_main {
                interface.mains.insert(path.clone());
            }
            interface.uses_framework |=
                uses_framework(&scan) && !(is_source && interface.tests.contains(path));
            if !is_source {
                interface.names.extend(names_in(text).filter(|name| known.contains(name)).map(String::from));
            }
            interface
                .macros
                .extend(scan.defines.into_iter().filter(|name| !is_source || known.contains(&name[..])));
            interface.functions.extend(scan.functions.into_iter().filter(|name| known.contains(&name[..])));
        }
        interface
    }
}
