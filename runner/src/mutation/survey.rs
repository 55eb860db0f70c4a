//! All that the trees have shown of one file, and the mutants and gaps that follow from it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::candidate::Candidate;
use super::directives::{Directives, Macro};
use super::gap::{Gap, GapReason};
use super::parts::Parts;
use super::sites::Sites;
use super::source::SourceFile;
use crate::scanning::Scan;

/// Where a file has code under test.
pub(super) enum Extent {
    Whole,
    /// In these declarations, which are in order and apart. The rest are tests, or a `main`.
    Declarations(Vec<Range<usize>>),
}

impl Extent {
    pub(super) fn contains(&self, offset: usize) -> bool {
        let Self::Declarations(ranges) = self else { return true };
        let before = &ranges[..ranges.partition_point(|range| range.start <= offset)];
        before.last().is_some_and(|range| range.contains(&offset))
    }
}

pub(super) struct Survey<'a> {
    pub(super) file: &'a SourceFile<'a>,
    pub(super) extent: Extent,
    pub(super) sites: Sites,
    pub(super) parts: Parts,
    pub(super) directives: Directives<'a>,
    /// What the walk passed over, by where it starts.
    pub(super) skipped: Vec<(usize, GapReason)>,
    /// Whether the tree of a source that includes it has been read.
    pub(super) is_read: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn new(file: &'a SourceFile<'a>, extent: Extent) -> Self {
        Self {
            file,
            extent,
            sites: Sites::default(),
            parts: Parts::default(),
            directives: Directives::of(file),
            skipped: Vec::new(),
            is_read: false,
        }
    }

    /// Whether another source's tree could show no more of it.
    pub(super) fn is_complete(&self) -> bool {
        self.is_read && !self.parts.has_templates && self.directives.switched_off().is_empty()
    }

    pub(super) fn gap(&self, range: &Range<usize>, reason: GapReason) -> Gap {
        let [line, last_line] = [range.start, range.end].map(|offset| self.file.line_at(offset));
        Gap { file: self.file.path.into(), line, last_line, reason }
    }

    pub(super) fn conclude(&self, has_requires: bool) -> (Vec<Candidate>, Vec<Gap>) {
        let candidates = self.sites.candidates(self.file, &self.parts, has_requires);
        let mut left_out = Vec::from_iter(self.skipped.iter().map(|(at, reason)| (*at..*at, reason.clone())));
        for (part, reason) in self.parts.uninstantiated(|range| self.sites.pattern_has_any_in(range)) {
            left_out.push((part.range.clone(), reason));
        }
        for range in self.directives.switched_off() {
            if self.extent.contains(range.start) {
                left_out.push((range, GapReason::SwitchedOff));
            }
        }
        for own in self.macros_with_logic() {
            left_out.push((own.range.clone(), GapReason::MacroBody(own.name.into())));
        }
        let mut accounted =
            BTreeSet::from_iter(candidates.iter().map(|candidate| candidate.mutant.range.start));
        accounted.extend(left_out.iter().map(|(range, _)| range.start));
        for (part, name) in self.parts.compiled_functions() {
            if accounted.range(part.range.clone()).next().is_none() {
                left_out.push((part.range.clone(), GapReason::NoOperator(name.into())));
            }
        }
        let mut gaps = Vec::from_iter(left_out.into_iter().map(|(range, reason)| self.gap(&range, reason)));
        gaps.sort_by_key(|gap| (gap.line, gap.reason.id()));
        gaps.dedup();
        (candidates, gaps)
    }

    fn macros_with_logic(&self) -> Vec<&Macro<'a>> {
        let under_test = self.file.tokens.iter().filter(|token| self.extent.contains(token.offset));
        let used = BTreeSet::from_iter(under_test.map(|token| token.text));
        let counts = |own: &&Macro<'_>| {
            let is_function = own.has_parameters && !self.directives.conditions.contains(own.name);
            let is_used = used.contains(own.name);
            let has_logic = own.is_expanded || (own.looks_like_logic && (is_function || is_used));
            let body = self.file.text[own.range.clone()].trim_start_matches('#');
            match self.extent {
                Extent::Whole => has_logic,
                Extent::Declarations(_) => {
                    has_logic && (is_used || (is_function && !Scan::of(body).uses_framework()))
                }
            }
        };
        self.directives.macros.iter().filter(counts).collect()
    }
}
