//! What a path in a download says of its file.

use super::identity::Identity;

/// What a path in a download says of its file.
pub(super) struct Label {
    /// Two files are one student's only if they have the same name and ID here.
    pub(super) identity: Identity,
    /// The time of the attempt, where the system tells attempts apart.
    pub(super) attempt: String,
    /// As `Upload::order`.
    pub(super) order: u64,
    /// The student's own name for the file. None for one that the system wrote, such as a receipt.
    pub(super) path: Option<String>,
}

impl Label {
    /// The ID stands in for an empty name.
    pub(super) fn new(name: &str, id: Option<&str>, path: &str) -> Self {
        let name = if name.is_empty() { id.unwrap_or_default() } else { name };
        Self {
            identity: Identity { name: name.into(), id: id.map(String::from), late: None },
            attempt: String::new(),
            order: 0,
            path: if path.is_empty() { None } else { Some(path.into()) },
        }
    }

    pub(super) fn owner(&self) -> (String, Option<String>) {
        (self.identity.name.clone(), self.identity.id.clone())
    }
}
