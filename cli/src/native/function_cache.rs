//! The machine code of single functions. Grading links the same tests with each bug, and compiles them only once.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use redgreen_runner::limits::MIB;

/// It starts again when it holds more than this.
const BYTE_LIMIT: usize = 32 * MIB;

#[derive(Debug, Default)]
struct Entries {
    by_key: HashMap<Vec<u8>, Vec<u8>>,
    bytes: usize,
}

#[derive(Debug, Default)]
pub(super) struct FunctionCache(Mutex<Entries>);

impl wasmtime::CacheStore for FunctionCache {
    fn get(&self, key: &[u8]) -> Option<Cow<'_, [u8]>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).by_key.get(key).cloned().map(Cow::Owned)
    }

    fn insert(&self, key: &[u8], value: Vec<u8>) -> bool {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if entries.bytes > BYTE_LIMIT {
            *entries = Entries::default();
        }
        entries.bytes += value.len();
        entries.by_key.insert(key.into(), value);
        true
    }
}
