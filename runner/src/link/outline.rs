//! What an object offers and needs, for choosing which objects make a program.

use std::collections::BTreeSet;

use bytes::Bytes;

use super::lines::Lines;
use super::names::{MAIN_SYMBOLS, REAL};
use super::object::{Definition, Object};
use crate::files::paths::normalise;

/// What a program calls to read its standard input. The last two are `std::cin` and `std::wcin`.
const INPUT_SYMBOLS: [&str; 10] = [
    "stdin",
    "getchar",
    "getchar_unlocked",
    "gets",
    "scanf",
    "vscanf",
    "getwchar",
    "wscanf",
    "_ZNSt3__23cinE",
    "_ZNSt3__24wcinE",
];

/// An object's symbols, as they are spelt in it.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// All that it defines for others, but for `main`.
    pub defined: BTreeSet<String>,
    /// Those that no other source may define too: all but the inline functions and variables of its headers.
    pub exclusive: BTreeSet<String>,
    /// What it uses and does not define. A `__real_NAME` is here as `NAME`.
    pub needed: BTreeSet<String>,
    /// Whether it has `main`.
    pub has_main: bool,
    /// Whether it has tests.
    pub has_tests: bool,
    /// Whether it calls `RUN_ALL_TESTS` or its like.
    pub runs_tests: bool,
    /// Whether it has code that runs as the program starts.
    pub has_initialisers: bool,
}

impl Outline {
    /// Whether it refers to the standard input.
    pub fn reads_input(&self) -> bool {
        INPUT_SYMBOLS.iter().any(|&symbol| self.needed.contains(symbol))
    }

    /// That of the object from `source`. One that cannot be read has nothing, and fails when it is linked.
    pub fn of(source: &str, bytes: Bytes) -> Self {
        let Ok(object) = Object::read(source, bytes) else { return Self::default() };
        let lines = Lines::of(&object);
        let source = normalise(source);
        let mut outline = Self {
            has_main: object.defines_main(),
            has_tests: object.has_tests(),
            runs_tests: object.runs_tests(),
            has_initialisers: !object.initialisers.is_empty(),
            ..Self::default()
        };
        for symbol in object
            .symbols
            .iter()
            .filter(|symbol| !symbol.is_local && !MAIN_SYMBOLS.contains(&&symbol.name[..]))
        {
            let is_exclusive = match symbol.definition {
                Definition::Function(index) => {
                    !symbol.is_weak
                        || lines.locate(index, 0).is_some_and(|line| normalise(&line.file) == source)
                }
                Definition::Data { .. } => !symbol.is_weak,
                Definition::MissingFunction { .. } | Definition::MissingData if !symbol.is_weak => {
                    outline.needed.insert(symbol.name.strip_prefix(REAL).unwrap_or(&symbol.name).into());
                    continue;
                }
                _ => continue,
            };
            outline.defined.insert(symbol.name.clone());
            if is_exclusive {
                outline.exclusive.insert(symbol.name.clone());
            }
        }
        outline
    }
}
