//! Finds a project's mutants.

use std::collections::BTreeSet;

use super::source::Source;
use super::subjects::{apart_from_tests, is_under_test};
use super::walk::{Candidate, Walk};
use crate::compiler::syntax_tree;
use crate::error::HostError;
use crate::files::FileKind;
use crate::files::paths::normalise;
use crate::host::Host;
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
    /// The sources that are part of a test program.
    pub(super) sources: Vec<&'a str>,
    pub(super) is_wanted: &'a dyn Fn(&str) -> bool,
    pub(super) finds_leaks: bool,
}

impl Search<'_> {
    /// Code that stands beside its tests is mutated only if there is no other.
    pub(super) async fn run(&self, host: &impl Host) -> Result<Found, HostError> {
        let found = self.in_files(host, apart_from_tests(self.project)).await?;
        if !found.candidates.is_empty() || found.unreadable.is_some() {
            return Ok(found);
        }
        let with_tests = self
            .project
            .files
            .keys()
            .filter(|path| FileKind::of(path) != FileKind::Data && !is_under_test(self.project, path));
        self.in_files(host, with_tests.map(String::as_str).collect()).await
    }

    async fn in_files(&self, host: &impl Host, files: Vec<&str>) -> Result<Found, HostError> {
        let mut unseen = BTreeSet::from_iter(files.into_iter().filter(|path| (self.is_wanted)(path)));
        let mut units = Vec::from_iter(self.sources.iter().map(|path| Unit::new(self.project, path)));
        // A test's tree is large, so it is asked for only if no other source has one of its headers.
        units.sort_by_key(|unit| !is_under_test(self.project, unit.path));
        let mut found = Found::default();
        for unit in &units {
            let own = Vec::from_iter(unit.scans.keys().copied().filter(|path| unseen.contains(path)));
            if own.is_empty() {
                continue;
            }
            let Some(tree) = syntax_tree(host, self.project, unit).await? else {
                return Ok(Found { unreadable: Some(unit.path.into()), ..found });
            };
            for path in own {
                // Its #include may be switched off here, and not in another source.
                let Some(file) = tree.files.iter().position(|known| *known == normalise(path)) else {
                    continue;
                };
                unseen.remove(path);
                let text = String::from_utf8_lossy(&self.project.files[path]);
                let source = Source::new(path, &text, unit.kind, file);
                let has_tests = !is_under_test(self.project, path);
                let mut walk = Walk {
                    source,
                    has_tests,
                    finds_leaks: self.finds_leaks,
                    candidates: Vec::new(),
                    has_state: false,
                };
                walk.declarations(&tree.root);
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
