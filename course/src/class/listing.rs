//! A list in a sentence.

/// The most items that one sentence lists.
const LISTED: usize = 12;

pub(super) fn listed(items: &[String]) -> String {
    if items.len() <= LISTED {
        return items.join(", ");
    }
    format!("{} and {} more", items[..LISTED].join(", "), items.len() - LISTED)
}
