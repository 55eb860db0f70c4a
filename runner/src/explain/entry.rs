//! An entry of `runner/mistakes`, in its two halves. `docs/architecture.md` describes the format.

use serde::{Deserialize, Serialize};

/// A common mistake, as the manual tells of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mistake {
    /// Its name, which never changes.
    pub id: String,
    /// The title of its group.
    #[serde(default)]
    pub chapter: String,
    /// A few words.
    pub title: String,
    /// The longer explanation.
    pub why: String,
    /// A project that has it. A line such as `// name.h` starts a file.
    pub wrong: String,
    /// The same, mended.
    pub right: String,
    /// A project that looks alike, and does not have it.
    pub near_miss: String,
    /// What `redgreen run` needs to find it.
    #[serde(default)]
    pub options: Vec<String>,
}

/// How to know a mistake, and what to say.
#[derive(Serialize, Deserialize)]
pub(super) struct Rule {
    pub(super) id: String,
    /// A `CheckKind` needs none, since its check names it.
    #[serde(default)]
    pub(super) when: Vec<Sign>,
    pub(super) hint: String,
    pub(super) fix: Option<Remedy>,
    /// Whether the compiler cannot be trusted after it. For a warning, that is on its line, and where its `$name` is used.
    #[serde(default)]
    pub(super) derails: bool,
}

/// One way in which a mistake shows. Each pattern that it has must match.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sign {
    pub(super) message: Option<String>,
    /// Any one of the clues.
    pub(super) clue: Option<String>,
    /// All that the compiler said of it.
    pub(super) notes: Option<String>,
    /// The user's line, and that from the column on.
    pub(super) line: Option<String>,
    pub(super) rest: Option<String>,
    /// The name of a function in `checks`, which has the last word.
    pub(super) check: Option<String>,
    /// In place of the rule's hint and fix.
    pub(super) hint: Option<String>,
    pub(super) fix: Option<Remedy>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Remedy {
    /// Text on the user's line, and what takes its place.
    pub(super) replace: Option<String>,
    pub(super) with: Option<String>,
    pub(super) include: Option<String>,
    /// The name of a function in `fixes`.
    pub(super) check: Option<String>,
}
