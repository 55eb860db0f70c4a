//! A named locale whose data is not here.

use redgreen_engine::{Difference, Observation, PartKind, PlatformNote};

use super::case::{Case, note_on};
use crate::sandbox::LocaleAnswer;

/// An assertion at most so many lines after a request may be about its result.
const LINES_AFTER: u32 = 2;

pub(super) fn missing(case: &Case<'_>) -> Option<PlatformNote> {
    let is_refused = |request: &Observation| request.cause == u32::from(LocaleAnswer::Refused);
    let explains = |request: &&Observation| {
        differs_by_conventions(case)
            || (is_refused(request) && request.scope == case.circumstances.scope && is_about(case, request))
    };
    let request = case.all(Difference::MissingLocale).rfind(explains)?;
    let name = &request.text;
    let text = if is_refused(request) {
        format!(
            "The locale \"{name}\" is not installed here, and only some machines have it. Skip the test where it is \
             missing, or give the stream a std::numpunct of your own."
        )
    } else {
        format!(
            "Here the locale \"{name}\" gives only UTF-8, and writes numbers, money and dates as \"C\" does. Give the \
             stream a std::numpunct of your own."
        )
    };
    Some(note_on(request, text))
}

/// Whether the failure is the refusal itself: `std::locale` threw, or a null result was checked.
fn is_about(case: &Case<'_>, request: &Observation) -> bool {
    if case.part.message.contains(&request.text) {
        return true;
    }
    let (Some(asked), Some(failed)) = (&request.location, &case.part.location) else { return false };
    let is_near = asked.file == failed.file && (asked.line..=asked.line + LINES_AFTER).contains(&failed.line);
    let has_null = ["NULL", "nullptr"].iter().any(|null| case.statement.contains(null));
    (asked == failed && case.sides.is_none())
        || (is_near && has_null && case.part.kind == PartKind::Assertion)
}

/// Whether the two sides differ only in what stands between their digits.
fn differs_by_conventions(case: &Case<'_>) -> bool {
    let Some(sides) = &case.sides else { return false };
    let is_separator = |letter: char| ",.' \u{a0}\u{202f}$€£".contains(letter);
    let [left, right] = sides.values.map(|value| value.replace(is_separator, ""));
    let are_texts = sides.values.iter().all(|value| value.starts_with(['"', '\'']));
    let [left_marks, right_marks] = sides.values.map(|value| value.replace(' ', ""));
    are_texts
        && left == right
        && left_marks != right_marks
        && left.contains(|letter: char| letter.is_ascii_digit())
}
