//! Abstract execution: the paper's operations, and built-ins.

use libc::size_t;

use super::convert;
use super::guard::{guard, setshare_context};
use super::types::*;
use crate::{Value, Var};

/// Keeps `vars`, which are distinct. Position i of the result is `vars[i]`, so it also renames.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_project(
    context: *mut setshare_context,
    value: setshare_value,
    vars: *const setshare_var,
    vars_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host
                .kernel
                .project(Value::from_raw(value), convert::vars(vars, vars_length)?)?
                .to_raw())
        })
    }
}

/// Appends `count` variables to the frame, free and independent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_augment(
    context: *mut setshare_context,
    value: setshare_value,
    count: u32,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.augment(Value::from_raw(value), count)?.to_raw())
        })
    }
}

/// The state after the binding `var = term`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_amgu(
    context: *mut setshare_context,
    value: setshare_value,
    var: setshare_var,
    term: *const setshare_cell,
    term_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let term = convert::term(&mut host.kernel, &mut host.terms[0], term, term_length)?;
            Ok(host.kernel.amgu(Value::from_raw(value), Var(var), term)?.to_raw())
        })
    }
}

/// The state after `left = right`. It is bottom if they clash.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_unify(
    context: *mut setshare_context,
    value: setshare_value,
    left: *const setshare_cell,
    left_length: size_t,
    right: *const setshare_cell,
    right_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let [first, second] = &mut host.terms;
            let left = convert::term(&mut host.kernel, first, left, left_length)?;
            let right = convert::term(&mut host.kernel, second, right, right_length)?;
            Ok(host.kernel.unify(Value::from_raw(value), left, right)?.to_raw())
        })
    }
}

/// The state on entry to a clause, over its own frame of `head_width` variables.
///
/// `goal` is over the frame of `proj`. Variables that `head` lacks are free and independent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_call2entry(
    context: *mut setshare_context,
    proj: setshare_value,
    goal: *const setshare_cell,
    goal_length: size_t,
    head: *const setshare_cell,
    head_length: size_t,
    head_width: u32,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let [first, second] = &mut host.terms;
            let goal = convert::term(&mut host.kernel, first, goal, goal_length)?;
            let head = convert::term(&mut host.kernel, second, head, head_length)?;
            Ok(host.kernel.call2entry(Value::from_raw(proj), goal, head, head_width)?.to_raw())
        })
    }
}

/// The success of `goal`, over its own frame of `goal_width` variables.
///
/// `head` is over the frame of `exit_state`. With linearity the two are matched, not
/// unified: at the exit of a clause, its head is an instance of the goal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_exit2succ(
    context: *mut setshare_context,
    exit_state: setshare_value,
    goal: *const setshare_cell,
    goal_length: size_t,
    head: *const setshare_cell,
    head_length: size_t,
    goal_width: u32,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let [first, second] = &mut host.terms;
            let goal = convert::term(&mut host.kernel, first, goal, goal_length)?;
            let head = convert::term(&mut host.kernel, second, head, head_length)?;
            Ok(host.kernel.exit2succ(Value::from_raw(exit_state), goal, head, goal_width)?.to_raw())
        })
    }
}

/// Carries `prime`, a goal's success, to all variables of `call`.
///
/// `vars` are the goal's distinct variables: position i of `prime` is `vars[i]` of `call`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_extend(
    context: *mut setshare_context,
    call: setshare_value,
    vars: *const setshare_var,
    vars_length: size_t,
    prime: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let vars = convert::vars(vars, vars_length)?;
            Ok(host.kernel.extend(Value::from_raw(call), vars, Value::from_raw(prime))?.to_raw())
        })
    }
}

/// The state after `goal` is resolved with the fact `head`, which numbers its own variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_fact(
    context: *mut setshare_context,
    call: setshare_value,
    goal: *const setshare_cell,
    goal_length: size_t,
    head: *const setshare_cell,
    head_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let [first, second] = &mut host.terms;
            let goal = convert::term(&mut host.kernel, first, goal, goal_length)?;
            let head = convert::term(&mut host.kernel, second, head, head_length)?;
            Ok(host.kernel.fact(Value::from_raw(call), goal, head)?.to_raw())
        })
    }
}

/// The state after a goal that may do anything to `vars`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_unknown_call(
    context: *mut setshare_context,
    value: setshare_value,
    vars: *const setshare_var,
    vars_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host
                .kernel
                .unknown_call(Value::from_raw(value), convert::vars(vars, vars_length)?)?
                .to_raw())
        })
    }
}

/// The state after `goal`, which has these `effects` in order. See `setshare_builtin`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_apply(
    context: *mut setshare_context,
    value: setshare_value,
    goal: *const setshare_cell,
    goal_length: size_t,
    effects: *const setshare_effect,
    effects_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let goal = convert::term(&mut host.kernel, &mut host.terms[0], goal, goal_length)?;
            let effects = convert::effects(&mut host.kernel, effects, effects_length)?;
            Ok(host.kernel.apply(Value::from_raw(value), goal, &effects)?.to_raw())
        })
    }
}
