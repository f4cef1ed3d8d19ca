//! What can go wrong.

use std::fmt;

use crate::family::{Stop, Var};

/// The most variables in a frame.
pub const MAX_VARIABLES: u32 = 1 << 20;
/// The most cells in the terms of one call, and the most variables in one listing of sets.
pub const MAX_CELLS: usize = 1 << 24;

/// Why a call failed. The context stays usable, and its values are unchanged.
///
/// [`Context::explain`](crate::Context::explain) gives a fuller message than `Display` can.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An argument is out of range.
    Argument(&'static str),
    /// The handle was collected, is of another kind, or belongs to another context.
    Handle(u64),
    /// The variable lies outside its frame.
    UnknownVariable {
        /// The variable.
        var: Var,
        /// The width of the frame.
        width: u32,
    },
    /// The variable is listed twice, where variables must be distinct.
    RepeatedVariable(Var),
    /// The cells do not spell exactly one term.
    Term(&'static str),
    /// The operands belong to different domains.
    DomainMismatch,
    /// An operand has the wrong number of variables.
    WidthMismatch {
        /// The width that fits.
        expected: u32,
        /// The operand's width.
        found: u32,
    },
    /// The operation ran past its budget, and widening is off.
    Budget,
    /// The context is past its memory cap, or the system has no more.
    Memory,
    /// The host cancelled the operation.
    Cancelled,
    /// The bytes are no serialised value.
    Corrupt(&'static str),
    /// The input is past a fixed limit.
    Limit(&'static str),
    /// A clause or goal of a program is malformed.
    Clause {
        /// Which of those that were offered it is, from 1.
        number: u64,
        /// The host's tag for it.
        tag: u64,
        /// What is wrong with it.
        cause: &'static str,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Argument(cause) => write!(out, "bad argument: {cause}"),
            Error::Handle(handle) => write!(out, "handle {handle} is not valid here"),
            Error::UnknownVariable { var, width } => {
                write!(out, "unknown variable {} in a frame of {width}", var.0)
            }
            Error::RepeatedVariable(var) => write!(out, "variable {} is listed twice", var.0),
            Error::Term(cause) => write!(out, "malformed term: {cause}"),
            Error::DomainMismatch => write!(out, "the operands belong to different domains"),
            Error::WidthMismatch { expected, found } => {
                write!(out, "expected a value over {expected} variables, found one over {found}")
            }
            Error::Budget => write!(out, "the operation ran past its budget of steps"),
            Error::Memory => write!(out, "out of memory"),
            Error::Cancelled => write!(out, "the operation was cancelled"),
            Error::Corrupt(cause) => write!(out, "not a serialised value: {cause}"),
            Error::Clause { number, tag, cause } => {
                write!(out, "clause {number}, tagged {tag}, is malformed: {cause}")
            }
            Error::Limit(limit) => write!(out, "past a limit: {limit}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Budget => Error::Budget,
            Stop::Memory(_) => Error::Memory,
            Stop::Cancelled => Error::Cancelled,
        }
    }
}

/// The outcome of a call.
pub type Result<T> = std::result::Result<T, Error>;

/// A failure on its way to the context, with details that the released [`Error`] cannot hold.
#[derive(Debug)]
pub(crate) enum Fault {
    Refused(Error, Option<Box<str>>),
    Stopped(Stop),
}

/// The outcome of work on the host's input.
pub(crate) type Checked<T> = std::result::Result<T, Fault>;

impl Error {
    #[cold]
    pub(crate) fn with(self, detail: fmt::Arguments) -> Fault {
        Fault::Refused(self, Some(detail.to_string().into()))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Fault::Refused(error, None)
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Fault::Stopped(stop)
    }
}

pub(crate) fn check_width(width: impl Into<u64>) -> Checked<u32> {
    const TOO_WIDE: Error = Error::Limit("a frame has at most 1048576 variables");
    let width = width.into();
    match u32::try_from(width) {
        Ok(width @ ..=MAX_VARIABLES) => Ok(width),
        _ => Err(TOO_WIDE.with(format_args!("this one needs {width}"))),
    }
}

pub(crate) fn check_vars(vars: &[Var], width: u32) -> Result<()> {
    match vars.iter().find(|var| var.0 >= width) {
        Some(&var) => Err(Error::UnknownVariable { var, width }),
        None => Ok(()),
    }
}
