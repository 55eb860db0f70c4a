//! What all the forms say of a mutant, and of the whole.

use redgreen_runner::Project;
use redgreen_runner::mutation::{Fate, Mutant, Verdict};

/// The whole lines that a mutant changes, before and after.
pub(super) fn changed_lines(mutant: &Mutant, project: &Project) -> [String; 2] {
    let text = String::from_utf8_lossy(&project.files[&mutant.file]);
    let before = text[..mutant.range.start].rsplit('\n').next().unwrap_or_default().trim_start();
    let after = text[mutant.range.end..].lines().next().unwrap_or_default();
    [&mutant.original, &mutant.replacement].map(|middle| format!("{before}{middle}{after}"))
}

pub(super) fn word_for(fate: &Fate) -> &'static str {
    match fate {
        Fate::Killed(_) => "killed",
        Fate::TimedOut(_) => "timed out",
        Fate::Survived => "survived",
        Fate::NotCovered => "not covered",
        Fate::Ignored(_) => "ignored",
    }
}

/// As in "15 killed, 2 survived".
pub(super) fn tally<'a>(verdicts: impl Iterator<Item = &'a Verdict> + Clone) -> String {
    let counts = ["killed", "timed out", "survived", "not covered", "ignored"]
        .map(|word| (verdicts.clone().filter(|verdict| word_for(&verdict.fate) == word).count(), word));
    Vec::from_iter(
        counts.iter().filter(|(count, _)| *count > 0).map(|(count, word)| format!("{count} {word}")),
    )
    .join(", ")
}
