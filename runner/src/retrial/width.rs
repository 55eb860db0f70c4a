//! Tries failed cases again with a `long` and a `size_t` of 64 bits.

use redgreen_engine::{PartKind, PlatformNote};

use super::cases::{Case, Trial};
use super::rebuild::{LARGE_BUDGET, SMALL_BUDGET, Subject, Unbuilt};
use super::signs::{Signs, may_need_64_bits, shows_large_number};
use super::wording;
use super::wraps::{Wrap, telling_of_wraps, wraps_in};
use crate::as_desktop::{Exceptions, Narrow, NarrowPlace, widened};
use crate::files::paths::normalise;
use crate::host::Host;
use crate::link::Program;

/// Each further build leaves out the lines that the one before has rejected.
const BUILD_LIMIT: usize = 3;
/// The libraries still take sizes of 32 bits.
const FLAGS: &[&str] = &["-Wno-c++11-narrowing"];

/// A note for each case that passes then, by its index.
pub(super) async fn notes<'c>(
    host: &impl Host,
    subject: &Subject<'_>,
    trial: &Trial<'_>,
    cases: &[&'c Case<'c>],
    texts: &[(String, String)],
) -> Vec<(usize, PlatformNote)> {
    let signs = Signs::of_all(texts);
    let suspects = Vec::from_iter(cases.iter().copied().filter(|case| may_need_64_bits(case, &signs)));
    if suspects.is_empty() {
        return Vec::new();
    }
    let budget =
        if suspects.iter().any(|case| shows_large_number(case)) { LARGE_BUDGET } else { SMALL_BUDGET };
    let Some(wide) = build_widened(host, subject, budget).await else { return Vec::new() };
    let mended = trial.mended(host, [subject.program, &wide], &suspects, None).await;
    if mended.is_empty() {
        return Vec::new();
    }
    let telling = subject.rebuild(host, LARGE_BUDGET, telling_of_wraps).await.ok();
    let mut notes = Vec::new();
    for case in mended {
        let mut wraps = Vec::new();
        if let Some(program) = &telling {
            // A place tells of only its first wrap, so each case has an instance of its own.
            let attempts = trial.run(host, program, &[case], None).await;
            wraps.extend(attempts.iter().flat_map(|attempt| wraps_in(&attempt.output)));
        }
        notes.push((case.index, note(case, &wraps, &signs)));
    }
    notes
}

async fn build_widened(host: &impl Host, subject: &Subject<'_>, budget: usize) -> Option<Program> {
    let mut exceptions = Exceptions::default();
    for _ in 0..BUILD_LIMIT {
        match subject
            .rebuild(host, budget, |project, source| widened(project, source, &exceptions, FLAGS))
            .await
        {
            Ok(program) => return Some(program),
            Err(Unbuilt::Rejected(lines)) => {
                let mut is_new = false;
                for line in lines {
                    is_new |= exceptions.add(subject.project(), &line.file, line.line);
                }
                if !is_new {
                    return None;
                }
            }
            Err(Unbuilt::Untried) => return None,
        }
    }
    None
}

/// What speaks against a place being the cause, weightiest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Doubt {
    is_plain: bool,
    is_outside_functions: bool,
    rank: u8,
    has_no_large_number: bool,
    is_away_from_failure: bool,
}

/// Names the likeliest line: a wrap that was seen, or else code that no check sees, such as a cast or `LONG_MAX`.
fn note(case: &Case<'_>, wraps: &[Wrap], signs: &[Signs]) -> PlatformNote {
    if let Some(wrap) = wraps.iter().find(|wrap| !wrap.is_below_zero()) {
        return wording::of_wrap(wrap);
    }
    let location = case.failure.and_then(|part| part.location.clone());
    let failing_line = location.as_ref().map(|at| (normalise(&at.file), at.line));
    let places = signs.iter().flat_map(|own| own.places_of(case).map(move |place| (own, place)));
    let places = Vec::from_iter(places);
    let is_search = |place: &NarrowPlace| place.kind == Narrow::Size && place.code.contains("find");
    if wraps.is_empty()
        && case.shown.contains(&u32::MAX.to_string())
        && let Some((own, place)) = places.iter().find(|(_, place)| is_search(place))
    {
        return wording::of_search(&own.file, place);
    }
    let likeliest = places.into_iter().min_by_key(|&(own, place)| Doubt {
        is_plain: !is_telling(place),
        is_outside_functions: !case.reach.may_run(&own.file, place.line),
        rank: rank(place.kind),
        has_no_large_number: !own.growing.contains(&place.line),
        is_away_from_failure: failing_line != Some((own.file.clone(), place.line)),
    });
    let likeliest = likeliest.map(|(own, place)| (&own.file, place));
    let is_fault = case.failure.is_some_and(|part| part.kind == PartKind::Crash);
    match (likeliest, wraps.first()) {
        (Some((file, place)), _) if is_telling(place) && case.reach.may_run(file, place.line) => {
            wording::of_place(file, place)
        }
        (_, Some(wrap)) => wording::of_wrap(wrap),
        (Some((file, place)), None) if !is_fault || is_telling(place) => wording::of_place(file, place),
        _ => wording::of_line(location),
    }
}

/// Whether it can differ with no wrap that a check would see.
fn is_telling(place: &NarrowPlace) -> bool {
    rank(place.kind) <= rank(Narrow::Npos)
}

fn rank(kind: Narrow) -> u8 {
    match kind {
        Narrow::Function => 0,
        Narrow::SizeOf => 1,
        Narrow::Limit => 2,
        Narrow::Cast => 3,
        Narrow::Npos => 4,
        Narrow::Long => 5,
        Narrow::Literal => 6,
        Narrow::Format => 7,
        Narrow::SizeType => 8,
        Narrow::Size => 9,
        Narrow::Member => 10,
    }
}
