//! Questions about values.

use libc::{c_char, size_t};

use super::constants::SETSHARE_END;
use super::convert::{DOMAINS, PARTS};
use super::guard::{guard, setshare_context};
use super::types::*;
use crate::{Error, Value, Var};

const BOTTOM_HAS_NO_FRAME: Error = Error::Argument("bottom has no domain or width");

fn positions(vars: Vec<Var>) -> Vec<setshare_var> {
    vars.into_iter().map(|var| var.0).collect()
}

/// The value's `SETSHARE_DOMAIN_*`. Bottom has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_domain(
    context: *mut setshare_context,
    value: setshare_value,
    domain: *mut u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, domain, |host| {
            Ok(DOMAINS
                .number(host.kernel.domain(Value::from_raw(value))?.ok_or(BOTTOM_HAS_NO_FRAME)?))
        })
    }
}

/// The number of the value's variables. Bottom has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_width(
    context: *mut setshare_context,
    value: setshare_value,
    width: *mut u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, width, |host| {
            Ok(host.kernel.width(Value::from_raw(value))?.ok_or(BOTTOM_HAS_NO_FRAME)?)
        })
    }
}

/// Whether `right` covers `left`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_leq(
    context: *mut setshare_context,
    left: setshare_value,
    right: setshare_value,
    holds: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, holds, |host| {
            Ok(host.kernel.leq(Value::from_raw(left), Value::from_raw(right))?)
        })
    }
}

/// Whether both mean the same, however they are split into cliques and groups.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_equal(
    context: *mut setshare_context,
    left: setshare_value,
    right: setshare_value,
    holds: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, holds, |host| {
            Ok(host.kernel.equal(Value::from_raw(left), Value::from_raw(right))?)
        })
    }
}

/// A hash that equal values share, also across contexts of one release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_hash(
    context: *mut setshare_context,
    value: setshare_value,
    hash: *mut u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe { guard(context, hash, |host| Ok(host.kernel.hash(Value::from_raw(value))?)) }
}

/// Whether `var` is certainly ground. Like the next two, it holds of bottom.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_is_ground(
    context: *mut setshare_context,
    value: setshare_value,
    var: setshare_var,
    holds: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, holds, |host| Ok(host.kernel.is_ground(Value::from_raw(value), Var(var))?))
    }
}

/// Whether `var` is certainly unbound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_is_free(
    context: *mut setshare_context,
    value: setshare_value,
    var: setshare_var,
    holds: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, holds, |host| Ok(host.kernel.is_free(Value::from_raw(value), Var(var))?))
    }
}

/// Whether `var` is certainly bound to a term in which no variable occurs twice.
/// That holds of a free or ground variable in any domain, and of bottom.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_is_linear(
    context: *mut setshare_context,
    value: setshare_value,
    var: setshare_var,
    holds: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, holds, |host| Ok(host.kernel.is_linear(Value::from_raw(value), Var(var))?))
    }
}

/// Whether two variables certainly share no run-time variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_independent(
    context: *mut setshare_context,
    value: setshare_value,
    left: setshare_var,
    right: setshare_var,
    holds: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, holds, |host| {
            Ok(host.kernel.independent(Value::from_raw(value), Var(left), Var(right))?)
        })
    }
}

/// The variables that are certainly ground, sorted. Every list of bottom is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_ground_vars(
    context: *mut setshare_context,
    value: setshare_value,
    vars: *mut *const setshare_var,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (vars, length), |host| {
            Ok(host.replies.vars(positions(host.kernel.ground_vars(Value::from_raw(value))?)))
        })
    }
}

/// The variables that are certainly unbound, sorted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_free_vars(
    context: *mut setshare_context,
    value: setshare_value,
    vars: *mut *const setshare_var,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (vars, length), |host| {
            Ok(host.replies.vars(positions(host.kernel.free_vars(Value::from_raw(value))?)))
        })
    }
}

/// The variables that are certainly linear but not certainly ground, sorted. The
/// free ones are among them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_linear_vars(
    context: *mut setshare_context,
    value: setshare_value,
    vars: *mut *const setshare_var,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (vars, length), |host| {
            Ok(host.replies.vars(positions(host.kernel.linear_vars(Value::from_raw(value))?)))
        })
    }
}

/// The variables that may share with `var`, itself included unless it is ground.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_sharers(
    context: *mut setshare_context,
    value: setshare_value,
    var: setshare_var,
    vars: *mut *const setshare_var,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (vars, length), |host| {
            Ok(host.replies.vars(positions(host.kernel.sharers(Value::from_raw(value), Var(var))?)))
        })
    }
}

/// The number of sets in a `SETSHARE_PART_*`, or `UINT64_MAX` if it is at least that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_count(
    context: *mut setshare_context,
    value: setshare_value,
    part: u32,
    count: *mut u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, count, |host| {
            Ok(host.kernel.count(Value::from_raw(value), PARTS.member(part)?)?)
        })
    }
}

/// The exact number of sets in a part, in decimal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_count_text(
    context: *mut setshare_context,
    value: setshare_value,
    part: u32,
    text: *mut *const c_char,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, text, |host| {
            Ok(host
                .replies
                .text(host.kernel.count_text(Value::from_raw(value), PARTS.member(part)?)?))
        })
    }
}

/// At most `limit` sets of a part, after the first `skip`, each followed by `SETSHARE_END`.
///
/// Each is sorted, and they come in the order of their sums of 2^position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_sets(
    context: *mut setshare_context,
    value: setshare_value,
    part: u32,
    skip: u64,
    limit: u64,
    vars: *mut *const setshare_var,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (vars, length), |host| {
            let mut list = Vec::new();
            host.kernel.for_each_set(
                Value::from_raw(value),
                PARTS.member(part)?,
                skip,
                limit,
                |set| {
                    list.extend(set.iter().map(|var| var.0).chain([SETSHARE_END]));
                },
            )?;
            Ok(host.replies.vars(list))
        })
    }
}

/// The value as text for a person. A long list is cut short. The layout may change.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_print(
    context: *mut setshare_context,
    value: setshare_value,
    text: *mut *const c_char,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, text, |host| {
            Ok(host.replies.text(host.kernel.print(Value::from_raw(value))?))
        })
    }
}
