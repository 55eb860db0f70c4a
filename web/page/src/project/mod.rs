//! What a learner works on, as plain data.

mod document;
mod progress;
mod work;

pub(crate) use document::Document;
pub(crate) use progress::{Progress, Standing};
pub(crate) use work::{LocalFiles, Work};
