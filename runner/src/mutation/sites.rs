//! Joins the offers that all trees and all instantiations make for each place in a file.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

use super::candidate::{Build, Candidate, Rewrite};
use super::gap::GapReason;
use super::mutant::{Mutant, Operator};
use super::offer::{Offer, Spelling};
use super::parts::{Evidence, PartKey, Parts};
use super::source::SourceFile;
use super::switches::{Form, Switch};

/// A switch copies its text, and so do all those around it.
const SWITCH_LIMIT: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SiteKey {
    start: usize,
    end: usize,
    operator: Operator,
    variant: usize,
}

/// Where an offer was made.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) part: Option<PartKey>,
    pub(super) can_switch: bool,
    pub(super) constexpr_function: Option<PartKey>,
    pub(super) view: View,
}

/// Which form of the code an offer was made for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    /// Code that is no template.
    Plain,
    Instance,
    /// A template as it is written, where the operands' types do not depend on its parameters.
    Pattern,
    /// The same, where they do.
    DependentPattern,
    /// A fold expression, which no instantiation shows as it is written.
    Fold,
}

struct Site {
    /// The first that any offer wanted.
    wanted: Option<Spelling>,
    /// Those that every offer accepts.
    spellings: Vec<Spelling>,
    setting: Setting,
}

/// Those of one file.
#[derive(Default)]
pub(super) struct Sites {
    typed: BTreeMap<SiteKey, Site>,
    in_patterns: BTreeMap<SiteKey, Site>,
}

impl Sites {
    pub(super) fn add(&mut self, offer: Offer, setting: Setting) {
        let Offer { operator, variant, around, spellings, is_wanted } = offer;
        let key = SiteKey { start: around.start, end: around.end, operator, variant };
        let wanted = if is_wanted { spellings.first().cloned() } else { None };
        let sites = match setting.view {
            View::Plain | View::Instance => &mut self.typed,
            View::Pattern | View::DependentPattern | View::Fold => &mut self.in_patterns,
        };
        match sites.entry(key) {
            Entry::Vacant(entry) => _ = entry.insert(Site { wanted, spellings, setting }),
            Entry::Occupied(entry) => {
                let site = entry.into_mut();
                site.wanted = site.wanted.take().or(wanted);
                site.spellings.retain(|spelling| spellings.contains(spelling));
                site.setting.can_switch &= setting.can_switch;
            }
        }
    }

    /// Whether a template, as it is written, has a place for a mutant in `range`.
    pub(super) fn pattern_has_any_in(&self, range: &Range<usize>) -> bool {
        let first = SiteKey { start: range.start, end: 0, operator: Operator::ALL[0], variant: 0 };
        self.in_patterns.range(first..).next().is_some_and(|(key, _)| key.start < range.end)
    }

    /// In the order of their places. `has_requires` says whether the language has `requires` expressions.
    pub(super) fn candidates(
        &self,
        file: &SourceFile<'_>,
        parts: &Parts,
        has_requires: bool,
    ) -> Vec<Candidate> {
        let stands_in =
            |(key, site): &(&SiteKey, &Site)| match site.setting.part.map(|part| parts.evidence(part)) {
                _ if self.typed.contains_key(key) => false,
                Some(Evidence::Object) => true,
                Some(Evidence::Tree) => site.setting.view == View::Fold,
                Some(Evidence::None) | None => false,
            };
        let mut candidates = Vec::new();
        for (key, site) in self.typed.iter().chain(self.in_patterns.iter().filter(stands_in)) {
            let Some(mut candidate) = site.candidate(key, file) else { continue };
            let view = self.in_patterns.get(key).map(|site| site.setting.view);
            if has_requires && matches!(view, Some(View::DependentPattern | View::Fold)) {
                candidate.for_any_type =
                    candidate.for_any_type.take().or(where_it_compiles(&candidate, file));
            }
            candidates.push(candidate);
        }
        let key = |Candidate { mutant, .. }: &Candidate| {
            (mutant.range.start, mutant.range.end, mutant.replacement.clone())
        };
        candidates.sort_by_cached_key(key);
        candidates.dedup_by_key(|candidate| key(candidate));
        candidates
    }
}

impl Site {
    fn candidate(&self, key: &SiteKey, file: &SourceFile<'_>) -> Option<Candidate> {
        let wanted = self.wanted.as_ref()?;
        let Spelling { range, replacement, form } = self.spellings.first().unwrap_or(wanted).clone();
        let mutant = Mutant {
            file: file.path.into(),
            line: file.line_at(range.start),
            original: file.text[range.clone()].into(),
            range,
            replacement,
            operator: key.operator,
        };
        let around = key.start..key.end;
        let build = if self.spellings.is_empty() {
            Build::Impossible(GapReason::NotForEveryType(mutant.clone()))
        } else if file.has_directive_in(&mutant.range) {
            Build::Impossible(GapReason::SpansDirective(mutant.clone()))
        } else if self.setting.can_switch && !file.has_directive_in(&around) && around.len() < SWITCH_LIMIT {
            Build::Switched(Switch { around, form })
        } else {
            Build::Alone
        };
        let for_any_type = self.empty_result(&mutant);
        Some(Candidate { mutant, build, constexpr_function: self.setting.constexpr_function, for_any_type })
    }

    /// `return {}` in place of `return 0`, in a template that may yet be instantiated with a class.
    fn empty_result(&self, mutant: &Mutant) -> Option<Rewrite> {
        if self.setting.view != View::Instance || !["0", "nullptr"].contains(&mutant.replacement.trim()) {
            return None;
        }
        let braces = self.spellings.iter().find(|spelling| spelling.form == Form::Return("{}".into()))?;
        Some(Rewrite { range: braces.range.clone(), replacement: braces.replacement.clone() })
    }
}

/// The mutant for each type that has its operator, and the unchanged code for the others.
fn where_it_compiles(candidate: &Candidate, file: &SourceFile<'_>) -> Option<Rewrite> {
    let Switch { around, form: Form::Value(changed) } = candidate.switch()? else { return None };
    let unchanged = &file.text[around.clone()];
    let choice =
        format!("if constexpr (requires {{ {changed}; }}) return {changed}; else return {unchanged};");
    Some(Rewrite {
        range: around.clone(),
        replacement: format!("([&]() -> decltype(auto) {{ {choice} }}())"),
    })
}
