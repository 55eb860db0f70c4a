//! Orders that the standard leaves open: an unordered container's, and that of equal elements after a sort.

use redgreen_engine::{Difference, Observation, PlatformNote};

use super::case::{Case, note_on};
use super::sides::{is_sorted, words};

/// A line that calls one of these shows the order to the user's code. A copy, `==` and printing go through a
/// container too.
const ITERATING: [&str; 5] = ["::begin", "::cbegin", "std::ranges::", "testing::ElementsAre", "std::begin"];

/// An assertion with one of these is about the element at some position.
const POSITIONS: [&str; 5] = ["begin()", "front()", "back()", "[0]", "[1]"];

pub(super) fn unordered(case: &Case<'_>) -> Option<PlatformNote> {
    let is_iterated = |walk: &&Observation| {
        let names = walk.location.as_ref().map(|line| case.names_at(line)).unwrap_or_default();
        names.iter().any(|name| ITERATING.iter().any(|function| name.contains(function)))
    };
    let walk = case
        .own(Difference::UnorderedOrder)
        .rev()
        .filter(|walk| shows_order(case, walk))
        .find(is_iterated)?;
    let text = "This goes through an unordered container, whose order differs between libraries. If the test \
                expects the order from another machine, sort the result, compare it in any order, or use std::map \
                or std::set.";
    Some(note_on(walk, text.into()))
}

/// Whether another order of the keys that `walk` met could have passed.
fn shows_order(case: &Case<'_>, walk: &Observation) -> bool {
    let keys = words(&walk.text);
    if let Some(output) = case.circumstances.output {
        let mut printed = words(output).into_iter();
        return keys.len() > 1 && keys.iter().all(|key| printed.any(|word| word == *key));
    }
    match &case.sides {
        // Two opposite orders, after a sort, mean that it went the wrong way.
        Some(sides) if sides.is_rearranged() => {
            !(sides.words.iter().all(|words| is_monotonic(words)) && is_sorted_afterwards(case, walk))
        }
        // Such as the first key, or the winner of a tie. Small numbers are too often keys by chance.
        Some(sides) => {
            let is_named = POSITIONS.iter().any(|position| case.statement.contains(position))
                || sides
                    .whole_numbers()
                    .is_none_or(|[left, right]| left.abs_diff(right) > 1 && left.min(right) >= 10);
            let mut differences = sides.differences().peekable();
            is_named
                && sides.words[0].len() == sides.words[1].len()
                && differences.peek().is_some()
                && differences.all(|(left, right)| keys.contains(&left) && keys.contains(&right))
        }
        None if case.is_bare_equality() => {
            let mut stated = words(&case.statement);
            stated.retain(|word| keys.contains(word));
            keys.len() > 1 && stated.len() == keys.len() && stated != keys
        }
        None => false,
    }
}

fn is_monotonic(words: &[&str]) -> bool {
    is_sorted(words) || words.iter().rev().is_sorted()
}

/// Whether the function that made `walk` goes on to sort something.
fn is_sorted_afterwards(case: &Case<'_>, walk: &Observation) -> bool {
    let Some(location) = &walk.location else { return false };
    let Some(lines) = case.uses().function_around(location) else { return false };
    let names = case.uses().names(&location.file, location.line..=*lines.end());
    names.iter().any(|name| {
        ["std::sort", "std::stable_sort", "std::ranges::__sort"].iter().any(|sort| name.starts_with(sort))
    })
}

/// An observation has the number of elements that were tried, and of those that tie with a different one.
pub(super) fn equal_elements(case: &Case<'_>) -> Option<PlatformNote> {
    let sides = case.sides.as_ref().filter(|sides| sides.is_rearranged())?;
    let (moved, all) = (sides.rearranged_span() as u64, sides.words[0].len() as u64);
    // Ties end up side by side, whereas a wrong comparator moves elements further.
    let explains =
        |sort: &&Observation| matches!(sort.numbers[..], [tried, tied] if moved * tried <= tied * all);
    let sort = case.own(Difference::EqualElements).rfind(explains)?;
    let remedy = if sort.text == "qsort" { "Have" } else { "Use std::stable_sort, or have" };
    let text = format!(
        "{} may leave elements that compare equal in any order, and libraries differ in that. {remedy} the \
         comparison break the ties.",
        sort.text
    );
    Some(note_on(sort, text))
}
