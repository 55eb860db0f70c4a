//! Lessons and their grading, and the export of a project to CMake. Every host shares this code.

#[cfg(feature = "authoring")]
pub mod authoring;
pub mod export;
mod grade;
mod lesson;
mod program_test;
pub mod site;

pub use grade::{Goal, GoalKind, Grade, Item, grade};
pub use lesson::{Bug, CoverageGoal, FORMAT, Lesson, LessonSettings, Overlay, RequiredTest, Texts, to_files};
pub use program_test::ProgramTest;
