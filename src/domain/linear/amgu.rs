//! `amgu` with linearity, for one binding `x = t`. `D` is `F`.
//!
//! A new group is a connected graph of old ones, with an edge wherever an
//! occurrence in `x` meets one in `t`. Without the occurs check the graph may be
//! infinite, so the occurrences on the two sides need not balance.

use super::weight::{by_weight, repeating};
use crate::domain::state::{Sharing, State};
use crate::family::{Groups, Var, VarSet, Work, Workspace};
use crate::term::Shape;

/// The groups that meet a binding. "Light" ones weigh 1 in `t`, and "heavy" ones more.
#[derive(Clone, Copy)]
struct Sides<'a> {
    /// `X`: those that meet only `x`.
    x: Groups<'a>,
    /// `T ∩ L` and `T ∩ N`: those that meet only `t`.
    light_t: Groups<'a>,
    heavy_t: Groups<'a>,
    /// `B ∩ L` and `B ∩ N`: those that meet both.
    light_both: Groups<'a>,
    heavy_both: Groups<'a>,
}

/// The state after `x = t`, less the variables in `dying`, which all occur in the binding.
pub fn amgu<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    dying: &VarSet,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    bind(ws, x, t, t.vars.contains(&x), dying, state)
}

/// As [`amgu`], but the occurrences of one side are first put in any order.
pub fn unify_rearranged<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    dying: &VarSet,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    bind(ws, x, t, false, dying, state)
}

/// `sh' = (sh \ sh_x \ sh_t) ∪ R`. If the binding is `cyclic`, `x` is left only
/// with the run-time variables of the rest of `t`.
fn bind<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    cyclic: bool,
    dying: &VarSet,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    let (x_is_free, t_is_free) = (state.free.contains(x), t.is_one_of(&state.free));
    if t_is_free && !x_is_free {
        return bind(ws, t.vars[0], &Shape::variable(x), false, dying, state);
    }
    let State { sharing: Sharing { sh, .. }, mut free, nonlinear } = state;
    let mut nonlinear = nonlinear.expect("the domain has linearity");
    let (x_vars, t_vars) = (VarSet::from(x), t.var_set());
    let (rel_x, rel_t) = (ws.meeting(sh, &x_vars)?, ws.meeting(sh, &t_vars)?);
    let untouched = ws.avoiding(sh, &x_vars.union(&t_vars))?;

    let (mut bound, mut apart) = (Groups::NONE, VarSet::default());
    if !rel_x.is_empty() && !rel_t.is_empty() {
        let sides = Sides::split(ws, (&x_vars, rel_x), (t, &t_vars, rel_t), &nonlinear)?;
        let x_is_linear = !nonlinear.contains(x);
        let twice = sides.repeated_vars(ws, x_is_free, t_is_free, x_is_linear, &free)?;

        let rel = ws.union(rel_x, rel_t)?;
        apart = ws.contested(rel, &free)?;
        let mut idle = dying.difference(&apart);
        if cyclic {
            idle.subtract(&t_vars);
        }
        let live = sides.without(ws, &idle)?;
        bound = if x_is_free {
            live.with_free_x(ws, t.as_variable().is_some(), &apart)?
        } else if x_is_linear {
            let classes = |ws: &mut Workspace<'a>, most| {
                let classes = by_weight(ws, sides.heavy_t, t, &nonlinear, most)?.into_iter();
                classes.map(|(weight, class)| Ok((weight, ws.without(class, &idle)?))).collect()
            };
            live.with_linear_x(ws, classes, &apart)?
        } else {
            live.with_nonlinear_x(ws, &apart)?
        };
        if cyclic {
            bound = ws.meeting(bound, &t_vars.difference(&x_vars))?;
        }
        if !twice.is_empty() {
            nonlinear.add(&twice.intersection(&ws.support(bound)?));
        }
    }

    // Against a free variable, a side is not instantiated.
    if !t_is_free && !free.is_empty() {
        free.subtract(&ws.support(rel_x)?);
        if !x_is_free {
            free.subtract(&ws.support(rel_t)?);
        }
    }
    free.subtract(dying);
    nonlinear.subtract(dying);
    let bound = ws.without(bound, dying)?;
    let bound = ws.proper(bound)?;
    let sharing = Sharing::of_groups(ws.union(untouched, bound)?);
    let state = State { sharing, free, nonlinear: Some(nonlinear) };
    // Only a refused union can leave a free variable in no group.
    if apart.is_empty() { Ok(Some(state)) } else { state.consistent(ws) }
}

