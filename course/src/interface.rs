//! What the solution shows of the part that each editable file plays. A site has this without the solution.

use std::collections::BTreeSet;

use redgreen_runner::frameworks::namespaces;
use redgreen_runner::layout::{Role, role_of_text};
use redgreen_runner::source::names_in;
use redgreen_runner::{FileKind, Scan};
use serde::{Deserialize, Serialize};

use crate::texts::Texts;

/// What a learner's files are expected to hold.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Interface {
    /// The editable files with tests, or with the `main` that runs them, as far as their text tells.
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

#[cfg_attr(not(feature = "authoring"), allow(dead_code))]
impl Interface {
    /// `finished` has every editable file as the solution leaves it, and `given` all the instructor's own.
    pub(crate) fn of<'a>(finished: &Texts, given: impl Iterator<Item = &'a String>) -> Self {
        let mut known: BTreeSet<&str> = namespaces().collect();
        known.extend(given.flat_map(|text| names_in(text)));
        let mut interface = Self::default();
        for (path, text) in finished.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data) {
            interface.add(path, text, &known);
        }
        interface
    }

    /// `known` has the names in the instructor's files.
    fn add(&mut self, path: &str, text: &str, known: &BTreeSet<&str>) {
        let scan = Scan::of(text);
        let is_source = FileKind::of(path).is_source();
        let is_left_to_learner =
            is_source && scan.uses_framework() && scan.functions.is_empty() && !text.contains('{');
        let role = if is_left_to_learner { Role::Tests } else { role_of_text(text) };
        match role {
            Role::Tests => _ = self.tests.insert(path.into()),
            Role::Application => _ = self.mains.insert(path.into()),
            _ => {}
        }
        let is_test_source = is_source && role == Role::Tests;
        self.uses_framework |= scan.uses_framework() && !is_test_source;

        let is_known = |name: &String| known.contains(name.as_str());
        self.functions.extend(scan.functions.into_iter().filter(is_known));
        if is_source {
            self.macros.extend(scan.defines.into_iter().filter(is_known));
        } else {
            self.macros.extend(scan.defines);
            self.names.extend(names_in(text).map(String::from).filter(is_known));
        }
    }
}
