//! The operations on terms, each as a plan: `unify`, `call2entry`, `exit2succ` and the rest.

use std::borrow::Cow;

use super::Prepared;
use super::compile::Compiler;
use crate::domain::builtins::Effect;
use crate::error::{Checked, MAX_VARIABLES, check_vars, check_width};
use crate::family::Var;
use crate::term::{Cell, Room, Terms};

/// An operation, without the values that it runs on.
#[derive(Clone, Copy, Hash)]
pub enum Request<'r> {
    Project(&'r [Var]),
    Augment(u32),
    Amgu(Var, &'r [Cell]),
    /// `Amgu(solve(left = right), ASub)`
    Unify(&'r [Cell], &'r [Cell]),
    /// The paper's `unify(ASub, new, old) = project(new, Amgu(solve(new = old), augment(new, ASub)))`.
    ///
    /// `call2entry` is this with the head new, and `exit2succ` with the goal new.
    Transfer {
        old: &'r [Cell],
        new: &'r [Cell],
        new_width: u32,
    },
    /// Unification with a head that is renamed apart, projected back on the caller's frame.
    Fact {
        goal: &'r [Cell],
        head: &'r [Cell],
    },
    UnknownCall(&'r [Var]),
    Apply(&'r [Cell], &'r [Effect]),
    Extend(&'r [Var]),
    /// Like `Apply`, but variables may be born and die.
    Effects {
        goal: &'r [Cell],
        effects: &'r [Effect],
        keep: &'r [Var],
    },
    Call {
        goal: &'r [Cell],
        keep: &'r [Var],
    },
}

impl Request<'_> {
    /// The number of cells, variables and effects in it.
    pub fn size(self) -> usize {
        match self {
            Request::Augment(_) => 0,
            Request::Project(vars) | Request::UnknownCall(vars) | Request::Extend(vars) => {
                vars.len()
            }
            Request::Amgu(_, t) => t.len(),
            Request::Unify(a, b)
            | Request::Transfer { old: a, new: b, .. }
            | Request::Fact { goal: a, head: b } => a.len() + b.len(),
            Request::Apply(goal, effects) => goal.len() + effects.len(),
            Request::Effects { goal, effects, keep } => goal.len() + effects.len() + keep.len(),
            Request::Call { goal, keep } => goal.len() + keep.len(),
        }
    }

    /// The plan for operands of `width`, made within `room`.
    pub fn compile(self, width: u32, room: Room) -> Checked<Prepared> {
        check_width(width)?;
        let mut terms = Terms::new(room);
        let span = |start: u32, more: u32| -> Checked<Cow<[Var]>> {
            let positions = start..check_width(u64::from(width) + u64::from(more))?;
            terms.room.take(positions.len(), size_of::<Var>())?;
            Ok(positions.map(Var).collect())
        };
        let frame = match self {
            Request::Project(keep) | Request::Effects { keep, .. } | Request::Call { keep, .. } => {
                keep.into()
            }
            Request::Augment(count) => span(0, count)?,
            Request::Transfer { new_width, .. } => span(width, new_width)?,
            _ => span(0, 0)?,
        };
        let unifying = |terms, left, right| {
            Compiler::new(terms, width, &frame).map(|mut compiler| {
                compiler.unify(left, right);
                compiler
            })
        };
        let compiler = match self {
            Request::Project(vars) => {
                check_vars(vars, width)?;
                Compiler::new(terms, width, &frame)?
            }
            Request::Augment(_) => Compiler::new(terms, width, &frame)?,
            Request::Amgu(x, t) => {
                check_vars(&[x], width)?;
                let t = terms.add(t, width, 0)?;
                let mut compiler = Compiler::new(terms, width, &frame)?;
                compiler.bind(x, t)?;
                compiler
            }
            Request::Unify(left, right) => {
                let (left, right) = (terms.add(left, width, 0)?, terms.add(right, width, 0)?);
                unifying(terms, left, right)?
            }
            Request::Transfer { old, new, new_width } => {
                let (old, new) = (terms.add(old, width, 0)?, terms.add(new, new_width, width)?);
                unifying(terms, old, new)?
            }
            Request::Fact { goal, head } => {
                let (goal, head) =
                    (terms.add(goal, width, 0)?, terms.add(head, MAX_VARIABLES, width)?);
                unifying(terms, goal, head)?
            }
            Request::UnknownCall(vars) => {
                check_vars(vars, width)?;
                let mut compiler = Compiler::new(terms, width, &frame)?;
                compiler.unknown_call(vars)?;
                compiler
            }
            Request::Apply(goal, effects) | Request::Effects { goal, effects, .. } => {
                let bound = if let Request::Apply(..) = self { width } else { MAX_VARIABLES };
                let goal = terms.add(goal, bound, 0)?;
                let mut compiler = Compiler::new(terms, width, &frame)?;
                compiler.effects(goal, effects)?;
                compiler
            }
            Request::Extend(vars) => {
                check_vars(vars, width)?;
                return Compiler::new(terms, width, &frame)?.into_call_on(vars).map(Prepared::Call);
            }
            Request::Call { goal, .. } => {
                let goal = terms.add(goal, MAX_VARIABLES, 0)?;
                return Compiler::new(terms, width, &frame)?.into_call(goal).map(Prepared::Call);
            }
        };
        compiler.into_plan().map(Box::new).map(Prepared::Effects)
    }
}
