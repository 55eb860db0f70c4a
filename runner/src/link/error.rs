//! Why objects do not make a program. Symbols are as the objects spell them.

use redgreen_engine::Location;

use super::names::demangle;
use super::object::{Definition, Object};
use crate::wasm::Unreadable;

/// A use of a symbol.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reference {
    pub(crate) symbol: String,
    pub(crate) source: String,
    pub(crate) place: Option<Location>,
}

/// A definition with the same plain name as a missing one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Namesake {
    pub(crate) symbol: String,
    pub(crate) source: String,
}

/// How a call from C differs from the function's definition. An old-style declaration allows either.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Difference {
    MoreArguments,
    FewerArguments,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LinkError {
    Undefined(Reference, Option<Box<Namesake>>),
    /// It is used with another type than it is defined with.
    Mismatch(Reference, Option<Difference>),
    /// The learner's code under test uses the test framework.
    Barred(Reference),
    Duplicate {
        symbol: String,
        sources: [String; 2],
        /// Whether one is a variable of C with no value, which older compilers merged with the other.
        is_tentative: bool,
    },
    TooLarge(Excess),
    Unreadable,
}

/// The limit that a program is past.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Excess {
    StaticData { bytes: u64, largest: Reference },
    Functions(usize),
    Code,
    FunctionCode(Reference),
    Locals(Reference),
}

impl From<Excess> for LinkError {
    fn from(excess: Excess) -> Self {
        Self::TooLarge(excess)
    }
}

impl From<Unreadable> for LinkError {
    fn from(_: Unreadable) -> Self {
        Self::Unreadable
    }
}

impl LinkError {
    pub(super) fn undefined(reference: Reference, objects: &[Object]) -> Self {
        let plain = |symbol: &str| demangle(symbol).split('(').next().unwrap_or_default().to_owned();
        let name = plain(&reference.symbol);
        let last_part = name.rsplit("::").next().unwrap_or_default();
        let namesake = objects.iter().find_map(|object| {
            let mut functions =
                object.symbols.iter().filter(|other| matches!(other.definition, Definition::Function(_)));
            let other =
                functions.find(|other| other.name.contains(last_part) && plain(&other.name) == name)?;
            Some(Namesake { symbol: other.name.clone(), source: object.source.clone() })
        });
        Self::Undefined(reference, namesake.map(Box::new))
    }
}
