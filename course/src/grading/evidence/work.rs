//! What was seen of one learner's work as a whole.

use std::collections::BTreeMap;

use redgreen_engine::Location;
use redgreen_runner::Diagnostic;

use super::builds::BuildError;
use super::goals::GoalEvidence;

/// All that a grade is made from, besides the lesson.
#[derive(Default)]
pub(crate) struct Evidence {
    /// The number of lines in each file that is the learner's, by its path.
    pub(crate) learner_files: BTreeMap<String, usize>,
    /// Each source that the learner was asked for, whether or not a goal needs it.
    pub(crate) sources: Vec<SourceReport>,
    /// One for each of the lesson's goals, in order.
    pub(crate) goals: Vec<GoalEvidence>,
    pub(crate) forbidden: ForbiddenUses,
}

/// What came of compiling one source on its own.
pub(crate) struct SourceReport {
    pub(crate) path: String,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Why it gave no object, if it gave none.
    pub(crate) error: Option<BuildError>,
}

/// The first use of each forbidden thing in the code under test, by the lesson's spelling of it.
#[derive(Default)]
pub(crate) struct ForbiddenUses {
    pub(crate) headers: BTreeMap<String, Location>,
    pub(crate) names: BTreeMap<String, Location>,
}
