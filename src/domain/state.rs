//! Abstract substitutions, and the notation that the formulas share.

use super::Domain;
use crate::family::{Groups, Var, VarSet, Work, Workspace};

/// A pair `(cl, sh)` of a clique set and a sharing set.
#[derive(Clone, Copy, Debug)]
pub struct Sharing<'a> {
    pub cl: Groups<'a>,
    pub sh: Groups<'a>,
}

impl<'a> Sharing<'a> {
    /// Every variable is ground.
    pub const NONE: Self = Sharing { cl: Groups::NONE, sh: Groups::NONE };

    pub fn of_groups(sh: Groups<'a>) -> Self {
        Sharing { cl: Groups::NONE, sh }
    }

    pub fn of_cliques(cl: Groups<'a>) -> Self {
        Sharing { cl, sh: Groups::NONE }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.cl.is_empty() && self.sh.is_empty()
    }

    /// Applies an operation that keeps an empty family empty to both sets.
    #[inline(always)]
    pub fn map(self, mut operation: impl FnMut(Groups<'a>) -> Work<Groups<'a>>) -> Work<Self> {
        let cl = if self.cl.is_empty() { self.cl } else { operation(self.cl)? };
        Ok(Sharing { cl, sh: operation(self.sh)? })
    }

    /// `(cl_t, sh_t)`: the sets that meet `t`.
    #[inline]
    pub fn rel(self, ws: &mut Workspace<'a>, t: &VarSet) -> Work<Self> {
        self.map(|sets| ws.meeting(sets, t))
    }

    /// `({ C \ t | C ∈ cl } \ {∅}, sh \ sh_t)`: the sharing that does not involve `t`.
    #[inline]
    pub fn irrel(self, ws: &mut Workspace<'a>, t: &VarSet) -> Work<Self> {
        let cl = ws.without(self.cl, t)?;
        Ok(Sharing { cl: ws.proper(cl)?, sh: ws.avoiding(self.sh, t)? })
    }

    /// Drops the empty set from both.
    #[inline]
    pub fn proper(self, ws: &mut Workspace<'a>) -> Work<Self> {
        self.map(|sets| ws.proper(sets))
    }

    #[inline]
    pub fn union(self, ws: &mut Workspace<'a>, other: Self) -> Work<Self> {
        Ok(Sharing { cl: ws.union(self.cl, other.cl)?, sh: ws.union(self.sh, other.sh)? })
    }

    /// `∪(cl ∪ sh)`: the variables that may be non-ground.
    #[inline]
    pub fn vars(self, ws: &mut Workspace<'a>) -> Work<VarSet> {
        let mut vars = ws.support(self.sh)?;
        if !self.cl.is_empty() {
            vars.add(&ws.support(self.cl)?);
        }
        Ok(vars)
    }

    /// `{∪(cl ∪ sh)}`: one set that covers them all.
    pub fn hull(self, ws: &mut Workspace<'a>) -> Work<Groups<'a>> {
        let vars = self.vars(ws)?;
        ws.single(&vars)
    }

    /// `⇓cl ∪ sh`: every group that the pair stands for.
    pub fn meaning(self, ws: &mut Workspace<'a>) -> Work<Groups<'a>> {
        let implied = ws.down(self.cl)?;
        let implied = ws.proper(implied)?;
        ws.union(implied, self.sh)
    }
}

/// An abstract substitution `((cl, sh), f)`. A free variable is never ground.
#[derive(Clone, Debug)]
pub struct State<'a> {
    pub sharing: Sharing<'a>,
    pub free: VarSet,
    /// The variables that may be non-linear, if the domain tracks them. None is
    /// free. Ground ones may linger until the state is stored.
    pub nonlinear: Option<VarSet>,
}

impl<'a> State<'a> {
    /// A state that knows no more of linearity than freeness tells.
    pub fn new(sharing: Sharing<'a>, free: VarSet) -> Self {
        State { sharing, free, nonlinear: None }
    }

    /// Nothing is known of `width` variables.
    pub fn top(ws: &mut Workspace<'a>, width: u32) -> Work<Self> {
        let all: VarSet = Var::below(width).collect();
        let sharing = Sharing::of_cliques(ws.single(&all)?).proper(ws)?;
        Ok(State::new(sharing, VarSet::default()))
    }

    /// The state, or failure if it calls a variable both free and ground.
    pub fn consistent(self, ws: &mut Workspace<'a>) -> Work<Option<Self>> {
        let holds = self.free.is_empty() || self.free.is_subset(&self.sharing.vars(ws)?);
        Ok(holds.then_some(self))
    }

    /// The same state as `domain` holds it.
    #[inline]
    pub fn in_domain(mut self, ws: &mut Workspace<'a>, domain: Domain) -> Work<Self> {
        if !domain.has_cliques() && !self.sharing.cl.is_empty() {
            self.sharing = Sharing::of_groups(self.sharing.meaning(ws)?);
        }
        self.with_facts_of(ws, domain)
    }

    /// The same sharing, with what `domain` holds of freeness and linearity.
    #[inline]
    pub fn with_facts_of(mut self, ws: &mut Workspace<'a>, domain: Domain) -> Work<Self> {
        if !domain.has_freeness() {
            self.free = VarSet::default();
        }
        self.nonlinear = if domain.has_linearity() { Some(self.nonlinear_vars(ws)?) } else { None };
        Ok(self)
    }

    /// The variables that may be non-linear, in any domain. None is ground or free.
    #[inline]
    pub fn nonlinear_vars(&self, ws: &mut Workspace<'a>) -> Work<VarSet> {
        let open = match &self.nonlinear {
            Some(nonlinear) if nonlinear.is_empty() => return Ok(VarSet::default()),
            Some(nonlinear) => self.sharing.vars(ws)?.intersection(nonlinear),
            None => self.sharing.vars(ws)?,
        };
        Ok(open.difference(&self.free))
    }

    /// Changes `nonlinear`, if the domain tracks it.
    #[inline]
    pub fn update_nonlinear(&mut self, change: impl FnOnce(&mut VarSet)) {
        self.nonlinear.as_mut().map(change);
    }
}
