//! Ranges and comparators that break what an algorithm requires.

use redgreen_engine::counted;
use redgreen_engine::protocol::Region;

use super::wording::{Scene, Wording};
use crate::check_kind::CheckKind;
use crate::sandbox::MemoryFault;

redgreen_engine::wire_enums! {
    /// What a comparator's answers showed.
    OrderCause {
        BeforeItself, EachBeforeTheOther, NotTransitive, UnevenTies, NotANumber, NoSign, Unsorted, NoHeap,
        SearchedUnsorted, SearchedUnsortedInC,
    }
}

const KEYS_HINT: &str = "Return true only if the first belongs before the second, as a < b does and a - b does not. With several keys, let the second \
    decide only when the first ones are equal, as std::tie(a.x, a.y) < std::tie(b.x, b.y) does.";

pub(super) fn words(scene: &Scene<'_>) -> Option<Wording> {
    let range = scene.misuse.objects.first().and_then(|object| scene.thing(object));
    let mut wording = match scene.misuse.kind {
        CheckKind::BadComparator | CheckKind::UnsortedRange => order(scene)?,
        CheckKind::OverlappingRanges => Wording::new(format!(
            "This copies a range onto itself, {} further on, so it may overwrite elements before it has copied them.",
            counted(*scene.misuse.numbers.first()? as usize, "place")
        )),
        _ => return None,
    };
    let is_variable = |object: &MemoryFault| matches!(object.region, Region::Local | Region::Static);
    if let Some(range) = range.as_ref().filter(|_| scene.misuse.objects.iter().any(is_variable)) {
        wording.message += &format!(" The elements are those of {}.", range.name);
    }
    Some(wording.notes(range.into_iter().flat_map(|range| range.notes)))
}

fn order(scene: &Scene<'_>) -> Option<Wording> {
    use OrderCause::*;
    let user = scene.misuse.texts.first()?;
    // The elements of a tree have no indices.
    let [a, b, c] = match scene.misuse.numbers[..] {
        [a, b, c] => [a, b, c].map(|index| format!("element {index}")),
        _ => ["an element A", "an element B", "an element C"].map(String::from),
    };
    let unsound =
        |what: String| Wording::new(format!("The comparator of {user} is no strict weak order: {what}."));
    Some(match scene.cause()? {
        BeforeItself => unsound(format!("it puts {a} before itself")),
        EachBeforeTheOther => unsound(format!("it puts {a} before {b}, and also after it")).hint(KEYS_HINT),
        NotTransitive => unsound(format!("it puts {a} before {c}, which its answers for {b} contradict")).hint(KEYS_HINT),
        UnevenTies => unsound(format!("it takes {b} as equal to both {a} and {c}, but not those as equal to each other"))
            .hint(format!("{KEYS_HINT} Do not compare with a tolerance.")),
        NotANumber => Wording::new(format!("The range given to {user} has no order: its {b} is NaN."))
            .hint("NaN is neither less nor greater than any number. Take it out first, with std::isnan."),
        NoSign => Wording::new(format!(
            "The comparator of {user} takes {a} and {b} as equal one way round, and not the other."
        ))
        .hint("Return a negative number, zero or a positive number, as (a > b) - (a < b) does. A plain a > b is never negative."),
        Unsorted => Wording::new(format!("{user} needs sorted ranges, but in one of these {b} belongs before {a}.")),
        SearchedUnsorted => Wording::new(format!(
            "This binary search needs a sorted range, but its {b} belongs before {a}."
        )),
        SearchedUnsortedInC => Wording::new(format!("bsearch needs a sorted array, but its {b} belongs before {a}."))
            .hint("Sort the array first, with qsort and the same order."),
        NoHeap => Wording::new(format!("This needs a heap, but its {b} belongs above {a}.")).hint(
            "Call std::make_heap first, and use one comparator throughout. Do not change what an element is ordered by \
             while it is in a heap or a priority_queue: push it again with its new value.",
        ),
    })
}
