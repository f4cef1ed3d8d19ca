//! Making, combining and rewriting values.

use super::Context;
use super::handles::{Frame, Value};
use super::memo::{Key, Operation};
use super::session::Session;
use crate::domain::components::Components;
use crate::domain::options::Options;
use crate::domain::project::{augment, product, project};
use crate::domain::state::{Sharing, State};
use crate::domain::widen::Widening;
use crate::domain::{Domain, codec, lattice, normalize};
use crate::error::{Checked, Error, Result, check_vars, check_width};
use crate::family::{Renaming, Var, VarSet, Work, Workspace, ensure_memory};

/// A set as it was passed, and its place in a list that doubles.
const BYTES_PER_SET: usize = 64;

impl Context {
    /// A value over `width` variables, held as given. Empty sets are ignored.
    ///
    /// An exact domain takes a clique as all its subsets, and one without
    /// freeness ignores `free`. Elsewhere a free variable must be in some set.
    /// Only free and ground variables are linear, until [`Context::assume_linear`].
    pub fn value<Set: AsRef<[Var]>>(
        &mut self,
        domain: Domain,
        width: u32,
        cliques: &[Set],
        groups: &[Set],
        free: &[Var],
    ) -> Result<Value> {
        let frame = self.new_frame(domain, width)?;
        let mut sets = cliques.iter().chain(groups).map(Set::as_ref).chain([free]);
        sets.try_for_each(|set| check_vars(set, width))?;
        self.admit(cliques.len() + groups.len(), BYTES_PER_SET)?;
        self.build(frame, |session| {
            let ws = &mut session.ws;
            let mut family = |sets: &[Set]| ws.collect(sets.iter().map(|set| set.as_ref().into()));
            let mut sharing = Sharing { cl: family(cliques)?, sh: family(groups)? }.proper(ws)?;
            if !domain.has_cliques() {
                sharing = Sharing::of_groups(session.expand(width, sharing)?);
            }
            let ws = &mut session.ws;
            let state = State::new(sharing, free.into()).in_domain(ws, domain)?;
            let ground = Error::Argument("a free variable must be in some group or clique");
            Ok(state.consistent(ws)?.ok_or(ground)?)
        })
    }

    /// The value in which `vars` are also linear. A domain without linearity ignores them.
    pub fn assume_linear(&mut self, value: Value, vars: &[Var]) -> Result<Value> {
        let Some(frame) = self.frame(value)? else {
            return Ok(Value::BOTTOM);
        };
        check_vars(vars, frame.width)?;
        self.build(frame, |session| {
            let mut state = session.state(value);
            state.update_nonlinear(|nonlinear| nonlinear.subtract(&vars.into()));
            session.keeps_cliques = true;
            Ok(state)
        })
    }

    /// The value that knows nothing of `width` variables.
    pub fn top(&mut self, domain: Domain, width: u32) -> Result<Value> {
        let frame = self.new_frame(domain, width)?;
        self.build(frame, |session| {
            let top = State::top(&mut session.ws, width)?;
            Ok(session.normalize(frame, top)?)
        })
    }

    /// The value in which `width` variables are free and independent.
    pub fn fresh(&mut self, domain: Domain, width: u32) -> Result<Value> {
        let frame = self.new_frame(domain, width)?;
        self.build(frame, |session| {
            let nothing = State::new(Sharing::NONE, VarSet::default());
            Ok(augment(&mut session.ws, &Var::below(width).collect(), nothing)?)
        })
    }

    /// The value in another domain. Only freeness and linearity can be lost.
    pub fn convert(&mut self, value: Value, domain: Domain) -> Result<Value> {
        self.rewrite(None, value, Some(domain), |_, _, state| Ok(state))
    }

    /// Two independent values side by side: the variables of `right` follow those of `left`.
    pub fn product(&mut self, left: Value, right: Value) -> Result<Value> {
        let (Some(low), Some(high)) = (self.frame(left)?, self.frame(right)?) else {
            return Ok(Value::BOTTOM);
        };
        self.check_frame(low.with_width(high.width), high)?;
        let frame @ Frame { width, .. } = self.new_frame(low.domain, low.width + high.width)?;
        self.build(frame, |session| {
            ensure_memory(high.width as usize * size_of::<Option<Var>>())?;
            let shift =
                Renaming::new((low.width..width).map(|position| Some(Var(position))), width);
            let (left, right) = (session.state(left), session.state(right));
            let right = project(&mut session.ws, &shift, right)?;
            Ok(product(&mut session.ws, left, right)?)
        })
    }

    /// Drops the groups that a clique already stands for.
    pub fn minimize(&mut self, value: Value) -> Result<Value> {
        self.reduce(None, value, normalize::minimize)
    }

    /// Drops the cliques that lie within another.
    pub fn regularize(&mut self, value: Value) -> Result<Value> {
        self.reduce(None, value, normalize::regularize)
    }

    /// The normal form: the cliques are the maximal sets of two or more
    /// variables whose subsets are all present. An exact domain has no cliques,
    /// so there it changes nothing.
    pub fn normalize(&mut self, value: Value) -> Result<Value> {
        self.reduce(Some(Operation::Normalize.key(None, value, None)), value, normalize::normalize)
    }

