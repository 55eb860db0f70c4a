//! What a host demands of a run. The program can neither see these nor change them.

use std::collections::BTreeSet;

/// The default demands nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// The full names of the only tests that run. The program's own flags then count for nothing.
    pub only: Option<BTreeSet<String>>,
    /// Whether diverting failures, as `gtest-spi.h` does, stops the program.
    pub forbids_interception: bool,
}
