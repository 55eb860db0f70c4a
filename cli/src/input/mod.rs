//! Reads what the command line names: projects, lessons and courses, libraries, and documentation pages.

pub(crate) mod course;
pub(crate) mod diff;
pub(crate) mod library;
pub(crate) mod pages;
pub(crate) mod project;
mod skipped;
pub(crate) mod uploads;
