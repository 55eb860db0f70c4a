//! A project: its files with their settings, and the headers that each source reaches.

mod contents;
mod settings;
mod unit;

pub use contents::Project;
pub use settings::{Settings, Standard};
pub(crate) use unit::Unit;
