//! What tests and built-ins do to a substitution, beyond unification.

use super::linear::repeating;
use super::state::{Sharing, State};
use crate::family::{Var, VarSet, Work, Workspace};
use crate::term::Shape;

/// Binds the variables of `t` to linear terms of new variables. Only freeness changes.
pub fn instantiate_linearly<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    mut state: State<'a>,
) -> Work<State<'a>> {
    if !state.free.is_empty() {
        state.free.subtract(&state.sharing.rel(ws, t)?.vars(ws)?);
    }
    Ok(state)
}

/// Binds the variables of `t` to terms of new variables, which may repeat.
pub fn instantiate<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    mut state: State<'a>,
) -> Work<State<'a>> {
    if let Some(nonlinear) = &mut state.nonlinear {
        nonlinear.add(&state.sharing.rel(ws, t)?.vars(ws)?);
    }
    instantiate_linearly(ws, t, state)
}

/// Binds the variables of `t` to ground terms.
pub fn ground<'a>(ws: &mut Workspace<'a>, t: &VarSet, state: State<'a>) -> Work<State<'a>> {
    let state = instantiate_linearly(ws, t, state)?;
    Ok(State { sharing: state.sharing.irrel(ws, t)?, ..state })
}

/// An unknown call on `t`: `sh \ sh_t ∪ sh_t*`, or one clique if `cl_t ≠ ∅`. With
/// linearity, groups that have a free variable in common are not joined.
/// The result lacks `dying`, which is part of `t`.
pub fn unknown_call<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    dying: &VarSet,
    state: State<'a>,
) -> Work<State<'a>> {
    let rel = state.sharing.rel(ws, t)?;
    let apart = match state.nonlinear {
        Some(_) => ws.contested(rel.sh, &state.free)?,
        None => VarSet::default(),
    };
    let rel = rel.map(|sets| ws.without(sets, &dying.difference(&apart)))?;
    let bound = if rel.cl.is_empty() {
        let star = ws.disjoint_star(rel.sh, &apart)?;
        Sharing::of_groups(ws.without(star, &dying.intersection(&apart))?)
    } else {
        Sharing::of_cliques(rel.hull(ws)?)
    };
    let (state, bound) = (instantiate(ws, t, state)?, bound.proper(ws)?);
    Ok(State { sharing: state.sharing.irrel(ws, t)?.union(ws, bound)?, ..state })
}

/// `t` is found to be ground.
pub fn is_ground<'a>(
    ws: &mut Workspace<'a>,
    t: &VarSet,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    State { sharing: state.sharing.irrel(ws, t)?, ..state }.consistent(ws)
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
    state.update_nonlinear(|nonlinear| nonlinear.subtract(&var.into()));
    state.consistent(ws)
}

/// `t` is found not to be an unbound variable.
pub fn is_nonvar<'a>(t: &Shape, state: State<'a>) -> Option<State<'a>> {
    (!t.is_one_of(&state.free)).then_some(state)
}

/// `x` and `t` are found to be identical, so a group meets both or neither.
///
/// If `x` is linear, so is each variable of `t`, and a group occurs in `t` just
/// once. If every group does, `x` is linear.
pub fn identical<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    let State { sharing, mut free, mut nonlinear } = state;
    let (x_vars, t_vars) = (VarSet::from(x), t.var_set());
    let xt = x_vars.union(&t_vars);
    if free.contains(x) || t.is_one_of(&free) {
        if t.as_variable().is_none() {
            return Ok(None);
        }
        free.add(&xt);
    }
    let mut both = sharing.rel(ws, &x_vars)?.rel(ws, &t_vars)?;
    if let Some(nonlinear) = &mut nonlinear {
        if !nonlinear.contains(x) {
            nonlinear.subtract(&t_vars);
            let heavy = repeating(ws, both.sh, t, nonlinear)?;
            both.sh = ws.difference(both.sh, heavy)?;
        } else if repeating(ws, both.sh, t, nonlinear)?.is_empty() {
            nonlinear.subtract(&x_vars);
        }
    }
    State { sharing: sharing.irrel(ws, &xt)?.union(ws, both)?, free, nonlinear }.consistent(ws)
}

/// Binds the new variable `x` to a copy of `t`.
pub fn copy<'a>(ws: &mut Workspace<'a>, x: Var, t: &Shape, state: State<'a>) -> Work<State<'a>> {
    if state.sharing.rel(ws, &t.var_set())?.is_empty() {
        ground(ws, &x.into(), state)
    } else if t.is_one_of(&state.free) {
        Ok(state)
    } else {
        let state = instantiate_linearly(ws, &x.into(), state)?;
        as_linear_as(ws, x, t, state)
    }
}

/// Binds the new variable `x` to a term with some of the occurrences of run-time variables in `t`.
pub fn part<'a>(ws: &mut Workspace<'a>, x: Var, t: &Shape, state: State<'a>) -> Work<State<'a>> {
    let state = ground(ws, &x.into(), state)?;
    let alone = ws.single(&x.into())?;
    let with_x = state.sharing.rel(ws, &t.var_set())?.map(|sets| ws.bin(sets, alone))?;
    let state = as_linear_as(ws, x, t, state)?;
    Ok(State { sharing: state.sharing.union(ws, with_x)?, ..state })
}

/// The linear variable `x` stays so only if `t` is linear.
fn as_linear_as<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    mut state: State<'a>,
) -> Work<State<'a>> {
    if let Some(nonlinear) = &mut state.nonlinear
        && !repeating(ws, state.sharing.sh, t, nonlinear)?.is_empty()
    {
        nonlinear.insert(x);
    }
    Ok(state)
}
