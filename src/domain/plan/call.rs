//! The plan of a call, for engines that keep patterns over argument positions.

use super::{Lifetimes, Plan};
use crate::domain::components::Components;
use crate::domain::extend::extend;
use crate::domain::project::project;
use crate::domain::state::State;
use crate::domain::{Domain, linear};
use crate::family::{Renaming, Var, VarSet, Work, Workspace};

/// A plan that binds one variable of its joint frame to each argument of a goal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub plan: Plan,
    arguments: VarSet,
    to_pattern: Renaming,
    from_pattern: Renaming,
}

impl Call {
    pub(super) fn new(plan: Plan, arguments: Vec<Var>) -> Call {
        let joint_width = plan.embed.width();
        Call {
            plan,
            arguments: VarSet::from(&arguments[..]),
            to_pattern: Renaming::selecting(&arguments, joint_width),
            from_pattern: Renaming::placing(&arguments, joint_width),
        }
    }

    pub fn arity(&self) -> u32 {
        self.to_pattern.width()
    }

    /// The call pattern: `project(Goal, Call)`, over the arguments.
    pub fn enter<'a>(&self, ws: &mut Workspace<'a>, call: State<'a>) -> Work<Option<State<'a>>> {
        let bound = self.plan.run_in_joint_frame(ws, call, true)?;
        bound.map(|state| project(ws, &self.to_pattern, state)).transpose()
    }

    /// `extend(Call, Goal, success)`, projected on the variables that live on.
    pub fn leave<'a>(
        &self,
        ws: &mut Workspace<'a>,
        domain: Domain,
        call: State<'a>,
        success: State<'a>,
    ) -> Work<Option<State<'a>>> {
        // Matching looks at how each argument is written, so it needs all of their variables.
        let lifetimes = if domain.has_linearity() { Lifetimes::Whole } else { Lifetimes::Shortest };
        let call = self.plan.in_joint_frame(ws, call)?;
        let Some(call) = self.plan.act(ws, call, lifetimes)? else {
            return Ok(None);
        };
        let prime = project(ws, &self.from_pattern, success)?;
        let after = if domain.has_linearity() {
            let dying = self.plan.finish.dropped().difference(&self.arguments);
            linear::extend(ws, call, &self.arguments, prime, self.plan.bindings(), &dying)?
        } else {
            extend(ws, domain, call, &self.arguments, prime)?
        };
        after.map(|state| project(ws, &self.plan.finish, state)).transpose()
    }

    pub fn enter_coarsely(&self, call: Components) -> Work<Components> {
        Ok(self.plan.run_coarsely_in_joint_frame(call)?.project(&self.to_pattern))
    }

    pub fn leave_coarsely(&self, call: Components, success: Components) -> Work<Components> {
        let mut after = self.plan.run_coarsely_in_joint_frame(call)?;
        let prime = success.project(&self.from_pattern);
        after.ground(self.arguments.iter().filter(|&var| prime.is_ground(var)));
        after.entangle(self.arguments.iter());
        Ok(after.project(&self.plan.finish))
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.plan.heap_bytes() + self.to_pattern.heap_bytes() + self.from_pattern.heap_bytes()
    }
}
