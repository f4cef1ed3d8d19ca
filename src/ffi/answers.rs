//! The records in which the engine answers.

use libc::size_t;

use super::types::*;

/// A predicate, by the host's ids for its module and its name.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct setshare_predicate {
    /// The module in which it is defined or called.
    pub module: u64,
    /// Its name.
    pub name: u64,
    /// The number of its arguments.
    pub arity: u32,
}

/// A goal in the host's source, or none.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct setshare_place {
    /// The tag of its clause.
    pub tag: u64,
    /// The number of cells before it in the clause.
    pub offset: u32,
    /// False if there is no such goal.
    pub exists: bool,
}

/// What the engine would like to know.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct setshare_request {
    /// One of `SETSHARE_REQUEST_*`.
    pub kind: u32,
    /// The predicate, as it is called.
    pub predicate: setshare_predicate,
    /// For a model: the goal, with its variables numbered as they first occur.
    pub goal: *const setshare_cell,
    /// The number of its cells.
    pub goal_length: size_t,
}

/// A way in which a predicate is called. Every call of a run that fits `call` and succeeds
/// fits `success`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct setshare_variant {
    /// The predicate.
    pub predicate: setshare_predicate,
    /// The call pattern, over the argument positions.
    pub call: setshare_value,
    /// The success pattern, or `SETSHARE_BOTTOM`.
    pub success: setshare_value,
    /// The goal that makes the call on a shortest way from an entry, unless it is the entry.
    pub site: setshare_place,
    /// The unknown goal that leads here, if no entry does so by goals that are known. If no
    /// clause writes that goal out, its tag is `UINT64_MAX`.
    pub via: setshare_place,
    /// The index of the variant in which the goal at `site` runs, or else `SETSHARE_END`.
    pub caller: u32,
}

/// Something that an entry reaches, and that the results do not account for.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct setshare_note {
    /// One of `SETSHARE_NOTE_*`.
    pub kind: u32,
    /// The predicate that is undefined.
    pub predicate: setshare_predicate,
    /// The nearest goal outside the libraries, unless that is an entry.
    pub place: setshare_place,
    /// The term of a host's note.
    pub term: *const setshare_cell,
    /// The number of its cells.
    pub term_length: size_t,
}

/// The state at a goal, in one variant.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct setshare_point {
    /// The index of the variant.
    pub variant: u32,
    /// The number of cells before the goal in its clause, or 0 for the head.
    pub offset: u32,
    /// If true, the goal is about to call `callee`, and the state is over the call's arguments.
    /// If false, it has succeeded, and the state is over `vars`.
    pub is_call: bool,
    /// The predicate, as the clause names it.
    pub callee: setshare_predicate,
    /// The state.
    pub value: setshare_value,
    /// Variables of the clause, numbered as they first occur in it.
    pub vars: *const setshare_var,
    /// How many there are.
    pub vars_length: size_t,
}

/// What the engine last returned by pointer. It outlasts the calls that ask about its values.
#[derive(Default)]
pub struct Answers {
    pub goal: Vec<setshare_cell>,
    pub variants: Vec<setshare_variant>,
    pub notes: (Vec<setshare_note>, Vec<Vec<setshare_cell>>),
    pub points: (Vec<setshare_point>, Vec<crate::Point>),
}
