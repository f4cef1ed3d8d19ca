//! Questions about a family.

use num_bigint::BigUint;

use super::Form::{Diagram, Listed};
use super::{Groups, Workspace};
use crate::family::diagram::Walk;
use crate::family::listed;
use crate::family::meter::Work;
use crate::family::partition::Partition;
use crate::family::varset::{Var, VarSet, bits};

/// A place among the groups of a family.
pub struct Cursor<'a>(Place<'a>);

enum Place<'a> {
    Listed(std::slice::Iter<'a, u64>),
    Diagram(Walk),
}

impl<'a> Workspace<'a> {
    #[inline]
    pub fn has_empty(&self, groups: Groups<'a>) -> bool {
        match groups.0 {
            Listed(masks) => masks.first() == Some(&0),
            Diagram(node) => self.store.diagrams.has_empty(node),
        }
    }

    /// The number of groups, saturating.
    pub fn count(&self, groups: Groups<'a>) -> u64 {
        match groups.0 {
            Listed(masks) => masks.len() as u64,
            Diagram(node) => self.store.diagrams.count(node),
        }
    }

    pub fn exact_count(&mut self, groups: Groups<'a>) -> Work<BigUint> {
        match groups.0 {
            Listed(masks) => Ok(masks.len().into()),
            Diagram(node) => self.diagrams().exact_count(node),
        }
    }

    /// The union of all groups.
    #[inline]
    pub fn support(&mut self, groups: Groups<'a>) -> Work<VarSet> {
        match groups.0 {
            Listed(masks) => Ok(VarSet::from_mask(listed::support(masks))),
            Diagram(node) => self.diagrams().support(node),
        }
    }

    /// The variables that are a group on their own.
    pub fn lone_vars(&self, groups: Groups<'a>) -> VarSet {
        match groups.0 {
            Listed(masks) => {
                let lone = masks.iter().filter(|mask| mask.is_power_of_two());
                VarSet::from_mask(lone.sum())
            }
            Diagram(node) => self.store.diagrams.lone_vars(node),
        }
    }

    /// A place after the first `skip` groups. Groups are ordered as binary numbers.
    pub fn cursor(&self, groups: Groups<'a>, skip: u64) -> Cursor<'a> {
        Cursor(match groups.0 {
            Listed(masks) => Place::Listed(masks[skip.min(masks.len() as u64) as usize..].iter()),
            Diagram(node) => Place::Diagram(Walk::new(node, skip)),
        })
    }

    /// The group at the cursor, sorted. The cursor moves on.
    pub fn next_group(&mut self, cursor: &mut Cursor<'a>) -> Work<Option<Vec<Var>>> {
        match &mut cursor.0 {
            Place::Listed(masks) => Ok(masks.next().map(|&mask| bits(mask).map(Var).collect())),
            Place::Diagram(walk) => self.diagrams().next_group(walk),
        }
    }

    /// Joins the classes of any two variables that share a group.
    pub fn connect(&mut self, groups: Groups<'a>, classes: &mut Partition) -> Work<()> {
        match groups.0 {
            Listed(masks) => {
                for &mask in masks {
                    bits(mask).reduce(|first, next| classes.join(first, next));
                }
                Ok(())
            }
            Diagram(node) => self.diagrams().connect(node, classes),
        }
    }
}
