//! Compares what a program printed with what it should have.

use redgreen_engine::{Edit, diff_lines};
use serde::{Deserialize, Serialize};

/// The most lines of a diff that are shown, and how many unchanged ones stand beside a change.
const DIFF_LINES: usize = 40;
const CONTEXT_LINES: usize = 2;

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

    pub(crate) fn compare(self, expected: &str, actual: &str) -> Option<Mismatch> {
        let [expected, actual] = [expected, actual].map(|text| self.lines(text));
        let squeezed = |lines: &[String]| lines.concat().replace(' ', "");
        if expected == actual || (self == Self::Ignore && squeezed(&expected) == squeezed(&actual)) {
            return None;
        }
        let [expected, actual] =
            [&expected, &actual].map(|lines| Vec::from_iter(lines.iter().map(String::as_str)));
        let edits = diff_lines(&expected, &actual);
        let right = edits.iter().filter(|(edit, line)| *edit == Edit::Keep && !line.is_empty()).count();
        Some(Mismatch {
            diff: shown(&edits),
            likeness: right as f64 / expected.len().max(actual.len()) as f64,
        })
    }
}

fn shown(edits: &[(Edit, &str)]) -> String {
    let is_near_a_change = |index: usize| {
        let near = index.saturating_sub(CONTEXT_LINES)..edits.len().min(index + CONTEXT_LINES + 1);
        edits[near].iter().any(|(edit, _)| *edit != Edit::Keep)
    };
    let mut lines = Vec::new();
    for (index, (edit, line)) in edits.iter().enumerate() {
        // Quotes show what could not be seen.
        let is_plain = line.trim_end() == *line && !line.is_empty();
        if lines.len() == DIFF_LINES {
            lines.push("…".to_owned());
            break;
        } else if is_near_a_change(index) {
            let text = if is_plain || *edit == Edit::Keep { (*line).into() } else { format!("{line:?}") };
            lines.push(format!("{}{text}", edit.sign()));
        } else if lines.last().is_none_or(|last| last != "…") {
            lines.push("…".into());
        }
    }
    lines.join("\n")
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
