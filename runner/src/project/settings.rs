//! How a project is compiled.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::limits;

/// A version of C++.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Standard {
    Cpp14 = 14,
    Cpp17 = 17,
    #[default]
    Cpp20 = 20,
    Cpp23 = 23,
}

impl Standard {
    /// Every supported version, oldest first.
    pub const ALL: [Self; 4] = [Self::Cpp14, Self::Cpp17, Self::Cpp20, Self::Cpp23];
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "c++{}", *self as u8)
    }
}

impl FromStr for Standard {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let year = text.trim().to_ascii_lowercase();
        let year = year.strip_prefix("c++").unwrap_or(&year);
        let known = Self::ALL.into_iter().find(|&standard| (standard as u8).to_string() == year);
        known.ok_or_else(|| format!("unknown standard \"{text}\": use c++14, c++17, c++20 or c++23"))
    }
}

impl TryFrom<String> for Standard {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Standard> for String {
    fn from(standard: Standard) -> String {
        standard.to_string()
    }
}

/// How to compile a project.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    /// The version of C++. C sources are C17.
    pub standard: Standard,
    /// As `-I`.
    pub include_folders: Vec<String>,
    /// As `-D`: `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// Whether undefined behaviour and memory mistakes are caught.
    pub checks: bool,
    /// Whether to count the lines and branches that run.
    pub coverage: bool,
    /// The seconds that compiling one source may take.
    pub compile_seconds: u32,
    /// Whether the precompiled header may be used. An object made with it links only with this toolchain.
    pub use_precompiled_header: bool,
    /// More flags for `clang -cc1`.
    pub extra_flags: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            standard: Standard::default(),
            include_folders: Vec::new(),
            defines: Vec::new(),
            checks: true,
            coverage: false,
            compile_seconds: limits::COMPILE_SECONDS as u32,
            use_precompiled_header: true,
            extra_flags: Vec::new(),
        }
    }
}
