//! The result of a lesson's check.

use serde::Serialize;

/// What a check found. Each is some indented lines, or nothing.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Findings {
    /// What fails the check.
    pub problems: String,
    /// What the author should know, though it fails nothing.
    pub notes: String,
}
