//! How a tool tells `redgreen cmake` that this machine failed. CMake and CTest, which lie between the two, pass on
//! only that a build or a test did.
//!
//! The tool removes a file, which works even on a full disk.

use std::process::Command;

use anyhow::{Context, Error, Result, ensure};
use redgreen_runner::HostError;
use tempfile::{NamedTempFile, TempPath};

use super::tools;
use crate::system::writing::WriteFailure;

const VARIABLE: &str = "REDGREEN_ALL_IS_WELL";
const PREFIX: &str = "all-is-well-";

/// A file that is there for as long as no tool has had trouble.
pub(crate) struct TroubleWatch(TempPath);

impl TroubleWatch {
    pub(crate) fn new() -> Result<Self> {
        let folder = tools::folder()?;
        let file =
            NamedTempFile::with_prefix_in(PREFIX, &folder).with_context(|| WriteFailure::of_file(&folder))?;
        Ok(Self(file.into_temp_path()))
    }

    /// Lets the tools that `command` starts report here.
    pub(crate) fn attach(&self, command: &mut Command) {
        command.env(VARIABLE, &self.0);
    }

    pub(crate) fn check(&self) -> Result<()> {
        ensure!(self.0.exists(), "this machine failed, as an error above says, so there is no verdict");
        Ok(())
    }
}

/// Reports `error` if it is the machine's, and not the project's.
pub(crate) fn report(error: &Error) {
    if (error.is::<WriteFailure>() || error.is::<HostError>())
        && let Some(path) = std::env::var_os(VARIABLE)
        && path.to_string_lossy().contains(PREFIX)
    {
        _ = std::fs::remove_file(path);
    }
}
