//! Diagrams from and to other forms.

use rustc_hash::FxHashMap;

use super::nodes::{Fields, level_of, var_at};
use super::{Diagrams, Node};
use crate::family::meter::Work;
use crate::family::varset::{Var, VarSet};

/// A node outside its arena. In a list of them, the children `0` and `1` are
/// the leaves `{}` and `{{}}`, and `n + 2` is the list's entry `n`.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub var: Var,
    pub without: u32,
    pub with: u32,
}

impl Diagrams {
    /// The family whose only group is `vars`.
    pub fn single(&mut self, vars: &VarSet) -> Work<Node> {
        self.chain(vars.iter(), Node::UNIT, |rest| (Node::EMPTY, rest))
    }

    /// One group for each of `vars`.
    pub fn singletons(&mut self, vars: &VarSet) -> Work<Node> {
        self.chain(vars.iter(), Node::EMPTY, |rest| (rest, Node::UNIT))
    }

    fn chain(
        &mut self,
        mut vars: impl Iterator<Item = Var>,
        last: Node,
        children: impl Fn(Node) -> (Node, Node),
    ) -> Work<Node> {
        vars.try_fold(last, |rest, var| {
            self.charge(1)?;
            let (lo, hi) = children(rest);
            self.nodes.make(level_of(var), lo, hi)
        })
    }

    /// The diagram of sorted, distinct masks.
    pub fn of_masks(&mut self, masks: &[u64]) -> Work<Node> {
        self.charge(masks.len())?;
        self.of_mask_bits(masks, u64::MAX)
    }

    /// The masks agree outside `bits`.
    fn of_mask_bits(&mut self, masks: &[u64], bits: u64) -> Work<Node> {
        let Some(last) = masks.last() else {
            return Ok(Node::EMPTY);
        };
        let Some(top) = (last & bits).checked_ilog2() else {
            return Ok(Node::UNIT);
        };
        let (without, with) = masks.split_at(masks.partition_point(|mask| mask >> top & 1 == 0));
        let below = (1 << top) - 1;
        let (lo, hi) = (self.of_mask_bits(without, below)?, self.of_mask_bits(with, below)?);
        self.nodes.make(level_of(Var(top)), lo, hi)
    }

    /// Fills `masks` with the groups, each joined to `prefix`. The diagram has
    /// that many groups and no variable past 63.
    pub fn write_masks(&self, mut node: Node, mut prefix: u64, mut masks: &mut [u64]) {
        while !node.is_leaf() {
            let Fields { level, lo, hi, .. } = *self.nodes.get(node);
            let (without, with) = masks.split_at_mut(self.count(lo) as usize);
            if !without.is_empty() {
                self.write_masks(lo, prefix, without);
            }
            (node, prefix, masks) = (hi, prefix | 1 << var_at(level).0, with);
        }
        masks.fill(prefix);
    }

    /// The diagram's nodes, children first, in an order that depends on its
    /// groups alone; and its root, numbered like a child.
    pub fn export(&mut self, root: Node) -> Work<(Vec<Decision>, u32)> {
        let mut numbers = FxHashMap::from_iter([(Node::EMPTY, 0), (Node::UNIT, 1)]);
        let mut decisions = Vec::new();
        for node in self.bottom_up(root, |_| true)? {
            let Fields { level, lo, hi, .. } = *self.nodes.get(node);
            decisions.push(Decision {
                var: var_at(level),
                without: numbers[&lo],
                with: numbers[&hi],
            });
            numbers.insert(node, decisions.len() as u32 + 1);
        }
        Ok((decisions, numbers[&root]))
    }

    /// Undoes [`Diagrams::export`]. `None` if the list is no ordered diagram.
    pub fn import(&mut self, decisions: &[Decision], root: u32) -> Work<Option<Node>> {
        let mut nodes = vec![Node::EMPTY, Node::UNIT];
        nodes.reserve_exact(decisions.len());
        for decision in decisions {
            self.charge(1)?;
            let level = level_of(decision.var);
            let child = |number: u32| {
                nodes.get(number as usize).copied().filter(|&node| self.level(node) < level)
            };
            let (Some(lo), Some(hi)) = (child(decision.without), child(decision.with)) else {
                return Ok(None);
            };
            nodes.push(self.nodes.make(level, lo, hi)?);
        }
        Ok(nodes.get(root as usize).copied())
    }
}
