//! Widenings: fewer sets, for more sharing.

use super::components::Components;
use super::normalize::normalize;
use super::state::{Sharing, State};
use crate::error::{Checked, Error};
use crate::family::{Groups, Work, Workspace};

/// A way to give up precision for a smaller value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Widening {
    /// The paper's: a group becomes a clique if at least this percentage of its
    /// non-empty subsets is present.
    Threshold(u8),
    /// If the normal form has more sets than this, its maximal sets become
    /// cliques. If those are still too many, it is [`Widening::Components`].
    Groups(u64),
    /// One clique for each connected component of variables that may share.
    Components,
}

impl Widening {
    pub(crate) fn check(self) -> Checked<()> {
        match self {
            Widening::Threshold(percent) => Widening::percentage(percent.into()).map(drop),
            _ => Ok(()),
        }
    }

    pub(crate) fn percentage(number: u64) -> Checked<u8> {
        match number {
            1..=100 => Ok(number as u8),
            _ => Err(Error::Argument("a threshold is a percentage from 1 to 100")
                .with(format_args!("this one is {number}"))),
        }
    }
}

/// The widened sharing in normal form, or `None` if that would mean the same.
pub fn widen<'a>(
    ws: &mut Workspace<'a>,
    widening: Widening,
    state: &State<'a>,
    width: u32,
) -> Work<Option<Sharing<'a>>> {
    let normal = normalize(ws, state.sharing)?;
    let cliques = match widening {
        Widening::Threshold(percent) => nearly_cliques(ws, normal, percent)?,
        Widening::Groups(limit) if size(ws, normal) <= limit => Groups::NONE,
        Widening::Groups(limit) => {
            let all = ws.union(normal.cl, normal.sh)?;
            let maximal = ws.maximal(all)?;
            if ws.count(maximal) <= limit {
                maximal
            } else {
                Components::of(ws, state, width)?.cliques(ws)?
            }
        }
        Widening::Components => Components::of(ws, state, width)?.cliques(ws)?,
    };
    let (before, after) = (normal.meaning(ws)?, Sharing::of_cliques(cliques).meaning(ws)?);
    if ws.difference(after, before)?.is_empty() {
        return Ok(None);
    }
    let wider = normal.union(ws, Sharing::of_cliques(cliques))?;
    normalize(ws, wider).map(Some)
}

/// The number of sets held, saturating.
fn size<'a>(ws: &Workspace<'a>, sharing: Sharing<'a>) -> u64 {
    ws.count(sharing.cl).saturating_add(ws.count(sharing.sh))
}

/// `{ S ∈ sh | 100 · |℘⁰(S) ∩ (⇓cl ∪ sh)| ≥ percent · |℘⁰(S)| }`
fn nearly_cliques<'a>(
    ws: &mut Workspace<'a>,
    normal: Sharing<'a>,
    percent: u8,
) -> Work<Groups<'a>> {
    let meaning = normal.meaning(ws)?;
    let mut cliques = Groups::NONE;
    let mut cursor = ws.cursor(normal.sh, 0);
    while let Some(candidate) = ws.next_group(&mut cursor)? {
        ws.charge(candidate.len())?;
        let needed = ((num_bigint::BigUint::from(1u8) << candidate.len()) - 1u8) * percent;
        let clique = ws.single(&candidate[..].into())?;
        let present = ws.subsets(meaning, clique)?;
        if ws.exact_count(present)? * 100u8 >= needed {
            cliques = ws.union(cliques, clique)?;
        }
    }
    Ok(cliques)
}
