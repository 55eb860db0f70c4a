//! Lessons and their grading, and the export of a project to CMake. Every host shares this code.

#[cfg(feature = "authoring")]
pub mod authoring;
#[cfg(feature = "classes")]
pub mod class;
mod cmake_regex;
pub mod example;
mod expected_output;
pub mod export;
mod glob;
mod grading;
mod includes;
mod interface;
mod lesson;
mod line_alignment;
mod marking;
mod program_test;
mod roles;
mod shortlist;
pub mod site;
mod test_mains;
mod texts;

pub use expected_output::Whitespace;
pub use glob::matches as matches_glob;
pub use grading::{Goal, Grade, Item, Penalty, Unchecked, Wording, grade, rounded};
pub use interface::Interface;
pub use lesson::{
    Bug, CoverageGoal, FORMAT, Lesson, LessonSettings, MutationGoal, Overlay, PublishedCode, RequiredTest,
};
pub use marking::{Forbidden, GoalKind, Marking, Share, Visibility};
pub use program_test::ProgramTest;
pub use texts::{Texts, to_files};
