//! From a course system's download to each student's files.

mod blackboard;
mod canvas;
mod class;
mod entries;
mod folders;
mod guess;
mod moodle;
mod wrappers;

pub use class::Class;
