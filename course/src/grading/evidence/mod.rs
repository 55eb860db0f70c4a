//! What building and running a learner's work showed. These are facts, with no points and no wording.

mod builds;
mod goals;
mod work;

pub(super) use builds::{BuildError, BuildReport, Need, SourceFailure};
pub(super) use goals::{
    BugOutcome, GoalEvidence, OwnFailure, OwnOutcome, OwnTests, PlantedBugs, ProgramRuns, TestProgram,
    TestSet, is_test,
};
pub(super) use work::{Evidence, ForbiddenUses, SourceReport};
