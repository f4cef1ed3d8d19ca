//! The types of the C ABI.

/// `SETSHARE_OK`, or one of `SETSHARE_ERROR_*`. Later releases may add errors.
pub type setshare_status = u32;

/// A variable: its position in a frame, from 0.
pub type setshare_var = u32;

/// An abstract substitution: an immutable value over a frame of variables.
///
/// The handle is an integer from 1 to 2^55 - 1. It belongs to the context that
/// made it, and lasts until `setshare_collect` omits it or the context is freed.
/// Values that are held alike have one handle, so `==` compares meanings in the
/// exact domains, summaries apart, and between normalised values in the clique domains.
pub type setshare_value = u64;

/// A prepared step of a clause, which fits every domain. Its handle lasts as a value's does.
pub type setshare_step = u64;

/// One symbol of a term. A term is an array of cells in prefix order: `f(X, a)`
/// is a functor of arity 2, a variable, and a functor of arity 0. The library
/// reads the array during the call and keeps no pointer to it.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct setshare_cell {
    /// One of `SETSHARE_CELL_*`.
    pub kind: u32,
    /// A functor's number of arguments, else 0.
    pub arity: u32,
    /// A variable's position, the host's key for a functor's name, or an integer's bits.
    pub id: u64,
}

/// One thing that a goal does when it succeeds. Its operands are argument
/// numbers of the goal, from 1; 0 is the whole goal, and stands for an unused operand.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct setshare_effect {
    /// One of `SETSHARE_EFFECT_*`.
    pub kind: u32,
    /// The operand A.
    pub first: u32,
    /// The operand B.
    pub second: u32,
}

/// Asks the host whether to cancel. It must return normally.
pub type setshare_poll = Option<unsafe extern "C" fn(data: *mut libc::c_void) -> bool>;
