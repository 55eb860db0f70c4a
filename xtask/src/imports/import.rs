//! One file's use of another, in any language.

use std::fmt;
use std::path::PathBuf;

/// Both paths are relative to the repository's root.
pub(super) struct Import {
    pub(super) from: PathBuf,
    pub(super) line: usize,
    pub(super) to: PathBuf,
    pub(super) is_in_unit_test: bool,
}

impl fmt::Display for Import {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{} imports {}", self.from.display(), self.line, self.to.display())
    }
}
