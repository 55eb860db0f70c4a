//! The editor's assistance: underlines, answers to its questions, fixes, and the explanations of mistakes.

pub(crate) mod analysis;
pub(crate) mod explanations;
pub(crate) mod fixes;
pub(crate) mod questions;
