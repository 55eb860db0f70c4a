//! The files that Canvas and Moodle import, and what the instructor should know before importing one.

mod canvas;
mod moodle;
mod plan;
mod recipients;
mod system;

pub(super) use canvas::file as canvas_file;
pub(super) use moodle::file as moodle_file;
pub(super) use plan::Plan;
pub(super) use recipients::Directory;
pub(super) use system::System;
