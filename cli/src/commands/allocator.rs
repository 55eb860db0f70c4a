//! Ends the command with a message and its usual exit code when the system has no more memory. Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{Cursor, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use super::exit::Exit;
use crate::driver::trouble;
use crate::system::address_space::{self, Limit};

/// The system's allocator, but for what happens when it fails.
pub struct Allocator;

// SAFETY: every call is passed on as it is.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { end_command() } else { block }
}

#[cold]
fn end_command() -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    let mut line = Cursor::new([0; 512]);
    _ = match Limit::of_this_process() {
        Some(limit) => writeln!(line, "error: {limit}"),
        None => writeln!(line, "error: this machine ran out of memory, so there is no verdict"),
    };
    if IS_ENDING.swap(true, Ordering::SeqCst) {
        // Another thread has failed first, and may still be writing.
        std::thread::sleep(std::time::Duration::from_secs(1));
    } else {
        // SAFETY: it reads only the line. Unlike `terminal`, it needs no memory and no lock.
        unsafe { libc::write(libc::STDERR_FILENO, line.get_ref().as_ptr().cast(), line.position() as usize) };
        trouble::report(&address_space::exhausted().into());
    }
    // SAFETY: it has no preconditions.
    unsafe { libc::_exit(Exit::BadInput as i32) }
}
