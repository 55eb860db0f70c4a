//! Reads what the command line names: projects, lessons and courses, and documentation pages.

pub(crate) mod course;
pub(crate) mod diff;
pub(crate) mod pages;
pub(crate) mod project;
pub(crate) mod uploads;
