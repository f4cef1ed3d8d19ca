//! Questions about a family.

use num_bigint::BigUint;

use super::Form::{Diagram, Listed};
use super::{Groups, Workspace};
use crate::family::listed;
use crate::family::meter::Work;
use crate::family::partition::Partition;
use crate::family::varset::{VarSet, bits};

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

    /// The group at `index`, which is below the count. Groups are ordered as binary numbers.
    pub fn nth(&self, groups: Groups<'a>, index: u64) -> VarSet {
        match groups.0 {
            Listed(masks) => VarSet::from_mask(masks[index as usize]),
            Diagram(node) => self.store.diagrams.nth(node, index),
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
