//! "It works on my machine": the ways in which this platform differs from a desktop, and the notes that say so.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::location::Location;
use crate::protocol::wire_enums;
use crate::scope::Scope;

wire_enums! {
    /// Something that a correct compiler and library may do in more than one way.
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    Difference {
        LongWidth, ArgumentOrder, RandomNumbers, HashValues, UnorderedOrder, EqualElements, Capacity,
        LibraryText, LineEnds, FileName, MissingLocale,
    }
}

impl Difference {
    /// Its entry in the table of mistakes.
    pub fn id(self) -> &'static str {
        match self {
            Self::LongWidth => "long-has-32-bits",
            Self::ArgumentOrder => "argument-order",
            Self::RandomNumbers => "recorded-random-numbers",
            Self::HashValues => "recorded-hash",
            Self::UnorderedOrder => "unordered-order",
            Self::EqualElements => "order-of-equal-elements",
            Self::Capacity => "recorded-capacity",
            Self::LibraryText => "library-text",
            Self::LineEnds => "windows-line-ends",
            Self::FileName => "windows-file-name",
            Self::MissingLocale => "missing-locale",
        }
    }

    /// What the code at some line does, in words that hold nothing of the run. They follow the line's place.
    pub fn gist(self) -> &'static str {
        match self {
            Self::LongWidth => "needs more than the 32 bits that long and size_t have here",
            Self::ArgumentOrder => {
                "depends on the order in which arguments are evaluated, which differs between compilers"
            }
            Self::RandomNumbers => "draws random numbers that differ between libraries, even from one seed",
            Self::HashValues => "uses std::hash, whose values differ between libraries",
            Self::UnorderedOrder => {
                "goes through an unordered container, whose order differs between libraries"
            }
            Self::EqualElements => "sorts elements that compare equal, whose order differs between libraries",
            Self::Capacity => "uses a container's capacity, which differs between libraries",
            Self::LibraryText => "uses a text of the standard library's, which differs between libraries",
            Self::LineEnds => "reads text with Windows line ends, so each line ends in '\\r' here",
            Self::FileName => "opens a file by a name that is right only on Windows or macOS",
            Self::MissingLocale => "asks for a locale that is not installed here",
        }
    }
}

/// Something that a program did, and that may come out otherwise on a desktop. It is no mistake by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Observation {
    /// What may differ.
    pub difference: Difference,
    /// A variant of the enum that has the causes of that difference.
    pub cause: u32,
    /// The user's line that did it.
    pub location: Option<Location>,
    /// The user's lines that led there, where the difference needs them.
    pub callers: Vec<Location>,
    /// In the order in which the guest gave them.
    pub numbers: Vec<u64>,
    /// Such as the name of a file or a function.
    pub text: String,
    /// Such as the start of that file.
    pub excerpt: String,
    /// What was running.
    pub scope: Scope,
}

impl Observation {
    /// One with no particulars, outside every suite.
    pub fn of(difference: Difference, cause: u32) -> Self {
        let (text, excerpt) = Default::default();
        Self {
            difference,
            cause,
            location: None,
            callers: Vec::new(),
            numbers: Vec::new(),
            text,
            excerpt,
            scope: Scope::Run,
        }
    }
}

/// Tells that a failure may come from a [`Difference`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PlatformNote {
    /// What differs.
    pub difference: Difference,
    /// The user's line that depends on it.
    pub location: Option<Location>,
    /// What that line did, how desktops differ, and what to write instead.
    pub text: String,
}

impl fmt::Display for PlatformNote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Some(location) => write!(f, "note: {location}: {}", self.text),
            None => write!(f, "note: {}", self.text),
        }
    }
}
