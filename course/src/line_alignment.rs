//! Finds the lines that two texts share, in order.

use std::collections::{HashMap, HashSet};

use similar::DiffOp;
use similar::algorithms::{Capture, myers};

/// With more candidates than this on the two sides together, the search may settle for a few lines less than the
/// best. The exact one takes quadratic time. A deadline would make a mark depend on the machine.
const EXACT_LINES: usize = 10_000;

/// The lines of one text that the other has somewhere. No others can be shared.
struct Candidates {
    /// In the text.
    indices: Vec<usize>,
    /// Equal lines have the same number.
    numbers: Vec<usize>,
}

impl Candidates {
    fn of(lines: &[String], numbers: &HashMap<&String, usize>) -> Self {
        let known = lines.iter().enumerate().filter_map(|(index, line)| Some((index, *numbers.get(line)?)));
        let (indices, numbers) = known.unzip();
        Self { indices, numbers }
    }
}

/// The index in `left` and in `right` of each line of their longest common subsequence.
pub(crate) fn shared_lines(left: &[String], right: &[String]) -> Vec<(usize, usize)> {
    let in_right: HashSet<&String> = right.iter().collect();
    let numbers: HashMap<&String, usize> =
        left.iter().filter(|line| in_right.contains(line)).zip(0..).collect();
    let left = Candidates::of(left, &numbers);
    let right = Candidates::of(right, &numbers);

    let (old, new) = (&left.numbers, &right.numbers);
    let mut capture = Capture::new();
    let Ok(()) = if old.len() + new.len() <= EXACT_LINES {
        myers::diff_deadline_raw(&mut capture, old, 0..old.len(), new, 0..new.len(), None)
    } else {
        myers::diff(&mut capture, old, 0..old.len(), new, 0..new.len())
    };
    let mut shared = Vec::new();
    for operation in capture.into_ops() {
        if let DiffOp::Equal { old_index, new_index, len } = operation {
            shared.extend((0..len).map(|at| (left.indices[old_index + at], right.indices[new_index + at])));
        }
    }
    shared
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// By the textbook's table.
    fn longest_common(left: &[String], right: &[String]) -> usize {
        let mut table = vec![vec![0; right.len() + 1]; left.len() + 1];
        for (l, left_line) in left.iter().enumerate() {
            for (r, right_line) in right.iter().enumerate() {
                table[l + 1][r + 1] = if left_line == right_line {
                    table[l][r] + 1
                } else {
                    table[l][r + 1].max(table[l + 1][r])
                };
            }
        }
        table[left.len()][right.len()]
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn as_many_lines_as_possible_are_shared_in_order(
            left in prop::collection::vec("[a-d]?", 0..40),
            right in prop::collection::vec("[b-e]?", 0..40),
        ) {
            let shared = shared_lines(&left, &right);
            prop_assert_eq!(shared.len(), longest_common(&left, &right));
            prop_assert!(shared.iter().all(|&(l, r)| left[l] == right[r]));
            prop_assert!(shared.is_sorted_by(|a, b| a.0 < b.0 && a.1 < b.1));
        }
    }

    #[test]
    fn blank_lines_are_shared_among_many_wrong_ones() {
        let report = |label: &str| {
            let line = |number| if number % 10 == 0 { String::new() } else { format!("{label} {number}") };
            Vec::from_iter((1..=100_001).map(line))
        };
        assert_eq!(shared_lines(&report("row"), &report("line")).len(), 10_000);
    }

    #[test]
    fn a_long_text_in_reverse_shares_at_most_a_line() {
        let rising = Vec::from_iter((0..EXACT_LINES).map(|number| number.to_string()));
        let falling = Vec::from_iter(rising.iter().rev().cloned());
        assert!(shared_lines(&rising, &falling).len() <= 1);
    }
}
