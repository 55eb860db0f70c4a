//! A project: its files with their settings, and the headers that each source reaches.

mod contents;
mod respelling;
mod settings;
mod standards;
mod unit;

pub use contents::Project;
pub(crate) use respelling::Respelling;
pub use settings::Settings;
pub use standards::{CEdition, CStandard, Standard, StandardChoice, Standards};
pub(crate) use unit::Unit;
