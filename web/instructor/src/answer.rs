//! What a job gives back.

use serde_json::Value;

pub(crate) enum Answer {
    Json(Value),
    /// The page gets an address from which to download it.
    File(Vec<u8>),
}
