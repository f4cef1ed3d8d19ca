//! `amgu`: abstract unification for one binding `x = t`.
//!
//! Each case keeps the sharing that involves neither side, and says what
//! becomes of `(cl_x, sh_x)` and `(cl_t, sh_t)`. `⊗` is binary union.

use super::state::{Sharing, State};
use crate::family::{Var, VarSet, Work, Workspace};
use crate::term::Shape;

/// `amgu^sf(x = t, state)`, less the variables in `dying`, which all occur in the binding.
///
/// Projection commutes with union, so they go before anything is multiplied out.
pub fn amgu<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    dying: &VarSet,
    state: State<'a>,
) -> Work<State<'a>> {
    let State { sharing, mut free, .. } = state;
    let (x_vars, t_vars) = (VarSet::from(x), t.var_set());
    let (rel_x, rel_t) = (sharing.rel(ws, &x_vars)?, sharing.rel(ws, &t_vars)?);
    let (x_is_free, t_is_free) = (free.contains(x), t.is_one_of(&free));

    let bound = if rel_x.is_empty() || rel_t.is_empty() {
        // One side is ground, so the other becomes ground.
        Sharing::NONE
    } else {
        let live_x = rel_x.map(|sets| ws.without(sets, dying))?;
        let live_t = rel_t.map(|sets| ws.without(sets, dying))?;
        if x_is_free || t_is_free {
            amgu_sff(ws, live_x, live_t)?
        } else if is_linear(ws, t, &t_vars, rel_t, &free)? {
            amgu_sfl(ws, live_x, live_t)?
        } else {
            amgu_s(ws, live_x, live_t)?
        }
    };

    // Against a free variable, a side is not instantiated.
    if !t_is_free && !free.is_empty() {
        free.subtract(&rel_x.vars(ws)?);
    }
    if !x_is_free && !free.is_empty() {
        free.subtract(&rel_t.vars(ws)?);
    }
    free.subtract(dying);

    let untouched = sharing.irrel(ws, &x_vars.union(&t_vars))?;
    let bound = bound.proper(ws)?;
    Ok(State::new(untouched.union(ws, bound)?, free))
}

/// `amgu^s`: `(∅, sh_x* ⊗ sh_t*)` if `cl_x = cl_t = ∅`, else `({∪(cl_x ∪ cl_t ∪ sh_x ∪ sh_t)}, ∅)`.
fn amgu_s<'a>(ws: &mut Workspace<'a>, x: Sharing<'a>, t: Sharing<'a>) -> Work<Sharing<'a>> {
    if x.cl.is_empty() && t.cl.is_empty() {
        return ws.bin_of_stars(x.sh, t.sh).map(Sharing::of_groups);
    }
    let (x, t) = (x.hull(ws)?, t.hull(ws)?);
    ws.bin(x, t).map(Sharing::of_cliques)
}

/// `amgu^sff`, when a side is free: `(((cl_x ∪ sh_x) ⊗ cl_t) ∪ (cl_x ⊗ sh_t), sh_x ⊗ sh_t)`.
fn amgu_sff<'a>(ws: &mut Workspace<'a>, x: Sharing<'a>, t: Sharing<'a>) -> Work<Sharing<'a>> {
    let all_x = ws.union(x.cl, x.sh)?;
    let (with_cl_t, with_sh_t) = (ws.bin(all_x, t.cl)?, ws.bin(x.cl, t.sh)?);
    Ok(Sharing { cl: ws.union(with_cl_t, with_sh_t)?, sh: ws.bin(x.sh, t.sh)? })
}

/// `amgu^sfl`, when `t` is linear: `(cl_x ⊗ {∪sh_t}, sh_x ⊗ sh_t*)` if `cl_t = ∅`,
/// else `((cl_x ∪ sh_x) ⊗ {∪(cl_t ∪ sh_t)}, ∅)`.
fn amgu_sfl<'a>(ws: &mut Workspace<'a>, x: Sharing<'a>, t: Sharing<'a>) -> Work<Sharing<'a>> {
    if !t.cl.is_empty() {
        let (all_x, hull) = (ws.union(x.cl, x.sh)?, t.hull(ws)?);
        return ws.bin(all_x, hull).map(Sharing::of_cliques);
    }
    let hull = if x.cl.is_empty() { x.cl } else { t.hull(ws)? };
    let star = ws.star(t.sh)?;
    Ok(Sharing { cl: ws.bin(x.cl, hull)?, sh: ws.bin(x.sh, star)? })
}

/// `lin^s(t)`: `t` is certainly bound to a linear term.
fn is_linear<'a>(
    ws: &mut Workspace<'a>,
    t: &Shape,
    t_vars: &VarSet,
    rel_t: Sharing<'a>,
    free: &VarSet,
) -> Work<bool> {
    Ok(is_linear_if_independent(t, &rel_t.vars(ws)?, free)
        && rel_t.map(|sets| ws.meeting_twice(sets, t_vars, &VarSet::default()))?.is_empty())
}

/// Whether each variable of `t` is ground, or else is free and occurs once.
///
/// The paper does not ask for freeness, which is unsound: any other variable
/// may be bound to a non-linear term.
pub fn is_linear_if_independent(t: &Shape, non_ground: &VarSet, free: &VarSet) -> bool {
    let free_or_ground = t.vars.iter().all(|&var| free.contains(var) || !non_ground.contains(var));
    free_or_ground && !t.repeated.iter().any(|&(var, _)| non_ground.contains(var))
}
