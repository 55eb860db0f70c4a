//! The result of a lesson's check.

use serde::Serialize;

/// What a check found. Each is some indented lines, or nothing.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Findings {
    /// What fails the check.
    pub problems: String,
    /// What may give marks or the solution away. It fails nothing, since the author may mean it.
    pub warnings: String,
    /// What else the author should know.
    pub notes: String,
}

impl Findings {
    pub(super) fn warn(&mut self, sentence: &str) {
        self.warnings += &format!("  warning: {sentence}\n");
    }
}
