//! The first write that failed where no caller could be told. The command goes on, and fails at its end.

use std::sync::{Mutex, PoisonError};

use anyhow::{Error, Result};

static FIRST: Mutex<Option<Error>> = Mutex::new(None);

pub(crate) fn note(error: Error) {
    FIRST.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
}

/// Fails if a write has failed since the last call.
pub(crate) fn check() -> Result<()> {
    FIRST.lock().unwrap_or_else(PoisonError::into_inner).take().map_or(Ok(()), Err)
}
