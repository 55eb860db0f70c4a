//! What is wrong with a lesson, and where.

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

/// "; did you mean `NAME`?" for the one of `known` that is most like `unknown`, if any is much like it.
pub(super) fn suggestion<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const LEAST_LIKENESS: f64 = 0.7;
    let likeness = |name: &str| {
        strsim::jaro_winkler(&unknown.to_lowercase(), &name.to_lowercase())
            .max(if unknown.contains(name) || name.contains(unknown) { LEAST_LIKENESS } else { 0.0 })
    };
    let best = known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    best.filter(|name| likeness(name) >= LEAST_LIKENESS)
        .map(|name| format!("; did you mean `{name}`?"))
        .unwrap_or_default()
}

pub(super) fn mistake(file: impl Into<String>, message: impl Into<String>) -> Mistake {
    Mistake { file: file.into(), line: None, message: message.into() }
}
