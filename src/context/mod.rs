//! The safe interface: handles, checks, limits and caches around the formulas.

mod execute;
mod explain;
mod handles;
mod memo;
mod print;
mod queries;
mod session;
mod values;

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use bumpalo::Bump;

use crate::domain::options::Options;
use crate::domain::widen::Widening;
use crate::error::{Checked, Error, Fault, Result};
use crate::family::Store;
use crate::term::Room;
use handles::Handles;
pub use handles::{Step, Value};
use memo::Memo;
pub use queries::Part;

/// Below this many nodes, garbage is not worth looking for.
const MIN_NODES_TO_COMPACT: usize = 1 << 21;

/// Owns values and prepared steps, and runs operations on them.
///
/// Contexts are independent of each other. An operation that fails leaves
/// every value as it was. One with a bottom operand where a state is needed
/// returns bottom, and does not look at its other arguments.
pub struct Context {
    scratch: Bump,
    store: Store,
    handles: Handles,
    memo: Memo,
    options: Options,
    widened: u64,
    /// The store's size when it last held no garbage.
    live_nodes: usize,
    /// The latest error that had details, with them.
    last_failure: RefCell<Option<(Error, Box<str>)>>,
}

/// What a context has done, and what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The operations that gave up precision, for a limit or by a widening.
    pub widened: u64,
    /// The steps of work.
    pub steps: u64,
    /// The bytes held, as the memory cap counts them.
    pub memory: usize,
    /// The live values and steps.
    pub handles: usize,
    /// The nodes of decision diagrams.
    pub nodes: usize,
    /// The families held as bitmaps.
    pub bitmaps: usize,
}

/// Cancels a context's work from any thread.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Makes the running operation, or else the next that computes, fail with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Default for Context {
    fn default() -> Self {
        Context::new()
    }
}

impl Context {
    /// An empty context with the default options.
    pub fn new() -> Self {
        Context {
            scratch: Bump::new(),
            store: Store::default(),
            handles: Handles::new(),
            memo: Memo::default(),
            options: Options::default(),
            widened: 0,
            live_nodes: 0,
            last_failure: RefCell::new(None),
        }
    }

    /// The options in force.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Changes the options. Existing values and steps stay valid.
    pub fn set_options(&mut self, options: Options) -> Result<()> {
        options.widening.map_or(Ok(()), Widening::check).map_err(|fault| self.fail(fault))?;
        if options != self.options {
            self.options = options;
            self.memo.forget_results();
        }
        Ok(())
    }

    /// The counts so far.
    pub fn statistics(&self) -> Statistics {
        Statistics {
            widened: self.widened,
            steps: self.store.meter().steps(),
            memory: self.bytes(),
            handles: self.handles.len(),
            nodes: self.store.node_count(),
            bitmaps: self.store.bitmap_count(),
        }
    }

    /// A way to cancel this context's operations from another thread.
    pub fn canceller(&self) -> Canceller {
        Canceller(Arc::clone(&self.store.meter().cancelled))
    }

    /// Has `poll` called every few thousand steps. If it returns true, the operation is cancelled.
    ///
    /// It always runs on the stack of the thread that called the operation.
    pub fn set_poll(&mut self, poll: Option<Box<dyn FnMut() -> bool + Send>>) {
        self.store.meter_mut().poll = poll;
    }

    /// Frees everything but `values` and `steps`, which keep their handles. All others go stale.
    pub fn collect(&mut self, values: &[Value], steps: &[Step]) -> Result<()> {
        values.iter().try_for_each(|&value| self.handles.value(value).map(drop))?;
        steps.iter().try_for_each(|&step| self.handles.step(step).map(drop))?;
        let handles =
            values.iter().map(|value| value.to_raw()).chain(steps.iter().map(|step| step.to_raw()));
        self.collect_raw(&handles.collect::<Vec<_>>())
    }

    /// Like [`Context::collect`], on handles of either kind.
    pub(crate) fn collect_raw(&mut self, keep: &[u64]) -> Result<()> {
        self.handles.retain(keep)?;
        self.last_failure.take();
        self.compact();
        Ok(())
    }

    pub(crate) fn steps(&self) -> u64 {
        self.store.meter().steps()
    }

    /// Fails if the cap leaves no room for `bytes` that are held elsewhere.
    pub(crate) fn check_room_for(&self, bytes: usize) -> Result<()> {
        let (held, cap) = (self.bytes(), self.options.memory);
        if held.saturating_add(bytes) <= cap {
            return Ok(());
        }
        Err(self.fail(Error::Memory.with(format_args!(
            "the program takes {bytes} bytes, the context holds {held}, and its cap is {cap}"
        ))))
    }

    /// For long work between operations, which holds `bytes`: lets the host cancel it.
    pub(crate) fn checkpoint(&mut self, bytes: usize) -> Result<()> {
        self.store.meter_mut().ask_host()?;
        if self.check_room_for(bytes).is_err() {
            self.compact();
        }
        self.check_room_for(bytes)
    }

    fn bytes(&self) -> usize {
        self.store.bytes() + self.bytes_outside_store()
    }

    #[inline]
    fn bytes_outside_store(&self) -> usize {
        self.handles.bytes() + self.memo.bytes()
    }

    /// Frees what no handle needs.
    #[cold]
    fn compact(&mut self) {
        self.memo = Memo::default();
        self.scratch = Bump::new();
        // Without memory for the copy the garbage stays, and the cap reports it.
        let _ = self.handles.update_families(|families| self.store.compact(families));
        self.live_nodes = self.store.node_count();
    }

    /// Collects garbage if that pays, and fails if what is left is past the cap.
    #[inline]
    fn make_room(&mut self) -> Result<()> {
        let cap = self.options.memory;
        if self.store.node_count() > MIN_NODES_TO_COMPACT.max(2 * self.live_nodes)
            || self.bytes() > cap
        {
            self.compact();
            if self.bytes() > cap {
                return Err(self.fail(Error::Memory.with(format_args!(
                    "the live values and steps take {} bytes, and the context's cap is {cap}",
                    self.bytes()
                ))));
            }
        }
        Ok(())
    }

    /// Does `work` on the host's input in the room under the cap, if need be after freeing garbage.
    fn with_room<T>(&mut self, work: impl Fn(Room) -> Checked<T>) -> Result<T> {
        let mut outcome = work(Room::new(self.bytes(), self.options.memory));
        if let Err(Fault::Refused(Error::Memory, _)) = outcome {
            self.compact();
            self.make_room()?;
            outcome = work(Room::new(self.bytes(), self.options.memory));
        }
        outcome.map_err(|fault| self.fail(fault))
    }

    /// Fails unless there is room for `items` of input that take `bytes` each.
    pub(crate) fn admit(&mut self, items: usize, bytes: usize) -> Result<()> {
        self.with_room(|room| room.take(items, bytes))
    }
}
