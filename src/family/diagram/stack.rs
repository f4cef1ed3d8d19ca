//! Stack segments for recursion on tall diagrams, which no host's stack could hold.
//!
//! A segment is a coroutine. It yields to have the poll called, so that the
//! host's code only ever runs on the host's stack.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use corosensei::stack::{DefaultStack, Stack};
use corosensei::{CoroutineResult, ScopedCoroutine, Yielder};

use super::{Diagrams, Node};
use crate::family::meter::{Poll, Shortage, Stop, Work};

const SEGMENT: usize = 1 << 20;
/// What is left for the recursion that does not check, and for signal handlers.
const RESERVE: usize = 192 << 10;

pub struct Segments {
    spare: Vec<DefaultStack>,
    mapped: usize,
    /// Below this address the recursion must move on. On the host's stack it always must.
    floor: usize,
}

impl Default for Segments {
    fn default() -> Self {
        Segments { spare: Vec::new(), mapped: 0, floor: usize::MAX }
    }
}

impl Segments {
    /// The first segment is not counted: like a thread's stack, it is mostly untouched.
    pub fn bytes(&self) -> usize {
        self.mapped.saturating_sub(1) * SEGMENT
    }

    /// Gives back all but the first, between operations.
    #[inline]
    pub fn trim(&mut self) {
        if self.mapped > 1 {
            self.spare.truncate(1);
            self.mapped = 1;
        }
    }

    fn take(&mut self) -> Work<DefaultStack> {
        if let Some(segment) = self.spare.pop() {
            return Ok(segment);
        }
        let segment = DefaultStack::new(SEGMENT).map_err(|_| Stop::Memory(Shortage::System))?;
        self.mapped += 1;
        Ok(segment)
    }
}

impl Diagrams {
    #[inline(never)]
    pub(super) fn with_stack(
        &mut self,
        compute: impl FnOnce(&mut Self) -> Work<Node>,
    ) -> Work<Node> {
        let marker = 0u8;
        if (&raw const marker).addr() > self.segments.floor {
            return compute(self);
        }
        let mut compute = Some(compute);
        self.on_segment(&mut |this| compute.take().expect("it runs once")(this))
    }

    #[inline(never)]
    fn on_segment(&mut self, compute: &mut dyn FnMut(&mut Self) -> Work<Node>) -> Work<Node> {
        let mut segment = self.segments.take()?;
        let floor = std::mem::replace(&mut self.segments.floor, segment.limit().get() + RESERVE);
        let mut poll = self.meter.poll.take();
        let is_polled = poll.is_some();
        let body = |yielder: &Yielder<bool, ()>, _| {
            // SAFETY: the relay is replaced below, whether the coroutine returns or unwinds.
            self.meter.poll = is_polled.then(|| unsafe { relay(yielder) });
            compute(self)
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            ScopedCoroutine::with_stack(&mut segment, body).scope(|mut coroutine| {
                let mut cancels = false;
                loop {
                    match coroutine.resume(cancels) {
                        CoroutineResult::Yield(()) => {
                            cancels = poll.as_mut().is_some_and(|poll| poll());
                        }
                        CoroutineResult::Return(result) => return result,
                    }
                }
            })
        }));
        (self.meter.poll, self.segments.floor) = (poll, floor);
        self.segments.spare.push(segment);
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}

/// A poll that passes the question to the stack that the coroutine came from.
///
/// # Safety
/// Only the yielder's own coroutine may call it.
unsafe fn relay(yielder: &Yielder<bool, ()>) -> Poll {
    let address = std::ptr::from_ref(yielder).expose_provenance();
    Box::new(move || {
        // SAFETY: the coroutine is running, so its yielder is alive.
        unsafe { &*std::ptr::with_exposed_provenance::<Yielder<bool, ()>>(address) }.suspend(())
    })
}