    /// A normalised cover of the value. It counts as widened if it means more.
    pub fn widen(&mut self, value: Value, widening: Widening) -> Result<Value> {
        widening.check().map_err(|fault| self.fail(fault))?;
        self.rewrite(None, value, None, |session, frame, state| {
            let wider = session.widen(frame, widening, state)?;
            session.normalize(frame, wider)
        })
    }

    /// The value as it is best shown: normalised, in the matching clique domain.
    /// Linearity has none, so there the summary keeps its domain, and holds cliques all the same.
    ///
    /// If that takes more than `limit` sets, it is a cover by cliques instead,
    /// with at least one set for each connected component. The flag is true if
    /// the cover means more, which does not count as widened.
    pub fn summarize(&mut self, value: Value, limit: u64) -> Result<(Value, bool)> {
        let Some(frame) = self.frame(value)? else {
            return Ok((Value::BOTTOM, false));
        };
        let frame = Frame { domain: frame.domain.of_summary(), ..frame };
        let summary = self.compute(
            self.options.budget.max(Options::DEFAULT_BUDGET),
            frame,
            |session| {
                let state = session.state(value);
                let cover = session.widen(frame, Widening::Groups(limit), state)?;
                session.keeps_cliques = true;
                Ok(Some(State {
                    sharing: normalize::normalize(&mut session.ws, cover.sharing)?,
                    ..cover
                }))
            },
            |session| {
                session.keeps_cliques = true;
                session.components(value)
            },
        )?;
        Ok((summary.value, summary.widened))
    }

    /// The least upper bound. It is normalised, unless an operand is bottom.
    pub fn lub(&mut self, left: Value, right: Value) -> Result<Value> {
        let Some(frame) = self.common_frame(left, right)? else {
            return Ok(if left == Value::BOTTOM { right } else { left });
        };
        if left == right {
            return self.normalize(left);
        }
        self.produce(
            Some(Operation::Lub.key(None, left, Some(right))),
            frame,
            |session| {
                let (left, right) = (session.state(left), session.state(right));
                let bound = lattice::lub(&mut session.ws, &left, &right)?;
                session.normalize(frame, bound).map(Some)
            },
            |session| {
                let both = [session.state(left), session.state(right)];
                Components::covering(&mut session.ws, &both, frame.width)
            },
        )
    }

    /// The greatest lower bound, normalised.
    pub fn glb(&mut self, left: Value, right: Value) -> Result<Value> {
        let Some(frame) = self.common_frame(left, right)? else {
            return Ok(Value::BOTTOM);
        };
        self.produce(
            None,
            frame,
            |session| {
                let (left, right) = (session.state(left), session.state(right));
                let bound = lattice::glb(&mut session.ws, &left, &right)?;
                bound.map(|bound| session.normalize(frame, bound)).transpose()
            },
            |session| session.components(left),
        )
    }

    /// The value as bytes that any context, and any later release, can read.
    pub fn serialize(&mut self, value: Value) -> Result<Vec<u8>> {
        let frame = self.frame(value)?;
        self.ask(|session| {
            let framed = frame.map(|frame| (frame.domain, frame.width, session.state(value)));
            codec::encode(&mut session.ws, framed)
        })
    }

    /// Undoes [`Context::serialize`].
    pub fn deserialize(&mut self, bytes: &[u8]) -> Result<Value> {
        self.admit(bytes.len(), 2)?;
        let stored = self.ask(|session| -> Checked<_> {
            session.keeps_cliques = true;
            let framed = codec::decode(&mut session.ws, bytes)?;
            Ok(framed
                .map(|(domain, width, state)| session.store(Frame { domain, width }, state))
                .transpose()?)
        })?;
        self.add_value(stored)
    }

    fn new_frame(&self, domain: Domain, width: u32) -> Result<Frame> {
        Ok(Frame { domain, width: check_width(width).map_err(|fault| self.fail(fault))? })
    }

    /// The frame of both operands, or `None` if either is bottom.
    #[inline]
    pub(super) fn common_frame(&self, left: Value, right: Value) -> Result<Option<Frame>> {
        let (Some(frame), Some(other)) = (self.frame(left)?, self.frame(right)?) else {
            return Ok(None);
        };
        self.check_frame(frame, other).map(|()| Some(frame))
    }

    /// Applies a formula that moves sharing between cliques and groups.
    fn reduce(
        &mut self,
        key: Option<Key>,
        value: Value,
        formula: for<'a> fn(&mut Workspace<'a>, Sharing<'a>) -> Work<Sharing<'a>>,
    ) -> Result<Value> {
        if !self.frame(value)?.is_some_and(|frame| frame.domain.has_cliques()) {
            return Ok(value);
        }
        self.rewrite(key, value, None, |session, _, state| {
            Ok(State { sharing: formula(&mut session.ws, state.sharing)?, ..state })
        })
    }

    /// Applies a formula whose result covers its operand, perhaps in another `domain`.
    fn rewrite(
        &mut self,
        key: Option<Key>,
        value: Value,
        domain: Option<Domain>,
        formula: impl for<'a> Fn(&mut Session<'a>, Frame, State<'a>) -> Work<State<'a>>,
    ) -> Result<Value> {
        let Some(frame) = self.frame(value)? else {
            return Ok(Value::BOTTOM);
        };
        let frame = Frame { domain: domain.unwrap_or(frame.domain), ..frame };
        self.produce(
            key,
            frame,
            |session| {
                let state = session.state(value);
                formula(session, frame, state).map(Some)
            },
            |session| session.components(value),
        )
    }
}
