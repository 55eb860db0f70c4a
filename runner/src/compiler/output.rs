//! What Clang made of one source.

use std::collections::BTreeSet;

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use super::tool::{Limit, ToolRun};
use crate::files::sysroot::is_in_sysroot;

/// This is what the cache keeps, so it holds nothing of our own making.
#[derive(Serialize, Deserialize)]
pub(crate) struct Output {
    /// None if there were errors.
    pub(crate) object: Option<Bytes>,
    pub(crate) stderr: String,
    /// The project's files that Clang read, by their normal paths.
    pub(crate) files_read: BTreeSet<String>,
    /// A run that was stopped is never kept: its time depends on the machine's load.
    #[serde(skip)]
    pub(crate) stopped_by: Option<Limit>,
}

impl From<&ToolRun> for Output {
    fn from(run: &ToolRun) -> Self {
        Self {
            object: run.succeeded.then(|| run.stdout.clone()),
            stderr: run.stderr.clone(),
            files_read: run.files.opened.iter().filter(|path| !is_in_sysroot(path)).cloned().collect(),
            stopped_by: run.stopped_by,
        }
    }
}
