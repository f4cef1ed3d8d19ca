//! Order, least upper bound and greatest lower bound. All go by meaning.

use super::state::{Sharing, State};
use crate::family::{Work, Workspace};

/// `⇓cl1 ∪ sh1 ⊆ ⇓cl2 ∪ sh2` and `f1 ⊇ f2`
pub fn leq<'a>(ws: &mut Workspace<'a>, a: &State<'a>, b: &State<'a>) -> Work<bool> {
    if !b.free.is_subset(&a.free) {
        return Ok(false);
    }
    let (smaller, larger) = (a.sharing.meaning(ws)?, b.sharing.meaning(ws)?);
    Ok(ws.difference(smaller, larger)?.is_empty())
}

/// `((cl1 ∪ cl2, sh1 ∪ sh2), f1 ∩ f2)`
pub fn lub<'a>(ws: &mut Workspace<'a>, a: &State<'a>, b: &State<'a>) -> Work<State<'a>> {
    Ok(State { sharing: a.sharing.union(ws, b.sharing)?, free: a.free.intersection(&b.free) })
}

/// `((⇓cl1 ∪ sh1) ∩ (⇓cl2 ∪ sh2), f1 ∪ f2)`, or failure if a free variable becomes ground.
pub fn glb<'a>(ws: &mut Workspace<'a>, a: &State<'a>, b: &State<'a>) -> Work<Option<State<'a>>> {
    let (left, right) = (a.sharing.meaning(ws)?, b.sharing.meaning(ws)?);
    let sharing = Sharing::of_groups(ws.intersection(left, right)?);
    State { sharing, free: a.free.union(&b.free) }.consistent(ws)
}
