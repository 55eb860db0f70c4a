//! Tells a module that has reached its limit from a machine that has run out of memory.

use wasmtime::{ResourceLimiter, Result};

use crate::system::address_space;

/// Ends a module whose memory could not grow within its limit. The module would take that for its own fault.
pub(super) struct MemoryWatch;

impl ResourceLimiter for MemoryWatch {
    fn memory_growing(&mut self, _current: usize, desired: usize, maximum: Option<usize>) -> Result<bool> {
        Ok(maximum.is_none_or(|maximum| desired <= maximum))
    }

    fn memory_grow_failed(&mut self, _error: wasmtime::Error) -> Result<()> {
        Err(address_space::exhausted().into())
    }

    fn table_growing(&mut self, _current: usize, _desired: usize, _maximum: Option<usize>) -> Result<bool> {
        Ok(true)
    }
}
