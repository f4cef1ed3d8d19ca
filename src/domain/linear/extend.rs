//! `extend` by matching: a goal's success is an instance of its call.
//!
//! `Call = (sh1, F1, NL1)`, and `Prime = (sh2, F2, NL2)` speaks only of the goal's
//! variables `g`. Those of `once = g \ NL2` end up linear, so no two of their
//! groups are aliased: `D = F1 ∪ once`.

use super::weight::repeating;
use crate::domain::state::{Sharing, State};
use crate::family::{Groups, Var, VarSet, Work, Workspace};
use crate::term::Shape;

/// ```text
/// sh' = (sh1 \ rel) ∪ R     where rel = sh1_g and R = { s ∈ rel* | s ∩ g ∈ sh2 }
/// F'  = F2 ∪ (F1 \ vars({ s ∈ rel | s ∩ F2 = ∅ }))
/// NL' = (NL1 \ once) ∪ the variables that some union of R holds twice
/// ```
///
/// Each of `aliases` is a variable of `g` with the term that it is identical to.
/// The result lacks `dying`, which has none of `g`.
pub fn extend<'a, 't>(
    ws: &mut Workspace<'a>,
    call: State<'a>,
    g: &VarSet,
    prime: State<'a>,
    aliases: impl Iterator<Item = (Var, &'t Shape)>,
    dying: &VarSet,
) -> Work<Option<State<'a>>> {
    let (sh2, nl2) = (prime.sharing.sh, prime.nonlinear.expect("the domain has linearity"));
    let mut nonlinear = call.nonlinear.expect("the domain has linearity");
    let (rel, irrel) = (ws.meeting(call.sharing.sh, g)?, ws.avoiding(call.sharing.sh, g)?);
    let once = g.difference(&nl2);
    nonlinear.subtract(&once);

    // Freeness is judged before the call, so that a group which it grounds still counts.
    let at_risk = ws.avoiding(rel, &prime.free)?;
    let mut free = call.free.difference(&ws.support(at_risk)?).union(&prime.free);

    let grounded = g.difference(&ws.support(sh2)?);
    let mut rel = ws.avoiding(rel, &grounded)?;
    for (x, t) in aliases.filter(|&(x, _)| once.contains(x)) {
        if prime.free.contains(x) {
            let Some(var) = t.as_variable() else { return Ok(None) };
            free.insert(var);
        }
        let heavy = repeating(ws, rel, t, &VarSet::default())?;
        rel = ws.difference(rel, heavy)?;
        nonlinear.subtract(&t.var_set());
    }

    let d = call.free.union(&once);
    let rel = ws.without(rel, &dying.difference(&d))?;
    let apart = ws.contested(rel, &d)?;
    let rel = ws.without(rel, &dying.difference(&apart))?;
    let (unions, bound) = if apart.is_empty() {
        (None, ws.star_within(rel, g, sh2)?)
    } else {
        let unions = ws.star_below(rel, &apart, g, sh2)?;
        (Some(unions), ws.within(unions, g, sh2)?)
    };

    let mut open = ws.support(bound)?;
    [&nonlinear, &once, &free, dying].into_iter().for_each(|settled| open.subtract(settled));
    if !open.is_empty() {
        let matching = Matching { rel, unions, bound, once: &once, d: &once.union(&apart) };
        nonlinear.add(&matching.held_twice(ws, open)?);
    }

    free.subtract(dying);
    nonlinear.subtract(dying);
    let bound = ws.without(bound, dying)?;
    let irrel = ws.without(irrel, dying)?;
    let sharing = Sharing::of_groups(ws.union(irrel, bound)?).proper(ws)?;
    State { sharing, free, nonlinear: Some(nonlinear) }.consistent(ws)
}

struct Matching<'a, 'v> {
    rel: Groups<'a>,
    /// The part of `rel*` that can grow into a group of `bound`, unless `D` refuses no union.
    unions: Option<Groups<'a>>,
    /// `R`
    bound: Groups<'a>,
    once: &'v VarSet,
    d: &'v VarSet,
}

impl<'a> Matching<'a, '_> {
    /// Those of `vars` for which `twice(v) ⊗ rel*` has a group of `R`, where
    /// `M = rel_v` and `twice(v) = { s ∈ M | s ∩ once = ∅ } ∪ M ⊗ M`.
    fn held_twice(&self, ws: &mut Workspace<'a>, vars: VarSet) -> Work<VarSet> {
        if ws.is_hurried() {
            return Ok(vars);
        }
        let used = ws.subsets(self.rel, self.bound)?;
        let unrestricted = ws.avoiding(used, self.d)?;
        let mut twice = ws.support(unrestricted)?.intersection(&vars);
        for var in vars.difference(&twice).iter() {
            let mine = ws.meeting(used, &var.into())?;
            let (alone, pairs) = (ws.avoiding(mine, self.once)?, ws.join(mine, mine, self.d)?);
            if self.grows_into_result(ws, alone)? || self.grows_into_result(ws, pairs)? {
                twice.insert(var);
            }
        }
        Ok(twice)
    }

    fn grows_into_result(&self, ws: &mut Workspace<'a>, cores: Groups<'a>) -> Work<bool> {
        let cores = ws.subsets(cores, self.bound)?;
        let Some(unions) = self.unions.filter(|_| !cores.is_empty()) else {
            return Ok(!cores.is_empty());
        };
        if !ws.intersection(cores, self.bound)?.is_empty() {
            return Ok(true);
        }
        let grown = ws.join(cores, unions, self.d)?;
        Ok(!ws.intersection(grown, self.bound)?.is_empty())
    }
}
