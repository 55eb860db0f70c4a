//! How a project is compiled.

use std::collections::BTreeSet;

use super::standards::{CStandard, Standard, Standards};
use crate::check_kind::{Allowed, CheckKind};
use crate::limits;

/// How to compile a project.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    /// The version of C++.
    pub standard: Standard,
    /// The version of C.
    pub c_standard: CStandard,
    /// As `-I`.
    pub include_folders: Vec<String>,
    /// As `-D`: `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// Whether undefined behaviour and memory mistakes are caught.
    pub checks: bool,
    /// The kinds that are let through even so. They change no object, since the runtime asks for them.
    pub allowed: Allowed,
    /// Whether a function may turn the checks off, as with `no_sanitize`. Work that is graded may not.
    pub allows_opt_outs: bool,
    /// Whether to count the lines and branches that run.
    pub coverage: bool,
    /// The seconds that compiling one source may take.
    pub compile_seconds: u32,
    /// Whether the precompiled header may be used. An object made with it links only with this toolchain.
    pub use_precompiled_header: bool,
    /// More flags for `clang -cc1`.
    pub extra_flags: Vec<String>,
    /// The symbols to link as with `--wrap`. With `None`, each `NAME` for which the program has a `__wrap_NAME`.
    pub wrapped: Option<BTreeSet<String>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            standard: Standard::default(),
            c_standard: CStandard::default(),
            include_folders: Vec::new(),
            defines: Vec::new(),
            checks: true,
            allowed: Allowed::new(),
            allows_opt_outs: true,
            coverage: false,
            compile_seconds: limits::COMPILE_SECONDS as u32,
            use_precompiled_header: true,
            extra_flags: Vec::new(),
            wrapped: None,
        }
    }
}

impl Settings {
    /// The default settings, with these versions of the languages.
    pub fn of(standards: Standards) -> Self {
        Self { standard: standards.cpp, c_standard: standards.c, ..Self::default() }
    }

    /// Whether a mistake of this kind stops the program.
    pub fn looks_for(&self, kind: CheckKind) -> bool {
        self.checks && !self.allowed.contains(&kind)
    }
}
