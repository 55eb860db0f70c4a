//! Expected values that were recorded from another library's random numbers.

use redgreen_engine::{Difference, Location, Observation, PlatformNote};

use super::case::{Case, note_on};
use super::sides::{Sides, is_sorted, words};
use crate::sandbox::RandomSource;

/// A result that an assertion with one of these asks for is the same whatever was drawn.
const MEASURES: [&str; 6] = ["size", "length", "empty", "count", "sizeof", "strlen"];
/// The same holds for these, after a shuffle.
const SUMMARIES: [&str; 5] = ["sum", "total", "accumulate", "min", "max"];
/// Two lines that share only such words have nothing to do with each other.
const COMMON_WORDS: [&str; 12] = [
    "std", "int", "auto", "const", "for", "vector", "string", "double", "unsigned", "size_t", "begin", "end",
];
/// Nobody records these from a run.
const PLAIN_VALUES: [&str; 5] = ["0", "true", "false", "nullptr", "NULL"];
/// Two random words, such as names from a list, differ by at most so many letters in length.
const TEXT_LENGTH_SPREAD: usize = 4;
/// A constant for the expected value is at most so many lines above its assertion.
const LINES_ABOVE: u32 = 6;

pub(super) fn recorded(case: &Case<'_>) -> Option<PlatformNote> {
    let source_of = |observation: &Observation| RandomSource::try_from(observation.cause).ok();
    // With a seed from the clock, no numbers could have been recorded.
    if case.all(Difference::RandomNumbers).any(|seen| source_of(seen) == Some(RandomSource::Chance)) {
        return None;
    }
    let differs = |draw: &&Observation| {
        source_of(draw) != Some(RandomSource::DefaultEngine)
            || case.map.project.code_with("default_random_engine").next().is_some()
    };
    let mut draws = case.own(Difference::RandomNumbers).filter(differs).peekable();
    draws.peek()?;
    let is_related = |draw: &&Observation| leads_to_failure(case, draw);
    let draw = match &case.sides {
        _ if case.circumstances.output.is_some() => draws.next()?,
        Some(sides) if sides.words.iter().any(|words| words.len() > 1) => {
            if !has_recorded_sequence(case, sides) {
                return None;
            }
            draws.next_back()?
        }
        Some(sides) if has_recorded_value(case, sides) => draws.rfind(is_related)?,
        None if case.is_bare_equality() && compares_with_number(&case.statement) => {
            draws.rfind(is_related)?
        }
        _ => return None,
    };
    if calls(case, draw, "shuffle") && mentions(&case.statement, &SUMMARIES) {
        return None;
    }
    let subject = match source_of(draw)? {
        RandomSource::CLibrary => format!("{}() gives different numbers", draw.text),
        RandomSource::DefaultEngine => "std::default_random_engine is a different engine".into(),
        _ if calls(case, draw, "shuffle") => "std::shuffle gives a different order".into(),
        _ if calls(case, draw, "sample") => "std::sample chooses different elements".into(),
        _ => "A distribution gives different numbers".into(),
    };
    Some(note_on(
        draw,
        format!(
            "{subject} in each library, even from the same seed. If the expected values were recorded on another \
             machine, check a property such as the range, or make the numbers from std::mt19937 with your own \
             arithmetic."
        ),
    ))
}

/// Whether the line that made `draw` calls this function of the library's.
fn calls(case: &Case<'_>, draw: &Observation, function: &str) -> bool {
    let names = draw.location.as_ref().map(|line| case.names_at(line)).unwrap_or_default();
    names.iter().any(|name| name.starts_with("std::") && name.contains(function))
}

/// Whether the test's file spells out one side, and the other could be another draw of the same kind.
fn has_recorded_sequence(case: &Case<'_>, sides: &Sides<'_>) -> bool {
    let Some(location) = &case.part.location else { return false };
    let text = case.text_of(&location.file, 1..=u32::MAX);
    let written = words(&text);
    let is_recorded = |side: &Vec<&str>| written.windows(side.len()).any(|window| window == side);
    let [left, right] = &sides.words;
    // Whoever expects a sorted result has not recorded it.
    let is_wanted_sorted = |side: &Vec<&str>| sides.is_rearranged() && is_sorted(side);
    left.len() == right.len() && sides.words.iter().any(|side| is_recorded(side) && !is_wanted_sorted(side))
}

