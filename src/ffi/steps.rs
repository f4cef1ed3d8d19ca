//! Prepared steps: one call for each step of a clause.

use libc::size_t;

use super::convert;
use super::guard::{guard, setshare_context};
use super::types::*;
use crate::{Step, Value};

/// Prepares `effects` on the arguments of `goal`, for `setshare_run` on values of `width`.
///
/// Variables from `width` up are new: free and independent. The result's frame is
/// `keep`, and every other variable dies as early as it can. Steps are fastest if
/// `keep` leaves the variables in their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_prepare_effects(
    context: *mut setshare_context,
    width: u32,
    goal: *const setshare_cell,
    goal_length: size_t,
    effects: *const setshare_effect,
    effects_length: size_t,
    keep: *const setshare_var,
    keep_length: size_t,
    step: *mut setshare_step,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, step, |host| {
            let goal = convert::term(&mut host.kernel, &mut host.terms[0], goal, goal_length)?;
            let effects = convert::effects(&mut host.kernel, effects, effects_length)?;
            let keep = convert::vars(keep, keep_length)?;
            Ok(host.kernel.prepare_effects(width, goal, &effects, keep)?.to_raw())
        })
    }
}

/// The state after a step from `setshare_prepare_effects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_run(
    context: *mut setshare_context,
    step: setshare_step,
    value: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.run(Step::from_raw(step), Value::from_raw(value))?.to_raw())
        })
    }
}

/// Prepares the call of `goal`, for `setshare_enter` and `setshare_leave`.
///
/// `width` and `keep` are as in `setshare_prepare_effects`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_prepare_call(
    context: *mut setshare_context,
    width: u32,
    goal: *const setshare_cell,
    goal_length: size_t,
    keep: *const setshare_var,
    keep_length: size_t,
    step: *mut setshare_step,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, step, |host| {
            let goal = convert::term(&mut host.kernel, &mut host.terms[0], goal, goal_length)?;
            let keep = convert::vars(keep, keep_length)?;
            Ok(host.kernel.prepare_call(width, goal, keep)?.to_raw())
        })
    }
}

/// The call pattern: a normalised value over the goal's argument positions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_enter(
    context: *mut setshare_context,
    step: setshare_step,
    value: setshare_value,
    pattern: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, pattern, |host| {
            Ok(host.kernel.enter(Step::from_raw(step), Value::from_raw(value))?.to_raw())
        })
    }
}

/// The state after the call, given its `success` pattern over the argument positions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_leave(
    context: *mut setshare_context,
    step: setshare_step,
    value: setshare_value,
    success: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host
                .kernel
                .leave(Step::from_raw(step), Value::from_raw(value), Value::from_raw(success))?
                .to_raw())
        })
    }
}
