//! All of an example that is not in the reader's editor.

use redgreen_runner::snippet::without_raw_strings;
use redgreen_runner::{FileKind, Scan};
use serde::{Deserialize, Serialize};

use super::marks::{HIDE, HIDE_END, HIDE_START, MarkedLine, Marks};
use crate::texts::Texts;

/// The most blocks that an example may continue. Each of them is compiled again with it.
pub const CHAIN_LIMIT: usize = 100;

/// What a page says of an example, apart from its files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default)]
pub struct Stated {
    /// The words on its block, such as `compile-only`.
    pub words: Vec<String>,
    /// The text of each block that it continues, oldest first.
    pub earlier: Vec<String>,
    /// What it must print, from a block of its own.
    pub output: Option<String>,
}

/// What makes a program of an example's files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Surroundings {
    /// From its words and its comments.
    pub marks: Marks,
    /// The source that the rest is put around: the last one.
    pub file: Option<String>,
    /// Whether the author's files have tests. If the reader removes them all, the example fails.
    pub has_tests: bool,
    /// As [`Stated::earlier`].
    pub earlier: Vec<String>,
    /// The hidden lines that `file` started with.
    pub before: String,
    /// The hidden lines that it ended with.
    pub after: String,
    /// As [`Stated::output`].
    pub output: Option<String>,
}

impl Surroundings {
    /// Gives the files as the reader edits them, and the rest. `blocks` are names and texts, in the page's order.
    pub fn split(blocks: Vec<(String, String)>, stated: Stated) -> Result<(Texts, Self), String> {
        let marks = Marks::read(&stated.words, blocks.iter().map(|(_, text)| text.as_str()))?;
        let file = blocks.iter().rev().map(|(name, _)| name).find(|name| FileKind::of(name).is_source());
        let Stated { earlier, output, .. } = stated;
        if earlier.len() > CHAIN_LIMIT {
            return Err(format!("it continues more blocks than the limit of {CHAIN_LIMIT}"));
        } else if marks.continues && earlier.is_empty() {
            return Err("it is marked `continue`, and the page has no example before it".into());
        }
        let has_tests = blocks.iter().any(|(_, text)| Scan::of(text).defines_tests());
        let mut surroundings =
            Self { marks, file: file.cloned(), has_tests, earlier, output, ..Self::default() };
        let mut files = Texts::new();
        for (name, mut text) in blocks {
            if surroundings.file.as_ref() == Some(&name) {
                [surroundings.before, text, surroundings.after] = split_hidden_ends(&text)?;
            }
            if files.insert(name, text).is_some() {
                return Err("two of its blocks have one name".into());
            }
        }
        Ok((files, surroundings))
    }
}

/// Whether each of `lines` is hidden. `web/src/embed` hides the same ones in the page.
fn hidden_lines(lines: &[&str]) -> Result<Vec<bool>, String> {
    let mut is_in_region = false;
    let mut hidden = Vec::new();
    for line in lines {
        let Some(MarkedLine { code, words }) = MarkedLine::read(line) else {
            hidden.push(is_in_region);
            continue;
        };
        is_in_region |= words.contains(&HIDE_START);
        hidden.push(is_in_region || words.contains(&HIDE) || code.trim().is_empty());
        is_in_region &= !words.contains(&HIDE_END);
    }
    if is_in_region {
        return Err(format!("`{HIDE_START}` has no `{HIDE_END}`"));
    }
    Ok(hidden)
}

/// A hidden line between two that are shown stays with them: after an edit, its place could not be told.
fn split_hidden_ends(text: &str) -> Result<[String; 3], String> {
    let lines = Vec::from_iter(text.split_inclusive('\n'));
    let hidden = hidden_lines(&Vec::from_iter(without_raw_strings(text).split_inclusive('\n')))?;
    let shown = || (0..lines.len()).filter(|&index| !hidden[index] && !lines[index].trim().is_empty());
    let (Some(first), Some(last)) = (shown().next(), shown().next_back()) else {
        return Ok([String::new(), text.into(), String::new()]);
    };
    let start = if hidden[..first].contains(&true) { first } else { 0 };
    let end = if hidden[last..].contains(&true) { last + 1 } else { lines.len() };
    Ok([lines[..start].concat(), lines[start..end].concat(), lines[end..].concat()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hidden_lines_at_the_ends_leave_the_editor() {
        let before = "// redgreen: hide-start\nint a;\n// redgreen: hide-end\n\n";
        let shown = "f();\ng(); // redgreen: hide\nh();\n";
        let after = "assert(a); /* redgreen: hide */\n";
        assert_eq!(split_hidden_ends(&[before, shown, after].concat()).unwrap(), [before, shown, after]);
    }

    #[test]
    fn a_text_with_nothing_hidden_stays_whole() {
        assert_eq!(split_hidden_ends("\nf();\n\n").unwrap(), ["", "\nf();\n\n", ""]);
    }

    #[test]
    fn a_region_must_end() {
        assert!(split_hidden_ends("// redgreen: hide-start\nf();").is_err());
    }
}
