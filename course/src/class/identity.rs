//! Whose a submission is.

use serde::{Deserialize, Serialize};

use super::printable::printable_name;

/// Whose a submission is, as far as the download tells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Identity {
    /// The student's name, or the submission's path.
    pub name: String,
    /// What the course system knows them by.
    pub id: Option<String>,
    /// Whether the course system marks the submission as late.
    pub late: Option<bool>,
}

impl Identity {
    /// With no control characters.
    pub(super) fn printable(&self) -> Self {
        Self { name: printable_name(&self.name), id: self.id.as_deref().map(printable_name), late: self.late }
    }

    pub(super) fn is_late(&self) -> bool {
        self.late == Some(true)
    }

    /// As in "Ann Lee (17), late".
    pub(super) fn title(&self) -> String {
        let mut title = self.name.clone();
        if let Some(id) = &self.id
            && *id != self.name
        {
            title += &format!(" ({id})");
        }
        if self.is_late() {
            title += ", late";
        }
        title
    }
}
