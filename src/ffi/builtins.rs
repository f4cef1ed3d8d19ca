//! The table of ISO built-ins.

use std::ffi::CStr;

use libc::{c_char, size_t};

use super::constants::*;
use super::convert::EFFECTS;
use super::guard::Outputs;
use super::types::{setshare_effect, setshare_status};
use crate::{Builtin, Effect};

// The table is handed out as it stands, so both sides must agree on its layout and numbers.
const _: () = {
    assert!(size_of::<Effect>() == size_of::<setshare_effect>());
    let mut index = 0;
    while index < EFFECTS.1.len() {
        assert!(EFFECTS.1[index].0 == EFFECTS.1[index].1 as u32);
        index += 1;
    }
};

/// # Safety
/// Each pointer is NULL or valid.
unsafe fn reply<O: Outputs>(outputs: O, results: Option<O::Results>) -> setshare_status {
    match results {
        _ if outputs.any_null() => SETSHARE_ERROR_NULL,
        None => SETSHARE_ERROR_NOT_FOUND,
        Some(results) => {
            // SAFETY: the pointers are not NULL, so they are valid.
            unsafe { outputs.store(results) };
            SETSHARE_OK
        }
    }
}

/// The effects of the ISO built-in `name/arity`, for `setshare_apply`. They last for ever.
///
/// Built-ins that call a goal are the engine's: they are `SETSHARE_ERROR_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_builtin(
    name: *const c_char,
    arity: u32,
    effects: *mut *const setshare_effect,
    length: *mut size_t,
) -> setshare_status {
    if name.is_null() {
        return SETSHARE_ERROR_NULL;
    }
    // SAFETY: the module's contract.
    unsafe {
        let found = CStr::from_ptr(name).to_str().ok().and_then(|name| Builtin::find(name, arity));
        reply(
            (effects, length),
            found.map(|entry| (entry.effects().as_ptr().cast(), entry.effects().len())),
        )
    }
}

/// The built-in at `index` in the table, or `SETSHARE_ERROR_NOT_FOUND` past its end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_builtin_at(
    index: size_t,
    name: *mut *const c_char,
    arity: *mut u32,
) -> setshare_status {
    let found = Builtin::all().get(index).map(|entry| (entry.name.as_ptr(), entry.arity()));
    // SAFETY: the module's contract.
    unsafe { reply((name, arity), found) }
}
