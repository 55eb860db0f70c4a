//! A class: from a course system's download to each student's work, and from their grades to reports.

mod download;
mod download_kind;
mod feedback;
mod feedback_files;
mod file_report;
mod gradebook;
mod gradescope;
mod identity;
mod json_report;
mod junit;
mod names;
mod overview;
mod report;
mod row;
mod student;
mod submission;
mod upload;

pub use download::Class;
pub use download_kind::DownloadKind;
pub use feedback::{feedback, shortfalls};
pub use feedback_files::{feedback_files, feedback_name};
pub use file_report::{FileReport, Renamed};
pub use identity::Identity;
#[cfg(feature = "authoring")]
pub(crate) use overview::planted_bug;
pub use report::{Format, render};
pub use row::{Outcome, Row};
pub use student::Student;
pub use submission::Submission;
pub use upload::{CLASS_LIMIT, Content, ENTRY_LIMIT, Upload, unzip};

/// Another name for [`DownloadKind`], which programs that use this crate may rely on.
pub use download_kind::DownloadKind as Layout;
