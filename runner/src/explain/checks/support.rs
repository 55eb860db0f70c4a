//! What all checks use.

use crate::explain::pattern::Values;

pub(super) fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// Gives the values their names, and accepts.
pub(super) fn tell(values: &mut Values, named: &[(&str, &str)]) -> Option<()> {
    values.extend(named.iter().map(|&(name, value)| (name.into(), value.into())));
    Some(())
}

pub(super) fn value(values: &Values, name: &str) -> Option<String> {
    values.get(name).cloned()
}

/// `Box` for `const shapes::Box<int>`.
pub(super) fn last_name(qualified: &str) -> &str {
    let plain = qualified.split(['<', '(']).next().unwrap_or_default().trim();
    plain.rsplit([':', ' ']).next().unwrap_or_default()
}

/// The first name in quotes.
pub(super) fn quoted(message: &str) -> Option<&str> {
    message.split('\'').nth(1)
}
