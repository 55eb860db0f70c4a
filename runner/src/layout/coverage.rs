//! Which lines count in coverage: those of the code under test, whether or not a program has them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::definitions::CodeFile;
use super::facts::SourceFacts;
use super::omissions::Omissions;
use super::padding;
use super::role::{Role, StatedRoles};
use super::roles::Roles;
use super::trees::{Trees, without_code_after_includes};
use super::whole::Layout;
use crate::compiler::syntax_tree::Tree;
use crate::error::HostError;
use crate::files::paths::normalise;
use crate::host::Host;
use crate::project::Project;
use crate::run::coverage::{Coverage, FileCoverage};
use crate::scanning::skeleton::has_word;

const EVERY_LINE: RangeInclusive<u32> = 0..=u32::MAX;

#[derive(Default)]
struct CountedFile {
    /// As the project spells it.
    path: String,
    lines: Vec<RangeInclusive<u32>>,
    /// Those of `lines` that do not count after all.
    padding: BTreeSet<u32>,
    /// What each function counts for if no program has it, as none has a template that nothing instantiates.
    unrun_functions: Vec<FileCoverage>,
}

/// What a learner was asked to write. Their code counts only as far as this needs it.
#[derive(Default)]
pub struct Assignment {
    /// The paths of the learner's files.
    pub files: BTreeSet<String>,
    /// The names that the learner was given, such as `Push` and `operator==`.
    pub names: BTreeSet<String>,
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
        Self::find(host, project, layout, stated, None).await
    }

    /// That of a learner's work, which is to be marked. A header that no test includes counts too.
    pub async fn of_work(
        host: &impl Host,
        project: &Project,
        layout: &Layout,
        stated: &StatedRoles,
        assignment: &Assignment,
    ) -> Result<Self, HostError> {
        Self::find(host, project, layout, stated, Some(assignment)).await
    }

    async fn find(
        host: &impl Host,
        project: &Project,
        layout: &Layout,
        stated: &StatedRoles,
        assignment: Option<&Assignment>,
    ) -> Result<Self, HostError> {
        let roles = layout.roles(project, stated);
        let mut scope = Self::of_whole_files(roles.files_with(Role::CodeUnderTest));
        if layout.is_application() && !layout.sources().iter().any(SourceFacts::is_evidently_a_test) {
            for main in layout.sources().iter().filter(|source| source.outline.has_main) {
                scope.add(&main.path, vec![EVERY_LINE]);
            }
            return Ok(scope);
        }
        let programs = layout.programs();
        let linked =
            BTreeSet::from_iter(programs.iter().flat_map(|plan| plan.needed()).map(|source| &source.path));
        let is_linked = |source: &SourceFacts| source.object().is_some() && linked.contains(&source.path);
        let mut trees = Trees { project, known: BTreeMap::new() };
        for path in project.files.keys().filter(|path| roles.is_mixed(path)) {
            if let Some(source) = layout.source_with(path).filter(|source| is_linked(source)) {
                scope.add_mixed(project, &roles, source, trees.get(host, &source.path).await?, path);
            }
        }

        // The files that may have more code than a program shows, or less that counts, each with its source.
        let mut to_read = Vec::new();
        for CountedFile { path, .. } in scope.files.values() {
            let text = String::from_utf8_lossy(&project.files[path]);
            let may_have_templates = has_word(&text, "template") || has_word(&text, "auto");
            let source = layout.source_with(path);
            let is_wanted = match assignment {
                Some(work) => {
                    may_have_templates || work.files.contains(path) || !source.is_some_and(is_linked)
                }
                None => may_have_templates && source.is_some_and(is_linked),
            };
            if is_wanted {
                to_read.push((path.clone(), source.map_or(path, |source| &source.path).clone()));
            }
        }
        let has_only_tests = |path: &str| roles.of_file(path) == Role::Tests && !roles.is_mixed(path);
        let without_tests = without_code_after_includes(project, has_only_tests);
        trees.project = &without_tests;
        for (path, source) in &to_read {
            if trees.get(host, source).await?.is_none() {
                scope.notes.push(format!(
                    "a template in {path} that nothing uses is not counted: {source} is too large"
                ));
            }
        }
        let files = Vec::from_iter(to_read.iter().filter_map(|(path, source)| {
            CodeFile::read(trees.known[source].as_ref()?, path, str::from_utf8(&project.files[path]).ok()?)
        }));
        let mut omissions = roles.omissions.clone();
        scope.add_functions(&files);
        if let Some(assignment) = assignment {
            omissions.not_included.retain(|path| files.iter().all(|file| file.path != path));
            scope.remove_padding(&files, assignment, &mut omissions);
        }
        scope.notes.splice(0..0, omissions.notes());
        Ok(scope)
    }

    pub(super) fn of_whole_files<'a>(paths: impl Iterator<Item = &'a str>) -> Self {
        let mut scope = Self::default();
        paths.for_each(|path| scope.add(path, vec![EVERY_LINE]));
        scope
    }

    fn add(&mut self, path: &str, lines: Vec<RangeInclusive<u32>>) {
        self.files
            .insert(normalise(path), CountedFile { path: path.into(), lines, ..CountedFile::default() });
    }

    /// Adds the code under test of a file that has tests or a `main` too.
    fn add_mixed(
        &mut self,
        project: &Project,
        roles: &Roles,
        source: &SourceFacts,
        tree: Option<&Tree>,
        path: &str,
    ) {
        let Some(tree) = tree else {
            self.notes
                .push(format!("{path} is not counted: it is too large to tell its code from its tests"));
            return;
        };
        let mut declarations = roles.declarations(project, source, tree, path);
        declarations.retain(|declaration| declaration.role == Role::CodeUnderTest);
        self.add(path, declarations.into_iter().map(|declaration| declaration.lines).collect());
    }

    fn add_functions(&mut self, files: &[CodeFile<'_>]) {
        for file in files {
            if let Some(counted) = self.files.get_mut(&normalise(file.path)) {
                counted.unrun_functions =
                    file.functions.iter().map(|function| file.unrun(function)).collect();
            }
        }
    }

    fn remove_padding(&mut self, files: &[CodeFile<'_>], assignment: &Assignment, omissions: &mut Omissions) {
        for (file, padding) in files.iter().zip(padding::find(files, &assignment.names)) {
            if assignment.files.contains(file.path)
                && let Some(counted) = self.files.get_mut(&normalise(file.path))
            {
                counted.padding = padding.lines;
                omissions
                    .extras
                    .extend(padding.functions.iter().map(|name| format!("{name} in {}", file.path)));
                omissions
                    .idle
                    .extend(padding.idle_statements.iter().map(|line| format!("{}:{line}", file.path)));
            }
        }
    }

    /// Keeps of `coverage` what counts, under the project's own paths, and adds what no program had as not run.
    pub fn apply(&self, coverage: Coverage) -> Coverage {
        let mut by_path = Coverage::default();
        for (name, measured) in coverage.0 {
            by_path.add(Coverage([(normalise(&name), measured)].into()));
        }
        let mut counted = Coverage::default();
        for (name, file) in &self.files {
            let mut measured = by_path.0.remove(name).unwrap_or_default();
            for function in &file.unrun_functions {
                if function.lines.keys().all(|line| !measured.lines.contains_key(line)) {
                    measured.lines.extend(&function.lines);
                    measured.branches.extend(function.branches.clone());
                }
            }
            let counts = |line: &u32| {
                !file.padding.contains(line) && file.lines.iter().any(|range| range.contains(line))
            };
            measured.lines.retain(|line, _| counts(line));
            measured.branches.retain(|line, _| counts(line));
            if !measured.lines.is_empty() {
                counted.0.insert(file.path.clone(), measured);
            }
        }
        counted
    }
}
