//! Asks the system for memory ahead of work whose own allocations would end the process if refused.

use super::meter::{Shortage, Stop, Work};

/// Requests up to this size are taken for granted, as the host's own are.
pub const SMALL_REQUEST: usize = 256 << 10;

/// Fails unless the system would give `bytes` now. It touches no page.
#[inline]
pub fn ensure_memory(bytes: usize) -> Work<()> {
    if bytes <= SMALL_REQUEST { Ok(()) } else { probe(bytes) }
}

#[cold]
fn probe(bytes: usize) -> Work<()> {
    let mut block = Vec::<u8>::new();
    block.try_reserve_exact(bytes).map_err(|_| Stop::Memory(Shortage::System))?;
    // The optimiser may take an unused allocation to have succeeded.
    std::hint::black_box(&block);
    Ok(())
}
