//! Versions, statuses, and the life of a context.

use std::panic::catch_unwind;
use std::sync::atomic::Ordering;

use libc::{c_char, c_void, size_t};

use super::constants::*;
use super::convert::{bounded, unknown};
use super::guard::{guard, setshare_context};
use super::types::{setshare_poll, setshare_status};
use crate::{Analysis, Step, Value};

/// The library's release, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn setshare_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The library's `SETSHARE_ABI_VERSION`. It serves any header whose version is no greater.
#[unsafe(no_mangle)]
pub extern "C" fn setshare_abi_version() -> u32 {
    SETSHARE_ABI_VERSION
}

/// A few words for a status. They last for ever.
#[unsafe(no_mangle)]
pub extern "C" fn setshare_status_text(status: setshare_status) -> *const c_char {
    let text = match status {
        SETSHARE_OK => c"success",
        SETSHARE_ERROR_NULL => c"a pointer is NULL",
        SETSHARE_ERROR_ARGUMENT => c"bad argument",
        SETSHARE_ERROR_HANDLE => c"stale or foreign handle",
        SETSHARE_ERROR_VARIABLE => c"unknown or repeated variable",
        SETSHARE_ERROR_TERM => c"malformed term",
        SETSHARE_ERROR_MISMATCH => c"operands differ in domain or width",
        SETSHARE_ERROR_BUDGET => c"past the budget",
        SETSHARE_ERROR_MEMORY => c"out of memory",
        SETSHARE_ERROR_CANCELLED => c"cancelled",
        SETSHARE_ERROR_CORRUPT => c"not a serialised value",
        SETSHARE_ERROR_LIMIT => c"past a limit",
        SETSHARE_ERROR_BUSY => c"the context is in use",
        SETSHARE_ERROR_INTERNAL => c"internal error",
        SETSHARE_ERROR_NOT_FOUND => c"no such built-in",
        SETSHARE_ERROR_LIBRARY => c"the library could not be loaded",
        SETSHARE_ERROR_CLAUSE => c"malformed clause",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// Makes a context with the default options. Release it with `setshare_context_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_context_new(
    context: *mut *mut setshare_context,
) -> setshare_status {
    if context.is_null() {
        return SETSHARE_ERROR_NULL;
    }
    let Ok(made) = catch_unwind(|| Box::into_raw(Box::new(setshare_context::new()))) else {
        return SETSHARE_ERROR_MEMORY;
    };
    // SAFETY: the module's contract.
    unsafe { context.write(made) };
    SETSHARE_OK
}

/// Frees a context with all that it owns. It ignores NULL, and a context that is in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_context_free(context: *mut setshare_context) {
    // SAFETY: the context came from `setshare_context_new`, and the flag shows that no call has it.
    unsafe {
        if context.as_ref().is_some_and(|context| !context.busy.swap(true, Ordering::Acquire)) {
            drop(Box::from_raw(context));
        }
    }
}

/// The cause of the context's last failure, or "" if there was none. It is never
/// NULL, and lasts until the next failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_message(context: *mut setshare_context) -> *const c_char {
    let mut message = std::ptr::null();
    // SAFETY: the module's contract.
    match unsafe { guard(context, &raw mut message, |host| Ok(host.message.as_ptr())) } {
        SETSHARE_OK => message,
        status => setshare_status_text(status),
    }
}

/// One of `SETSHARE_STATISTIC_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_statistic(
    context: *mut setshare_context,
    statistic: u32,
    number: *mut u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, number, |host| {
            let all = host.kernel.statistics();
            Ok(match statistic {
                SETSHARE_STATISTIC_WIDENED => all.widened,
                SETSHARE_STATISTIC_STEPS => all.steps,
                SETSHARE_STATISTIC_MEMORY => all.memory as u64,
                SETSHARE_STATISTIC_HANDLES => all.handles as u64,
                SETSHARE_STATISTIC_NODES => all.nodes as u64,
                SETSHARE_STATISTIC_BITMAPS => all.bitmaps as u64,
                _ => return Err(unknown("statistic", statistic)),
            })
        })
    }
}

/// Frees everything but the values and steps in `keep`, which keep their handles.
/// All other handles go stale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_collect(
    context: *mut setshare_context,
    keep: *const u64,
    keep_length: size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let (values, steps) = host.analysis.as_ref().map(Analysis::handles).unwrap_or_default();
            let mut keep = bounded(keep, keep_length, 1 << 28, "handles")?.to_vec();
            keep.extend(
                values.into_iter().map(Value::to_raw).chain(steps.into_iter().map(Step::to_raw)),
            );
            Ok(host.kernel.collect_raw(&keep)?)
        })
    }
}

/// Makes the running operation, or else the next that computes, return
/// `SETSHARE_ERROR_CANCELLED`, once. Any thread or signal handler may call it. A call
/// that is answered from a cache, or without looking at sets, leaves it pending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_cancel(context: *mut setshare_context) -> setshare_status {
    // SAFETY: the context is NULL or live, and the canceller is an atomic flag.
    match unsafe { context.as_ref() } {
        Some(context) => context.canceller.cancel(),
        None => return SETSHARE_ERROR_NULL,
    }
    SETSHARE_OK
}

/// Has `poll(data)` called every few thousand steps, on the working thread. If it
/// returns true, the operation is cancelled. NULL removes it. It always runs on the
/// stack from which the operation was called.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_set_poll(
    context: *mut setshare_context,
    poll: setshare_poll,
    data: *mut c_void,
) -> setshare_status {
    // The host decides which threads see `data`, so it travels as an address.
    let address = data.expose_provenance();
    // SAFETY: the module's contract, which covers `poll` and `data` for as long as they are set.
    unsafe {
        guard(context, (), |host| {
            let ask = poll.map(|poll| move || poll(std::ptr::with_exposed_provenance_mut(address)));
            host.kernel.set_poll(ask.map(|ask| Box::new(ask) as _));
            Ok(())
        })
    }
}
