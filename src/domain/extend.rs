//! `extend`: carries a goal's success to all variables of its caller.
//!
//! `Call = ((cl1, sh1), f1)` and `Prime = ((cl2, sh2), f2)`. `(cl', sh')` is the
//! normal form of the star union of the part of `Call` that meets the goal.

use super::Domain;
use super::normalize::{minimize, normalize, regularize};
use super::state::{Sharing, State};
use crate::family::{Groups, VarSet, Work, Workspace};

/// `extend(Call, g, Prime)`, where both are in one frame and `Prime` speaks only of `g`:
///
/// `(extcl(cl1, g, cl2), extsh(sh1, g, sh2) ∪ clsh(cl', g, sh2) ∪ shcl(sh', g, cl2))`
pub fn extend<'a>(
    ws: &mut Workspace<'a>,
    domain: Domain,
    call: State<'a>,
    g: &VarSet,
    prime: State<'a>,
) -> Work<Option<State<'a>>> {
    let (rel, irrel) = (call.sharing.rel(ws, g)?, call.sharing.irrel(ws, g)?);
    let free = extend_freeness(ws, rel, &call.free, g, &prime.free)?;
    let sharing = if domain.has_cliques() {
        let Sharing { cl: cl2, sh: sh2 } = normalize_prime(ws, prime.sharing)?;
        let (clique, generators) = worst_case(ws, rel)?;
        let (from_groups, from_clique) =
            (extsh(ws, generators, g, sh2)?, clsh(ws, &clique, g, sh2)?);
        let (sh, under_cliques) =
            (ws.union(from_groups, from_clique)?, shcl(ws, generators, g, cl2)?);
        let bound = Sharing { cl: extcl(ws, &clique, g, cl2)?, sh: ws.union(sh, under_cliques)? };
        reduced_union(ws, irrel, bound)?
    } else {
        let bound = extsh(ws, rel.sh, g, prime.sharing.sh)?;
        irrel.union(ws, Sharing::of_groups(bound))?
    };
    State::new(sharing, free).consistent(ws)
}

/// The normal form, except that one-variable cliques stay cliques, as in the paper's example.
fn normalize_prime<'a>(ws: &mut Workspace<'a>, prime: Sharing<'a>) -> Work<Sharing<'a>> {
    let normal = normalize(ws, prime)?;
    reduced_union(ws, normal, Sharing::of_cliques(prime.cl))
}

/// The union, regularised and minimised.
fn reduced_union<'a>(ws: &mut Workspace<'a>, a: Sharing<'a>, b: Sharing<'a>) -> Work<Sharing<'a>> {
    let both = a.union(ws, b)?;
    let regular = regularize(ws, both)?;
    minimize(ws, regular)
}

/// `(cl', sh') = normalize(cl_g* ∪ (cl_g* ⊗ sh_g*), sh_g*)`, without the star unions.
///
/// `cl'` has at most one clique, which is returned (or no variables). `sh'` is
/// the star union of the groups returned, up to what the clique covers.
fn worst_case<'a>(ws: &mut Workspace<'a>, rel: Sharing<'a>) -> Work<(VarSet, Groups<'a>)> {
    if !rel.cl.is_empty() {
        return Ok((rel.vars(ws)?, Groups::NONE));
    }
    let lone = ws.lone_vars(rel.sh);
    Ok((if lone.len() > 1 { lone } else { VarSet::default() }, rel.sh))
}

/// `{ s ∈ sh' | s ∩ ĝ ∈ sh2 }`, where `sh'` is the star union of `generators`.
fn extsh<'a>(
    ws: &mut Workspace<'a>,
    generators: Groups<'a>,
    g: &VarSet,
    sh2: Groups<'a>,
) -> Work<Groups<'a>> {
    ws.star_within(generators, g, sh2)
}

/// `{ (c' ∩ c) ∪ (c' \ ĝ) | c ∈ cl2 } \ {∅}`, where `cl' = {c'}`.
fn extcl<'a>(
    ws: &mut Workspace<'a>,
    clique: &VarSet,
    g: &VarSet,
    cl2: Groups<'a>,
) -> Work<Groups<'a>> {
    let (inside, outside) =
        (ws.without(cl2, &g.difference(clique))?, ws.single(&clique.difference(g))?);
    let cliques = ws.bin(inside, outside)?;
    ws.proper(cliques)
}

/// `{ s ⊆ c' | s ∩ ĝ ∈ sh2 }`, where `cl' = {c'}`: a family times a powerset.
fn clsh<'a>(
    ws: &mut Workspace<'a>,
    clique: &VarSet,
    g: &VarSet,
    sh2: Groups<'a>,
) -> Work<Groups<'a>> {
    let inside = ws.avoiding(sh2, &g.difference(clique))?;
    if inside.is_empty() {
        return Ok(inside);
    }
    let outside = ws.single(&clique.difference(g))?;
    let powerset = ws.down(outside)?;
    ws.bin(inside, powerset)
}

/// `{ s ∈ sh' | s ∩ ĝ ⊆ c ∈ cl2 }`, where `sh'` is the star union of `generators`.
fn shcl<'a>(
    ws: &mut Workspace<'a>,
    generators: Groups<'a>,
    g: &VarSet,
    cl2: Groups<'a>,
) -> Work<Groups<'a>> {
    let implied = Sharing::of_cliques(cl2).meaning(ws)?;
    ws.star_within(generators, g, implied)
}

/// `f2 ∪ { x ∈ f1 \ ĝ | each group of Call_g that has x meets f2 }`
///
/// If a group meets `f2`, its run-time variable is still unbound. The paper
/// looks at the groups after the call, and so misses those that it grounded.
fn extend_freeness<'a>(
    ws: &mut Workspace<'a>,
    rel: Sharing<'a>,
    f1: &VarSet,
    g: &VarSet,
    f2: &VarSet,
) -> Work<VarSet> {
    let mut free = f1.difference(g);
    if !free.is_empty() {
        let at_risk =
            Sharing { cl: ws.meeting(rel.cl, &g.difference(f2))?, sh: ws.avoiding(rel.sh, f2)? };
        free.subtract(&at_risk.vars(ws)?);
    }
    free.add(f2);
    Ok(free)
}
