//! Abstract execution: the paper's operations, built-ins and prepared steps.

use super::Context;
use super::handles::{Frame, Step, Value};
use super::memo::Operation;
use super::session::Session;
use crate::domain::builtins::Effect;
use crate::domain::options::{Call2Entry, Normalization};
use crate::domain::plan::{Call, Plan, Prepared, Request};
use crate::domain::state::State;
use crate::error::{Error, Result};
use crate::family::{Var, Work};
use crate::term::Cell;

/// The cache of plans copies each request, which a larger one is not worth.
const MAX_CACHED_REQUEST: usize = 1 << 12;

impl Context {
    /// Keeps `vars`, which are distinct. Position `i` of the result is `vars[i]`, so it also renames.
    pub fn project(&mut self, value: Value, vars: &[Var]) -> Result<Value> {
        self.perform(Operation::Run, Request::Project(vars), value)
    }

    /// Appends `count` variables to the frame, free and independent.
    pub fn augment(&mut self, value: Value, count: u32) -> Result<Value> {
        self.perform(Operation::Run, Request::Augment(count), value)
    }

    /// The state after the binding `var = term`.
    pub fn amgu(&mut self, value: Value, var: Var, term: &[Cell]) -> Result<Value> {
        self.perform(Operation::Run, Request::Amgu(var, term), value)
    }

    /// The state after `left = right`. It is bottom if they clash.
    pub fn unify(&mut self, value: Value, left: &[Cell], right: &[Cell]) -> Result<Value> {
        self.perform(Operation::Run, Request::Unify(left, right), value)
    }

    /// The state on entry to a clause, over its own frame of `head_width` variables.
    ///
    /// `goal` is over the frame of `proj`. Variables that `head` lacks are free and independent.
    pub fn call2entry(
        &mut self,
        proj: Value,
        goal: &[Cell],
        head: &[Cell],
        head_width: u32,
    ) -> Result<Value> {
        self.perform(
            Operation::Call2Entry,
            Request::Transfer { old: goal, new: head, new_width: head_width },
            proj,
        )
    }

    /// The success of `goal`, over its own frame of `goal_width` variables.
    ///
    /// `head` is over the frame of `exit`. With linearity the two are matched, not
    /// unified: at the exit of a clause, its head is an instance of the goal.
    pub fn exit2succ(
        &mut self,
        exit: Value,
        goal: &[Cell],
        head: &[Cell],
        goal_width: u32,
    ) -> Result<Value> {
        self.perform(
            Operation::Exit2Succ,
            Request::Transfer { old: head, new: goal, new_width: goal_width },
            exit,
        )
    }

    /// Carries `prime`, a goal's success, to all variables of `call`.
    ///
    /// `vars` are the goal's distinct variables: position `i` of `prime` is `vars[i]` of `call`.
    pub fn extend(&mut self, call: Value, vars: &[Var], prime: Value) -> Result<Value> {
        let (Some(frame), Some(_)) = (self.frame(call)?, self.frame(prime)?) else {
            return Ok(Value::BOTTOM);
        };
        let step = self.cached_plan(Request::Extend(vars), frame.width)?;
        self.leave(step, call, prime)
    }

    /// The state after `goal` is resolved with the fact `head`, which numbers its own variables.
    pub fn fact(&mut self, call: Value, goal: &[Cell], head: &[Cell]) -> Result<Value> {
        self.perform(Operation::Run, Request::Fact { goal, head }, call)
    }

    /// The state after a goal that may do anything to `vars`.
    pub fn unknown_call(&mut self, value: Value, vars: &[Var]) -> Result<Value> {
        self.perform(Operation::Run, Request::UnknownCall(vars), value)
    }

    /// The state after `goal`, which has these `effects` in order. See [`Builtin`](crate::Builtin).
    pub fn apply(&mut self, value: Value, goal: &[Cell], effects: &[Effect]) -> Result<Value> {
        self.perform(Operation::Run, Request::Apply(goal, effects), value)
    }

    /// Prepares `effects` on the arguments of `goal`, to [`run`](Context::run) on values of `width`.
    ///
    /// Variables from `width` up are new: free and independent. The result's
    /// frame is `keep`, and every other variable dies as early as it can. Steps
    /// are fastest if `keep` leaves the variables in their order.
    pub fn prepare_effects(
        &mut self,
        width: u32,
        goal: &[Cell],
        effects: &[Effect],
        keep: &[Var],
    ) -> Result<Step> {
        self.cached_plan(Request::Effects { goal, effects, keep }, width)
    }

    /// Prepares the call of `goal`, to [`enter`](Context::enter) and [`leave`](Context::leave).
    ///
    /// `width` and `keep` are as in [`Context::prepare_effects`].
    pub fn prepare_call(&mut self, width: u32, goal: &[Cell], keep: &[Var]) -> Result<Step> {
        self.cached_plan(Request::Call { goal, keep }, width)
    }

    /// The state after a step from [`Context::prepare_effects`].
    pub fn run(&mut self, step: Step, value: Value) -> Result<Value> {
        self.run_as(Operation::Run, step, value)
    }

