//! One submission's result.

use redgreen_runner::Host;
use serde::{Deserialize, Serialize};

use super::file_report::FileReport;
use super::identity::Identity;
use super::printable::{printable, printable_name};
use super::read_failure::ReadFailure;
use super::submission::Submission;
use super::upload::Upload;
use crate::grading::{Grade, Item, grade};
use crate::lesson::Lesson;

/// Whether a submission has a grade.
#[derive(Debug, Serialize, Deserialize)]
pub enum Outcome {
    /// It has.
    Graded,
    /// It cannot be read, for this reason, and earns nothing.
    Unreadable(String),
    /// This machine failed, for this reason. That says nothing of the work, which has no score.
    HostFailed(String),
}

/// One submission's result.
#[derive(Debug, Serialize, Deserialize)]
pub struct Row {
    /// Whose it is.
    pub identity: Identity,
    /// Whether it could be graded.
    pub outcome: Outcome,
    /// Its grade, with the notes on its files among the others.
    pub grade: Grade,
    /// What became of its files.
    pub files: FileReport,
}

impl Row {
    /// One with no grade.
    pub fn ungraded(lesson: &Lesson, identity: Identity, outcome: Outcome) -> Self {
        let outcome = match outcome {
            Outcome::Graded => Outcome::Graded,
            Outcome::Unreadable(reason) => Outcome::Unreadable(printable_name(&reason)),
            Outcome::HostFailed(reason) => Outcome::HostFailed(printable(&reason)),
        };
        Self {
            identity: identity.printable(),
            outcome,
            grade: Grade { max_score: lesson.points, ..Grade::default() },
            files: FileReport::default(),
        }
    }

    fn unreadable(lesson: &Lesson, identity: Identity, uploads: Vec<Upload>, reason: String) -> Self {
        let mut row = Self::ungraded(lesson, identity, Outcome::Unreadable(reason));
        row.files.ignored = uploads
            .into_iter()
            .filter(|file| !file.is_clutter())
            .map(|file| printable_name(&file.path))
            .collect();
        row
    }

    /// Grades the work among `uploads`.
    pub async fn grade(host: &impl Host, lesson: &Lesson, identity: Identity, uploads: Vec<Upload>) -> Self {
        let read_failure = ReadFailure::default();
        let found = Submission::find(lesson, uploads.iter().map(|file| read_failure.watch(file)).collect());
        if let Some(reason) = read_failure.reason() {
            return Self::ungraded(lesson, identity, Outcome::HostFailed(printable_name(reason)));
        }
        let submission = match found {
            Ok(submission) => submission,
            Err(reason) => return Self::unreadable(lesson, identity, uploads, reason),
        };
        match grade(host, lesson, &submission.work).await {
            Ok(mut grade) => {
                let files = FileReport::of(&submission, lesson, &grade.sources);
                grade.notes.extend(submission.notes);
                Self { identity: identity.printable(), outcome: Outcome::Graded, grade, files }
            }
            Err(error) => Self::ungraded(lesson, identity, Outcome::HostFailed(error.0)),
        }
    }

    /// None if this machine failed.
    pub fn score(&self) -> Option<f64> {
        match self.outcome {
            Outcome::Graded | Outcome::Unreadable(_) => Some(self.grade.score),
            Outcome::HostFailed(_) => None,
        }
    }

    pub(super) fn is_graded(&self) -> bool {
        matches!(self.outcome, Outcome::Graded)
    }

    /// Why it could not be graded, if it could not.
    pub fn error(&self) -> Option<&String> {
        match &self.outcome {
            Outcome::Graded => None,
            Outcome::Unreadable(reason) | Outcome::HostFailed(reason) => Some(reason),
        }
    }

    /// As the reports have it.
    pub fn status(&self) -> &'static str {
        match self.outcome {
            Outcome::Unreadable(_) => "unreadable",
            Outcome::HostFailed(_) => "error",
            Outcome::Graded if self.grade.passed() => "passed",
            Outcome::Graded if self.grade.build_failed() => "build-failed",
            Outcome::Graded => "failed",
        }
    }

    /// How far each goal is met, what was taken off, and whether a file of the starter's was graded.
    pub fn summary(&self) -> String {
        if let Some(error) = self.error() {
            return error.clone();
        }
        let mut parts: Vec<String> = self.grade.goals.iter().map(|goal| goal.summary.clone()).collect();
        for penalty in &self.grade.penalties {
            parts.push(format!("{} (-{})", penalty.name, penalty.points));
        }
        if !self.files.missing.is_empty() {
            parts.push(format!("missing {}", self.files.missing.join(", ")));
        }
        if self.files.is_all_unchanged() {
            parts.push("nothing differs from the starter".into());
        }
        parts.join("; ")
    }

    /// What became of the files, and the other notes, a sentence each. A student may read them.
    pub(super) fn remarks(&self) -> Vec<String> {
        let mut remarks = self.files.sentences();
        remarks.extend_from_slice(&self.grade.notes);
        remarks
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &Item> {
        self.grade.goals.iter().flat_map(|goal| &goal.items)
    }
}
