//! What Clang made of one source.

use std::collections::BTreeSet;

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use super::tool::ToolRun;
use crate::files::sysroot::is_in_sysroot;
use crate::frameworks::Framework;
use crate::give_up::Limit;

/// How a compilation ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum CompileOutcome {
    /// With this object file.
    Built(Bytes),
    /// The source has errors.
    Rejected,
    /// The compiler was stopped, so nothing is known of the source.
    GaveUp(Limit),
}

impl CompileOutcome {
    /// The object file, if there is one.
    pub fn object(&self) -> Option<&Bytes> {
        match self {
            Self::Built(object) => Some(object),
            Self::Rejected | Self::GaveUp(_) => None,
        }
    }

    /// What stopped the compiler, if it gave up.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::GaveUp(limit) => Some(*limit),
            Self::Built(_) | Self::Rejected => None,
        }
    }
}

/// This is what the cache keeps, so it holds nothing of our own making.
#[derive(Serialize, Deserialize)]
pub(crate) struct Output {
    pub(crate) outcome: CompileOutcome,
    pub(crate) stderr: String,
    /// The project's files that Clang read, by their normal paths.
    pub(crate) files_read: BTreeSet<String>,
    /// Those whose headers it read.
    pub(crate) frameworks: BTreeSet<Framework>,
    /// The whole seconds that Clang took.
    pub(crate) seconds: u32,
}

impl Output {
    /// Whether Clang was done within `seconds`. If not, the cache would pass a source that a new run stops.
    pub(super) fn fits(&self, seconds: u32) -> bool {
        self.seconds < seconds
    }
}

impl From<&ToolRun> for Output {
    fn from(run: &ToolRun) -> Self {
        let outcome = match run.stopped_by {
            Some(limit) => CompileOutcome::GaveUp(limit),
            None if run.succeeded => CompileOutcome::Built(run.stdout.clone()),
            None => CompileOutcome::Rejected,
        };
        Self {
            outcome,
            seconds: run.seconds,
            stderr: run.stderr.clone(),
            files_read: run.files.opened.iter().filter(|path| !is_in_sysroot(path)).cloned().collect(),
            frameworks: run.files.opened.iter().filter_map(|path| Framework::of_own_header(path)).collect(),
        }
    }
}
