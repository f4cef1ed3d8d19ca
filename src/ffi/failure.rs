//! Statuses, with their causes.

use std::borrow::Cow;

use super::constants::*;
use super::types::setshare_status;
use crate::Error;

/// A status other than success, with its cause.
pub struct Failure(pub setshare_status, pub Cow<'static, str>);

pub type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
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
            Error::Limit(_) => SETSHARE_ERROR_LIMIT,
        };
        Failure(status, error.to_string().into())
    }
}
