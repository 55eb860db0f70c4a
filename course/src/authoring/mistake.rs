//! What is wrong with a lesson, and where.

use redgreen_runner::HostError;
use thiserror::Error;

/// A mistake in a lesson's files.
#[derive(Debug, Error, PartialEq, Eq)]
#[error("{file}{}: {message}", line.map(|line| format!(":{line}")).unwrap_or_default())]
pub struct Mistake {
    /// The file or folder, within the lesson's.
    pub file: String,
    /// The line, if it is about one.
    pub line: Option<usize>,
    /// What is wrong, and what to do.
    pub message: String,
}

impl Mistake {
    /// One that is about a whole file or folder.
    pub(super) fn new(file: impl Into<String>, message: impl Into<String>) -> Self {
        Self { file: file.into(), line: None, message: message.into() }
    }
}

/// Why running a lesson's solution did not make the lesson ready for grading.
#[derive(Debug, Error)]
pub(super) enum PreparationError {
    #[error(transparent)]
    Lesson(#[from] Mistake),
    #[error(transparent)]
    Host(#[from] HostError),
}

/// How like an unknown word a known one must be, to be suggested.
const LEAST_LIKENESS: f64 = 0.7;

fn likeness(unknown: &str, known: &str) -> f64 {
    let in_spelling = strsim::jaro_winkler(&unknown.to_lowercase(), &known.to_lowercase());
    if unknown.contains(known) || known.contains(unknown) {
        return in_spelling.max(LEAST_LIKENESS);
    }
    in_spelling
}

/// "; did you mean `NAME`?" for the one of `known` that is most like `unknown`, if any is much like it.
pub(super) fn suggestion<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let best = known.into_iter().max_by(|a, b| likeness(unknown, a).total_cmp(&likeness(unknown, b)));
    match best {
        Some(name) if likeness(unknown, name) >= LEAST_LIKENESS => format!("; did you mean `{name}`?"),
        _ => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_word_that_is_much_alike_is_suggested() {
        let known = ["title", "points", "timeout"];
        assert_eq!(suggestion("Piont", known), "; did you mean `points`?");
        assert_eq!(suggestion("max_number_of_points", known), "; did you mean `points`?");
        assert_eq!(suggestion("zebra", known), "");
    }
}
