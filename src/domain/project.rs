//! `project` and `augment`: changes of frame.

use super::state::{Sharing, State};
use crate::family::{Renaming, VarSet, Work, Workspace};

/// `project(g, ((cl, sh), f)) = ((project(g, cl), project(g, sh)), f ∩ ĝ)`, where
/// `project(g, sh) = { s ∩ ĝ | s ∈ sh } \ {∅}`.
///
/// `g` keeps the variables `ĝ`, and gives them their positions in the new frame.
#[inline]
pub fn project<'a>(ws: &mut Workspace<'a>, g: &Renaming, state: State<'a>) -> Work<State<'a>> {
    if g.is_identity() {
        return Ok(state);
    }
    let sharing = state.sharing.map(|sets| ws.rename(sets, g))?.proper(ws)?;
    Ok(State { sharing, free: g.apply(&state.free) })
}

/// `project`, on all variables but `dead`, which leaves the others in place.
pub fn forget<'a>(ws: &mut Workspace<'a>, dead: &VarSet, state: State<'a>) -> Work<State<'a>> {
    let sharing = state.sharing.map(|sets| ws.without(sets, dead))?.proper(ws)?;
    Ok(State { sharing, free: state.free.difference(dead) })
}

/// `augment(g, ((cl, sh), f)) = ((cl, sh ∪ { {x} | x ∈ ĝ }), f ∪ ĝ)`
#[inline]
pub fn augment<'a>(ws: &mut Workspace<'a>, g: &VarSet, state: State<'a>) -> Work<State<'a>> {
    let fresh = State { sharing: Sharing::of_groups(ws.singletons(g)?), free: g.clone() };
    product(ws, state, fresh)
}

/// Two independent substitutions, over disjoint variables of one frame.
#[inline]
pub fn product<'a>(ws: &mut Workspace<'a>, mut a: State<'a>, b: State<'a>) -> Work<State<'a>> {
    a.free.add(&b.free);
    Ok(State { sharing: a.sharing.union(ws, b.sharing)?, free: a.free })
}
