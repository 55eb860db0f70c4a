//! Where the lines of an example's files are written, so that a message can name the page.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use redgreen_course::example::{LIBRARY_FOLDER, Source};
use redgreen_pages::Code;

use crate::input::library::LibraryFolder;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct PageLine {
    pub(super) path: PathBuf,
    pub(super) line: usize,
}

impl fmt::Display for PageLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.path.display(), self.line)
    }
}

pub(super) struct Origins {
    /// Where the block opens.
    pub(super) block: PageLine,
    /// The first line of each file of the example.
    files: BTreeMap<String, PageLine>,
    library_root: PathBuf,
}

impl Origins {
    pub(super) fn new(block: PageLine, library: Option<&LibraryFolder>) -> Self {
        let mut origins = Self { block, files: BTreeMap::new(), library_root: PathBuf::new() };
        if let Some(library) = library {
            let prelude = PageLine { path: library.manifest_path(), line: library.manifest.prelude.line };
            origins.files.insert(Source::Prelude.path(), prelude);
            origins.library_root = library.root.clone();
        }
        origins
    }

    /// The file `name` is `code` without its first `skipped` lines.
    pub(super) fn add(&mut self, name: String, code: &Code, skipped: usize) {
        self.files.insert(name, PageLine { path: code.path.clone(), line: code.first_line + skipped });
    }

    /// Where a line of the example is written. None for one of the library's.
    pub(super) fn of(&self, file: &str, line: u32) -> Option<PageLine> {
        let first = self.files.get(file.trim_start_matches("./"))?;
        Some(PageLine { path: first.path.clone(), line: (first.line + line as usize).saturating_sub(1) })
    }

    /// A message of the compiler's or of a run, with each `FILE:LINE` as it is on disk.
    pub(super) fn rewrite(&self, message: &str) -> String {
        let root = self.library_root.join("").display().to_string();
        let lines = message.lines().map(|line| match as_excerpt(line) {
            Some(code) => format!("  | {code}\n"),
            None => self.rewrite_line(line).replace(LIBRARY_FOLDER, &root) + "\n",
        });
        lines.collect()
    }

    /// The same for any text, in which nothing is an excerpt of code.
    pub(super) fn rewrite_places(&self, text: &str) -> String {
        text.lines().map(|line| self.rewrite_line(line) + "\n").collect()
    }

    fn rewrite_line(&self, line: &str) -> String {
        let rewrite_word = |word: &str| {
            let start = word.len() - word.trim_start_matches('(').len();
            let (file, rest) = word[start..].split_once(':')?;
            let (number, rest) =
                rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
            // A column in the code is not the column in the page.
            let rest = rest.strip_prefix(':').map_or(rest, |column| {
                match column.trim_start_matches(|c: char| c.is_ascii_digit()) {
                    after if after.len() < column.len() => after,
                    _ => rest,
                }
            });
            Some(format!("{}{}{rest}", &word[..start], self.of(file, number.parse().ok()?)?))
        };
        Vec::from_iter(line.split(' ').map(|word| rewrite_word(word).unwrap_or_else(|| word.into())))
            .join(" ")
    }
}

/// The code in a line such as `   12 | f();`, whose number is not that in the page.
fn as_excerpt(line: &str) -> Option<&str> {
    let rest =
        line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()).trim_start().strip_prefix('|')?;
    Some(rest.strip_prefix(' ').unwrap_or(rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_become_those_of_the_page() {
        let mut origins = Origins::new(PageLine { path: "a.md".into(), line: 9 }, None);
        origins.add(
            "e.cc".into(),
            &Code { name: None, text: String::new(), path: "a.md".into(), first_line: 10 },
            2,
        );
        assert_eq!(
            origins.rewrite(
                "e.cc:2:7: error: x (e.cc:1) .library/b.h:4 other_e.cc:1\n    2 | e.cc:2\n      | ^"
            ),
            "a.md:13: error: x (a.md:12) b.h:4 other_e.cc:1\n  | e.cc:2\n  | ^\n"
        );
    }
}
