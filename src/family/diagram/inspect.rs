//! Questions about a diagram. None builds a node, and none recurses.

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::nodes::{Fields, var_at};
use super::{Diagrams, Node};
use crate::family::meter::Work;
use crate::family::partition::Partition;
use crate::family::varset::{Var, VarSet};

/// A place among the groups of a diagram.
pub struct Walk {
    /// The branches still to take: a node, how much of `path` leads to it, and its own variable.
    pending: Vec<(Node, usize, Option<Var>)>,
    path: Vec<Var>,
    skip: u64,
}

impl Walk {
    pub fn new(root: Node, skip: u64) -> Walk {
        Walk { pending: vec![(root, 0, None)], path: Vec::new(), skip }
    }
}

impl Diagrams {
    #[inline(always)]
    pub fn has_empty(&self, node: Node) -> bool {
        self.nodes.get(node).has_empty
    }

    /// The number of groups, saturating.
    #[inline(always)]
    pub fn count(&self, node: Node) -> u64 {
        self.nodes.get(node).count
    }

    /// The least width of a frame that holds the diagram.
    #[inline(always)]
    pub fn width(&self, node: Node) -> u32 {
        self.level(node)
    }

    pub fn exact_count(&mut self, root: Node) -> Work<BigUint> {
        let mut counts: FxHashMap<Node, BigUint> = FxHashMap::default();
        let known = |this: &Self, counts: &FxHashMap<Node, BigUint>, node| {
            counts.get(&node).cloned().unwrap_or_else(|| this.count(node).into())
        };
        let mut bytes = self.bytes();
        for node in self.bottom_up(root, |fields| fields.count == u64::MAX)? {
            let Fields { lo, hi, .. } = *self.nodes.get(node);
            let count = known(self, &counts, lo) + known(self, &counts, hi);
            bytes += count.bits() as usize / 8;
            if bytes > self.meter.allowance {
                return Err(crate::family::Stop::Memory);
            }
            counts.insert(node, count);
        }
        Ok(known(self, &counts, root))
    }

    /// The variables that occur.
    pub fn support(&mut self, root: Node) -> Work<VarSet> {
        let mut vars = VarSet::from_mask(self.nodes.get(root).support);
        if self.level(root) > 64 {
            for node in self.bottom_up(root, |fields| fields.level > 64)? {
                vars.insert(var_at(self.level(node)));
            }
        }
        Ok(vars)
    }

    /// The variables that occur in more than one group.
    pub fn overlap(&mut self, root: Node) -> Work<VarSet> {
        let (mut once, mut twice) = (VarSet::default(), VarSet::default());
        // Holds, for each node, whether more than one path leads to it.
        let mut shared = FxHashMap::from_iter([(root, false)]);
        for node in self.bottom_up(root, |_| true)?.into_iter().rev() {
            let Fields { level, lo, hi, .. } = *self.nodes.get(node);
            let (var, is_shared) = (var_at(level), shared[&node]);
            if is_shared || once.contains(var) || self.count(hi) > 1 {
                twice.insert(var);
            }
            once.insert(var);
            for child in [lo, hi] {
                shared.entry(child).and_modify(|shared| *shared = true).or_insert(is_shared);
            }
        }
        Ok(twice)
    }

    /// The variables that are a group on their own.
    pub fn lone_vars(&self, mut node: Node) -> VarSet {
        let mut vars = VarSet::default();
        while !node.is_leaf() {
            let Fields { level, lo, hi, .. } = *self.nodes.get(node);
            if self.has_empty(hi) {
                vars.insert(var_at(level));
            }
            node = lo;
        }
        vars
    }

    /// The walk's next group, sorted. Groups come in mask order.
    pub fn next_group(&mut self, walk: &mut Walk) -> Work<Option<Vec<Var>>> {
        while let Some((node, shared, var)) = walk.pending.pop() {
            self.charge(1)?;
            let Fields { level, lo, hi, count, .. } = *self.nodes.get(node);
            if count <= walk.skip && count < u64::MAX {
                walk.skip -= count;
                continue;
            }
            walk.path.truncate(shared);
            walk.path.extend(var);
            if node == Node::UNIT {
                return Ok(Some(walk.path.iter().rev().copied().collect()));
            }
            let shared = walk.path.len();
            walk.pending.extend([(hi, shared, Some(var_at(level))), (lo, shared, None)]);
        }
        Ok(None)
    }

    /// Joins the classes of any two variables that share a group.
    pub fn connect(&mut self, root: Node, classes: &mut Partition) -> Work<()> {
        let mut seen = FxHashSet::default();
        // Each node comes with a variable that is in all its groups, if there is one.
        let mut pending: Vec<(Node, Option<Var>)> = vec![(root, None)];
        while let Some((node, above)) = pending.pop() {
            if node.is_leaf() {
                continue;
            }
            self.charge(1)?;
            let Fields { level, lo, hi, .. } = *self.nodes.get(node);
            let var = var_at(level);
            if let Some(above) = above {
                classes.join(above.0, var.0);
            }
            if seen.insert((node, above.is_some())) {
                pending.extend([(lo, above), (hi, Some(var))]);
            }
        }
        Ok(())
    }

    /// The inner nodes reached through those that are `wanted`, children first.
    pub(super) fn bottom_up(
        &mut self,
        root: Node,
        wanted: impl Fn(&Fields) -> bool,
    ) -> Work<Vec<Node>> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![(root, false)];
        while let Some((node, children_done)) = pending.pop() {
            let fields = *self.nodes.get(node);
            if children_done {
                order.push(node);
            } else if !node.is_leaf() && wanted(&fields) && seen.insert(node) {
                self.charge(1)?;
                pending.extend([(node, true), (fields.hi, false), (fields.lo, false)]);
            }
        }
        Ok(order)
    }
}
