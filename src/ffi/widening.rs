//! Widenings as numbers.

use super::constants::*;
use super::convert::unknown;
use super::failure::Outcome;
use crate::Widening;

/// The options that make up a widening. C sets them one at a time, in any order.
#[derive(Clone, Copy)]
pub struct Parameters {
    pub kind: u64,
    pub threshold: u64,
    pub max_groups: u64,
}

impl Default for Parameters {
    fn default() -> Self {
        Parameters { kind: SETSHARE_WIDENING_NONE.into(), threshold: 50, max_groups: 256 }
    }
}

pub fn widening(kind: u64, threshold: u64, max_groups: u64) -> Outcome<Option<Widening>> {
    Ok(Some(match u32::try_from(kind) {
        Ok(SETSHARE_WIDENING_NONE) => return Ok(None),
        Ok(SETSHARE_WIDENING_THRESHOLD) => Widening::Threshold(Widening::percentage(threshold)?),
        Ok(SETSHARE_WIDENING_GROUPS) => Widening::Groups(max_groups),
        Ok(SETSHARE_WIDENING_COMPONENTS) => Widening::Components,
        _ => return Err(unknown("widening", kind)),
    }))
}
