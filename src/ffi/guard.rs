//! The one way into a context from C: it checks, locks, and stops panics.

use std::cell::UnsafeCell;
use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

use libc::{c_char, size_t};

use super::answers::Answers;
use super::constants::*;
use super::failure::{Failure, Outcome};
use super::types::{setshare_status, setshare_var};
use super::widening::Parameters;
use crate::{Analysis, Canceller, Cell, Context};

/// The room for a longer term is counted against the cap, and given back after the call.
pub(super) const MAX_IDLE_CELLS: usize = 1 << 12;

/// Owns values, steps and caches. Contexts are independent of each other.
///
/// One thread may use a context at a time, and any thread may be the next. A
/// second call that overlaps gets `SETSHARE_ERROR_BUSY`. Arrays and texts that
/// a call returns belong to the context, and last until its next call has returned:
/// they may be that call's input.
pub struct setshare_context {
    pub(super) busy: AtomicBool,
    pub(super) canceller: Canceller,
    host: UnsafeCell<Host>,
}

/// A context, with the buffers that its host sees.
#[derive(Default)]
pub struct Host {
    pub kernel: Context,
    pub parameters: Parameters,
    pub message: CString,
    /// Room for the terms of one call.
    pub terms: [Vec<Cell>; 2],
    pub replies: Replies,
    pub analysis: Option<Analysis>,
    pub answers: Answers,
}

/// What the last call returned by pointer.
#[derive(Default)]
pub struct Replies {
    vars: Vec<setshare_var>,
    bytes: Vec<u8>,
}

impl Replies {
    pub fn vars(&mut self, vars: Vec<setshare_var>) -> (*const setshare_var, size_t) {
        self.vars = vars;
        (self.vars.as_ptr(), self.vars.len())
    }

    pub fn bytes(&mut self, bytes: Vec<u8>) -> (*const u8, size_t) {
        self.bytes = bytes;
        (self.bytes.as_ptr(), self.bytes.len())
    }

    pub fn text(&mut self, text: String) -> *const c_char {
        self.bytes((text + "\0").into_bytes()).0.cast()
    }
}

impl setshare_context {
    pub(super) fn new() -> Self {
        let host = Host::default();
        setshare_context {
            busy: AtomicBool::new(false),
            canceller: host.kernel.canceller(),
            host: host.into(),
        }
    }
}

/// The pointers through which a function returns its results.
pub trait Outputs: Copy {
    type Results;

    fn any_null(self) -> bool;

    /// # Safety
    /// The pointers are valid for writing.
    unsafe fn store(self, results: Self::Results);
}

impl Outputs for () {
    type Results = ();

    fn any_null(self) -> bool {
        false
    }

    unsafe fn store(self, (): ()) {}
}

impl<T> Outputs for *mut T {
    type Results = T;

    fn any_null(self) -> bool {
        self.is_null()
    }

    unsafe fn store(self, result: T) {
        // SAFETY: the caller vouches for the pointer.
        unsafe { self.write(result) }
    }
}

impl<A, B> Outputs for (*mut A, *mut B) {
    type Results = (A, B);

    fn any_null(self) -> bool {
        self.0.is_null() || self.1.is_null()
    }

    unsafe fn store(self, (a, b): (A, B)) {
        // SAFETY: the caller vouches for both pointers.
        unsafe {
            self.0.write(a);
            self.1.write(b);
        }
    }
}

/// Runs `work` on the context, and stores its results only if it succeeds.
///
/// # Safety
/// Each pointer is NULL or valid.
#[inline]
pub unsafe fn guard<O: Outputs>(
    context: *mut setshare_context,
    outputs: O,
    work: impl FnOnce(&mut Host) -> Outcome<O::Results>,
) -> setshare_status {
    // SAFETY: the context is NULL or live, and only its atomics are touched before the lock.
    let Some(context) = (unsafe { context.as_ref() }) else {
        return SETSHARE_ERROR_NULL;
    };
    if context.busy.swap(true, Ordering::Acquire) {
        return SETSHARE_ERROR_BUSY;
    }
    // SAFETY: the busy flag makes this the only reference.
    let host = unsafe { &mut *context.host.get() };
    let outcome = match outputs.any_null() {
        true => Err(Failure::Interface(SETSHARE_ERROR_NULL, "an output pointer is NULL".into())),
        false => catch_unwind(AssertUnwindSafe(|| work(host)))
            .unwrap_or_else(|panic| Err(internal(&*panic))),
    };
    let status = match outcome {
        Ok(results) => {
            // SAFETY: the pointers are not NULL, so they are valid.
            unsafe { outputs.store(results) };
            SETSHARE_OK
        }
        Err(failure) => {
            let (status, message) = failure.report(&host.kernel);
            host.message = CString::new(message).unwrap_or_default();
            status
        }
    };
    if host.terms.iter().any(|term| term.capacity() > MAX_IDLE_CELLS) {
        host.terms = Default::default();
    }
    context.busy.store(false, Ordering::Release);
    status
}

#[cold]
fn internal(panic: &(dyn std::any::Any + Send)) -> Failure {
    let cause = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    Failure::Interface(
        SETSHARE_ERROR_INTERNAL,
        format!("internal error: {}", cause.unwrap_or("no cause given")).into(),
    )
}
