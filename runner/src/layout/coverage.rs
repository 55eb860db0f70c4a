//! Which lines count in coverage: those of the code under test.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::role::{Role, StatedRoles};
use super::whole::Layout;
use crate::compiler::syntax_tree;
use crate::error::HostError;
use crate::files::paths::normalise;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::run::coverage::Coverage;

const EVERY_LINE: RangeInclusive<u32> = 0..=u32::MAX;

struct CountedFile {
    /// As the project spells it.
    path: String,
    lines: Vec<RangeInclusive<u32>>,
}

/// What a coverage figure is about, and what it leaves out.
#[derive(Default)]
pub struct CoverageScope {
    /// By their normal paths.
    files: BTreeMap<String, CountedFile>,
    /// A sentence for each thing that is left out, and that a reader could expect to count.
    pub notes: Vec<String>,
}

impl CoverageScope {
    /// That of `project`, whose layout is `layout`.
    pub async fn of(
        host: &impl Host,
        project: &Project,
        layout: &Layout,
        stated: &StatedRoles,
    ) -> Result<Self, HostError> {
        let roles = layout.roles(project, stated);
        let mut scope = Self::of_whole_files(roles.files_with(Role::CodeUnderTest));
        if layout.is_application() {
            roles.files_with(Role::Application).for_each(|path| scope.add(path, vec![EVERY_LINE]));
            return Ok(scope);
        }
        scope.notes = roles.notes();
        let linked = Vec::from_iter(layout.programs().iter().flat_map(|program| program.needed()));
        for path in project.files.keys().filter(|path| roles.is_mixed(path)) {
            let Some(source) = layout.source_with(path) else { continue };
            if source.object().is_none() || !linked.iter().any(|other| other.path == source.path) {
                continue;
            }
            let Some(tree) = syntax_tree(host, project, &Unit::new(project, &source.path)).await? else {
                scope
                    .notes
                    .push(format!("{path} is not counted: it is too large to tell its code from its tests"));
                continue;
            };
            let mut declarations = roles.declarations(project, source, &tree, path);
            declarations.retain(|declaration| declaration.role == Role::CodeUnderTest);
            scope.add(path, declarations.into_iter().map(|declaration| declaration.lines).collect());
        }
        Ok(scope)
    }

    pub(super) fn of_whole_files<'a>(paths: impl Iterator<Item = &'a str>) -> Self {
        let mut scope = Self::default();
        paths.for_each(|path| scope.add(path, vec![EVERY_LINE]));
        scope
    }

    fn add(&mut self, path: &str, lines: Vec<RangeInclusive<u32>>) {
        self.files.insert(normalise(path), CountedFile { path: path.into(), lines });
    }

    /// Keeps of `coverage` what counts, under the project's own paths.
    pub fn apply(&self, coverage: Coverage) -> Coverage {
        let mut counted = Coverage::default();
        for (name, mut measured) in coverage.0 {
            let Some(file) = self.files.get(&normalise(&name)) else { continue };
            let counts = |line: &u32| file.lines.iter().any(|range| range.contains(line));
            measured.lines.retain(|line, _| counts(line));
            measured.branches.retain(|line, _| counts(line));
            if !measured.lines.is_empty() {
                counted.0.insert(file.path.clone(), measured);
            }
        }
        counted
    }
}
