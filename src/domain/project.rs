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
    let nonlinear = state.nonlinear.map(|vars| g.apply(&vars));
    Ok(State { sharing, free: g.apply(&state.free), nonlinear })
}

/// `project`, on all variables but `dead`, which leaves the others in place.
pub fn forget<'a>(ws: &mut Workspace<'a>, dead: &VarSet, state: State<'a>) -> Work<State<'a>> {
    let sharing = state.sharing.map(|sets| ws.without(sets, dead))?.proper(ws)?;
    let nonlinear = state.nonlinear.map(|vars| vars.difference(dead));
    Ok(State { sharing, free: state.free.difference(dead), nonlinear })
}

/// `augment(g, ((cl, sh), f)) = ((cl, sh ∪ { {x} | x ∈ ĝ }), f ∪ ĝ)`
#[inline]
pub fn augment<'a>(ws: &mut Workspace<'a>, g: &VarSet, state: State<'a>) -> Work<State<'a>> {
    let fresh = State::new(Sharing::of_groups(ws.singletons(g)?), g.clone());
    product(ws, state, fresh)
}

/// Two independent substitutions, over disjoint variables of one frame.
#[inline]
pub fn product<'a>(ws: &mut Workspace<'a>, mut a: State<'a>, b: State<'a>) -> Work<State<'a>> {
    a.free.add(&b.free);
    if let Some(more) = &b.nonlinear {
        a.update_nonlinear(|nonlinear| nonlinear.add(more));
    }
    Ok(State { sharing: a.sharing.union(ws, b.sharing)?, ..a })
}
