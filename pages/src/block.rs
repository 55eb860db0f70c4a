//! A block of code, as a page has it.

use std::path::PathBuf;

/// The language that a block is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// C.
    C,
    /// C++.
    Cpp,
    /// That of the library: for Doxygen's `@code` with no language outside a `.c` or C++ file, and for a part of a
    /// page that cannot be read.
    OfLibrary,
}

/// How a block comes to be an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is a `<redgreen-playground>`, or the page's `data-selector` matches it.
    Embed,
    /// It is an ordinary block of C or C++.
    Listing,
}

/// A text, and where it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    /// The name that `data-file` gives it.
    pub name: Option<String>,
    /// With `\n` between its lines. A line that the generator hides ends in `// redgreen: hide`.
    pub text: String,
    /// The page, or the file that the page includes it from.
    pub path: PathBuf,
    /// The line in `path` of the text's first line, from 1. The other lines follow it one by one, unless they end
    /// in `<br>` or the block mixes its own lines with included ones.
    pub first_line: usize,
}

/// A block of C or C++ in a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// The line of the page on which it opens, from 1.
    pub line: usize,
    /// Its language.
    pub language: Language,
    /// How it comes to be an example.
    pub origin: Origin,
    /// Its classes and the other words on it, such as `ignore` and `std=c++17`.
    pub words: Vec<String>,
    /// Its code, or why that cannot be had. Only a `<redgreen-playground>` has several files.
    pub files: Result<Vec<Code>, String>,
    /// The block marked `output` that comes next, if there is one.
    pub output: Option<Code>,
}
