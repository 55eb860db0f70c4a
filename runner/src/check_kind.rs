//! The kinds of mistake whose check can be switched off alone.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use thiserror::Error;

macro_rules! check_kinds {
    ($($variant:ident = $id:literal,)*) => {
        redgreen_engine::wire_enums! {
            /// A kind of mistake that the program's runtime looks for.
            #[derive(PartialOrd, Ord, Serialize, Deserialize)]
            #[serde(into = "String", try_from = "String")]
            CheckKind { $($variant),* }
        }

        impl CheckKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its entry in the table of mistakes, and its name for users.
            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id),* }
            }
        }
    };
}

check_kinds! {
    SignedOverflow = "signed-overflow",
    BadShift = "bad-shift",
    FloatConversion = "float-conversion",
    InvalidBool = "invalid-bool",
    InvalidEnum = "invalid-enum",
    Misaligned = "misaligned",
    ArrayLength = "array-length",
    BadArgument = "bad-argument",
    NeverSet = "never-set",
    WrongClass = "wrong-class",
    NeverConstructed = "never-constructed",
    AlreadyDestroyed = "already-destroyed",
    DeleteThroughBase = "delete-through-base",
    InitOrder = "init-order",
    WrongFunctionType = "wrong-function-type",
    MemberOverflow = "member-overflow",
    PastSize = "past-size",
    OverlappingCopy = "overlapping-copy",
    FormatMismatch = "format-mismatch",
    ClosedFile = "closed-file",
    UnclosedFile = "unclosed-file",
    InvalidatedIterator = "invalidated-iterator",
    ForeignIterator = "foreign-iterator",
    IteratorRange = "iterator-range",
    DanglingView = "dangling-view",
    BadComparator = "bad-comparator",
    UnsortedRange = "unsorted-range",
    OverlappingRanges = "overlapping-ranges",
}

/// The kinds that are not looked for.
pub type Allowed = BTreeSet<CheckKind>;

/// A name that no [`CheckKind`] has.
#[derive(Debug, Error, PartialEq, Eq)]
#[error("`{0}` is no check that can be switched off alone. Those are: {all}", all = listed(CheckKind::ALL))]
pub struct UnknownCheck(String);

/// As in "bad-shift, misaligned".
pub fn listed<'a>(kinds: impl IntoIterator<Item = &'a CheckKind>) -> String {
    Vec::from_iter(kinds.into_iter().map(|kind| kind.id())).join(", ")
}

impl FromStr for CheckKind {
    type Err = UnknownCheck;

    fn from_str(id: &str) -> Result<Self, UnknownCheck> {
        Self::ALL.iter().copied().find(|kind| kind.id() == id).ok_or_else(|| UnknownCheck(id.into()))
    }
}

impl TryFrom<String> for CheckKind {
    type Error = UnknownCheck;

    fn try_from(id: String) -> Result<Self, UnknownCheck> {
        id.parse()
    }
}

impl From<CheckKind> for String {
    fn from(kind: CheckKind) -> String {
        kind.id().into()
    }
}

impl fmt::Display for CheckKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.id())
    }
}
