//! Compares what a program printed with what it should have.

use redgreen_engine::{Edit, diff_lines};
use serde::{Deserialize, Serialize};

/// The most lines of a diff that are shown, and how many unchanged ones stand beside a change.
const DIFF_LINES: usize = 40;
const CONTEXT_LINES: usize = 2;
/// Stands for the lines that are left out.
const GAP: &str = "…";

/// Which differences in white space count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Whitespace {
    /// All do.
    Exact,
    /// Not those at the end of a line, or of the output.
    #[default]
    Trailing,
    /// Nor blank lines, nor those at the start of a line, nor how much of it stands between two words.
    Loose,
    /// None do, line ends included.
    Ignore,
}

/// How an output differs from the expected one.
pub(crate) struct Mismatch {
    pub(crate) diff: String,
    /// The share of the lines that are right, below 1.
    pub(crate) likeness: f64,
}

impl Whitespace {
    /// The lines of `text`, without what does not count.
    fn lines(self, text: &str) -> Vec<String> {
        let words = |line: &str| line.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        match self {
            Self::Exact => text.split('\n').map(String::from).collect(),
            Self::Trailing => {
                text.trim_ascii_end().lines().map(|line| line.trim_ascii_end().into()).collect()
            }
            Self::Loose | Self::Ignore => text.lines().map(words).filter(|line| !line.is_empty()).collect(),
        }
    }

    fn accepts(self, expected: &[String], actual: &[String]) -> bool {
        let squeezed = |lines: &[String]| lines.concat().replace(' ', "");
        match self {
            Self::Exact | Self::Trailing | Self::Loose => expected == actual,
            Self::Ignore => squeezed(expected) == squeezed(actual),
        }
    }

    pub(crate) fn compare(self, expected: &str, actual: &str) -> Option<Mismatch> {
        let expected = self.lines(expected);
        let actual = self.lines(actual);
        if self.accepts(&expected, &actual) {
            return None;
        }
        let expected: Vec<&str> = expected.iter().map(String::as_str).collect();
        let actual: Vec<&str> = actual.iter().map(String::as_str).collect();
        let edits = diff_lines(&expected, &actual);
        let right = edits.iter().filter(|(edit, line)| *edit == Edit::Keep && !line.is_empty()).count();
        let total = expected.len().max(actual.len());
        Some(Mismatch { diff: render_diff(&edits), likeness: right as f64 / total as f64 })
    }
}

fn render_diff(edits: &[(Edit, &str)]) -> String {
    let mut lines = Vec::new();
    let mut in_gap = false;
    for (index, &(edit, line)) in edits.iter().enumerate() {
        if lines.len() == DIFF_LINES {
            lines.push(GAP.to_owned());
            break;
        }
        if is_near_a_change(edits, index) {
            lines.push(render_line(edit, line));
            in_gap = false;
        } else if !in_gap {
            lines.push(GAP.to_owned());
            in_gap = true;
        }
    }
    lines.join("\n")
}

fn is_near_a_change(edits: &[(Edit, &str)], index: usize) -> bool {
    let start = index.saturating_sub(CONTEXT_LINES);
    let end = edits.len().min(index + CONTEXT_LINES + 1);
    edits[start..end].iter().any(|(edit, _)| *edit != Edit::Keep)
}

/// Quotes show a change that could not be seen without them.
fn render_line(edit: Edit, line: &str) -> String {
    let has_unseen_end = line.is_empty() || line.ends_with(char::is_whitespace);
    if edit != Edit::Keep && has_unseen_end {
        format!("{}{line:?}", edit.sign())
    } else {
        format!("{}{line}", edit.sign())
    }
}

#[cfg(test)]
mod tests {
    use super::Whitespace::*;

    #[test]
    fn each_choice_forgives_more_than_the_one_before() {
        let outputs = ["a b\nc\n", "a b \r\nc", " a   b\n\nc\n", "ab c", "a b\nd\n"];
        for (forgiven, whitespace) in (1..).zip([Exact, Trailing, Loose, Ignore]) {
            let matches = outputs.map(|output| whitespace.compare("a b\nc\n", output).is_none());
            assert_eq!(matches, std::array::from_fn(|index| index < forgiven), "{whitespace:?}");
        }
    }

    #[test]
    fn a_diff_shows_the_changes_with_their_neighbours() {
        let mismatch = Exact.compare("1\n2\n3\n4\n5", "1\n2\n3\n4\n5 ").unwrap();
        assert_eq!((&mismatch.diff[..], mismatch.likeness), ("…\n 3\n 4\n-5\n+\"5 \"", 0.8));
    }
}
