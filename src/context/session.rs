//! The life of one operation: limits, the fall-back, and storing the result.

use bumpalo::Bump;

use super::Context;
use super::handles::{Frame, Handles, Step, Stored, Value};
use super::memo::{Key, Outcome};
use crate::domain::components::Components;
use crate::domain::normalize::normalize;
use crate::domain::options::{OnBudget, Options};
use crate::domain::plan::Prepared;
use crate::domain::state::{Sharing, State};
use crate::domain::widen::{Widening, widen};
use crate::error::{Checked, Error, Fault, Result};
use crate::family::{Groups, Stop, Work, Workspace};

/// Scratch memory beyond this goes back to the system after the operation.
const MAX_IDLE_SCRATCH: usize = 1 << 20;

/// Enough to expand one clique as wide as the frame.
const STEPS_PER_VARIABLE: u64 = 16;

/// What a formula needs while it runs. Handles given to it have been checked.
pub struct Session<'a> {
    pub ws: Workspace<'a>,
    pub options: &'a Options,
    handles: &'a Handles,
    widened: bool,
    /// Whether the result is stored with its cliques, whatever its domain.
    pub keeps_cliques: bool,
}

impl<'a> Session<'a> {
    fn stored(&self, value: Value) -> &'a Stored {
        self.handles.value(value).ok().flatten().expect("the handle was checked")
    }

    #[inline]
    pub fn state(&mut self, value: Value) -> State<'a> {
        let stored = self.stored(value);
        let sharing = Sharing { cl: self.ws.load(stored.cl), sh: self.ws.load(stored.sh) };
        let nonlinear = stored.frame.domain.has_linearity().then(|| stored.nonlinear.clone());
        State { sharing, free: stored.free.clone(), nonlinear }
    }

    /// The state, ready to execute something. A summary with linearity gives up its cliques.
    #[inline]
    pub fn operand(&mut self, value: Value) -> Work<State<'a>> {
        let mut state = self.state(value);
        if state.nonlinear.is_some() && !state.sharing.cl.is_empty() {
            state.sharing = Sharing::of_groups(state.sharing.meaning(&mut self.ws)?);
        }
        Ok(state)
    }

    /// Work in a frame of `width` that has no coarser answer, and may take exponential time.
    ///
    /// A low budget that is there to make operations widen must not make questions
    /// fail, so under that policy they get at least the default.
    pub fn within_budget<T>(
        &mut self,
        width: u32,
        work: impl FnOnce(&mut Workspace<'a>) -> Work<T>,
    ) -> Work<T> {
        if self.options.on_budget == OnBudget::Fail {
            return work(&mut self.ws);
        }
        let least = Options::DEFAULT_BUDGET.max(STEPS_PER_VARIABLE * u64::from(width));
        self.ws.set_budget(self.options.budget.max(least));
        let result = work(&mut self.ws)?;
        self.ws.set_budget(u64::MAX);
        Ok(result)
    }

    /// Every group that `sharing` stands for, within the budget if there are cliques to expand.
    pub fn expand(&mut self, width: u32, sharing: Sharing<'a>) -> Work<Groups<'a>> {
        if sharing.cl.is_empty() {
            return Ok(sharing.sh);
        }
        self.within_budget(width, |ws| sharing.meaning(ws))
    }

    pub fn width(&self, value: Value) -> u32 {
        self.stored(value).frame.width
    }

    pub fn components(&mut self, value: Value) -> Work<Components> {
        let (state, width) = (self.state(value), self.width(value));
        Components::of(&mut self.ws, &state, width)
    }

    #[inline]
    pub fn prepared(&self, step: Step) -> &'a Prepared {
        self.handles.step(step).expect("the handle was checked")
    }

    /// The state in normal form, if the frame's domain has cliques.
    #[inline]
    pub fn normalize(&mut self, frame: Frame, mut state: State<'a>) -> Work<State<'a>> {
        if frame.domain.has_cliques() {
            state.sharing = normalize(&mut self.ws, state.sharing)?;
        }
        Ok(state)
    }

    pub fn widen(
        &mut self,
        frame: Frame,
        widening: Widening,
        mut state: State<'a>,
    ) -> Work<State<'a>> {
        if let Some(wider) = widen(&mut self.ws, widening, &state, frame.width)? {
            state.sharing = wider;
            self.widened = true;
        }
        Ok(state)
    }

    #[inline]
    pub fn store(&mut self, frame: Frame, state: State<'a>) -> Work<Stored> {
        let State { sharing, free, nonlinear } = match self.keeps_cliques {
            true => state.with_facts_of(&mut self.ws, frame.domain)?,
            false => state.in_domain(&mut self.ws, frame.domain)?,
        };
        let (cl, sh) = (self.ws.intern(sharing.cl)?, self.ws.intern(sharing.sh)?);
        Ok(Stored { frame, cl, sh, free, nonlinear: nonlinear.unwrap_or_default() })
    }
}

