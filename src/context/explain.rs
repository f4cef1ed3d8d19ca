//! The one cause of a failure, with its sizes.

use super::Context;
use super::handles::{Frame, MAX_HANDLES};
use crate::error::{Error, Fault, Result};
use crate::family::{Shortage, Stop};

impl Context {
    /// The message of the `error` that this context has just returned, with
    /// the sizes and the cause that the [`Error`] itself has no room for.
    pub fn explain(&self, error: &Error) -> String {
        match (error, &*self.last_failure.borrow()) {
            (Error::Handle(handle), _) => format!("handle {handle} {}", self.handles.fate(*handle)),
            (_, Some((last, detail))) if last == error => format!("{error}; {detail}"),
            _ => error.to_string(),
        }
    }

    /// The fault's error. Its details are kept for [`Context::explain`].
    #[cold]
    pub(crate) fn fail(&self, fault: impl Into<Fault>) -> Error {
        let (error, detail) = match fault.into() {
            Fault::Refused(error, detail) => (error, detail),
            Fault::Stopped(stop) => (stop.into(), self.sizes_at(stop)),
        };
        self.last_failure.replace(detail.map(|detail| (error.clone(), detail)));
        error
    }

    fn sizes_at(&self, stop: Stop) -> Option<Box<str>> {
        let (held, cap) = (self.bytes(), self.options.memory);
        let detail = match stop {
            Stop::Cancelled => return None,
            Stop::Budget => format!("the budget is {}", self.store.meter().budget()),
            Stop::Memory(Shortage::Cap) => {
                format!("the operation would take the context past its cap of {cap} bytes")
            }
            Stop::Memory(Shortage::System) => {
                format!("the system refused more, while the context held {held} bytes")
            }
            Stop::Memory(Shortage::Nodes) => {
                format!("the context can number no more than its {} nodes", self.store.node_count())
            }
            Stop::Memory(Shortage::Handles) => {
                format!("the context holds {MAX_HANDLES} values and steps, which is its limit")
            }
        };
        Some(detail.into())
    }

    /// Fails unless `operand` is the `expected` frame.
    #[inline]
    pub(super) fn check_frame(&self, expected: Frame, operand: Frame) -> Result<()> {
        if expected == operand { Ok(()) } else { Err(self.mismatch(expected, operand)) }
    }

    #[cold]
    fn mismatch(&self, expected: Frame, operand: Frame) -> Error {
        if expected.domain == operand.domain {
            return Error::WidthMismatch { expected: expected.width, found: operand.width };
        }
        let (one, other) = (expected.domain.name(), operand.domain.name());
        self.fail(Error::DomainMismatch.with(format_args!("one is {one} and the other {other}")))
    }
}
