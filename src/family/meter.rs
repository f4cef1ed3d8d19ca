//! Counts work, and stops an operation that is past a limit or cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Why an operation was abandoned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Budget,
    Memory(Shortage),
    Cancelled,
}

/// What there is no more of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortage {
    /// Room under the context's cap.
    Cap,
    /// The system's memory.
    System,
    /// Numbers for nodes.
    Nodes,
    /// Numbers for values and steps.
    Handles,
}

/// The outcome of metered work.
pub type Work<T> = Result<T, Stop>;

/// Asks the host whether to cancel.
pub type Poll = Box<dyn FnMut() -> bool + Send>;

const STEPS_BETWEEN_POLLS: u64 = 4096;

/// The work done so far, and the limits of the current operation.
#[derive(Default)]
pub struct Meter {
    steps: u64,
    started: u64,
    budget: u64,
    deadline: u64,
    next_poll: u64,
    next_check: u64,
    /// The bytes that diagrams may hold during the current operation.
    pub(super) allowance: usize,
    pub cancelled: Arc<AtomicBool>,
    pub poll: Option<Poll>,
}

impl Meter {
    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub(super) fn steps_in_operation(&self) -> u64 {
        self.steps - self.started
    }

    pub(super) fn start(&mut self, budget: u64, allowance: usize) {
        self.started = self.steps;
        self.allowance = allowance;
        self.set_budget(budget);
    }

    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// Lets the operation take `budget` steps from now.
    pub(super) fn set_budget(&mut self, budget: u64) {
        self.budget = budget;
        self.deadline = self.steps.saturating_add(budget).saturating_add(1);
        self.next_check = self.deadline.min(self.next_poll);
    }

    /// Counts `steps`, and says whether [`Meter::check`] is due.
    #[inline(always)]
    pub(super) fn count(&mut self, steps: usize) -> bool {
        self.steps += steps as u64;
        self.steps >= self.next_check
    }

    pub(super) fn check(&mut self) -> Work<()> {
        if self.steps >= self.next_poll {
            self.next_poll = self.steps + STEPS_BETWEEN_POLLS;
            self.ask_host()?;
        }
        self.next_check = self.deadline.min(self.next_poll);
        if self.steps >= self.deadline { Err(Stop::Budget) } else { Ok(()) }
    }

    pub fn ask_host(&mut self) -> Work<()> {
        if self.take_cancellation() || self.poll.as_mut().is_some_and(|poll| poll()) {
            return Err(Stop::Cancelled);
        }
        Ok(())
    }

    /// Whether a cancellation is pending. Each one is reported once.
    #[inline]
    pub fn take_cancellation(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed) && self.cancelled.swap(false, Ordering::Relaxed)
    }
}
