//! Operations that combine families.

use super::Form::{Diagram, Listed};
use super::{Groups, Workspace};
use crate::family::diagram::{Diagrams, Node};
use crate::family::listed;
use crate::family::meter::Work;
use crate::family::varset::VarSet;

/// A binary union of more pairs than this is left to diagrams.
pub(super) const MAX_PAIRS: usize = 512;

impl<'a> Workspace<'a> {
    #[inline]
    pub fn union(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            (Listed([]), _) => Ok(b),
            (_, Listed([])) => Ok(a),
            (Listed(a), Listed(b)) => self.listed(listed::union(self.scratch, a, b)),
            _ => self.on_diagrams(a, b, Diagrams::union),
        }
    }

    pub fn intersection(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            (Listed(a), Listed(b)) => self.filter(a, |mask| listed::contains(b, mask)),
            _ => self.on_diagrams(a, b, Diagrams::intersection),
        }
    }

    pub fn difference(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            (Listed([]), _) | (_, Listed([])) => Ok(a),
            (Listed(a), Listed(b)) => self.filter(a, |mask| !listed::contains(b, mask)),
            _ => self.on_diagrams(a, b, Diagrams::difference),
        }
    }

    /// The family less the empty group.
    #[inline]
    pub fn proper(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        match groups.0 {
            Listed([0, rest @ ..]) => Ok(Groups(Listed(rest))),
            Diagram(_) if self.has_empty(groups) => self.difference(groups, Groups::UNIT),
            _ => Ok(groups),
        }
    }

    /// The family with the empty group.
    pub fn optional(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        self.union(groups, Groups::UNIT)
    }

    /// Binary union: `{ s ∪ t | s ∈ a, t ∈ b }`.
    #[inline]
    pub fn bin(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            (Listed([]), _) | (_, Listed([0])) => Ok(a),
            (_, Listed([])) | (Listed([0]), _) => Ok(b),
            (Listed(a), Listed(b)) if a.len() * b.len() <= MAX_PAIRS => {
                self.listed(listed::join(self.scratch, a, b, 0))
            }
            _ => self.on_diagrams(a, b, Diagrams::bin),
        }
    }

    /// Star union: the unions of one or more groups.
    pub fn star(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        if let Listed(masks) = groups.0 {
            if masks.len() < 2 {
                return Ok(groups);
            }
            if let Some(closed) = listed::closure(self.scratch, masks, 0, |_| true) {
                return self.listed(closed);
            }
        }
        let closed = self.on_diagram(groups, Diagrams::closure)?;
        if self.has_empty(groups) { Ok(closed) } else { self.proper(closed) }
    }

    /// The binary union of the star unions of `a` and `b`.
    pub fn bin_of_stars(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        // These are the unions of any groups that contain one of `a` and one of `b`.
        let both = self.union(a, b)?;
        if let (Listed(a), Listed(b), Listed(both)) = (a.0, b.0, both.0)
            && let Some(closed) = listed::closure(self.scratch, both, 0, |_| true)
        {
            return self
                .filter(closed, |mask| listed::underlies(a, mask) && listed::underlies(b, mask));
        }
        let both = self.node(both)?;
        self.on_diagrams(a, b, |diagrams, a, b| {
            let closed = diagrams.closure(both)?;
            let with_a = diagrams.supersets(closed, a)?;
            diagrams.supersets(with_a, b)
        })
    }

    /// `{ s ∈ groups* | s ∩ vars ∈ allowed }`, without building the whole star union.
    /// The groups of `allowed` are non-empty subsets of `vars`.
    pub fn star_within(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        allowed: Groups<'a>,
    ) -> Work<Groups<'a>> {
        if groups.is_empty() || allowed.is_empty() {
            return Ok(Groups::NONE);
        }
        if let (Listed(masks), Listed(allowed)) = (groups.0, allowed.0) {
            let viable = |mask| listed::covers(allowed, mask & vars.mask());
            if let Some(closed) = listed::closure(self.scratch, masks, 0, viable) {
                return self.filter(closed, |mask| listed::contains(allowed, mask & vars.mask()));
            }
        }
        self.on_diagrams(groups, allowed, |diagrams, groups, allowed| {
            let vars = diagrams.select(vars)?;
            diagrams.closure_within(groups, &vars, allowed)
        })
    }

    /// The groups of `a` that lie within some group of `b`.
    pub fn subsets(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            (Listed([]), _) | (_, Listed([])) => Ok(Groups::NONE),
            (Listed(a), Listed(b)) => self.filter(a, |mask| listed::covers(b, mask)),
            _ => self.on_diagrams(a, b, Diagrams::subsets),
        }
    }

    /// The groups of `a` that contain some group of `b`.
    pub fn supersets(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        match (a.0, b.0) {
            (Listed([]), _) | (_, Listed([])) => Ok(Groups::NONE),
            (Listed(a), Listed(b)) => self.filter(a, |mask| listed::underlies(b, mask)),
            _ => self.on_diagrams(a, b, Diagrams::supersets),
        }
    }

    /// The groups that lie within no other.
    pub fn maximal(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        match groups.0 {
            Listed(masks) => self.filter(masks, |mask| {
                !listed::covers(&masks[masks.partition_point(|&other| other <= mask)..], mask)
            }),
            Diagram(_) => self.on_diagram(groups, Diagrams::maximal),
        }
    }

    /// Every subset of every group, the empty one included.
    pub fn down(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        match groups.0 {
            Listed([]) => Ok(groups),
            // On many groups that lie across each other, the plain recursion takes quadratic time.
            Diagram(node)
                if (64..=self.diagrams().width(node).into()).contains(&self.count(groups)) =>
            {
                let parts = self.diagrams().by_highest(node)?.into_iter();
                let parts =
                    parts.map(|part| self.diagrams().down(part).map(|part| self.wrap(part)));
                let parts = parts.collect::<Work<Vec<_>>>()?;
                self.union_of(&parts)
            }
            _ => self.on_diagram(groups, Diagrams::down),
        }
    }

    /// The maximal sets all of whose non-empty subsets are groups.
    pub fn maximal_powersets(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        self.on_diagram(groups, |diagrams, groups| {
            let with_empty = diagrams.union(groups, Node::UNIT)?;
            let closed = diagrams.closed_part(with_empty)?;
            diagrams.maximal(closed)
        })
    }
}