impl<'a> Sides<'a> {
    fn split(
        ws: &mut Workspace<'a>,
        (x_vars, rel_x): (&VarSet, Groups<'a>),
        (t, t_vars, rel_t): (&Shape, &VarSet, Groups<'a>),
        nonlinear: &VarSet,
    ) -> Work<Self> {
        let heavy = repeating(ws, rel_t, t, nonlinear)?;
        let light = ws.difference(rel_t, heavy)?;
        Ok(Sides {
            x: ws.avoiding(rel_x, t_vars)?,
            light_t: ws.avoiding(light, x_vars)?,
            heavy_t: ws.avoiding(heavy, x_vars)?,
            light_both: ws.meeting(light, x_vars)?,
            heavy_both: ws.meeting(heavy, x_vars)?,
        })
    }

    /// Projection commutes with union, so variables that no test needs go before any is made.
    fn without(mut self, ws: &mut Workspace<'a>, vars: &VarSet) -> Work<Self> {
        let Sides { x, light_t, heavy_t, light_both, heavy_both } = &mut self;
        for groups in [x, light_t, heavy_t, light_both, heavy_both] {
            *groups = ws.without(*groups, vars)?;
        }
        Ok(self)
    }

    /// The variables that the binding may make non-linear, if it leaves them in `R`:
    ///
    /// - `(vars(X) ∩ vars(T)) \ F`;
    /// - `vars(B)`, unless `x` is free and either `t` is free or `T` is empty;
    /// - `vars(X)`, if `N` is not empty (`N \ B`, when `x` is free);
    /// - `vars(T)`, if `x` may be non-linear.
    fn repeated_vars(
        self,
        ws: &mut Workspace<'a>,
        x_is_free: bool,
        t_is_free: bool,
        x_is_linear: bool,
        free: &VarSet,
    ) -> Work<VarSet> {
        let of_x = ws.support(self.x)?;
        let of_t = ws.support(self.light_t)?.union(&ws.support(self.heavy_t)?);
        let mut twice = of_x.intersection(&of_t).difference(free);
        if !(x_is_free && (t_is_free || of_t.is_empty())) {
            twice.add(&ws.support(self.light_both)?);
            twice.add(&ws.support(self.heavy_both)?);
        }
        if !self.heavy_t.is_empty() || !(x_is_free || self.heavy_both.is_empty()) {
            twice.add(&of_x);
        }
        if !x_is_linear {
            twice.add(&of_t);
        }
        Ok(twice)
    }

    /// `B`, `T`, and `sh_x = X ∪ B`.
    fn unions(self, ws: &mut Workspace<'a>) -> Work<[Groups<'a>; 3]> {
        let both = ws.union(self.light_both, self.heavy_both)?;
        Ok([both, ws.union(self.light_t, self.heavy_t)?, ws.union(self.x, both)?])
    }

    /// `R = sh_x ⊗ T`, and also `B` if `t` is a variable.
    fn with_free_x(self, ws: &mut Workspace<'a>, t_is_var: bool, d: &VarSet) -> Work<Groups<'a>> {
        let [both, only_t, rel_x] = self.unions(ws)?;
        let joined = ws.join(rel_x, only_t, d)?;
        if t_is_var { ws.union(joined, both) } else { Ok(joined) }
    }

    /// `R = P ∪ (B∩L)⁺ ⊗ (P ∪ X ∪ T)? ∪ (B∩N) ⊗ sh_x* ⊗ T?`, where `P = ⋃ₖ Tₖ ⊗ Xᵏ`.
    ///
    /// `classes` gives the `Tₖ` for `k > 1`, with the weights capped at a number.
    fn with_linear_x(
        self,
        ws: &mut Workspace<'a>,
        classes: impl FnOnce(&mut Workspace<'a>, u32) -> Work<Vec<(u32, Groups<'a>)>>,
        d: &VarSet,
    ) -> Work<Groups<'a>> {
        let mut p = ws.join(self.light_t, self.x, d)?;
        if !self.heavy_t.is_empty() && !self.x.is_empty() {
            // No union needs more groups than there are, or than there are variables.
            let most = ws.count(self.x).min(ws.support(self.x)?.len() as u64).max(2) as u32;
            let classes = if most == 2 { vec![(most, self.heavy_t)] } else { classes(ws, most)? };
            let (mut k, mut power) = (1, self.x);
            for (weight, class) in classes {
                if weight == most {
                    (k, power) = (most, ws.disjoint_star(self.x, d)?);
                }
                for _ in k..weight {
                    let longer = ws.join(power, self.x, d)?;
                    power = ws.union(power, longer)?;
                }
                k = weight;
                let joined = ws.join(class, power, d)?;
                p = ws.union(p, joined)?;
            }
        }
        if self.light_both.is_empty() && self.heavy_both.is_empty() {
            return Ok(p);
        }
        let ([_, only_t, rel_x], mut r) = (self.unions(ws)?, p);
        let optional_t = ws.optional(only_t)?;
        if !self.light_both.is_empty() {
            let ends = ws.union(p, self.x)?;
            let (chains, ends) =
                (ws.disjoint_star(self.light_both, d)?, ws.union(ends, optional_t)?);
            let joined = ws.join(chains, ends, d)?;
            r = ws.union(r, joined)?;
        }
        let trees = join_star(ws, self.heavy_both, rel_x, d)?;
        let joined = ws.join(trees, optional_t, d)?;
        ws.union(r, joined)
    }

    /// `R = X ⊗ L⁺ ∪ (B∩L) ⊗ L* ∪ ((B∩N) ∪ (T∩N) ⊗ sh_x) ⊗ (sh_x ∪ sh_t)*`
    fn with_nonlinear_x(self, ws: &mut Workspace<'a>, d: &VarSet) -> Work<Groups<'a>> {
        let [_, only_t, rel_x] = self.unions(ws)?;
        let light = ws.union(self.light_t, self.light_both)?;
        let mut r = Groups::NONE;
        if !self.x.is_empty() || !self.light_both.is_empty() {
            let star = ws.disjoint_star(light, d)?;
            let optional = ws.optional(star)?;
            let (from_x, from_both) =
                (ws.join(self.x, star, d)?, ws.join(self.light_both, optional, d)?);
            r = ws.union(from_x, from_both)?;
        }
        let crossing = ws.join(self.heavy_t, rel_x, d)?;
        let (cores, rel) = (ws.union(self.heavy_both, crossing)?, ws.union(rel_x, only_t)?);
        let tangled = join_star(ws, cores, rel, d)?;
        ws.union(r, tangled)
    }
}

/// `cores ⊗ groups*`, where each core is a union of `groups`.
fn join_star<'a>(
    ws: &mut Workspace<'a>,
    cores: Groups<'a>,
    groups: Groups<'a>,
    d: &VarSet,
) -> Work<Groups<'a>> {
    if cores.is_empty() {
        return Ok(cores);
    }
    let star = ws.disjoint_star(groups, d)?;
    // A core that `d` does not restrict can be added to any union that it lies within.
    let (restricted, others) = (ws.meeting(cores, d)?, ws.avoiding(cores, d)?);
    let optional = ws.optional(star)?;
    let (joined, covering) = (ws.join(restricted, optional, d)?, ws.supersets(star, others)?);
    ws.union(joined, covering)
}
