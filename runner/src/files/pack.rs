//! Many files as one, which opens without copying them.

use bytes::Bytes;

use super::kind::Files;
use crate::error::HostError;

/// Joins `files`.
pub fn pack(files: &Files) -> Vec<u8> {
    postcard::to_stdvec(files).expect("a map of known length always serialises")
}

/// Splits what [`pack`] joined.
pub fn unpack(packed: &Bytes) -> Result<Files, HostError> {
    let entries: Vec<(&str, &[u8])> =
        postcard::from_bytes(packed).map_err(|_| HostError("a pack of files is damaged".into()))?;
    Ok(entries.into_iter().map(|(path, content)| (path.into(), packed.slice_ref(content))).collect())
}
