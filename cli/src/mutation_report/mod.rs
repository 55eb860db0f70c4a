//! The forms in which `redgreen mutate` reports.

mod html;
mod json;
mod lines;
mod text;

pub(crate) use html::html;
pub(crate) use json::json;
pub(crate) use text::text;
