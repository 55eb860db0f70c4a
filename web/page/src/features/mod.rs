//! The page's state, one feature in each module. None of them touches the browser.
//!
//! A feature keeps its fields private. Its `update` takes one of its own messages, changes only that feature, and
//! returns an effect for whatever else must happen. [`crate::app`] carries out the effects.

pub(crate) mod assistance;
pub(crate) mod checking;
pub(crate) mod compiler;
pub(crate) mod editing;
pub(crate) mod embedding;
pub(crate) mod exporting;
pub(crate) mod focus;
pub(crate) mod mode;
pub(crate) mod mutation;
pub(crate) mod navigation;
pub(crate) mod notices;
pub(crate) mod runs;
pub(crate) mod saving;
pub(crate) mod stepping;
pub(crate) mod transfer;
