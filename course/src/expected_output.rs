//! Compares what a program printed with what it should have.

use redgreen_engine::Edit;
use serde::{Deserialize, Serialize};

use crate::line_alignment::shared_lines;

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
    /// The share of the longer output's lines that the other has too, in the same order. It is below 1.
    pub(crate) likeness: f64,
}

impl Whitespace {
    /// The lines of `text`, without what does not count.
    fn lines(self, text: &str) -> Vec<String> {
        let words = |line: &str| line.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        match self {
            Self::Exact => text.split_inclusive('\n').map(String::from).collect(),
            Self::Trailing => {
                text.trim_ascii_end().lines().map(|line| line.trim_ascii_end().into()).collect()
            }
            Self::Loose | Self::Ignore => text.lines().map(words).filter(|line| !line.is_empty()).collect(),
        }
    }

    /// What is compared of each of `lines`.
    fn keys(self, lines: &[String]) -> Vec<String> {
        match self {
            Self::Exact | Self::Trailing | Self::Loose => lines.to_vec(),
            Self::Ignore => lines.iter().map(|line| line.replace(' ', "")).collect(),
        }
    }

    fn accepts(self, expected: &[String], actual: &[String]) -> bool {
        match self {
            Self::Exact | Self::Trailing | Self::Loose => expected == actual,
            Self::Ignore => expected.concat() == actual.concat(),
        }
    }

    pub(crate) fn compare(self, expected: &str, actual: &str) -> Option<Mismatch> {
        let expected = self.lines(expected);
        let actual = self.lines(actual);
        let expected_keys = self.keys(&expected);
        let actual_keys = self.keys(&actual);
        if self.accepts(&expected_keys, &actual_keys) {
            return None;
        }
        let shared = shared_lines(&expected_keys, &actual_keys);
        let mut diff = render_diff(&edits(&expected, &actual, &shared));
        if let Some(remark) = remark_on_last_newline(&expected, &actual) {
            diff = format!("{diff}\n{remark}");
        }
        Some(Mismatch { diff, likeness: shared.len() as f64 / expected.len().max(actual.len()) as f64 })
    }
}

/// The lines of both outputs, without their newlines. Between two `shared` ones, the expected come first.
fn edits<'a>(
    expected: &'a [String],
    actual: &'a [String],
    shared: &[(usize, usize)],
) -> Vec<(Edit, &'a str)> {
    let mut edits = Vec::new();
    let mut add = |edit, lines: &'a [String]| {
        edits.extend(lines.iter().map(|line| (edit, line.trim_end_matches('\n'))));
    };
    let (mut next_expected, mut next_actual) = (0, 0);
    for &(in_expected, in_actual) in shared {
        add(Edit::Remove, &expected[next_expected..in_expected]);
        add(Edit::Add, &actual[next_actual..in_actual]);
        add(Edit::Keep, &actual[in_actual..=in_actual]);
        (next_expected, next_actual) = (in_expected + 1, in_actual + 1);
    }
    add(Edit::Remove, &expected[next_expected..]);
    add(Edit::Add, &actual[next_actual..]);
    edits
}

/// A diff cannot show this difference. Lines keep their newlines only where those count.
fn remark_on_last_newline(expected: &[String], actual: &[String]) -> Option<&'static str> {
    match (expected.last()?.ends_with('\n'), actual.last()?.ends_with('\n')) {
        (true, false) => Some("The output must end with a newline."),
        (false, true) => Some("The output must not end with a newline."),
        (true, true) | (false, false) => None,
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

    #[test]
    fn credit_is_the_share_of_lines_that_are_right() {
        for (whitespace, expected, printed, credit) in [
            (Trailing, "a\n\nb\n\nc\n", "a\n\nb\n\nX\n", 4.0 / 5.0),
            (Exact, "a\n\nb\n\nc\n", "a\n\nb\n\nX\n", 4.0 / 5.0),
            (Loose, "a\n\nb\n\nc\n", "a\n\nb\n\nX\n", 2.0 / 3.0),
            (Trailing, "a\n\nb\n", "a\nb\n", 2.0 / 3.0),
            (Trailing, "a\nb\n", "a\n\nb\n", 2.0 / 3.0),
            (Trailing, "a\n\nb\n", "\n\n\n", 0.0),
            (Trailing, "a\nb\nc\n", "c\nx\ny\n", 1.0 / 3.0),
            (Exact, "a\n", "b\n", 0.0),
            (Exact, "a\n", "", 0.0),
            (Exact, "", "a\n", 0.0),
            (Ignore, "a = 1\nb = 2\n", "a=1\nb=3\n", 1.0 / 2.0),
        ] {
            let mismatch = whitespace.compare(expected, printed).unwrap();
            assert_eq!(mismatch.likeness, credit, "{whitespace:?} {expected:?} {printed:?}");
        }
    }

    #[test]
    fn a_last_newline_that_counts_is_named() {
        let missing = Exact.compare("1\n2\n", "1\n2").unwrap();
        assert_eq!(missing.diff, " 1\n-2\n+2\nThe output must end with a newline.");
        assert_eq!(missing.likeness, 0.5);
        assert!(Exact.compare("1", "1\n").unwrap().diff.ends_with("must not end with a newline."));
    }

    #[test]
    fn one_wrong_line_in_a_long_output_costs_one_line() {
        let expected: String = (0..50_000).map(|number| format!("{number}\n")).collect();
        let mismatch = Trailing.compare(&expected, &expected.replace("\n20000\n", "\nx\n")).unwrap();
        assert_eq!(mismatch.diff, "…\n 19998\n 19999\n-20000\n+x\n 20001\n 20002\n…");
        assert_eq!(mismatch.likeness, 49_999.0 / 50_000.0);
    }
}
