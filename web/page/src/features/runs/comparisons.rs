//! Which kind of check a failed comparison came from.
//!
//! The engine's [`Comparison`] does not carry its kind, so these depend on the engine's wording.

use redgreen_engine::{Comparison, Part};

/// `EXPECT_EQ` and its kin.
pub(crate) fn is_equality(part: &Part) -> bool {
    part.message.starts_with("Expected equality")
}

/// `CHECK(a == b)` and its kin.
pub(crate) fn is_expanded_equality(part: &Part, both: &Comparison) -> bool {
    part.message.contains(&format!("\n  {} == ", both.left.1))
}

/// A matcher or a condition, whose left side describes what was expected.
pub(crate) fn is_description(both: &Comparison) -> bool {
    both.left.0 == "Expected"
}
