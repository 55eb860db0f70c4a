//! Finds which of the known mistakes some evidence shows.

use std::sync::LazyLock;

use super::entry::{Remedy, Rule, Sign};
use super::evidence::Evidence;
use super::pattern::{Values, fill, matches};
use super::{checks, fixes};
use crate::check_kind::CheckKind;
use crate::compiler::Diagnostic;

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    postcard::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/rules"))).expect("build.rs wrote it")
});

pub(super) struct Recognised {
    pub(super) rule: &'static Rule,
    sign: &'static Sign,
    pub(super) values: Values,
}

fn shows(sign: &Sign, evidence: &Evidence<'_>) -> Option<Values> {
    let mut values = Values::new();
    if let Some(pattern) = &sign.message {
        values = matches(pattern, evidence.message, &values)?;
    }
    if let Some(pattern) = &sign.clue {
        values = evidence.clues.iter().find_map(|clue| matches(pattern, clue, &values))?;
    }
    for (pattern, text) in
        [(&sign.notes, evidence.notes), (&sign.line, evidence.line()), (&sign.rest, evidence.rest())]
    {
        if let Some(pattern) = pattern {
            values = matches(pattern, text, &values)?;
        }
    }
    if let Some(name) = &sign.check {
        checks::named(name)?(evidence, &mut values)?;
    }
    values.insert("code".into(), evidence.code());
    Some(values)
}

pub(super) fn recognise(evidence: &Evidence<'_>) -> Option<Recognised> {
    let mut signs = RULES.iter().flat_map(|rule| rule.when.iter().map(move |sign| (rule, sign)));
    signs.find_map(|(rule, sign)| Some(Recognised { rule, sign, values: shows(sign, evidence)? }))
}

/// The usual hint of the mistake with this ID.
pub(super) fn hint_of(id: &str) -> Option<String> {
    RULES.iter().find(|rule| rule.id == id).map(|rule| rule.hint.clone())
}

/// The usual hint for `kind`, unless that needs something from the run.
pub fn general_hint(kind: CheckKind) -> Option<String> {
    hint_of(kind.id()).filter(|hint| !hint.contains('$'))
}

impl Recognised {
    pub(super) fn hint(&self) -> String {
        fill(self.sign.hint.as_ref().unwrap_or(&self.rule.hint), &self.values)
    }

    fn remedy(&self) -> Option<&Remedy> {
        if self.sign.hint.is_some() { self.sign.fix.as_ref() } else { self.rule.fix.as_ref() }
    }

    /// `diagnostic`, with the hint and its fix.
    pub(super) fn explain(&self, diagnostic: &Diagnostic, evidence: &Evidence<'_>) -> Diagnostic {
        let mut diagnostic = Diagnostic { mistake: Some(self.rule.id.clone()), ..diagnostic.clone() };
        if let Some(fix) = self.remedy().and_then(|remedy| fixes::make(remedy, evidence, &self.values)) {
            diagnostic.fixes = vec![fix];
        }
        diagnostic.with_hint(self.hint())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_function_that_the_table_names_exists() {
        for rule in RULES.iter() {
            for name in rule.when.iter().filter_map(|sign| sign.check.as_ref()) {
                assert!(checks::named(name).is_some(), "{name}");
            }
            let remedies = rule.when.iter().filter_map(|sign| sign.fix.as_ref()).chain(&rule.fix);
            for name in remedies.filter_map(|remedy| remedy.check.as_ref()) {
                assert!(fixes::named(name).is_some(), "{name}");
            }
        }
    }

    #[test]
    fn no_two_mistakes_have_one_id() {
        assert_eq!(BTreeSet::from_iter(RULES.iter().map(|rule| &rule.id)).len(), RULES.len());
    }
}
