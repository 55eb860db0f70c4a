//! The linker. It joins the user's objects into a small module that imports the rest from the
//! prebuilt [`Runtime`], so that libc and libc++ are neither linked nor compiled again for each run.

mod emit;
mod encode;
mod lines;
pub(crate) mod object;
mod resolve;
mod runtime;

use std::ops::Range;

use redgreen_engine::Location;

use crate::sandbox::Layout;
use encode::PAGE;
use object::{Definition, Object};
pub use runtime::{Runtime, cap_compiler_memory};

/// The names under which Clang defines `main`.
const MAIN_SYMBOLS: [&str; 4] = ["main", "__main_void", "__original_main", "__main_argc_argv"];
/// Half of the address space, which keeps every pointer positive.
const MAX_PAGES: u32 = 1 << 15;

/// Why objects do not make a program. Symbols are as the objects spell them.
#[derive(Debug)]
pub(crate) enum LinkError {
    /// `similar` is a definition with the same plain name, and its source.
    Undefined {
        symbol: String,
        source: String,
        place: Option<Location>,
        similar: Option<(String, String)>,
    },
    Mismatch {
        symbol: String,
        source: String,
        place: Option<Location>,
    },
    Duplicate {
        symbol: String,
        sources: [String; 2],
    },
    Unreadable,
}

impl LinkError {
    fn undefined(symbol: String, source: String, place: Option<Location>, objects: &[Object]) -> Self {
        let plain = |symbol: &str| demangle(symbol).split('(').next().map(String::from);
        let name = plain(&symbol).unwrap_or_default();
        let last = name.rsplit("::").next().unwrap_or_default();
        let similar = objects.iter().find_map(|object| {
            let mut defined =
                object.symbols.iter().filter(|other| matches!(other.definition, Definition::Function(_)));
            let other = defined
                .find(|other| other.name.contains(last) && plain(&other.name).as_ref() == Some(&name))?;
            Some((other.name.clone(), object.source.clone()))
        });
        Self::Undefined { symbol, source, place, similar }
    }
}

/// A symbol as it is written in C++.
pub(crate) fn demangle(symbol: &str) -> String {
    let parsed = cpp_demangle::Symbol::new(symbol).ok().filter(|_| symbol.starts_with("_Z"));
    let name =
        parsed.and_then(|parsed| parsed.demangle(&Default::default()).ok()).unwrap_or_else(|| symbol.into());
    let string = "std::basic_string<char, std::char_traits<char>, std::allocator<char> >";
    name.replace("std::__2::", "std::").replace(string, "std::string")
}

/// A function of the user's in the module.
struct Function {
    object: usize,
    index: usize,
    /// Its body, from the start of the module's code.
    range: Range<u32>,
    /// The offsets in its original body at which code was put, and how many bytes.
    added: Vec<(u32, u32)>,
}

/// A linked program.
#[derive(Default)]
pub struct Program {
    /// Its WebAssembly module.
    pub module: Vec<u8>,
    /// The slots of the runtime's table whose functions it imports, in order, after `tick`.
    pub imports: Vec<u32>,
    pub(crate) objects: Vec<Object>,
    /// For each symbol of each object, its address if it is live data of the program's own.
    pub(crate) addresses: Vec<Vec<Option<u32>>>,
    functions: Vec<Function>,
    code_start: u32,
    data_end: u32,
    table_size: u32,
    counters: Range<u32>,
}

impl Program {
    /// Links `objects`, with the `main` of the one at index `main`.
    pub(crate) fn link(
        objects: Vec<Object>,
        runtime: &Runtime,
        main: Option<usize>,
    ) -> Result<Self, Vec<LinkError>> {
        let resolution = resolve::resolve(&objects, runtime, main)?;
        let program = emit::emit(&objects, &resolution, runtime).map_err(|_| vec![LinkError::Unreadable])?;
        Ok(Self { objects, ..program })
    }

    pub(crate) fn layout(&self, heap: usize) -> Layout {
        let pages = self.data_end.div_ceil(PAGE);
        let max_pages = (pages + (heap / PAGE as usize) as u32).min(MAX_PAGES).max(pages);
        Layout { pages, max_pages, table: self.table_size }
    }

    pub(crate) fn counter_range(&self) -> Range<u32> {
        self.counters.clone()
    }
}

impl Object {
    fn imports(&self, matches: impl Fn(&str) -> bool) -> bool {
        let mut missing =
            self.symbols.iter().filter(|symbol| matches!(symbol.definition, Definition::MissingFunction(_)));
        missing.any(|symbol| matches(&symbol.name))
    }

    pub(crate) fn defines_main(&self) -> bool {
        self.functions.iter().any(|function| MAIN_SYMBOLS.contains(&function.name.as_str()))
    }

    /// The glue's functions that register tests are all named `redgreen::Register…`.
    pub(crate) fn has_tests(&self) -> bool {
        self.imports(|name| name.starts_with("_ZN8redgreen") && name.contains("Register"))
    }

    pub(crate) fn runs_tests(&self) -> bool {
        self.imports(|name| {
            ["RUN_ALL_TESTS", "8UnitTest3Run", "7Session3run"].iter().any(|part| name.contains(part))
        })
    }
}
