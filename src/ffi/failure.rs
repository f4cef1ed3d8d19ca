//! Statuses, with their causes.

use std::borrow::Cow;

use super::constants::*;
use super::types::setshare_status;
use crate::error::Fault;
use crate::{Context, Error};

/// Why a call did not succeed.
pub enum Failure {
    Kernel(Error),
    Fault(Fault),
    /// What only C can get wrong: a status, with its cause.
    Interface(setshare_status, Cow<'static, str>),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Kernel(error)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Failure::Fault(fault)
    }
}

impl Failure {
    /// The status and the message.
    #[cold]
    pub fn report(self, kernel: &Context) -> (setshare_status, String) {
        let error = match self {
            Failure::Interface(status, message) => return (status, message.into()),
            Failure::Fault(fault) => kernel.fail(fault),
            Failure::Kernel(error) => error,
        };
        let status = match error {
            Error::Argument(_) => SETSHARE_ERROR_ARGUMENT,
            Error::Handle(_) => SETSHARE_ERROR_HANDLE,
            Error::UnknownVariable { .. } | Error::RepeatedVariable(_) => SETSHARE_ERROR_VARIABLE,
            Error::Term(_) => SETSHARE_ERROR_TERM,
            Error::DomainMismatch | Error::WidthMismatch { .. } => SETSHARE_ERROR_MISMATCH,
            Error::Budget => SETSHARE_ERROR_BUDGET,
            Error::Memory => SETSHARE_ERROR_MEMORY,
            Error::Cancelled => SETSHARE_ERROR_CANCELLED,
            Error::Corrupt(_) => SETSHARE_ERROR_CORRUPT,
            Error::Clause { .. } => SETSHARE_ERROR_CLAUSE,
            Error::Limit(_) => SETSHARE_ERROR_LIMIT,
        };
        let message = kernel.explain(&error);
        // The details are spent, so that no later error of the same kind gets them.
        kernel.fail(error);
        (status, message)
    }
}
