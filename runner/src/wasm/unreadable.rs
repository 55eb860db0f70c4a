//! The one way in which reading a module fails.

/// A module that is damaged, or uses something that we lack.
#[derive(Debug)]
pub(crate) struct Unreadable;

impl From<wasmparser::BinaryReaderError> for Unreadable {
    fn from(_: wasmparser::BinaryReaderError) -> Self {
        Self
    }
}
