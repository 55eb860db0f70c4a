//! One student's part of a download.

use redgreen_runner::Host;
use redgreen_runner::source::decode;

use super::download_kind::DownloadKind;
use super::identity::Identity;
use super::label::Label;
use super::row::Row;
use super::upload::{Upload, is_clutter};
use crate::lesson::Lesson;

/// The most bytes in a receipt.
const RECEIPT_LIMIT: usize = 1 << 20;

/// One student's part of a download.
pub struct Student {
    /// Who it is.
    pub identity: Identity,
    /// Their files, under the names that they gave them.
    pub uploads: Vec<Upload>,
    /// What the instructor should know of the choice of those.
    pub notes: Vec<String>,
}

/// A file of a download, with what its path says of it.
pub(super) struct LabelledFile {
    pub(super) label: Label,
    pub(super) upload: Upload,
}

impl Student {
    /// Grades their work.
    pub async fn grade(&self, host: &impl Host, lesson: &Lesson) -> Row {
        let mut row = Row::grade(host, lesson, self.identity.clone(), self.uploads.clone()).await;
        row.grade.notes.extend(self.notes.clone());
        row
    }

    /// The student to whom all of `files` belong. Only their last attempt with any work counts.
    pub(super) fn of(kind: DownloadKind, mut files: Vec<LabelledFile>) -> Self {
        files.sort_by_key(|file| (file.label.attempt.clone(), file.label.order));
        let attempts: Vec<&[LabelledFile]> =
            files.chunk_by(|a, b| a.label.attempt == b.label.attempt).collect();
        let last_with_work =
            attempts.iter().rfind(|attempt| attempt.iter().any(|file| file.label.path.is_some()));
        let graded = last_with_work.or(attempts.last()).copied().unwrap_or_default();

        let mut student = Self { identity: Identity::default(), uploads: Vec::new(), notes: Vec::new() };
        for LabelledFile { label, upload } in graded {
            student.identity.clone_from(&label.identity);
            if let Some(path) = &label.path
                && !is_clutter(path)
            {
                student.uploads.push(Upload { path: path.clone(), order: label.order, ..upload.clone() });
            }
        }
        if attempts.len() > 1
            && let Some(file) = graded.first()
        {
            let time = &file.label.attempt;
            student
                .notes
                .push(format!("of {} attempts, the last with files was graded: {time}", attempts.len()));
        }
        if kind == DownloadKind::Blackboard
            && let Some(receipt) = graded.iter().find(|file| file.label.path.is_none())
            && let Some(identity) = identity_in_receipt(&receipt.upload)
        {
            student.identity = identity;
        }
        student.identity = student.identity.printable();
        student
    }
}

/// Blackboard's receipt starts with "Name: Full Name (user)".
fn identity_in_receipt(receipt: &Upload) -> Option<Identity> {
    let text = decode(&receipt.read(RECEIPT_LIMIT).ok()?);
    let (_, value) = text.lines().next()?.split_once(": ")?;
    let (name, user) = value.trim().strip_suffix(')')?.rsplit_once(" (")?;
    Some(Identity { name: name.into(), id: Some(user.into()), late: None })
}
