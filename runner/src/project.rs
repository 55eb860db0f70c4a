//! A set of files, and how to compile them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use crate::{Scan, limits, source};

/// File contents by path. Paths use `/`, and appear in messages as they are here.
pub type Files = BTreeMap<String, Bytes>;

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
        let extension = source::split_path(path).1.rsplit_once('.').map_or("", |(_, extension)| extension);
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

/// How to compile a project.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    /// The version of C++. C sources are C17.
    pub standard: Standard,
    /// As `-I`.
    pub include_folders: Vec<String>,
    /// As `-D`: `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// Whether undefined behaviour is caught.
    pub checks: bool,
    /// Whether to count the lines and branches that run.
    pub coverage: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let (include_folders, defines) = (Vec::new(), Vec::new());
        Self { standard: Standard::default(), include_folders, defines, checks: true, coverage: false }
    }
}

/// Everything that goes into one program.
#[derive(Clone, Debug, Default)]
pub struct Project {
    /// All that the compiler may see, with sources and headers in UTF-8.
    pub files: Files,
    /// The files to compile, in order.
    pub sources: Vec<String>,
    /// Object files that are linked in, by the path of the source that each came from.
    pub objects: Files,
    /// How to compile.
    pub settings: Settings,
}

impl Project {
    /// A project that compiles every source among `files`, but for those that another file includes.
    pub fn new(mut files: Files, settings: Settings) -> Self {
        for (path, content) in &mut files {
            if Self::is_copy_of_catch2(path) {
                // Exercise collections bring their own copy of Catch2; ours stands in for it.
                *content = Bytes::from_static(b"#include <redgreen/catch/version_2.h>\n");
            } else if FileKind::of(path) != FileKind::Data {
                *content = source::decode(content).into();
            }
        }
        let mut sources: Vec<String> =
            files.keys().filter(|path| FileKind::of(path).is_source()).cloned().collect();
        let mut included = Vec::new();
        for (path, content) in files.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data) {
            let includes =
                Scan::of(&String::from_utf8_lossy(content)).includes.into_iter().map(|include| include.name);
            included.extend(includes.filter(|name| FileKind::of(name).is_source()).map(|name| (path, name)));
        }
        sources.retain(|path| {
            let own = source::normalise(path);
            !included.iter().any(|(includer, name)| {
                let beside = source::normalise(&format!("{}{name}", source::split_path(includer).0));
                *includer != path && (own == beside || format!("/{own}").ends_with(&format!("/{name}")))
            })
        });
        Self { files, sources, objects: Files::new(), settings }
    }

    /// Whether the file at `path` is Catch2's single header.
    pub fn is_copy_of_catch2(path: &str) -> bool {
        ["catch.hpp", "catch_amalgamated.hpp"].contains(&source::split_path(path).1)
    }

    /// The path and content of the file that `path` leads to.
    pub(crate) fn find(&self, path: &str) -> Option<(&String, &Bytes)> {
        let wanted = source::normalise(path);
        let name = source::split_path(&wanted).1;
        let mut candidates = self.files.iter().filter(|(known, _)| known.ends_with(name));
        candidates.find(|(known, _)| source::normalise(known) == wanted)
    }

    /// Why the project is too large, if it is.
    pub fn excess(count: usize, bytes: usize) -> Option<String> {
        if count > limits::PROJECT_FILES {
            Some(format!("the project has more files than the limit of {}", limits::PROJECT_FILES))
        } else if bytes > limits::PROJECT_BYTES {
            Some(format!(
                "the project is larger than the limit of {} MiB",
                limits::PROJECT_BYTES / limits::MIB
            ))
        } else {
            None
        }
    }
}
