//! The one error of this crate. What is wrong with a user's code is a result, and no error.

use thiserror::Error;

/// A failure of the host itself, and not of the user's code.
#[derive(Debug, Error)]
#[error("{0}")]
pub struct HostError(pub String);
