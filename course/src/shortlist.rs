//! A long list in a sentence.

/// The first `limit` of `items`, as in "a, b, and 3 more".
pub(crate) fn shortlist(items: &[String], limit: usize) -> String {
    if items.len() <= limit {
        return items.join(", ");
    }
    format!("{}, and {} more", items[..limit].join(", "), items.len() - limit)
}
