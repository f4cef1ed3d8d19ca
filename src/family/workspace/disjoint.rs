//! Unions of groups that have no variable of a given set, `apart`, in common.

use super::Form::{Diagram, Listed};
use super::algebra::MAX_PAIRS;
use super::{Groups, Workspace};
use crate::family::listed;
use crate::family::meter::Work;
use crate::family::varset::VarSet;

impl<'a> Workspace<'a> {
    /// Those of `vars` that could keep two different groups from joining, and perhaps more.
    #[inline]
    pub fn contested(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<VarSet> {
        match groups.0 {
            _ if self.hurried || vars.is_empty() => Ok(VarSet::default()),
            Listed(masks) => Ok(VarSet::from_mask(listed::overlap(masks) & vars.mask())),
            Diagram(node) => Ok(self.diagrams().overlap(node)?.intersection(vars)),
        }
    }

    /// `{ s ∪ t | s ∈ a, t ∈ b, s ∩ t ∩ apart = ∅ }`
    #[inline]
    pub fn join(&mut self, a: Groups<'a>, b: Groups<'a>, apart: &VarSet) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            _ if apart.is_empty() => self.bin(a, b),
            (Listed([] | [0]), _) | (_, Listed([] | [0])) => self.bin(a, b),
            (Listed(a), Listed(b)) if a.len() * b.len() <= MAX_PAIRS => {
                self.listed(listed::join(self.scratch, a, b, apart.mask()))
            }
            _ => self.on_diagrams(a, b, |diagrams, a, b| {
                let apart = diagrams.select(apart)?;
                diagrams.join(a, b, &apart)
            }),
        }
    }

    /// The unions of one or more groups, pairwise disjoint on `apart`.
    pub fn disjoint_star(&mut self, groups: Groups<'a>, apart: &VarSet) -> Work<Groups<'a>> {
        if apart.is_empty() || self.count(groups) < 2 {
            return self.star(groups);
        }
        let closed = self.star_below(groups, apart, &VarSet::default(), Groups::UNIT)?;
        if self.has_empty(groups) { Ok(closed) } else { self.proper(closed) }
    }

    /// The unions of zero or more groups, pairwise disjoint on `apart`, whose
    /// variables of `vars` lie within some group of `covers`.
    pub fn star_below(
        &mut self,
        groups: Groups<'a>,
        apart: &VarSet,
        vars: &VarSet,
        covers: Groups<'a>,
    ) -> Work<Groups<'a>> {
        if let (Listed(masks), Listed(covers @ [_, ..])) = (groups.0, covers.0) {
            let viable = |mask| listed::covers(covers, mask & vars.mask());
            if let Some(closed) = listed::closure(self.scratch, masks, apart.mask(), viable) {
                return self.listed(listed::union(self.scratch, &[0], closed));
            }
        }
        let allowed = self.down(covers)?;
        self.on_diagrams(groups, allowed, |diagrams, groups, allowed| {
            let (apart, vars) = (diagrams.select(apart)?, diagrams.select(vars)?);
            diagrams.below(groups, &apart, &vars, allowed)
        })
    }

    /// `{ s ∈ groups | s ∩ vars ∈ allowed }`. The groups of `allowed` are subsets of `vars`.
    pub fn within(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        allowed: Groups<'a>,
    ) -> Work<Groups<'a>> {
        if let (Listed(masks), Listed(allowed)) = (groups.0, allowed.0) {
            return self.filter(masks, |mask| listed::contains(allowed, mask & vars.mask()));
        }
        self.on_diagrams(groups, allowed, |diagrams, groups, allowed| {
            let vars = diagrams.select(vars)?;
            diagrams.within(groups, &vars, allowed)
        })
    }
}
