//! Memory for work whose size comes from the host's input.

use std::cell::Cell;

use crate::error::{Checked, Error};
use crate::family::{SMALL_REQUEST, ensure_memory};

/// Counts bytes before they are allocated, against the cap and against what the system has.
pub struct Room {
    held: usize,
    cap: usize,
    taken: Cell<usize>,
    /// The system was seen to have this much.
    ensured: Cell<usize>,
}

impl Room {
    /// What is left under `cap` in a context that has `held` bytes.
    pub fn new(held: usize, cap: usize) -> Room {
        Room { held, cap, taken: Cell::new(0), ensured: Cell::new(SMALL_REQUEST) }
    }

    /// Whatever the system gives.
    pub fn uncapped() -> Room {
        Room::new(0, usize::MAX)
    }

    /// Counts `items` of `bytes` each.
    #[inline]
    pub fn take(&self, items: usize, bytes: usize) -> Checked<()> {
        let taken = self.taken.get().saturating_add(items.saturating_mul(bytes));
        self.taken.set(taken);
        if taken > self.cap.saturating_sub(self.held).min(self.ensured.get()) {
            return self.check(taken);
        }
        Ok(())
    }

    #[cold]
    fn check(&self, taken: usize) -> Checked<()> {
        let Room { held, cap, .. } = *self;
        if taken > cap.saturating_sub(held) {
            return Err(Error::Memory.with(format_args!(
                "the input needs at least {taken} bytes, the context holds {held}, and its cap is {cap}"
            )));
        }
        self.ensured.set(taken.saturating_add(taken / 4));
        ensure_memory(self.ensured.get()).map_err(|_| {
            Error::Memory.with(format_args!("the system refused {} bytes", self.ensured.get()))
        })
    }
}
