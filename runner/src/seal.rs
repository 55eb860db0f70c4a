//! A cache entry outside memory, on a disk or in a site, ends with a fingerprint of its key and its value.
//! So one that is damaged, or that lies under another's name, counts as missing.

use bytes::Bytes;

use crate::fingerprint::fingerprint;

const SEAL_LENGTH: usize = 64;

/// `value` with its seal.
pub fn close(key: &str, value: &[u8]) -> Bytes {
    [value, fingerprint([key.as_bytes(), value]).as_bytes()].concat().into()
}

/// The value in `entry`, if its seal fits.
pub fn open(key: &str, entry: &Bytes) -> Option<Bytes> {
    let (value, seal) = entry.split_last_chunk::<SEAL_LENGTH>()?;
    if fingerprint([key.as_bytes(), value]).as_bytes() != seal {
        return None;
    }
    Some(entry.slice(..value.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_whole_entry_opens_and_only_under_its_own_key() {
        let entry = close("key", b"object");
        assert_eq!(open("key", &entry).unwrap(), "object");
        assert_eq!(open("other", &entry), None);
        for at in 0..entry.len() {
            let mut changed = entry.to_vec();
            changed[at] ^= 1;
            assert_eq!(open("key", &changed.into()), None);
            assert_eq!(open("key", &entry.slice(..at)), None);
        }
    }
}
