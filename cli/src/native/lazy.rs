//! The parts of the toolchain, each loaded once.

use std::sync::OnceLock;

use anyhow::Result;
use redgreen_runner::HostError;

use crate::system::parallel;

/// A value that is made when first needed, by one thread.
pub(super) struct Lazy<T>(OnceLock<Result<T, String>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T: Clone + Send> Lazy<T> {
    pub(super) fn get(&self, make: impl FnOnce() -> Result<T> + Send) -> Result<T, HostError> {
        self.0
            .get_or_init(|| parallel::on_own_thread(make).map_err(|error| format!("{error:#}")))
            .clone()
            .map_err(HostError)
    }
}
