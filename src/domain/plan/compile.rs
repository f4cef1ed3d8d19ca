//! From terms and effects to actions.

use std::ops::Range;

use super::action::{Action, Binary, Unary};
use super::layout::Layout;
use super::{Call, Plan};
use crate::domain::builtins::{Effect, EffectKind};
use crate::error::{Checked, Error, MAX_CELLS, MAX_VARIABLES, check_vars, check_width};
use crate::family::{Var, VarSet};
use crate::term::{Shape, Term, Terms, solve};

/// What the layout spends on each variable of the joint frame, at most.
const BYTES_PER_VARIABLE: usize = 96;
/// A variable of a shape, and its count there if it is repeated.
const BYTES_PER_MENTION: usize = 16;
/// An effect as it was passed, and its equation in a list that doubles.
const BYTES_PER_EFFECT: usize = size_of::<Effect>() + 3 * size_of::<(Term, Term)>();

/// Gathers the actions of one plan.
///
/// Variables below `width` are the operand's. Those of the terms and of `keep`
/// beyond that are new, and so are the temporaries that follow them.
pub struct Compiler<'k> {
    terms: Terms,
    width: u32,
    keep: &'k [Var],
    temporaries: Range<u32>,
    actions: Vec<Action>,
    /// Equations are solved together until some other action comes.
    equations: Vec<(Term, Term)>,
    size: usize,
}

impl<'k> Compiler<'k> {
    pub fn new(terms: Terms, width: u32, keep: &'k [Var]) -> Checked<Self> {
        check_vars(keep, MAX_VARIABLES)?;
        check_distinct(keep)?;
        let named = keep.iter().map(|var| var.0 + 1).fold(width.max(terms.width()), u32::max);
        check_width(named)?;
        terms.room.take(named as usize, BYTES_PER_VARIABLE)?;
        let (actions, equations) = (Vec::new(), Vec::new());
        Ok(Compiler { terms, width, keep, temporaries: named..named, actions, equations, size: 0 })
    }

    pub fn unify(&mut self, left: Term, right: Term) {
        self.equations.push((left, right));
    }

    /// The binding `x = t` as it stands, without solving.
    pub fn bind(&mut self, x: Var, t: Term) -> Checked<()> {
        if self.terms.as_variable(t) == Some(x) {
            return Ok(());
        }
        self.push(Action::Between(Binary::Unify, x, Shape::of(&self.terms, t)))
    }

    pub fn unknown_call(&mut self, vars: &[Var]) -> Checked<()> {
        self.terms.room.take(vars.len(), size_of::<Var>())?;
        self.push(Action::On(Unary::Any, Shape::compound(vars)))
    }

    pub fn effects(&mut self, goal: Term, effects: &[Effect]) -> Checked<()> {
        self.terms.room.take(effects.len(), BYTES_PER_EFFECT)?;
        let arguments = self.arguments(goal)?;
        let operand = |number: u32| match number.checked_sub(1) {
            None => Ok(goal),
            Some(index) => arguments.get(index as usize).copied().ok_or_else(|| {
                Error::Argument("an effect names an argument that the goal lacks")
                    .with(format_args!("it names {number}, and the goal has {}", arguments.len()))
            }),
        };
        effects.iter().try_for_each(|effect| {
            self.effect(effect.kind, operand(effect.first)?, operand(effect.second)?)
        })
    }

    pub fn into_plan(mut self) -> Checked<Plan> {
        self.flush(Binary::Unify)?;
        Ok(self.lay_out(&[]).plan)
    }

    /// The call of `goal`. An argument that is not a variable of its own is bound to a temporary.
    pub fn into_call(mut self, goal: Term) -> Checked<Box<Call>> {
        let written = self.arguments(goal)?;
        let (mut arguments, mut taken) = (Vec::with_capacity(written.len()), VarSet::default());
        for argument in written {
            let var = match self.terms.as_variable(argument) {
                Some(var) if !taken.contains(var) => var,
                _ => self.temporary_for(Binary::Unify, Shape::of(&self.terms, argument))?,
            };
            taken.insert(var);
            arguments.push(var);
        }
        self.into_call_on(&arguments)
    }

    /// A call whose arguments are distinct variables.
    pub fn into_call_on(self, arguments: &[Var]) -> Checked<Box<Call>> {
        check_distinct(arguments)?;
        let Layout { plan, held } = self.lay_out(arguments);
        Ok(Box::new(Call::new(plan, held)))
    }

    fn arguments(&self, goal: Term) -> Checked<Vec<Term>> {
        let arity = self.terms.cell(goal).arity() as usize;
        self.terms.room.take(arity, size_of::<Term>() + size_of::<Var>())?;
        let mut arguments = Vec::with_capacity(arity);
        arguments.extend(self.terms.arguments(goal));
        Ok(arguments)
    }

    fn lay_out(self, held: &[Var]) -> Layout {
        Layout::new(self.actions, self.width, self.temporaries, self.keep, held)
    }

