//! Questions about values. Whatever is asked of bottom holds, and its lists are empty.

use std::hash::Hasher;

use super::Context;
use super::handles::Value;
use super::session::Session;
use crate::domain::state::{Sharing, State};
use crate::domain::{Domain, codec, lattice};
use crate::error::{Checked, Error, MAX_CELLS, Result, check_vars};
use crate::family::{Groups, Var, VarSet, Work, ensure_memory};
use crate::term::Room;

/// Which sets of a value to count or list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The cliques, as held.
    Cliques,
    /// The groups, as held.
    Groups,
    /// Every group that the value stands for.
    Meaning,
}

impl<'a> Session<'a> {
    pub(super) fn part(&mut self, value: Value, part: Part) -> Work<Groups<'a>> {
        if value == Value::BOTTOM {
            return Ok(Groups::NONE);
        }
        let sharing = self.state(value).sharing;
        match part {
            Part::Cliques => Ok(sharing.cl),
            Part::Groups => Ok(sharing.sh),
            Part::Meaning => self.expand(self.width(value), sharing),
        }
    }
}

impl Context {
    /// The value's domain, or `None` for bottom.
    pub fn domain(&self, value: Value) -> Result<Option<Domain>> {
        Ok(self.frame(value)?.map(|frame| frame.domain))
    }

    /// The number of the value's variables, or `None` for bottom.
    pub fn width(&self, value: Value) -> Result<Option<u32>> {
        Ok(self.frame(value)?.map(|frame| frame.width))
    }

    /// Whether `right` covers `left`.
    pub fn leq(&mut self, left: Value, right: Value) -> Result<bool> {
        if self.common_frame(left, right)?.is_none() || left == right {
            return Ok(left == right || left == Value::BOTTOM);
        }
        self.ask(|session| {
            let (width, left, right) =
                (session.width(left), session.state(left), session.state(right));
            if left.sharing.cl.is_empty() && right.sharing.cl.is_empty() {
                return lattice::leq(&mut session.ws, &left, &right);
            }
            session.within_budget(width, |ws| lattice::leq(ws, &left, &right))
        })
    }

    /// Whether both mean the same, however they are split into cliques and groups.
    pub fn equal(&mut self, left: Value, right: Value) -> Result<bool> {
        match self.common_frame(left, right)? {
            Some(_) if self.holds_cliques(left)? || self.holds_cliques(right)? => {
                Ok(self.leq(left, right)? && self.leq(right, left)?)
            }
            _ => Ok(left == right),
        }
    }

    /// A hash that [`equal`](Context::equal) values share, also across contexts of one release.
    pub fn hash(&mut self, value: Value) -> Result<u64> {
        let frame = self.frame(value)?;
        let bytes = self.ask(|session| {
            let sharing = Sharing::of_groups(session.part(value, Part::Meaning)?);
            let framed = frame.map(|frame| {
                (frame.domain, frame.width, State { sharing, ..session.state(value) })
            });
            codec::encode(&mut session.ws, framed)
        })?;
        let mut hasher = rustc_hash::FxHasher::default();
        hasher.write(&bytes);
        Ok(hasher.finish())
    }

    /// Whether `var` is certainly ground. Like the next two, it holds of bottom.
    pub fn is_ground(&mut self, value: Value, var: Var) -> Result<bool> {
        let Some(frame) = self.frame(value)? else {
            return Ok(true);
        };
        check_vars(&[var], frame.width)?;
        self.with_open_vars(value, frame.width, |open| !open.contains(var))
    }

    /// Whether `var` is certainly unbound.
    pub fn is_free(&self, value: Value, var: Var) -> Result<bool> {
        let Some(stored) = self.handles.value(value)? else {
            return Ok(true);
        };
        check_vars(&[var], stored.frame.width)?;
        Ok(stored.free.contains(var))
    }

    /// Whether `var` is certainly bound to a term in which no variable occurs twice.
    /// That holds of a free or ground variable in any domain, and of bottom.
    pub fn is_linear(&mut self, value: Value, var: Var) -> Result<bool> {
        match self.handles.value(value)? {
            Some(stored) if stored.frame.domain.has_linearity() => {
                check_vars(&[var], stored.frame.width)?;
                Ok(!stored.nonlinear.contains(var))
            }
            _ => Ok(self.is_free(value, var)? || self.is_ground(value, var)?),
        }
    }

    /// Whether two variables certainly share no run-time variable.
    pub fn independent(&mut self, value: Value, left: Var, right: Var) -> Result<bool> {
        if let Some(frame) = self.frame(value)? {
            check_vars(&[right], frame.width)?;
        }
        Ok(!self.sharer_set(value, left)?.contains(right))
    }

    /// The variables that may share with `var`, itself included unless it is ground.
    pub fn sharers(&mut self, value: Value, var: Var) -> Result<Vec<Var>> {
        let sharers = self.sharer_set(value, var)?;
        self.list(&sharers)
    }

