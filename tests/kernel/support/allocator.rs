//! Counts what each thread really allocates, as a check on the context's own figures,
//! and stands in for a system that has little memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static LATEST: Cell<*mut u8> = const { Cell::new(null_mut()) };
    static LIMIT: Cell<isize> = const { Cell::new(isize::MAX) };
}

/// Smaller blocks are never refused, since the library takes them for granted.
const LARGE_BLOCK: usize = 512 << 10;

// SAFETY: every request that is not refused goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() >= LARGE_BLOCK && HELD.get() > LIMIT.get() - layout.size() as isize {
            return null_mut();
        }
        note_peak();
        HELD.set(HELD.get() + layout.size() as isize);
        // SAFETY: the caller keeps the contract of `alloc`.
        LATEST.set(unsafe { System.alloc(layout) });
        LATEST.get()
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // A block that goes back at once was only the library asking whether there is room.
        if LATEST.replace(null_mut()) != pointer {
            note_peak();
        }
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller keeps the contract of `dealloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn note_peak() {
    PEAK.set(PEAK.get().max(HELD.get()));
}

/// The bytes that this thread has allocated and not freed.
pub fn held() -> isize {
    HELD.get()
}

/// The result of `work`, when it is refused large blocks that would take it past `bytes`.
pub fn with_limit<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    LIMIT.set(held() + bytes as isize);
    let result = work();
    LIMIT.set(isize::MAX);
    result
}

/// The result of `work`, and the most bytes that it held at once.
pub fn with_peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = held();
    PEAK.set(before);
    let result = work();
    note_peak();
    (result, (PEAK.get() - before) as usize)
}