/// Whether just one side is a literal of the test's, in an assertion that asks for more than a size or a truth.
fn has_recorded_value(case: &Case<'_>, sides: &Sides<'_>) -> bool {
    let above = related_lines(case);
    let is_in = |text: &str, value: &str| words(text).iter().any(|literal| is_same_literal(literal, value));
    let is_recorded = |value: &str| {
        let mut initialisers = above.iter().filter(|(_, line)| sets_a_name_in(line, &case.statement));
        !PLAIN_VALUES.contains(&value)
            && (is_in(&case.statement, value) || initialisers.any(|(_, line)| is_in(line, value)))
    };
    // The test has put it there itself, so it was not drawn.
    let is_given = |value: &str| {
        let draws_at =
            |place: &Location| case.own(Difference::RandomNumbers).any(|draw| draw.callers.contains(place));
        above.iter().any(|(place, line)| line.contains(&format!("({value})")) && !draws_at(place))
    };
    let ([left], [right]) = (&sides.words[0][..], &sides.words[1][..]) else { return false };
    let are_texts = sides.values.iter().all(|value| value.starts_with('"'));
    let could_be_drawn = !are_texts || left.len().abs_diff(right.len()) <= TEXT_LENGTH_SPREAD;
    could_be_drawn
        && !mentions(&case.statement, &MEASURES)
        && [(left, right), (right, left)]
            .iter()
            .any(|(expected, actual)| is_recorded(expected) && !is_given(actual))
}

/// The lines just above the failing statement that share a name with it.
fn related_lines(case: &Case<'_>) -> Vec<(Location, String)> {
    let Some(Location { file, line }) = &case.part.location else { return Vec::new() };
    let names = own_names(&case.statement);
    let mut related = Vec::new();
    for above in (line.saturating_sub(LINES_ABOVE)..*line).rev() {
        let text = case.text_of(file, above..=above);
        // What is not indented starts the test, or lies outside it.
        let is_inside = text.starts_with(char::is_whitespace);
        if own_names(&text).iter().any(|name| names.contains(name)) {
            related.push((Location { file: file.clone(), line: above }, text));
        }
        if !is_inside {
            break;
        }
    }
    related
}

/// Those of variables and functions, and not of macros or common types.
fn own_names(text: &str) -> Vec<&str> {
    let mut names = words(text);
    names.retain(|word| {
        word.contains(char::is_lowercase)
            && !word.starts_with(|letter: char| letter.is_ascii_digit())
            && !COMMON_WORDS.contains(word)
    });
    names
}

/// Whether `line` gives a literal, or a list of them, to a name that `statement` has.
fn sets_a_name_in(line: &str, statement: &str) -> bool {
    let Some((target, value)) = line.split_once(['=', '{']) else { return false };
    let name = words(target.split('[').next().unwrap_or_default()).pop();
    !value.contains('(') && name.is_some_and(|name| words(statement).contains(&name))
}

/// A fraction is printed with more or fewer digits than its literal has.
fn is_same_literal(literal: &str, printed: &str) -> bool {
    match (literal.parse::<f64>(), printed.parse::<f64>()) {
        (Ok(one), Ok(other)) if literal.contains('.') => (one - other).abs() <= 1e-5 * one.abs(),
        _ => literal == printed,
    }
}

/// Whether a name in `statement` ends with one of `endings`.
fn mentions(statement: &str, endings: &[&str]) -> bool {
    let has_ending = |word: &&str| endings.iter().any(|ending| word.to_ascii_lowercase().ends_with(ending));
    words(statement).iter().any(has_ending)
}

fn compares_with_number(statement: &str) -> bool {
    let after = statement.split_once("==").map_or("", |(_, after)| after);
    let is_number = |word: &&str| word.parse::<f64>().is_ok_and(|number| number != 0.0);
    !mentions(statement, &MEASURES) && words(after).first().is_some_and(is_number)
}

/// Whether the failing statement made `draw`, or a line that did shares a name with it or with a line that leads to it.
fn leads_to_failure(case: &Case<'_>, draw: &Observation) -> bool {
    let Some(failure) = &case.part.location else { return false };
    let above = related_lines(case);
    let names = Vec::from_iter(
        above.iter().map(|(_, line)| line).chain([&case.statement]).flat_map(|text| own_names(text)),
    );
    draw.location.iter().chain(&draw.callers).filter(|line| line.file == failure.file).any(|line| {
        let text = case.text_of(&line.file, line.line..=line.line);
        line == failure || own_names(&text).iter().any(|name| names.contains(name))
    })
}
