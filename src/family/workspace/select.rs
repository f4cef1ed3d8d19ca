//! Operations that pick groups, or parts of groups, by their variables.

use super::Form::{Diagram, Listed};
use super::{Groups, Workspace};
use crate::family::diagram::{Diagrams, Node, Selection};
use crate::family::listed;
use crate::family::meter::Work;
use crate::family::renaming::Renaming;
use crate::family::varset::VarSet;

impl<'a> Workspace<'a> {
    /// The groups that have one of `vars`.
    #[inline]
    pub fn meeting(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<Groups<'a>> {
        match groups.0 {
            Listed([]) => Ok(groups),
            Listed(masks) => self.filter(masks, |mask| mask & vars.mask() != 0),
            Diagram(_) => self.with_selection(groups, vars, Diagrams::meeting),
        }
    }

    /// The groups that have none of `vars`.
    #[inline]
    pub fn avoiding(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<Groups<'a>> {
        match groups.0 {
            Listed([]) => Ok(groups),
            Listed(masks) => self.filter(masks, |mask| mask & vars.mask() == 0),
            Diagram(_) => self.with_selection(groups, vars, Diagrams::avoiding),
        }
    }

    /// Every group, less `vars`. Some may become empty.
    #[inline]
    pub fn without(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<Groups<'a>> {
        match groups.0 {
            Listed(masks) if listed::support(masks) & vars.mask() == 0 => Ok(groups),
            Listed(masks) => {
                let parts = listed::map(self.scratch, masks, |mask| mask & !vars.mask());
                self.listed(listed::tidy(parts))
            }
            Diagram(_) => self.with_selection(groups, vars, Diagrams::without),
        }
    }

    /// Every group, renamed. Some may become empty.
    #[inline]
    pub fn rename(&mut self, groups: Groups<'a>, renaming: &Renaming) -> Work<Groups<'a>> {
        match groups.0 {
            _ if groups.is_empty() || renaming.is_identity() => Ok(groups),
            Listed(masks)
                if renaming.leaving == 0 || listed::support(masks) & renaming.leaving == 0 =>
            {
                let images = listed::map(self.scratch, masks, |mask| renaming.apply_to_mask(mask));
                self.listed(if renaming.keeps_order { images } else { listed::tidy(images) })
            }
            _ => self.on_diagram(groups, |diagrams, node| diagrams.rename(node, renaming)),
        }
    }

    /// The groups that have two of `vars`, or one of `double`.
    #[inline]
    pub fn meeting_twice(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        double: &VarSet,
    ) -> Work<Groups<'a>> {
        match groups.0 {
            Listed([]) => Ok(groups),
            Listed(masks) => self.filter(masks, |mask| {
                let met = mask & vars.mask();
                met & met.wrapping_sub(1) != 0 || mask & double.mask() != 0
            }),
            Diagram(_) => {
                let two = self.with_selection(groups, vars, Diagrams::meeting_twice)?;
                let one = self.meeting(groups, double)?;
                self.union(two, one)
            }
        }
    }

    fn with_selection(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        operation: fn(&mut Diagrams, Node, &Selection) -> Work<Node>,
    ) -> Work<Groups<'a>> {
        self.on_diagram(groups, |diagrams, node| {
            let vars = diagrams.select(vars)?;
            operation(diagrams, node, &vars)
        })
    }
}
