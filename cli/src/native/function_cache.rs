//! The machine code of single functions. Grading links the same tests with each bug, and compiles them only once.
//! After an edit, most functions are those of the last run.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use redgreen_runner::limits::MIB;

/// It starts again when it holds more than this.
const BYTE_LIMIT: usize = 32 * MIB;

/// A key is Cranelift's hash of all that the code depends on.
type ByKey = HashMap<Vec<u8>, Bytes>;

#[derive(Debug, Default)]
struct Entries {
    used: ByKey,
    used_bytes: usize,
    /// Those of an earlier process that this one has had no use for so far.
    offered: ByKey,
}

impl Entries {
    fn add(&mut self, key: &[u8], code: Bytes) {
        if self.used_bytes > BYTE_LIMIT {
            self.used.clear();
            self.used_bytes = 0;
        }
        self.used_bytes += code.len();
        self.used.insert(key.into(), code);
    }
}

#[derive(Debug, Default)]
pub(super) struct FunctionCache(Mutex<Entries>);

impl FunctionCache {
    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes what [`FunctionCache::pack`] gave in an earlier process.
    pub(super) fn offer(&self, pack: &[u8]) {
        self.entries().offered = postcard::from_bytes(pack).unwrap_or_default();
    }

    /// The functions that have been used. Those that were only offered are dropped.
    pub(super) fn pack(&self) -> Vec<u8> {
        let mut entries = self.entries();
        entries.offered = ByKey::new();
        postcard::to_stdvec(&entries.used).unwrap_or_default()
    }
}

impl wasmtime::CacheStore for FunctionCache {
    fn get(&self, key: &[u8]) -> Option<Cow<'_, [u8]>> {
        let mut entries = self.entries();
        if let Some(code) = entries.offered.remove(key) {
            entries.add(key, code);
        }
        entries.used.get(key).map(|code| Cow::Owned(code.to_vec()))
    }

    fn insert(&self, key: &[u8], code: Vec<u8>) -> bool {
        self.entries().add(key, code.into());
        true
    }
}

#[cfg(test)]
mod tests {
    use wasmtime::CacheStore;

    use super::*;

    #[test]
    fn a_pack_has_the_functions_that_its_own_process_used() {
        let [first, second, third] = [(); 3].map(|()| FunctionCache::default());
        first.insert(b"kept", vec![1]);
        first.insert(b"edited", vec![2]);
        second.offer(&first.pack());
        assert_eq!(second.get(b"kept").as_deref(), Some(&[1][..]));
        second.insert(b"new", vec![3]);
        third.offer(&second.pack());
        assert_eq!(
            [&b"kept"[..], b"edited", b"new"].map(|key| third.get(key).is_some()),
            [true, false, true]
        );
    }
}
