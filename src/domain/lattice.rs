//! Order, least upper bound and greatest lower bound. All go by meaning.

use super::state::{Sharing, State};
use crate::family::{VarSet, Work, Workspace};

/// `⇓cl1 ∪ sh1 ⊆ ⇓cl2 ∪ sh2` and `f1 ⊇ f2`, and with linearity `NL1 ⊆ NL2`
pub fn leq<'a>(ws: &mut Workspace<'a>, a: &State<'a>, b: &State<'a>) -> Work<bool> {
    if !b.free.is_subset(&a.free) || nonlinear(a, b, VarSet::is_subset) == Some(false) {
        return Ok(false);
    }
    let (smaller, larger) = (a.sharing.meaning(ws)?, b.sharing.meaning(ws)?);
    Ok(ws.difference(smaller, larger)?.is_empty())
}

/// `((cl1 ∪ cl2, sh1 ∪ sh2), f1 ∩ f2)`, and with linearity `NL1 ∪ NL2`
pub fn lub<'a>(ws: &mut Workspace<'a>, a: &State<'a>, b: &State<'a>) -> Work<State<'a>> {
    let (free, nonlinear) = (a.free.intersection(&b.free), nonlinear(a, b, VarSet::union));
    Ok(State { sharing: a.sharing.union(ws, b.sharing)?, free, nonlinear })
}

/// `((⇓cl1 ∪ sh1) ∩ (⇓cl2 ∪ sh2), f1 ∪ f2)`, and with linearity `NL1 ∩ NL2`;
/// or failure if a free variable becomes ground.
pub fn glb<'a>(ws: &mut Workspace<'a>, a: &State<'a>, b: &State<'a>) -> Work<Option<State<'a>>> {
    let (left, right) = (a.sharing.meaning(ws)?, b.sharing.meaning(ws)?);
    let sharing = Sharing::of_groups(ws.intersection(left, right)?);
    let (free, nonlinear) = (a.free.union(&b.free), nonlinear(a, b, VarSet::intersection));
    State { sharing, free, nonlinear }.consistent(ws)
}

fn nonlinear<T>(a: &State, b: &State, combine: impl FnOnce(&VarSet, &VarSet) -> T) -> Option<T> {
    Some(combine(a.nonlinear.as_ref()?, b.nonlinear.as_ref()?))
}
