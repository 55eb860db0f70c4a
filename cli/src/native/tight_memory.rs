//! Memories that take no more address space than their size, for a process that has little of it.
//!
//! The machine code then checks each address itself, and a memory moves as it grows. wasmtime would move one by
//! copying it, which needs the room twice. Linux moves the pages themselves.

use std::io;
use std::sync::Arc;

use wasmtime::{Config, LinearMemory, MemoryCreator, MemoryType, Result};

use crate::system::address_space;

/// With it, one check serves all the fields of a structure.
const GUARD: u64 = 64 << 10;

pub(super) fn configure(config: &mut Config) {
    config.memory_reservation(0).memory_guard_size(GUARD).memory_may_move(true);
    config.gc_heap_reservation(0).gc_heap_guard_size(GUARD).gc_heap_may_move(true);
    // wasmtime can map a module's data only into a memory of its own making.
    config.memory_init_cow(false).with_host_memory(Arc::new(Creator));
}

struct Creator;

// SAFETY: each memory is zeroed, is followed by its guard, and belongs to its instance alone. Nothing is to be reserved.
unsafe impl MemoryCreator for Creator {
    fn new_memory(
        &self,
        _: MemoryType,
        minimum: usize,
        _maximum: Option<usize>,
        _reserved: Option<usize>,
        guard: usize,
    ) -> Result<Box<dyn LinearMemory>, String> {
        match Mapping::new(minimum, guard) {
            Ok(mapping) => Ok(Box::new(mapping)),
            Err(_) => Err(address_space::exhausted().0),
        }
    }
}

/// `size` bytes that can be used, and then `guard` bytes that cannot. Both are whole pages.
struct Mapping {
    start: *mut libc::c_void,
    size: usize,
    guard: usize,
}

// SAFETY: it owns its pages, as a `Vec` does.
unsafe impl Send for Mapping {}
// SAFETY: only `&mut self` changes it.
unsafe impl Sync for Mapping {}

const USABLE: i32 = libc::PROT_READ | libc::PROT_WRITE;

fn mapped(start: *mut libc::c_void) -> io::Result<*mut libc::c_void> {
    if start == libc::MAP_FAILED { Err(io::Error::last_os_error()) } else { Ok(start) }
}

impl Mapping {
    fn new(size: usize, guard: usize) -> io::Result<Self> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: the system chooses addresses that nothing else uses.
        let start = mapped(unsafe { libc::mmap(std::ptr::null_mut(), size + guard, USABLE, flags, -1, 0) })?;
        let mapping = Self { start, size, guard };
        mapping.protect_guard(libc::PROT_NONE)?;
        Ok(mapping)
    }

    fn protect_guard(&self, protection: i32) -> io::Result<()> {
        // SAFETY: the guard is part of this mapping, and holds nothing.
        match unsafe { libc::mprotect(self.start.wrapping_byte_add(self.size), self.guard, protection) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }

    fn resize(&mut self, size: usize) -> io::Result<()> {
        // Only pages that are all alike can be moved together.
        self.protect_guard(USABLE)?;
        let (old_length, length) = (self.size + self.guard, size + self.guard);
        // SAFETY: these are this mapping's pages, and wasmtime asks for their address again after each growth.
        let moved = mapped(unsafe { libc::mremap(self.start, old_length, length, libc::MREMAP_MAYMOVE) });
        if let Ok(start) = moved {
            (self.start, self.size) = (start, size);
        }
        self.protect_guard(libc::PROT_NONE)?;
        moved.map(drop)
    }
}

// SAFETY: see `Creator`. After an error the guard may be open, and `MemoryWatch` then ends the instance.
unsafe impl LinearMemory for Mapping {
    fn byte_size(&self) -> usize {
        self.size
    }

    fn byte_capacity(&self) -> usize {
        self.size
    }

    fn grow_to(&mut self, size: usize) -> Result<()> {
        Ok(self.resize(size)?)
    }

    fn as_ptr(&self) -> *mut u8 {
        self.start.cast()
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: these are this mapping's pages, and its instance is gone.
        unsafe { libc::munmap(self.start, self.size + self.guard) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_memory_keeps_its_content_as_it_grows_and_the_rest_is_zero() {
        let page = GUARD as usize;
        let mut memory = Mapping::new(0, page).unwrap();
        for (step, size) in (1..).zip([page, 2 * page, 1000 * page]) {
            let old_size = memory.byte_size();
            memory.grow_to(size).unwrap();
            // SAFETY: that is the memory's present place and size.
            let bytes = unsafe { std::slice::from_raw_parts_mut(memory.as_ptr(), size) };
            assert_eq!((bytes[0], bytes[old_size], bytes[size - 1]), (step - 1, 0, 0));
            bytes[0] = step;
        }
    }
}
