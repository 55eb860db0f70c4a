//! A project: its files with their settings, and the headers that each source reaches.

mod contents;
mod settings;
mod standards;
mod unit;

pub use contents::Project;
pub use settings::Settings;
pub use standards::{CEdition, CStandard, Standard, StandardChoice, Standards};
pub(crate) use unit::Unit;
