//! What a job gives back.

use redgreen_course::Texts;
use redgreen_course::authoring::Findings;
use redgreen_course::class::Identity;
use serde::Serialize;

pub(crate) enum Answer {
    Json(JsonAnswer),
    /// The page gets an address from which to download it.
    File(Vec<u8>),
}

/// The last update of a job that was done. The others are those of any job.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum InstructorUpdate {
    Answer(JsonAnswer),
}

/// The script knows which it gets from the task that it gave.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub(crate) enum JsonAnswer {
    /// A handout, or the address of a file.
    Text(String),
    Findings(Findings),
    Mutants(MutantOffers),
    Class(ClassDescription),
    Row(GradedRow),
    Work(Texts),
    Notes(Vec<String>),
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct MutantOffers {
    pub(crate) offers: Vec<MutantOffer>,
    pub(crate) untried: usize,
    /// Each place that has no mutant, and why. Its code is between backticks.
    pub(crate) gaps: Vec<String>,
}

/// A mutant that the author may keep as a bug.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct MutantOffer {
    pub(crate) name: String,
    pub(crate) file: String,
    pub(crate) text: String,
    pub(crate) hint: String,
    /// Its code is between backticks.
    pub(crate) supposition: String,
    pub(crate) survives: bool,
}

/// A lesson and a class, before any work is graded.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ClassDescription {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) points: f64,
    pub(crate) layout: &'static str,
    pub(crate) strays: Vec<String>,
    pub(crate) doubts: Vec<String>,
    pub(crate) students: Vec<Identity>,
    pub(crate) formats: Vec<&'static str>,
}

/// One student's line of the table.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct GradedRow {
    /// Only to be given back.
    pub(crate) row: String,
    pub(crate) score: Option<f64>,
    pub(crate) status: &'static str,
    pub(crate) summary: String,
    pub(crate) details: String,
}
