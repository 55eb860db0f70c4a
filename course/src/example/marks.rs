//! What an author says of an example: in words on its block, and in `// redgreen:` comments.

use std::fmt;

use redgreen_runner::StandardChoice;
use redgreen_runner::snippet::without_raw_strings;
use serde::{Deserialize, Serialize};

const PREFIX: &str = "redgreen:";
pub(super) const HIDE: &str = "hide";
pub(super) const HIDE_START: &str = "hide-start";
pub(super) const HIDE_END: &str = "hide-end";

/// How an example ends.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    #[default]
    Passed,
    Failed,
    BuildFailed,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::BuildFailed => "build-failed",
        })
    }
}

/// What an author says of one example.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marks {
    /// It is no example, and is neither built nor run.
    pub ignored: bool,
    /// It is compiled, and neither linked nor run.
    pub compile_only: bool,
    /// It goes on from the example before it.
    pub continues: bool,
    /// How it is meant to end.
    pub expected: Status,
    /// Its own versions of C++ and C.
    pub standard: Option<StandardChoice>,
}

/// A line that ends in a `redgreen:` comment.
pub(super) struct MarkedLine<'a> {
    /// What stands before the comment.
    pub(super) code: &'a str,
    pub(super) words: Vec<&'a str>,
}

impl<'a> MarkedLine<'a> {
    pub(super) fn read(line: &'a str) -> Option<Self> {
        let (before, words) = line.rsplit_once(PREFIX)?;
        let (before, words) = (before.trim_end(), words.trim_end());
        let (code, words) = match before.strip_suffix("//") {
            Some(code) => (code, words),
            None => (before.strip_suffix("/*")?, words.strip_suffix("*/")?),
        };
        // A quote ends a string that has the comment in it, and a colon is from `redgreen::name`.
        if words.contains(['"', ':']) {
            return None;
        }
        let words = words.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        Some(Self { code, words })
    }
}

impl Marks {
    /// `words` are those on the block, where an unknown one is some other tool's. In a comment it is a mistake.
    pub fn read<'a>(words: &[String], texts: impl IntoIterator<Item = &'a str>) -> Result<Self, String> {
        let mut marks = Self::default();
        for word in words {
            marks.add(word)?;
        }
        let texts = Vec::from_iter(texts.into_iter().map(without_raw_strings));
        let lines = texts.iter().flat_map(|text| text.lines()).filter_map(MarkedLine::read);
        for word in lines.flat_map(|line| line.words) {
            if !marks.add(word)? && ![HIDE, HIDE_START, HIDE_END].contains(&word) {
                return Err(format!(
                    "`{word}` is not a mark: use ignore, compile-only, failed, build-failed, continue, std=, hide, \
                     hide-start or hide-end"
                ));
            }
        }
        if marks.compile_only && marks.expected == Status::Failed {
            return Err("an example that is not run cannot fail: remove `compile-only` or `failed`".into());
        }
        Ok(marks)
    }

    /// Whether `word` is a mark. The names with `_` are rustdoc's, which mdBook's authors know.
    fn add(&mut self, word: &str) -> Result<bool, String> {
        match word {
            "ignore" => self.ignored = true,
            "compile-only" | "no_run" => self.compile_only = true,
            "continue" => self.continues = true,
            "failed" | "should_panic" => self.expected = Status::Failed,
            "build-failed" | "compile_fail" => self.expected = Status::BuildFailed,
            _ => match word.strip_prefix("std=") {
                Some(standard) => {
                    let choice: StandardChoice = standard.parse()?;
                    self.standard = Some(choice.or(self.standard.unwrap_or_default()));
                }
                None => return Ok(false),
            },
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(words: &[&str], code: &str) -> Result<Marks, String> {
        Marks::read(&Vec::from_iter(words.iter().map(|&word| word.into())), [code])
    }

    #[test]
    fn words_and_comments_say_the_same() {
        let marks = read(&["continue", "failed", "std=c++17", "linenums"], "").unwrap();
        assert!(marks.continues && marks.expected == Status::Failed);
        assert_eq!(marks.standard, "c++17".parse().ok());
        assert_eq!(read(&["std=c99", "std=c++14"], "").unwrap().standard, "c++14 c99".parse().ok());
        assert_eq!(read(&[], "// redgreen: continue, failed\nf(); /* redgreen: std=c++17 */"), Ok(marks));
    }

    #[test]
    fn a_misspelt_mark_in_a_comment_is_refused() {
        assert!(read(&[], "// redgreen: ignor").unwrap_err().starts_with("`ignor` is not a mark"));
        assert!(read(&["no_run", "failed"], "").is_err());
    }

    #[test]
    fn strings_and_names_are_no_marks() {
        let code = "puts(\"// redgreen: ignore\");\n// redgreen::Value\nredgreen: f(R\"(\n// redgreen: ignore\n)\");";
        assert_eq!(read(&[], code), Ok(Marks::default()));
    }
}
