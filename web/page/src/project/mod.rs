//! What a learner works on, as plain data.

mod document;
mod example;
mod progress;
mod version;
mod work;

pub(crate) use document::Document;
pub(crate) use example::Example;
pub(crate) use progress::{Progress, Standing};
pub(crate) use version::{KeepReason, Version};
pub(crate) use work::{LocalFiles, Work};
