//! A project: its files, their text and tokens, its settings and its limits.

mod contents;
pub mod encoding;
mod files;
pub mod limits;
pub(crate) mod located;
mod pack;
mod scan;
mod settings;
pub(crate) mod skeleton;
pub mod source;
mod spelling;
pub(crate) mod sysroot;
pub(crate) mod tokens;
mod unit;
pub(crate) mod uses;

pub use contents::Project;
pub use files::{FileKind, Files};
pub use pack::{pack, unpack};
pub use scan::{Include, Scan, TestLine};
pub use settings::{Settings, Standard};
pub use spelling::Spelling;
pub(crate) use unit::Unit;