    fn effect(&mut self, kind: EffectKind, a: Term, b: Term) -> Checked<()> {
        let unary = match kind {
            EffectKind::Fail => Unary::Fail,
            EffectKind::Ground => Unary::Ground,
            EffectKind::IsGround => Unary::IsGround,
            EffectKind::IsVar => Unary::IsVar,
            EffectKind::IsNonvar => Unary::IsNonvar,
            EffectKind::Any => Unary::Any,
            EffectKind::Instantiate => Unary::Instantiate,
            EffectKind::InstantiateLinear => Unary::InstantiateLinear,
            EffectKind::Unify => {
                self.unify(a, b);
                return Ok(());
            }
            EffectKind::Identical => {
                self.flush(Binary::Unify)?;
                self.unify(a, b);
                return self.flush(Binary::Identical);
            }
            EffectKind::Fresh => {
                let unknown = self.temporary()?;
                self.push(Action::On(Unary::Instantiate, Shape::variable(unknown)))?;
                return self.bind(unknown, a);
            }
            EffectKind::Copy => return self.derive(Binary::Copy, Shape::of(&self.terms, a), b),
            EffectKind::Subterm => {
                return self.derive(Binary::Part, self.wrapped(a).scrambled(), b);
            }
            EffectKind::Copies => return self.derive(Binary::Copy, self.wrapped(a), b),
            EffectKind::Part => return self.derive(Binary::Part, self.wrapped(a), b),
            EffectKind::Permutation => return self.derive(Binary::Permutation, self.wrapped(a), b),
            EffectKind::Variables => return self.derive(Binary::Variables, self.wrapped(a), b),
            EffectKind::SameVars => {
                return self.derive(Binary::Permutation, self.wrapped(a).scrambled(), b);
            }
            EffectKind::Univ => return self.rearrange(a, b),
            EffectKind::GroundHead => {
                let head = self.terms.arguments(a).next();
                return head.map_or(Ok(()), |head| self.effect(EffectKind::Ground, head, b));
            }
        };
        self.push(Action::On(unary, Shape::of(&self.terms, a)))
    }

    /// The shape of a compound term whose only argument is `term`.
    fn wrapped(&self, term: Term) -> Shape {
        Shape::compound(self.terms.occurrences(term))
    }

    /// Unifies `result` with a new term that `kind` derives from `source`.
    fn derive(&mut self, kind: Binary, source: Shape, result: Term) -> Checked<()> {
        let derived = self.temporary_for(kind, source)?;
        self.bind(derived, result)
    }

    fn rearrange(&mut self, a: Term, b: Term) -> Checked<()> {
        let (x, t) = match (self.terms.as_variable(a), self.terms.as_variable(b)) {
            (Some(x), _) => (x, b),
            (_, Some(x)) => (x, a),
            _ => (self.temporary_for(Binary::Unify, Shape::of(&self.terms, a))?, b),
        };
        self.push(Action::Between(Binary::Rearrange, x, Shape::of(&self.terms, t)))
    }

    fn temporary(&mut self) -> Checked<Var> {
        self.terms.room.take(1, BYTES_PER_VARIABLE)?;
        self.temporaries.end = check_width(self.temporaries.end + 1)?;
        Ok(Var(self.temporaries.end - 1))
    }

    fn temporary_for(&mut self, kind: Binary, source: Shape) -> Checked<Var> {
        let var = self.temporary()?;
        self.push(Action::Between(kind, var, source))?;
        Ok(var)
    }

    fn push(&mut self, action: Action) -> Checked<()> {
        self.flush(Binary::Unify)?;
        self.add(action)
    }

    /// Solves the pending equations, and adds each binding as an action of `kind`.
    fn flush(&mut self, kind: Binary) -> Checked<()> {
        if self.equations.is_empty() {
            return Ok(());
        }
        match solve(&self.terms, std::mem::take(&mut self.equations))? {
            Some(bindings) => {
                bindings.into_iter().try_for_each(|(x, t)| self.add(Action::Between(kind, x, t)))
            }
            None => self.add(Action::On(Unary::Fail, Shape::default())),
        }
    }

    fn add(&mut self, action: Action) -> Checked<()> {
        self.size += 1 + action.term().vars.len();
        if self.size > MAX_CELLS {
            let limit = Error::Limit("the effects of one step mention at most 16777216 variables");
            return Err(limit.with(format_args!("these mention at least {}", self.size)));
        }
        self.terms.room.take(1, 3 * size_of::<Action>())?;
        self.terms.room.take(action.term().vars.len(), BYTES_PER_MENTION)?;
        self.actions.push(action);
        Ok(())
    }
}

fn check_distinct(vars: &[Var]) -> Checked<()> {
    let mut seen = VarSet::default();
    for &var in vars {
        if seen.contains(var) {
            return Err(Error::RepeatedVariable(var).into());
        }
        seen.insert(var);
    }
    Ok(())
}
