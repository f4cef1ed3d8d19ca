//! The primitive steps of a plan.

use crate::domain::amgu::{amgu, is_linear_if_independent};
use crate::domain::components::Components;
use crate::domain::project::forget;
use crate::domain::state::State;
use crate::domain::{effects, linear};
use crate::family::{Var, VarSet, Work, Workspace};
use crate::term::Shape;

/// What happens to a term `t`. See [`effects`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Fail,
    Ground,
    IsGround,
    IsVar,
    IsNonvar,
    Any,
    Instantiate,
    InstantiateLinear,
}

/// What happens to a variable `x` and a term `t`. See [`effects`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Unify,
    /// Like unification, except that two free variables do not stay free.
    Rearrange,
    Identical,
    Copy,
    Part,
    /// Binds the new variable `x` to a term with the occurrences of `t`, which may be a variable.
    Permutation,
    /// Likewise, but `x` has each run-time variable just once.
    Variables,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    On(Unary, Shape),
    Between(Binary, Var, Shape),
}

/// What a binding costs in precision, from least to most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    Grounds,
    Aliases,
    BindsFreeToCompound,
    BindsToLinear,
    /// This comes late because the free variable could keep another binding linear.
    BindsFreeToVariable,
    Closes,
}

impl Action {
    pub fn term(&self) -> &Shape {
        let (Action::On(_, t) | Action::Between(_, _, t)) = self;
        t
    }

    pub fn parts_mut(&mut self) -> (Option<&mut Var>, &mut Shape) {
        match self {
            Action::On(_, t) => (None, t),
            Action::Between(_, x, t) => (Some(x), t),
        }
    }

    /// The variables mentioned. One that is on both sides comes twice.
    pub fn vars(&self) -> impl Iterator<Item = Var> + '_ {
        let x = if let Action::Between(_, x, _) = self { Some(*x) } else { None };
        self.term().vars.iter().copied().chain(x)
    }

    /// The sides of a unification.
    pub fn binding(&self) -> Option<(Var, &Shape)> {
        if let Action::Between(Binary::Unify, x, t) = self { Some((*x, t)) } else { None }
    }

    /// Whether it may change places with others that do. Linearity reads more from how a term
    /// is written, so there the binding of a term that is not written out stays in its place.
    pub fn commutes(&self, with_linearity: bool) -> bool {
        match self {
            Action::Between(Binary::Unify, ..) | Action::On(Unary::Ground, _) => true,
            Action::Between(Binary::Permutation | Binary::Variables, ..) => !with_linearity,
            _ => false,
        }
    }

    pub fn loss(&self, non_ground: &VarSet, free: &VarSet) -> Loss {
        let &Action::Between(_, x, ref t) = self else {
            return Loss::Grounds;
        };
        if !non_ground.contains(x) || !t.vars.iter().any(|&var| non_ground.contains(var)) {
            return Loss::Grounds;
        }
        match (free.contains(x), t.as_variable().map(|var| free.contains(var))) {
            (true, Some(true)) => Loss::Aliases,
            (true, None) => Loss::BindsFreeToCompound,
            (true, Some(false)) | (false, Some(true)) => Loss::BindsFreeToVariable,
            _ if is_linear_if_independent(t, non_ground, free) => Loss::BindsToLinear,
            _ => Loss::Closes,
        }
    }

    /// The state after the action, less `dying`, which it mentions for the last time.
    pub fn run<'a>(
        &self,
        ws: &mut Workspace<'a>,
        dying: &VarSet,
        state: State<'a>,
    ) -> Work<Option<State<'a>>> {
        let after = match *self {
            Action::Between(Binary::Unify | Binary::Permutation, x, ref t) => {
                return unify(ws, x, t, dying, state);
            }
            Action::Between(Binary::Variables, x, ref t) => {
                let mut after = unify(ws, x, t, dying, state)?;
                if let Some(state) = &mut after {
                    state.update_nonlinear(|nonlinear| nonlinear.subtract(&x.into()));
                }
                return Ok(after);
            }
            Action::Between(Binary::Rearrange, x, ref t) => {
                let state = match state.free.contains(x) && t.is_one_of(&state.free) {
                    true => effects::instantiate_linearly(ws, &self.vars().collect(), state)?,
                    false => state,
                };
                return match state.nonlinear {
                    Some(_) => linear::unify_rearranged(ws, x, t, dying, state),
                    None => amgu(ws, x, t, dying, state).map(Some),
                };
            }
            Action::On(Unary::Any, ref t) => {
                return effects::unknown_call(ws, &t.var_set(), dying, state).map(Some);
            }
            Action::Between(Binary::Identical, x, ref t) => effects::identical(ws, x, t, state)?,
            Action::Between(Binary::Copy, x, ref t) => Some(effects::copy(ws, x, t, state)?),
            Action::Between(Binary::Part, x, ref t) => Some(effects::part(ws, x, t, state)?),
            Action::On(Unary::Fail, _) => None,
            Action::On(Unary::Ground, ref t) => Some(effects::ground(ws, &t.var_set(), state)?),
            Action::On(Unary::IsGround, ref t) => effects::is_ground(ws, &t.var_set(), state)?,
            Action::On(Unary::IsVar, ref t) => effects::is_var(ws, t, state)?,
            Action::On(Unary::IsNonvar, ref t) => effects::is_nonvar(t, state),
            Action::On(Unary::Instantiate, ref t) => {
                Some(effects::instantiate(ws, &t.var_set(), state)?)
            }
            Action::On(Unary::InstantiateLinear, ref t) => {
                Some(effects::instantiate_linearly(ws, &t.var_set(), state)?)
            }
        };
        match after {
            Some(state) if !dying.is_empty() => forget(ws, dying, state).map(Some),
            unchanged => Ok(unchanged),
        }
    }

    pub fn run_coarsely(&self, components: &mut Components) {
        let grounds = match self {
            Action::On(Unary::Fail | Unary::IsVar | Unary::IsNonvar, _) => return,
            Action::On(Unary::Ground | Unary::IsGround, _) => true,
            Action::On(Unary::Any | Unary::Instantiate | Unary::InstantiateLinear, _) => false,
            Action::Between(kind, x, t) => {
                t.vars.iter().all(|&var| components.is_ground(var))
                    || components.is_ground(*x) && !matches!(kind, Binary::Copy | Binary::Part)
            }
        };
        if grounds { components.ground(self.vars()) } else { components.entangle(self.vars()) }
    }
}

#[inline]
fn unify<'a>(
    ws: &mut Workspace<'a>,
    x: Var,
    t: &Shape,
    dying: &VarSet,
    state: State<'a>,
) -> Work<Option<State<'a>>> {
    match state.nonlinear {
        Some(_) => linear::amgu(ws, x, t, dying, state),
        None => amgu(ws, x, t, dying, state).map(Some),
    }
}
