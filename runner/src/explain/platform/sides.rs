//! The two values of a failed test for equality, in any framework.

use std::collections::BTreeMap;

use redgreen_engine::{ComparisonKind, Part, PartKind};

/// How gMock describes a value that is wanted.
const IS_EQUAL_TO: &str = "is equal to ";

pub(super) struct Sides<'a> {
    /// As they were printed. Which is the expected one is not known.
    pub(super) values: [&'a str; 2],
    /// The same as their words and numbers. Of a matcher's description, only those of its values.
    pub(super) words: [Vec<&'a str>; 2],
}

impl<'a> Sides<'a> {
    pub(super) fn of(part: &'a Part) -> Option<Self> {
        if part.kind != PartKind::Assertion {
            return None;
        }
        let Some(comparison) = &part.comparison else {
            return Some(Self::plain(of_unity(&part.message).or_else(|| of_near(&part.message))?));
        };
        let values = [&comparison.left.1[..], &comparison.right.1];
        match comparison.kind {
            ComparisonKind::Equality | ComparisonKind::ExpandedEquality => Some(Self::plain(values)),
            ComparisonKind::Description => Self::of_matcher(values),
            ComparisonKind::ExpandedRelation => None,
        }
    }

    fn plain(values: [&'a str; 2]) -> Self {
        Self { values, words: values.map(|value| words(value.strip_prefix("Approx(").unwrap_or(value))) }
    }

    /// For `Eq` and `ElementsAre`. A matcher that takes any order says "permutation" or "surjection".
    fn of_matcher([description, actual]: [&'a str; 2]) -> Option<Self> {
        let actual = actual.split(", whose ").next()?.split(", which ").next()?.split(" (of type ").next()?;
        if let Some(wanted) = description.strip_prefix(IS_EQUAL_TO).or(description.strip_prefix("equals ")) {
            return Some(Self::plain([wanted, actual]));
        }
        if !description.contains("elements where\nelement #0 ") {
            return None;
        }
        let wanted = description
            .lines()
            .filter_map(|line| line.split_once(IS_EQUAL_TO))
            .flat_map(|(_, value)| words(value));
        Some(Self { values: [description, actual], words: [wanted.collect(), words(actual)] })
    }

    /// Whether they have the same words in two orders.
    pub(super) fn is_rearranged(&self) -> bool {
        let [mut left, mut right] = self.words.clone();
        // A text of one word may be made of single letters.
        if let ([one], [other]) = (&left[..], &right[..])
            && self.values.iter().all(|value| value.starts_with('"'))
        {
            (left, right) = (one.split("").collect(), other.split("").collect());
        }
        let differs = left != right;
        left.sort_unstable();
        right.sort_unstable();
        differs && left == right
    }

    /// How many words lie in the stretches whose words have changed places among themselves.
    pub(super) fn rearranged_span(&self) -> usize {
        let mut surplus: BTreeMap<&str, i32> = BTreeMap::new();
        let mut span = 0;
        for (left, right) in self.words[0].iter().zip(&self.words[1]) {
            span += usize::from(left != right || !surplus.is_empty());
            for (word, change) in [(left, 1), (right, -1)] {
                let count = surplus.entry(word).or_default();
                *count += change;
                if *count == 0 {
                    surplus.remove(word);
                }
            }
        }
        span
    }

    /// The words at each position at which they differ.
    pub(super) fn differences(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.words[0].iter().copied().zip(self.words[1].iter().copied()).filter(|(left, right)| left != right)
    }

    pub(super) fn whole_numbers(&self) -> Option<[i128; 2]> {
        let ([left], [right]) = (&self.words[0][..], &self.words[1][..]) else { return None };
        Some([left.parse().ok()?, right.parse().ok()?])
    }
}

/// Upwards, or for numbers either way.
pub(super) fn is_sorted(words: &[&str]) -> bool {
    match words.iter().map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>() {
        Some(numbers) => numbers.is_sorted() || numbers.iter().rev().is_sorted(),
        None => words.is_sorted(),
    }
}

/// As in "Element 2 Expected 3 Was 4".
fn of_unity(message: &str) -> Option<[&str; 2]> {
    let (expected, actual) = message.lines().next()?.split_once("Expected ")?.1.split_once(" Was ")?;
    let is_truth = ["TRUE", "FALSE"].contains(&expected);
    if is_truth { None } else { Some([expected, actual.split(". ").next()?]) }
}

/// `EXPECT_NEAR` says what each operand "evaluates to".
fn of_near(message: &str) -> Option<[&str; 2]> {
    let lines = message.strip_prefix("The difference between ")?.lines();
    let mut values = lines.filter_map(|line| line.rsplit_once(" evaluates to ")?.1.split(',').next());
    Some([values.next()?, values.next()?])
}

/// The words and numbers of a printed value or of code, without a number's suffix or its second form.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut rest = text;
    while let Some(start) =
        rest.find(|letter: char| letter.is_alphanumeric() || letter == '_' || letter == '\\')
    {
        let (before, from) = rest.split_at(start);
        if let Some(escaped) = from.strip_prefix('\\') {
            rest = &escaped[escaped.chars().next().map_or(0, char::len_utf8)..];
            continue;
        }
        let is_number = from.starts_with(|letter: char| letter.is_ascii_digit());
        let belongs =
            |letter: char| letter.is_alphanumeric() || letter == '_' || (is_number && letter == '.');
        let end = start + from.find(|letter| !belongs(letter)).unwrap_or(from.len());
        let is_negative = is_number && before.ends_with('-') && before.len() > usize::from(!found.is_empty());
        let word = &rest[start - usize::from(is_negative)..end];
        rest = &rest[end..];
        // As in `'a' (97, 0x61)` and `300 (0x12c)`.
        if (before.ends_with("' (") && is_number) || (before.ends_with(" (") && word.starts_with("0x")) {
            rest = rest.split_once(')').map_or("", |(_, after)| after);
        } else if is_number && !word.contains('x') {
            found.push(word.trim_end_matches(['u', 'U', 'l', 'L', 'f', '.']));
        } else {
            found.push(word);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_has_the_same_words_in_code_and_as_it_is_printed() {
        assert_eq!(words("{-3, 4u, 2.5f, 'a', 300}"), ["-3", "4", "2.5", "a", "300"]);
        assert_eq!(words("{ -3, 4, 2.5, 'a' (97, 0x61), 300 (0x12c) }"), ["-3", "4", "2.5", "a", "300"]);
        assert_eq!(words(r#""1-2\nrice\r""#), ["1", "2", "rice"]);
    }
}
