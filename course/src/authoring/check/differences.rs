//! The places where a bug's file differs from the correct one. Comments and white space do not count.

use std::collections::BTreeSet;
use std::ops::Range;

use redgreen_runner::source::{CodeLine, code_lines};
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// A longer run of changed lines is a rewrite, and is not taken apart.
const LONGEST_SPLIT_RUN: usize = 12;

/// One changed line, or a run of lines that only one of the files has.
#[derive(Debug)]
pub(super) struct Difference {
    /// The indices of its lines in the correct file.
    pub(super) correct: Range<usize>,
    /// Those in the bug's file.
    faulty: Range<usize>,
    /// The code that the bug has there. It is empty where the bug lacks lines.
    pub(super) faulty_code: String,
    /// Whether the lines on both sides of it are unchanged.
    pub(super) stands_apart: bool,
}

impl Difference {
    /// Whether two versions of one file have the same change.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.correct == other.correct && self.faulty_code == other.faulty_code
    }

    /// The text of `faulty` without this difference.
    pub(super) fn undone(&self, correct: &str, faulty: &str) -> String {
        with_lines_replaced(faulty, &self.faulty, correct, &self.correct)
    }

    /// The text of `correct` with only this difference.
    pub(super) fn alone(&self, correct: &str, faulty: &str) -> String {
        with_lines_replaced(correct, &self.correct, faulty, &self.faulty)
    }
}

fn with_lines_replaced(text: &str, old: &Range<usize>, source: &str, new: &Range<usize>) -> String {
    let mut lines = Vec::from_iter(text.lines());
    lines.splice(old.clone(), source.lines().take(new.end).skip(new.start));
    lines.join("\n") + "\n"
}

pub(super) fn differences(correct: &str, faulty: &str) -> Vec<Difference> {
    let (correct, faulty) = (code_lines(correct), code_lines(faulty));
    let (old, new) = (codes(&correct), codes(&faulty));
    let mut found = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, &old, &new) {
        let (tag, old_run, new_run) = operation.as_tag_tuple();
        if tag == DiffTag::Equal {
            continue;
        }
        let parts = split(&old[old_run.clone()], &new[new_run.clone()]);
        let stands_apart = parts.len() == 1;
        for (old_part, new_part) in parts {
            let old_part = old_run.start + old_part.start..old_run.start + old_part.end;
            let new_part = new_run.start + new_part.start..new_run.start + new_part.end;
            found.push(Difference {
                correct: line_indices(&correct, old_part),
                faulty_code: new[new_part.clone()].join("\n"),
                faulty: line_indices(&faulty, new_part),
                stands_apart,
            });
        }
    }
    found
}

fn codes(lines: &[CodeLine]) -> Vec<&str> {
    lines.iter().map(|line| line.code.as_str()).collect()
}

/// From positions among the lines with code to indices among all lines.
fn line_indices(lines: &[CodeLine], part: Range<usize>) -> Range<usize> {
    let end = lines[..part.end].last().map_or(0, |line| line.index + 1);
    if part.is_empty() { end..end } else { lines[part.start].index..end }
}

/// Takes a run of changed lines apart: into pairs of lines, and the block that one side has over, placed where
/// the pairs are most alike.
fn split(old: &[&str], new: &[&str]) -> Vec<(Range<usize>, Range<usize>)> {
    let pair_count = old.len().min(new.len());
    if pair_count > LONGEST_SPLIT_RUN {
        return vec![(0..old.len(), 0..new.len())];
    }
    let (old_over, new_over) = (old.len() - pair_count, new.len() - pair_count);
    let pair = |index: usize, block: usize| {
        if index < block { (index, index) } else { (index + old_over, index + new_over) }
    };
    let likeness = |block: usize| -> usize {
        let pairs = (0..pair_count).map(|index| pair(index, block));
        pairs.map(|(left, right)| common_tokens(old[left], new[right])).sum()
    };
    let block = (0..=pair_count).max_by_key(|&block| likeness(block)).unwrap_or(0);
    let pairs = (0..pair_count).map(|index| pair(index, block));
    let mut parts = Vec::from_iter(pairs.map(|(left, right)| (left..left + 1, right..right + 1)));
    if old.len() != new.len() {
        parts.insert(block, (block..block + old_over, block..block + new_over));
    }
    parts
}

fn common_tokens(left: &str, right: &str) -> usize {
    let left = BTreeSet::from_iter(left.split(' '));
    left.intersection(&right.split(' ').collect()).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    const CORRECT: &str = "int F(int n) {\n\n  if (n < 0) throw 1;\n  return n % 4 + n % 100;\n}\n";

    #[test]
    fn comments_and_white_space_are_no_difference() {
        let same =
            "// F.\nint F(int n) {\n  if (n<0) throw 1;  /* no\nmore */\n\treturn n % 4 + n % 100;\r\n}";
        assert!(differences(CORRECT, same).is_empty());
    }

    #[test]
    fn a_missing_line_is_told_from_the_changed_one_beside_it() {
        let faulty = "int F(int n) {\n  return n % 4;\n}\n";
        let found = differences(CORRECT, faulty);
        assert_eq!(Vec::from_iter(found.iter().map(|one| one.correct.clone())), [2..3, 3..4]);
        assert_eq!(
            found[0].undone(CORRECT, faulty),
            "int F(int n) {\n  if (n < 0) throw 1;\n  return n % 4;\n}\n"
        );
        assert_eq!(found[0].alone(CORRECT, faulty), CORRECT.replace("  if (n < 0) throw 1;\n", ""));
        assert_eq!(found[1].undone(CORRECT, faulty), "int F(int n) {\n  return n % 4 + n % 100;\n}\n");
    }

    #[test]
    fn lines_that_only_the_bug_has_are_taken_out() {
        let faulty = CORRECT.replace("}\n", "  Old();\n  Older();\n}\n");
        let found = differences(CORRECT, &faulty);
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].undone(CORRECT, &faulty), CORRECT);
    }
}
