//! Text files as people save them.

mod legacy;
pub(crate) mod unicode;

pub use legacy::{Ambiguity, Assumption, to_unicode};
