//! Proves a lesson, and tells its author what they may not have meant.

mod differences;
mod lesson;
mod published;
mod stale_bugs;
mod starter;

pub use lesson::check_lesson;
