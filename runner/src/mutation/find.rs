//! Finds a project's mutants.

use std::collections::BTreeSet;

use super::source::Source;
use super::walk::{Candidate, Walk};
use crate::compiler::syntax_tree;
use crate::error::HostError;
use crate::host::Host;
use crate::layout::{Role, Roles, SourceFacts};
use crate::project::{Project, Unit};

#[derive(Default)]
pub(super) struct Found {
    /// By file and place.
    pub(super) candidates: Vec<Candidate>,
    pub(super) has_state: bool,
    /// A source whose tree could not be read.
    pub(super) unreadable: Option<String>,
}

pub(super) struct Search<'a> {
    pub(super) project: &'a Project,
    pub(super) roles: &'a Roles,
    /// The sources that are part of a test program.
    pub(super) sources: Vec<&'a SourceFacts>,
    pub(super) is_wanted: &'a dyn Fn(&str) -> bool,
    pub(super) finds_leaks: bool,
}

impl Search<'_> {
    fn has_code_under_test(&self, path: &str) -> bool {
        self.roles.of_file(path) == Role::CodeUnderTest || self.roles.is_mixed(path)
    }

    pub(super) async fn run(&self, host: &impl Host) -> Result<Found, HostError> {
        let mut unseen = BTreeSet::from_iter(self.project.files.keys());
        unseen.retain(|path| self.has_code_under_test(path) && (self.is_wanted)(path));
        // A test's tree is large, so it is asked for only if no other source has one of its headers.
        let mut sources = self.sources.clone();
        sources.sort_by_key(|source| (!source.frameworks.is_empty(), &source.path));
        let mut found = Found::default();
        for source in sources {
            let mut own = Vec::from_iter(source.includes.iter().chain([&source.path]));
            own.retain(|path| unseen.contains(path));
            if own.is_empty() {
                continue;
            }
            let unit = Unit::new(self.project, &source.path);
            let Some(tree) = syntax_tree(host, self.project, &unit).await? else {
                return Ok(Found { unreadable: Some(source.path.clone()), ..found });
            };
            for path in own {
                // All that it has may be switched off here, and not in another source.
                let Some(file) = tree.file_number(path) else { continue };
                unseen.remove(path);
                let text = String::from_utf8_lossy(&self.project.files[path]);
                let mut walk = Walk {
                    source: Source::new(path, &text, unit.kind, file),
                    finds_leaks: self.finds_leaks,
                    candidates: Vec::new(),
                    has_state: false,
                };
                for declaration in self.roles.declarations(self.project, source, &tree, path) {
                    if declaration.role == Role::CodeUnderTest {
                        walk.declaration(declaration.node);
                    }
                }
                found.has_state |= walk.has_state;
                found.candidates.extend(walk.candidates);
            }
        }
        let key = |Candidate { mutant, .. }: &Candidate| {
            (mutant.file.clone(), mutant.range.start, mutant.range.end, mutant.replacement.clone())
        };
        found.candidates.sort_by_cached_key(key);
        found.candidates.dedup_by_key(|candidate| key(candidate));
        Ok(found)
    }
}
