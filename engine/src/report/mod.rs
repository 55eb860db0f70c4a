//! Renderings of a run, in GoogleTest's formats.

mod document;
mod text;
pub mod xml;

pub(crate) use document::reserved_attributes;
pub use document::{json, junit};
pub use text::{Colour, Span, render};
