//! Files by their paths, and what a path says of a file.

use std::collections::BTreeMap;

use bytes::Bytes;

use super::paths::split_path;

/// File contents by path. Paths use `/`, and appear in messages as they are here.
pub type Files = BTreeMap<String, Bytes>;

/// What a file is, going by its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A C source.
    C,
    /// A C++ source.
    Cpp,
    /// A file to `#include`.
    Header,
    /// Anything else, which the program may read.
    Data,
}

impl FileKind {
    /// The kind of the file at `path`.
    pub fn of(path: &str) -> Self {
        let extension = split_path(path).1.rsplit_once('.').map_or("", |(_, extension)| extension);
        match extension.to_ascii_lowercase().as_str() {
            "c" if extension == "c" => Self::C,
            "c" | "cc" | "cpp" | "cxx" | "c++" => Self::Cpp,
            "h" | "hh" | "hpp" | "hxx" | "h++" | "inc" | "inl" | "ipp" | "tpp" | "tcc" | "def" => {
                Self::Header
            }
            _ => Self::Data,
        }
    }

    /// Whether such a file is compiled on its own.
    pub fn is_source(self) -> bool {
        matches!(self, Self::C | Self::Cpp)
    }
}