    /// The variables that are certainly ground. Bottom has no variables.
    pub fn ground_vars(&mut self, value: Value) -> Result<Vec<Var>> {
        let Some(frame) = self.frame(value)? else {
            return Ok(Vec::new());
        };
        let all: VarSet = Var::below(frame.width).collect();
        let ground = self.with_open_vars(value, frame.width, |open| all.difference(open))?;
        self.list(&ground)
    }

    /// The variables that are certainly unbound.
    pub fn free_vars(&self, value: Value) -> Result<Vec<Var>> {
        self.handles.value(value)?.map_or(Ok(Vec::new()), |stored| self.list(&stored.free))
    }

    /// The variables that are certainly linear but not certainly ground, the free ones included.
    pub fn linear_vars(&mut self, value: Value) -> Result<Vec<Var>> {
        if !self.frame(value)?.is_some_and(|frame| frame.domain.has_linearity()) {
            return self.free_vars(value);
        }
        let linear = self.ask(|session| -> Work<_> {
            let state = session.state(value);
            let open = state.sharing.vars(&mut session.ws)?;
            Ok(open.difference(&state.nonlinear.unwrap_or_default()))
        })?;
        self.list(&linear)
    }

    /// The number of sets in `part`, or `u64::MAX` if it is at least that.
    pub fn count(&mut self, value: Value, part: Part) -> Result<u64> {
        self.frame(value)?;
        self.ask(|session| session.part(value, part).map(|sets| session.ws.count(sets)))
    }

    /// The exact number of sets in `part`, in decimal.
    pub fn count_text(&mut self, value: Value, part: Part) -> Result<String> {
        let width = self.width(value)?.unwrap_or(0);
        let count = self.ask(|session| {
            let sets = session.part(value, part)?;
            session.within_budget(width, |ws| ws.exact_count(sets))
        })?;
        Ok(count.to_string())
    }

    /// At most `limit` sets of `part`, after the first `skip`.
    ///
    /// Each is sorted, and they come in the order of their sums of `2^position`.
    pub fn sets(
        &mut self,
        value: Value,
        part: Part,
        skip: u64,
        limit: u64,
    ) -> Result<Vec<Vec<Var>>> {
        let mut sets = Vec::new();
        self.for_each_set(value, part, skip, limit, |set| sets.push(set))?;
        Ok(sets)
    }

    pub(crate) fn for_each_set(
        &mut self,
        value: Value,
        part: Part,
        skip: u64,
        limit: u64,
        mut visit: impl FnMut(Vec<Var>),
    ) -> Result<()> {
        const TOO_MANY: Error = Error::Limit("one listing has at most 16777216 variables and sets");
        self.frame(value)?;
        self.ask(|session| -> Checked<()> {
            let (sets, room) = (session.part(value, part)?, Room::uncapped());
            let wanted = session.ws.count(sets).saturating_sub(skip).min(limit);
            // Each set has a variable and an end, so a hopeless request fails at once.
            let mut size = wanted.saturating_mul(2);
            let mut cursor = session.ws.cursor(sets, skip);
            for _ in 0..wanted {
                let Some(set) = session.ws.next_group(&mut cursor)? else { break };
                size = size.saturating_add(set.len() as u64 - 1);
                if size > MAX_CELLS as u64 {
                    return Err(TOO_MANY.with(format_args!("this one has at least {size}")));
                }
                // The set goes into a list that doubles, whole or member by member.
                room.take(3, size_of_val(&set) + size_of_val(&*set))?;
                visit(set);
            }
            Ok(())
        })
    }

    /// Asks about the variables that may be non-ground. In a wide frame they are remembered, so
    /// that asking about each variable in turn takes linear time.
    fn with_open_vars<T>(
        &mut self,
        value: Value,
        width: u32,
        question: impl FnOnce(&VarSet) -> T,
    ) -> Result<T> {
        if let Some(open) = self.memo.open_vars(value) {
            return Ok(question(open));
        }
        let open = self.ask(|session| session.state(value).sharing.vars(&mut session.ws))?;
        let answer = question(&open);
        if width > u64::BITS {
            self.memo.add_open_vars(value, open);
        }
        Ok(answer)
    }

    fn list(&self, vars: &VarSet) -> Result<Vec<Var>> {
        ensure_memory(vars.len() * size_of::<Var>()).map_err(|stop| self.fail(stop))?;
        let mut list = Vec::with_capacity(vars.len());
        list.extend(vars.iter());
        Ok(list)
    }

    fn holds_cliques(&self, value: Value) -> Result<bool> {
        Ok(self.handles.value(value)?.is_some_and(|stored| !stored.cl.is_empty()))
    }

    fn sharer_set(&mut self, value: Value, var: Var) -> Result<VarSet> {
        let Some(frame) = self.frame(value)? else {
            return Ok(VarSet::default());
        };
        check_vars(&[var], frame.width)?;
        self.ask(|session| {
            session.state(value).sharing.rel(&mut session.ws, &var.into())?.vars(&mut session.ws)
        })
    }
}
