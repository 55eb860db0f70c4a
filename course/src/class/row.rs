//! One submission's result.

use redgreen_runner::Host;
use serde::{Deserialize, Serialize};

use super::submission::{FileReport, Submission};
use super::upload::Upload;
use crate::grading::{Grade, Item, grade};
use crate::lesson::Lesson;

/// Whose a submission is, as far as the download tells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    /// The student's name, or the submission's path.
    pub name: String,
    /// What the course system knows them by.
    pub id: Option<String>,
    /// Whether the course system marks the submission as late.
    pub late: Option<bool>,
}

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
        Self {
            identity,
            outcome,
            grade: Grade { max_score: lesson.points, ..Grade::default() },
            files: FileReport::default(),
        }
    }

    /// Grades the work among `uploads`.
    pub async fn grade(host: &impl Host, lesson: &Lesson, identity: Identity, uploads: Vec<Upload>) -> Self {
        let submission = match Submission::find(lesson, uploads.clone()) {
            Ok(submission) => submission,
            Err(reason) => {
                let ignored =
                    uploads.into_iter().filter(|file| !file.is_clutter()).map(|file| file.path).collect();
                let files = FileReport { ignored, ..FileReport::default() };
                return Self { files, ..Self::ungraded(lesson, identity, Outcome::Unreadable(reason)) };
            }
        };
        match grade(host, lesson, &submission.work).await {
            Ok(mut grade) => {
                let files = submission.report(lesson, &grade.sources);
                grade.notes.extend(submission.notes);
                Self { identity, outcome: Outcome::Graded, grade, files }
            }
            Err(error) => Self::ungraded(lesson, identity, Outcome::HostFailed(error.0)),
        }
    }

    /// None if this machine failed.
    pub fn score(&self) -> Option<f64> {
        (!matches!(self.outcome, Outcome::HostFailed(_))).then_some(self.grade.score)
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
        let mut parts: Vec<String> = self.grade.goals.iter().map(|goal| goal.summary.clone()).collect();
        parts.extend(
            self.grade.penalties.iter().map(|penalty| format!("{} (-{})", penalty.name, penalty.points)),
        );
        parts.extend(
            (!self.files.missing.is_empty()).then(|| format!("missing {}", self.files.missing.join(", "))),
        );
        let is_all_starter =
            !self.files.taken.is_empty() && self.files.unchanged.len() == self.files.taken.len();
        parts.extend(is_all_starter.then(|| "nothing differs from the starter".into()));
        self.error().cloned().unwrap_or(parts.join("; "))
    }

    /// What became of the files, and the other notes, a sentence each. A student may read them.
    pub(super) fn remarks(&self) -> Vec<String> {
        const SHOWN: usize = 12;
        let FileReport { taken, renamed, unchanged, missing, ignored } = &self.files;
        let renamed = renamed.iter().map(|file| format!("{} as {}", file.from, file.to)).collect();
        let lists = [
            ("taken", taken),
            ("renamed", &renamed),
            ("the same as the starter's", unchanged),
            ("missing, so the starter's was graded", missing),
            ("ignored", ignored),
        ];
        let sentence = |(what, paths): (&str, &Vec<String>)| {
            let more = if paths.len() > SHOWN {
                format!(" and {} more", paths.len() - SHOWN)
            } else {
                String::new()
            };
            format!("{what}: {}{more}", paths[..paths.len().min(SHOWN)].join(", "))
        };
        lists
            .into_iter()
            .filter(|(_, paths)| !paths.is_empty())
            .map(sentence)
            .chain(self.grade.notes.clone())
            .collect()
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &Item> {
        self.grade.goals.iter().flat_map(|goal| &goal.items)
    }
}