    /// The call pattern of a step from [`Context::prepare_call`]: a normalised
    /// value over the goal's argument positions.
    pub fn enter(&mut self, step: Step, value: Value) -> Result<Value> {
        let call = as_call(self.handles.step(step)?)?;
        let Some(frame) = self.operand_frame(&call.plan, value)? else {
            return Ok(Value::BOTTOM);
        };
        let frame = frame.with_width(call.arity());
        self.produce(
            Some(Operation::Enter.key(Some(step), value, None)),
            frame,
            |session| {
                let state = session.operand(value)?;
                let pattern = session.call(step).enter(&mut session.ws, state)?;
                session.settle(frame, Operation::Enter, true, pattern)
            },
            |session| session.call(step).enter_coarsely(session.components(value)?),
        )
    }

    /// The state after the call, given its `success` pattern over the argument positions.
    pub fn leave(&mut self, step: Step, value: Value, success: Value) -> Result<Value> {
        let call = as_call(self.handles.step(step)?)?;
        let (Some(frame), Some(pattern)) =
            (self.operand_frame(&call.plan, value)?, self.frame(success)?)
        else {
            return Ok(Value::BOTTOM);
        };
        self.check_frame(frame.with_width(call.arity()), pattern)?;
        let frame = frame.with_width(call.plan.width());
        self.produce(
            Some(Operation::Leave.key(Some(step), value, Some(success))),
            frame,
            |session| {
                let (before, success) = (session.operand(value)?, session.operand(success)?);
                let after =
                    session.call(step).leave(&mut session.ws, frame.domain, before, success)?;
                session.settle(frame, Operation::Leave, true, after)
            },
            |session| {
                session
                    .call(step)
                    .leave_coarsely(session.components(value)?, session.components(success)?)
            },
        )
    }

    fn perform(&mut self, operation: Operation, request: Request, value: Value) -> Result<Value> {
        let Some(frame) = self.frame(value)? else {
            return Ok(Value::BOTTOM);
        };
        let step = self.cached_plan(request, frame.width)?;
        self.run_as(operation, step, value)
    }

    fn run_as(&mut self, operation: Operation, step: Step, value: Value) -> Result<Value> {
        let plan = as_effects(self.handles.step(step)?)?;
        let Some(frame) = self.operand_frame(plan, value)? else {
            return Ok(Value::BOTTOM);
        };
        let frame = frame.with_width(plan.width());
        self.produce(
            Some(operation.key(Some(step), value, None)),
            frame,
            |session| {
                let (plan, state) = (session.effects(step), session.operand(value)?);
                let use_freeness = frame.domain.has_freeness()
                    || session.options.call2entry == Call2Entry::Freeness;
                let after = if operation == Operation::Exit2Succ && frame.domain.has_linearity() {
                    plan.run_matching(&mut session.ws, state)?
                } else {
                    plan.run(&mut session.ws, state, use_freeness)?
                };
                session.settle(frame, operation, !plan.is_inert(), after)
            },
            |session| session.effects(step).run_coarsely(session.components(value)?),
        )
    }

    #[inline]
    fn operand_frame(&self, plan: &Plan, value: Value) -> Result<Option<Frame>> {
        let frame = self.frame(value)?;
        frame.map_or(Ok(()), |frame| {
            self.check_frame(frame.with_width(plan.source_width()), frame)
        })?;
        Ok(frame)
    }

    fn plan(&mut self, request: Request, width: u32) -> Result<Step> {
        self.make_room()?;
        let prepared = self.with_room(|room| request.compile(width, room))?;
        self.handles.add_step(prepared).map_err(|stop| self.fail(stop))
    }

    fn cached_plan(&mut self, request: Request, width: u32) -> Result<Step> {
        if request.size() > MAX_CACHED_REQUEST {
            return self.plan(request, width);
        }
        if let Some(step) = self.memo.plan(request, width) {
            return Ok(step);
        }
        let step = self.plan(request, width)?;
        self.memo.add_plan(request, width, step);
        Ok(step)
    }
}

fn as_effects(prepared: &Prepared) -> Result<&Plan> {
    match prepared {
        Prepared::Effects(plan) => Ok(plan),
        Prepared::Call(_) => {
            Err(Error::Argument("the step is a call, so it must be entered and left"))
        }
    }
}

fn as_call(prepared: &Prepared) -> Result<&Call> {
    match prepared {
        Prepared::Call(call) => Ok(call),
        Prepared::Effects(_) => Err(Error::Argument("the step is not a call, so it must be run")),
    }
}

impl<'a> Session<'a> {
    fn effects(&self, step: Step) -> &'a Plan {
        as_effects(self.prepared(step)).expect("the kind was checked")
    }

    fn call(&self, step: Step) -> &'a Call {
        as_call(self.prepared(step)).expect("the kind was checked")
    }

    /// Widens and normalises a result of a clique domain, where the options ask for it.
    #[inline]
    fn settle(
        &mut self,
        frame: Frame,
        operation: Operation,
        executed: bool,
        state: Option<State<'a>>,
    ) -> Work<Option<State<'a>>> {
        let mut state = match state {
            Some(state) if frame.domain.has_cliques() => state,
            other => return Ok(other),
        };
        if let Some(widening) = self.options.widening.filter(|_| executed) {
            state = self.widen(frame, widening, state)?;
        }
        match (operation, self.options.normalize) {
            (Operation::Enter, _)
            | (Operation::Call2Entry, Normalization::Call2Entry)
            | (_, Normalization::Always) => self.normalize(frame, state).map(Some),
            _ => Ok(Some(state)),
        }
    }
}
