//! What tests and built-ins do to a substitution, beyond unification.

use super::state::{Sharing, State};
use crate::family::{Var, VarSet, Work, Workspace};
use crate::term::Shape;

/// Binds the variables of `t` to terms of new variables. Only freeness changes.
pub fn instantiate<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    mut state: State<'a>,
) -> Work<State<'a>> {
    if !state.free.is_empty() {
        state.free.subtract(&state.sharing.rel(ws, t)?.vars(ws)?);
    }
    Ok(state)
}

/// Binds the variables of `t` to ground terms.
pub fn ground<'a>(ws: &mut Workspace<'a>, t: &VarSet, state: State<'a>) -> Work<State<'a>> {
    let State { sharing, free } = instantiate(ws, t, state)?;
    Ok(State { sharing: sharing.irrel(ws, t)?, free })
}

/// An unknown call on `t`: `sh \ sh_t ∪ sh_t*`, or one clique if `cl_t ≠ ∅`.
/// The result lacks `dying`, which is part of `t`.
pub fn unknown_call<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    dying: &VarSet,
    state: State<'a>,
) -> Work<State<'a>> {
    let rel = state.sharing.rel(ws, t)?.map(|sets| ws.without(sets, dying))?;
    let bound = match rel.cl.is_empty() {
        true => Sharing::of_groups(ws.star(rel.sh)?),
        false => Sharing::of_cliques(rel.hull(ws)?),
    };
    let State { sharing, free } = ground(ws, t, state)?;
    let bound = bound.proper(ws)?;
    Ok(State { sharing: sharing.union(ws, bound)?, free })
}

/// `t` is found to be ground.
pub fn is_ground<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    State { sharing: state.sharing.irrel(ws, t)?, free: state.free }.consistent(ws)
}

/// `t` is found to be an unbound variable.
pub fn is_var<'a>(
    ws: &mut Workspace<'a>,
    t: &Shape,
    mut state: State<'a>,
) -> Work<Option<State<'a>>> {
    let Some(var) = t.as_variable() else {
        return Ok(None);
    };
    state.free.insert(var);
    state.consistent(ws)
}

/// `t` is found not to be an unbound variable.
pub fn is_nonvar<'a>(t: &Shape, state: State<'a>) -> Option<State<'a>> {
    (!t.is_one_of(&state.free)).then_some(state)
}

/// `x` and `t` are found to be identical, so a group meets both or neither.
pub fn identical<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    let State { sharing, mut free } = state;
    let (x_vars, t_vars) = (VarSet::from(x), t.var_set());
    let xt = x_vars.union(&t_vars);
    if free.contains(x) || t.is_one_of(&free) {
        if t.as_variable().is_none() {
            return Ok(None);
        }
        free.add(&xt);
    }
    let both = sharing.rel(ws, &x_vars)?.rel(ws, &t_vars)?;
    State { sharing: sharing.irrel(ws, &xt)?.union(ws, both)?, free }.consistent(ws)
}

/// Binds the new variable `x` to a copy of `t`.
pub fn copy<'a>(ws: &mut Workspace<'a>, x: Var, t: &Shape, state: State<'a>) -> Work<State<'a>> {
    if state.sharing.rel(ws, &t.var_set())?.is_empty() {
        ground(ws, &x.into(), state)
    } else if t.is_one_of(&state.free) {
        Ok(state)
    } else {
        instantiate(ws, &x.into(), state)
    }
}

/// Binds the new variable `x` to a term with some of the run-time variables of `t`.
pub fn subterm<'a>(ws: &mut Workspace<'a>, x: Var, t: &Shape, state: State<'a>) -> Work<State<'a>> {
    let State { sharing, free } = ground(ws, &x.into(), state)?;
    let alone = ws.single(&x.into())?;
    let with_x = sharing.rel(ws, &t.var_set())?.map(|sets| ws.bin(sets, alone))?;
    Ok(State { sharing: sharing.union(ws, with_x)?, free })
}
