//! A class: from a course system's download to each student's work, and from their grades to reports.

mod feedback;
mod gradebook;
mod gradescope;
mod layout;
mod names;
mod overview;
mod report;
mod row;
mod submission;
mod upload;

pub use feedback::{feedback, feedback_files, feedback_name, shortfalls};
pub use layout::{Class, Layout, Student};
pub use report::{Format, render};
pub use row::{Identity, Outcome, Row};
pub use submission::{FileReport, Renamed, Submission};
pub use upload::{CLASS_LIMIT, Content, ENTRY_LIMIT, Upload, unzip};
