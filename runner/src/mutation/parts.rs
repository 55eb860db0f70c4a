//! The pieces of a file that a compiler may leave uninstantiated, each on its own.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

use super::declared::Instances;
use super::gap::GapReason;

/// An offset that a part has in the template as it is written, and in each instantiation.
pub(super) type PartKey = usize;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum PartKind {
    Function {
        name: String,
        has_statements: bool,
    },
    Lambda,
    /// Of an `if constexpr`.
    Branch,
    /// The initial value of a variable or a member, or a parameter's default.
    Initialiser {
        name: String,
    },
}

pub(super) struct Part {
    pub(super) kind: PartKind,
    pub(super) range: Range<usize>,
    pub(super) lines: RangeInclusive<u32>,
    pub(super) parent: Option<PartKey>,
    pub(super) instances: Instances,
}

/// Where the mutants of a part come from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Evidence {
    /// A tree has it with its real types.
    Tree,
    /// No tree has, but an object has code for it. So the template as it is written has to do.
    Object,
    /// Nothing instantiates it.
    None,
}

/// Those of one file.
#[derive(Default)]
pub(super) struct Parts {
    all: BTreeMap<PartKey, Part>,
    /// Those that are no template, or that a tree has an instantiation of.
    in_trees: BTreeSet<PartKey>,
    /// The lines on which the objects' functions start.
    pub(super) function_starts: BTreeSet<u32>,
    /// Whether a source that includes the file has no tree, and so may have instantiations that were not seen.
    pub(super) lacks_a_tree: bool,
    pub(super) has_templates: bool,
}

impl Parts {
    pub(super) fn add(&mut self, key: PartKey, part: Part, is_pattern: bool) {
        if is_pattern {
            self.has_templates = true;
            self.all.insert(key, part);
        } else {
            self.in_trees.insert(key);
            self.all.entry(key).or_insert(part);
        }
    }

    pub(super) fn evidence(&self, key: PartKey) -> Evidence {
        let part = &self.all[&key];
        if self.in_trees.contains(&key) {
            return Evidence::Tree;
        }
        let may_be_unseen = self.lacks_a_tree || part.instances == Instances::Hidden;
        match (&part.kind, part.parent) {
            (PartKind::Branch, Some(parent)) if self.evidence(parent) == Evidence::Object => Evidence::Object,
            (PartKind::Function { .. } | PartKind::Lambda, _)
                if may_be_unseen && self.function_starts.range(part.lines.clone()).next().is_some() =>
            {
                Evidence::Object
            }
            _ => Evidence::None,
        }
    }

    /// The outermost parts that nothing instantiates. `would_have_mutants` tells that of a stretch of the file.
    pub(super) fn uninstantiated(
        &self,
        would_have_mutants: impl Fn(&Range<usize>) -> bool,
    ) -> Vec<(&Part, GapReason)> {
        let is_unused = |key: PartKey| self.evidence(key) == Evidence::None;
        let mut found = Vec::new();
        for (&key, part) in &self.all {
            let has_statements =
                matches!(part.kind, PartKind::Function { has_statements: true, .. } | PartKind::Lambda);
            let has_code = has_statements || would_have_mutants(&part.range);
            if !is_unused(key) || part.parent.is_some_and(is_unused) || !has_code {
                continue;
            }
            let reason = match &part.kind {
                _ if self.lacks_a_tree => GapReason::Unreadable,
                PartKind::Function { name, .. } | PartKind::Initialiser { name }
                    if part.instances == Instances::Hidden =>
                {
                    GapReason::UnseenInstances(name.clone())
                }
                PartKind::Function { name, .. } | PartKind::Initialiser { name } => {
                    GapReason::Uninstantiated(Some(name.clone()))
                }
                PartKind::Lambda => GapReason::Uninstantiated(None),
                PartKind::Branch => GapReason::DiscardedBranch,
            };
            found.push((part, reason));
        }
        found
    }

    /// The functions that are compiled and do something, with their names.
    pub(super) fn compiled_functions(&self) -> impl Iterator<Item = (&Part, &str)> {
        self.all.iter().filter_map(|(&key, part)| match &part.kind {
            PartKind::Function { name, has_statements: true } if self.evidence(key) != Evidence::None => {
                Some((part, name.as_str()))
            }
            _ => None,
        })
    }
}
