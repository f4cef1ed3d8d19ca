//! Making, combining and rewriting values.

use libc::size_t;

use super::convert::{self, DOMAINS};
use super::guard::{guard, setshare_context};
use super::types::*;
use super::widening::widening;
use crate::{Error, Value};

/// A value over `width` variables, held as given. `SETSHARE_END` follows each set
/// in `cliques` and `groups`; `free_vars` is one plain list.
///
/// An exact domain takes a clique as all its subsets, and one without freeness
/// ignores `free_vars`. Elsewhere a free variable must be in some set. Only free and
/// ground variables are linear, until `setshare_assume_linear`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_new(
    context: *mut setshare_context,
    domain: u32,
    width: u32,
    cliques: *const setshare_var,
    cliques_length: size_t,
    groups: *const setshare_var,
    groups_length: size_t,
    free_vars: *const setshare_var,
    free_vars_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let cliques = convert::sets(&mut host.kernel, convert::vars(cliques, cliques_length)?)?;
            let groups = convert::sets(&mut host.kernel, convert::vars(groups, groups_length)?)?;
            let free = convert::vars(free_vars, free_vars_length)?;
            Ok(host.kernel.value(DOMAINS.member(domain)?, width, &cliques, &groups, free)?.to_raw())
        })
    }
}

/// The value in which `vars` are also linear. A domain without linearity ignores them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_assume_linear(
    context: *mut setshare_context,
    value: setshare_value,
    vars: *const setshare_var,
    vars_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let vars = convert::vars(vars, vars_length)?;
            Ok(host.kernel.assume_linear(Value::from_raw(value), vars)?.to_raw())
        })
    }
}

/// The value that knows nothing of `width` variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_top(
    context: *mut setshare_context,
    domain: u32,
    width: u32,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| Ok(host.kernel.top(DOMAINS.member(domain)?, width)?.to_raw()))
    }
}

/// The value in which `width` variables are free and independent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_fresh(
    context: *mut setshare_context,
    domain: u32,
    width: u32,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.fresh(DOMAINS.member(domain)?, width)?.to_raw())
        })
    }
}

/// The value in another domain. Only freeness and linearity can be lost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_convert(
    context: *mut setshare_context,
    value: setshare_value,
    domain: u32,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.convert(Value::from_raw(value), DOMAINS.member(domain)?)?.to_raw())
        })
    }
}

/// Two independent values side by side: the variables of `right` follow those of `left`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_product(
    context: *mut setshare_context,
    left: setshare_value,
    right: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.product(Value::from_raw(left), Value::from_raw(right))?.to_raw())
        })
    }
}

/// Drops the groups that a clique already stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_minimize(
    context: *mut setshare_context,
    value: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| Ok(host.kernel.minimize(Value::from_raw(value))?.to_raw()))
    }
}

/// Drops the cliques that lie within another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_regularize(
    context: *mut setshare_context,
    value: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| Ok(host.kernel.regularize(Value::from_raw(value))?.to_raw()))
    }
}

/// The normal form: the cliques are the maximal sets of two or more variables whose
/// subsets are all present. An exact domain has no cliques, so there it changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_normalize(
    context: *mut setshare_context,
    value: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| Ok(host.kernel.normalize(Value::from_raw(value))?.to_raw()))
    }
}

/// A normalised cover of the value, by a `SETSHARE_WIDENING_*` other than none.
/// `parameter` is its percentage or number of sets. It counts as widened if it means more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_widen(
    context: *mut setshare_context,
    value: setshare_value,
    widening: u32,
    parameter: u64,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let widening = self::widening(widening.into(), parameter, parameter)?;
            let widening = widening.ok_or(Error::Argument("no widening is named"))?;
            Ok(host.kernel.widen(Value::from_raw(value), widening)?.to_raw())
        })
    }
}

/// The value as it is best shown: normalised, in the matching clique domain. Linearity
/// has none, so there the summary keeps its domain, and holds cliques all the same.
///
/// If that takes more than `limit` sets, it is a cover by cliques instead, with at
/// least one set for each connected component. `abridged` is true if the cover means
/// more, which does not count as widened.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_summarize(
    context: *mut setshare_context,
    value: setshare_value,
    limit: u64,
    result: *mut setshare_value,
    abridged: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (result, abridged), |host| {
            let (summary, is_cover) = host.kernel.summarize(Value::from_raw(value), limit)?;
            Ok((summary.to_raw(), is_cover))
        })
    }
}

/// The least upper bound. It is normalised, unless an operand is bottom.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_lub(
    context: *mut setshare_context,
    left: setshare_value,
    right: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.lub(Value::from_raw(left), Value::from_raw(right))?.to_raw())
        })
    }
}

/// The greatest lower bound, normalised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_glb(
    context: *mut setshare_context,
    left: setshare_value,
    right: setshare_value,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            Ok(host.kernel.glb(Value::from_raw(left), Value::from_raw(right))?.to_raw())
        })
    }
}

/// The value as bytes that any context, and any later release, can read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_serialize(
    context: *mut setshare_context,
    value: setshare_value,
    bytes: *mut *const u8,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (bytes, length), |host| {
            Ok(host.replies.bytes(host.kernel.serialize(Value::from_raw(value))?))
        })
    }
}

/// Undoes `setshare_serialize`. It takes at most 2^31 - 1 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_deserialize(
    context: *mut setshare_context,
    bytes: *const u8,
    bytes_length: size_t,
    result: *mut setshare_value,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, result, |host| {
            let bytes = convert::bounded(bytes, bytes_length, i32::MAX as usize, "bytes")?;
            Ok(host.kernel.deserialize(bytes)?.to_raw())
        })
    }
}
