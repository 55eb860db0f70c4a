//! What the tools did during one `redgreen make`. Make passes on only whether it failed, so the verdict comes from here.
//!
//! The file lasts for one run. Its first line is the project's folder, and each other line is an [`Entry`], in JSON.

use std::fs::{File, OpenOptions};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::system::files;
use crate::system::writing::WriteFailure;

/// The variable in which the tools find the journal's path.
pub(crate) const VARIABLE: &str = "REDGREEN_MAKE_JOURNAL";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Entry {
    /// A tool made a file where there was none.
    Created(PathBuf),
    Linked {
        program: PathBuf,
        has_tests: bool,
    },
    /// The compiler, the linker or the archiver failed.
    BuildFailed {
        was_for_program: bool,
    },
    Started(PathBuf),
    Ended(PathBuf, Ending),
    /// A tool of this name would only have reported on the build.
    Skipped(String),
    /// A step could not be done, for this reason.
    Refused(String),
}

/// How a program ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Ending {
    /// A `main` with no test framework returned this code.
    Exited(u8),
    /// So many of a framework's tests started, and nothing failed.
    Passed { tests: usize, skipped: usize },
    /// With a failed test, a fault or a leak. The text has the first one's place and message.
    Failed(String),
}

pub(crate) struct Journal {
    pub(crate) path: PathBuf,
    /// The folder that the project's programs may read and write.
    pub(crate) root: PathBuf,
}

impl Journal {
    pub(crate) fn create(path: &Path, root: &Path) -> Result<Self> {
        files::write(path, serde_json::to_string(root)? + "\n")?;
        Ok(Self { path: path.into(), root: root.into() })
    }

    pub(crate) fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).context("the `redgreen make` that this belongs to has ended")?;
        let mut line = String::new();
        BufReader::new(file).read_line(&mut line)?;
        Ok(Self { path: path.into(), root: serde_json::from_str(&line)? })
    }

    /// That of the `redgreen make` which has started this process.
    pub(crate) fn of_this_run() -> Result<Self> {
        Self::open(
            std::env::var_os(VARIABLE).context("this tool works only inside `redgreen make`")?.as_ref(),
        )
    }

    pub(crate) fn record(&self, entry: &Entry) -> Result<()> {
        let line = serde_json::to_string(entry)? + "\n";
        let append = || {
            let mut file = OpenOptions::new().append(true).open(&self.path)?;
            // With `make -j`, several tools write at once.
            file.lock()?;
            file.write_all(line.as_bytes())
        };
        append().with_context(|| WriteFailure::of_file(&self.path))
    }

    pub(crate) fn entries(&self) -> Result<Vec<Entry>> {
        let text = String::from_utf8_lossy(&files::read(&self.path)?).into_owned();
        let entries: Result<_, _> = text.lines().skip(1).map(serde_json::from_str).collect();
        entries.with_context(|| format!("{} is damaged, so there is no verdict", self.path.display()))
    }
}