impl Context {
    #[inline]
    fn attempt<T>(&mut self, budget: u64, work: impl for<'a> FnOnce(&mut Session<'a>) -> T) -> T {
        let max_bytes = self.options.memory.saturating_sub(self.bytes_outside_store());
        let ws = Workspace::new(&self.scratch, &mut self.store, budget, max_bytes);
        let outcome = work(&mut Session {
            ws,
            options: &self.options,
            handles: &self.handles,
            widened: false,
            keeps_cliques: false,
        });
        if self.scratch.allocated_bytes() > MAX_IDLE_SCRATCH.min(max_bytes / 4) {
            self.scratch = Bump::new();
        }
        self.scratch.reset();
        self.store.rest();
        outcome
    }

    #[inline]
    fn begin(&mut self) -> Result<()> {
        if self.store.meter().take_cancellation() {
            return Err(Error::Cancelled);
        }
        self.make_room()
    }

    /// Work that has no coarser answer. Unless it is an error to pass the budget, that applies
    /// only [where the work asks](Session::within_budget): the rest is bounded by its input.
    pub(super) fn ask<T, E>(
        &mut self,
        work: impl for<'a> FnOnce(&mut Session<'a>) -> std::result::Result<T, E>,
    ) -> Result<T>
    where
        Fault: From<E>,
    {
        self.begin()?;
        let budget =
            if self.options.on_budget == OnBudget::Fail { self.options.budget } else { u64::MAX };
        self.attempt(budget, work).map_err(|fault| self.fail(fault))
    }

    /// A value from [`Context::ask`].
    pub(super) fn build(
        &mut self,
        frame: Frame,
        work: impl for<'a> FnOnce(&mut Session<'a>) -> Checked<State<'a>>,
    ) -> Result<Value> {
        let stored =
            self.ask(|session| work(session).and_then(|state| Ok(session.store(frame, state)?)))?;
        self.add_value(Some(stored))
    }

    #[inline]
    pub(super) fn add_value(&mut self, stored: Option<Stored>) -> Result<Value> {
        let Some(stored) = stored else { return Ok(Value::BOTTOM) };
        self.handles.add_value(stored).map_err(|stop| self.fail(stop))
    }

    /// The value of `exact` or, past a limit, of `coarse`. With a `key` it is remembered.
    #[inline]
    pub(super) fn produce(
        &mut self,
        key: Option<Key>,
        frame: Frame,
        exact: impl for<'a> Fn(&mut Session<'a>) -> Work<Option<State<'a>>>,
        coarse: impl FnOnce(&mut Session) -> Work<Components>,
    ) -> Result<Value> {
        let outcome = match key.and_then(|key| self.memo.result(key)) {
            Some(known) => known,
            None => {
                let outcome = self.compute(self.options.budget, frame, exact, coarse)?;
                key.inspect(|&key| self.memo.add_result(key, outcome));
                outcome
            }
        };
        self.widened += u64::from(outcome.widened);
        Ok(outcome.value)
    }

    #[inline]
    pub(super) fn compute(
        &mut self,
        budget: u64,
        frame: Frame,
        exact: impl for<'a> Fn(&mut Session<'a>) -> Work<Option<State<'a>>>,
        coarse: impl FnOnce(&mut Session) -> Work<Components>,
    ) -> Result<Outcome> {
        self.begin()?;
        let mut hurried = false;
        let attempt = loop {
            let attempt = self.attempt(budget, |session| {
                if hurried {
                    session.ws.hurry();
                }
                let stored =
                    exact(session)?.map(|state| session.store(frame, state)).transpose()?;
                Ok((stored, session.widened || hurried))
            });
            // With linearity the costly part is to keep groups apart, so first try without that.
            let may_hurry =
                frame.domain.has_linearity() && self.options.on_budget == OnBudget::Widen;
            if hurried || !may_hurry || !matches!(attempt, Err(Stop::Budget)) {
                break attempt;
            }
            hurried = true;
        };
        let (stored, widened) = match attempt {
            Ok(result) => result,
            Err(stop) => (Some(self.fall_back(stop, frame, coarse)?), true),
        };
        Ok(Outcome { value: self.add_value(stored)?, widened })
    }

    #[cold]
    fn fall_back(
        &mut self,
        stop: Stop,
        frame: Frame,
        coarse: impl FnOnce(&mut Session) -> Work<Components>,
    ) -> Result<Stored> {
        let error = self.fail(stop);
        if error == Error::Memory {
            self.compact();
        }
        if stop == Stop::Cancelled || self.options.on_budget == OnBudget::Fail {
            return Err(error);
        }
        self.make_room()?;
        let stored = self.attempt(u64::MAX, |session| {
            let state = coarse(session)?.into_state(&mut session.ws)?;
            session.store(frame, state)
        });
        stored.map_err(|stop| self.fail(stop))
    }

    /// The value's frame, or `None` for bottom.
    #[inline]
    pub(super) fn frame(&self, value: Value) -> Result<Option<Frame>> {
        Ok(self.handles.value(value)?.map(|stored| stored.frame))
    }
}

impl Frame {
    #[inline]
    pub(super) fn with_width(self, width: u32) -> Frame {
        Frame { width, ..self }
    }
}
