//! A class: from a course system's download to each student's work, and from their grades to reports.

mod controls;
mod csv_report;
mod download;
mod download_kind;
mod feedback;
mod feedback_files;
mod file_report;
mod gradebook;
mod gradescope;
mod identity;
mod import;
mod json_report;
mod junit;
mod label;
mod listing;
mod names;
mod options;
mod overview;
mod printable;
mod read_failure;
mod report;
mod row;
mod scaling;
mod student;
mod submission;
mod upload;

pub use controls::Controls;
pub use download::Class;
pub use download_kind::DownloadKind;
pub use feedback::{feedback, shortfalls};
pub use feedback_files::{feedback_files, feedback_name};
pub use file_report::{FileReport, Renamed};
pub use gradebook::{Gradebook, read_gradebook};
pub use identity::Identity;
pub use options::Options;
#[cfg(feature = "authoring")]
pub(crate) use overview::planted_bug;
pub use printable::printable_name;
pub use report::{Format, Reports, render};
pub use row::{Outcome, Row};
pub use student::Student;
pub use submission::Submission;
pub use upload::{CLASS_LIMIT, Content, ENTRY_LIMIT, Upload, unzip};

/// Another name for [`DownloadKind`], which programs that use this crate may rely on.
pub use download_kind::DownloadKind as Layout;
