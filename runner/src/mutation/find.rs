//! Finds a project's mutants, and the code under test that can have none.

use std::collections::{BTreeMap, BTreeSet};

use super::candidate::Candidate;
use super::declared::Declared;
use super::gap::{Gap, GapReason};
use super::selection::Selection;
use super::source::SourceFile;
use super::survey::{Extent, Survey};
use super::walk::Walk;
use crate::compiler::syntax_tree;
use crate::compiler::syntax_tree::Tree;
use crate::error::HostError;
use crate::files::FileKind;
use crate::host::Host;
use crate::layout::{Role, Roles, SourceFacts};
use crate::link::{Lines, Object};
use crate::project::{Project, Standard, Unit};
use crate::scanning::skeleton::Skeleton;

#[derive(Default)]
pub(super) struct Found {
    /// Both are by file and place.
    pub(super) candidates: Vec<Candidate>,
    pub(super) gaps: Vec<Gap>,
    pub(super) has_state: bool,
}

pub(super) struct Search<'a> {
    pub(super) project: &'a Project,
    pub(super) roles: &'a Roles,
    /// The sources that are part of a test program.
    pub(super) sources: Vec<&'a SourceFacts>,
    pub(super) selection: Selection<'a>,
    pub(super) finds_leaks: bool,
}

/// By their files' paths.
type Surveys<'a> = BTreeMap<&'a str, Survey<'a>>;

fn has_file(source: &SourceFacts, path: &str) -> bool {
    source.path == path || source.includes.contains(path)
}

impl Search<'_> {
    fn is_cpp20(&self) -> bool {
        !matches!(self.project.settings.standard, Standard::Cpp14 | Standard::Cpp17)
    }

    pub(super) async fn run(&self, host: &impl Host) -> Result<Found, HostError> {
        let mut found = Found::default();
        let mut texts = Vec::new();
        for (path, content) in &self.project.files {
            if self.roles.of_file(path) != Role::CodeUnderTest && !self.roles.is_mixed(path) {
                continue;
            } else if self.selection.has_file(path) {
                texts.push((path, String::from_utf8_lossy(content)));
            } else {
                // What is not read may have a lasting variable.
                found.has_state = true;
            }
        }
        let files = Vec::from_iter(texts.iter().map(|(path, text)| SourceFile::new(path, text)));
        let mut surveys = Surveys::new();
        for file in &files {
            let is_mixed = self.roles.is_mixed(file.path);
            let extent = if is_mixed { Extent::Declarations(Vec::new()) } else { Extent::Whole };
            surveys.insert(file.path, Survey::new(file, extent));
        }

        // A test's tree is large, so it is asked for only if it can add to the others. What C accepts, C++ does too.
        let mut sources = self.sources.clone();
        sources.sort_by_key(|source| {
            (!source.frameworks.is_empty(), FileKind::of(&source.path) != FileKind::C, &source.path)
        });
        for source in sources {
            if surveys.iter().any(|(path, survey)| has_file(source, path) && !survey.is_complete()) {
                found.has_state |= self.read(host, source, &mut surveys).await?;
            }
        }

        for survey in surveys.values() {
            let (candidates, gaps) = self.conclude(survey);
            found.candidates.extend(candidates.into_iter().filter(|Candidate { mutant, .. }| {
                self.selection.has_any_of(&mutant.file, mutant.line..=mutant.last_line())
            }));
            let is_selected = |gap: &Gap| self.selection.has_any_of(&gap.file, gap.line..=gap.last_line);
            found.gaps.extend(gaps.into_iter().filter(is_selected));
        }
        Ok(found)
    }

    /// Adds what `source` shows to the surveys of its files. Returns whether they have a lasting variable.
    async fn read(
        &self,
        host: &impl Host,
        source: &SourceFacts,
        surveys: &mut Surveys<'_>,
    ) -> Result<bool, HostError> {
        let unit = Unit::new(self.project, &source.path);
        let tree = syntax_tree(host, self.project, &unit).await?;
        let starts = self.function_starts(source);
        let mut by_number = BTreeMap::new();
        for (&path, survey) in surveys.iter_mut().filter(|(path, _)| has_file(source, path)) {
            survey.parts.function_starts.extend(starts.get(path).into_iter().flatten());
            let Some(tree) = &tree else {
                survey.parts.lacks_a_tree = true;
                continue;
            };
            survey.is_read = true;
            self.find_extent(survey, source, tree);
            by_number.extend(tree.file_number(path).map(|number| (number, survey)));
        }
        let Some(tree) = &tree else { return Ok(true) };
        let mut walk = Walk {
            surveys: by_number,
            declared: &Declared::of(tree),
            kind: unit.kind,
            finds_leaks: self.finds_leaks,
            derives_inequality: self.is_cpp20(),
            has_state: false,
        };
        walk.run(&tree.root);
        Ok(walk.has_state)
    }

    fn find_extent(&self, survey: &mut Survey<'_>, source: &SourceFacts, tree: &Tree) {
        let Extent::Declarations(ranges) = &mut survey.extent else { return };
        for declaration in self.roles.declarations(self.project, source, tree, survey.file.path) {
            if declaration.role == Role::CodeUnderTest
                && let (Some(first), Some(last)) = (declaration.node.first.used, declaration.node.last.used)
            {
                ranges.push(first.offset..last.offset + last.length);
            }
        }
        // An instantiation's declaration can lie inside that of its template.
        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|next, kept| {
            let overlaps = next.start < kept.end;
            if overlaps {
                kept.end = kept.end.max(next.end);
            }
            overlaps
        });
    }

    /// The lines on which the functions in the object of `source` start, by their files.
    fn function_starts(&self, source: &SourceFacts) -> BTreeMap<&str, BTreeSet<u32>> {
        let mut starts: BTreeMap<&str, BTreeSet<u32>> = BTreeMap::new();
        let Some(Ok(object)) = source.object().map(|bytes| Object::read(&source.path, bytes.clone())) else {
            return starts;
        };
        let lines = Lines::of(&object);
        for start in (0..object.functions.len()).filter_map(|function| lines.locate(function, 0)) {
            if let Some((path, _)) = self.project.find(&start.file) {
                starts.entry(path).or_default().insert(start.line);
            }
        }
        starts
    }

    fn conclude(&self, survey: &Survey<'_>) -> (Vec<Candidate>, Vec<Gap>) {
        if survey.is_read {
            return survey.conclude(self.is_cpp20());
        }
        let text = survey.file.text;
        // Clang never saw it as part of a test, so only its tokens tell that it has code.
        let has_code = || Skeleton::of(text).functions.iter().any(|function| function.has_body);
        let reason = if survey.parts.lacks_a_tree {
            GapReason::Unreadable
        } else if self.roles.of_file(survey.file.path) == Role::CodeUnderTest && has_code() {
            GapReason::NotInAnyTest
        } else {
            return (Vec::new(), Vec::new());
        };
        (Vec::new(), vec![survey.gap(&(0..text.len()), reason)])
    }
}
