//! What a note on a failure is decided from.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use redgreen_engine::{Circumstances, Difference, Location, Observation, Part, PartKind, PlatformNote};

use super::sides::{Sides, words};
use crate::link::{SourceMap, Uses};

/// An assertion goes on for at most so many lines.
const STATEMENT_LINES: u32 = 8;

/// One failure.
pub(super) struct Case<'a> {
    pub(super) part: &'a Part,
    pub(super) circumstances: &'a Circumstances<'a>,
    pub(super) map: &'a SourceMap,
    uses: &'a OnceLock<Uses>,
    /// The two values that should have been equal.
    pub(super) sides: Option<Sides<'a>>,
    /// The text of the statement that failed.
    pub(super) statement: String,
}

impl<'a> Case<'a> {
    pub(super) fn new(
        part: &'a Part,
        circumstances: &'a Circumstances<'a>,
        map: &'a SourceMap,
        uses: &'a OnceLock<Uses>,
    ) -> Self {
        let mut case =
            Self { part, circumstances, map, uses, sides: Sides::of(part), statement: String::new() };
        if let Some(Location { file, line }) = &part.location {
            for text in case.text_of(file, *line..=line.saturating_add(STATEMENT_LINES)).split_inclusive('\n')
            {
                case.statement += text;
                if text.contains(';') {
                    break;
                }
            }
        }
        case
    }

    /// What the failing test and its fixture did, oldest first.
    pub(super) fn own(&self, difference: Difference) -> impl DoubleEndedIterator<Item = &'a Observation> {
        let scope = self.circumstances.scope;
        self.all(difference).filter(move |observation| observation.scope == scope)
    }

    /// The same after what the program's start-up and the suite's set-up did, which other tests share.
    pub(super) fn all(
        &self,
        difference: Difference,
    ) -> impl DoubleEndedIterator<Item = &'a Observation> + use<'a> {
        self.circumstances.observations.iter().filter(move |observation| observation.difference == difference)
    }

    /// Whether the program found a result wrong, or threw. A crash has its own cause.
    pub(super) fn is_wrong_result(&self) -> bool {
        matches!(self.part.kind, PartKind::Assertion | PartKind::Exception) || self.is_failed_assert()
    }

    fn is_failed_assert(&self) -> bool {
        self.part.kind == PartKind::Crash && self.statement.trim_start().starts_with("assert")
    }

    /// Whether it is an `==` whose values are not shown, as in `assert` or `EXPECT_TRUE`.
    pub(super) fn is_bare_equality(&self) -> bool {
        let is_assertion = self.part.kind == PartKind::Assertion || self.is_failed_assert();
        is_assertion && self.sides.is_none() && self.statement.contains("==")
    }

    /// Empty for a source that was given only as an object.
    pub(super) fn text_of(&self, file: &str, lines: RangeInclusive<u32>) -> String {
        let Some((_, content)) = self.map.project.find(file) else { return String::new() };
        let all = (1..).zip(content.split_inclusive(|&byte| byte == b'\n'));
        let wanted = all
            .skip_while(|(number, _)| number < lines.start())
            .take_while(|(number, _)| number <= lines.end());
        wanted.map(|(_, line)| String::from_utf8_lossy(line)).collect()
    }

    pub(super) fn uses(&self) -> &'a Uses {
        self.uses.get_or_init(|| Uses::of(self.map))
    }

    /// The names of what the line at `location` refers to.
    pub(super) fn names_at(&self, location: &Location) -> Vec<String> {
        self.uses().names(&location.file, location.line..=location.line)
    }

    /// The side that the failing statement has as a literal.
    pub(super) fn stated_side(&self) -> Option<&'a str> {
        let stated = words(&self.statement);
        let is_stated = |side: &&str| matches!(words(side)[..], [only] if stated.contains(&only));
        self.sides.as_ref()?.values.into_iter().rev().find(is_stated)
    }
}

pub(super) fn note_on(observation: &Observation, text: String) -> PlatformNote {
    PlatformNote { difference: observation.difference, location: observation.location.clone(), text }
}
