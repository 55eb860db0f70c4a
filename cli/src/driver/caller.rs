//! The build system that has started a tool.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::journal::{Entry, Journal};
use crate::system::files;

pub(crate) enum Caller {
    /// It builds in a folder of its own, which outlasts the run.
    Cmake,
    /// It builds among the user's files, and hears of all that the tools do.
    Make(Journal),
}

/// Make sets this for a recipe, but not for a `$(shell …)` of the first Makefile.
pub(crate) const LEVEL_VARIABLE: &str = "MAKELEVEL";

impl Caller {
    pub(super) fn is_reading_makefile(&self) -> bool {
        matches!(self, Self::Make(_)) && std::env::var_os(LEVEL_VARIABLE).is_none()
    }

    pub(super) fn record(&self, entry: &Entry) -> Result<()> {
        match self {
            Self::Cmake => Ok(()),
            Self::Make(journal) => journal.record(entry),
        }
    }

    /// Writes a file that a tool has made.
    pub(super) fn write(&self, path: &Path, content: &[u8]) -> Result<()> {
        if let Self::Make(journal) = self {
            // An ordinary make would fail here, and it would leave no folder behind.
            let folder = PathBuf::from(".").join(path.parent().unwrap_or(path));
            ensure!(folder.is_dir(), "cannot write {}: its folder does not exist", path.display());
            if path.symlink_metadata().is_err() {
                journal.record(&Entry::Created(std::path::absolute(path)?))?;
            }
        }
        files::write(path, content)
    }
}
