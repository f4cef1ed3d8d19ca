//! Questions about a diagram. None builds a node, and none recurses.

use std::collections::TryReserveError;

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::nodes::{Fields, var_at};
use super::{Diagrams, Node};
use crate::family::memory::ensure_memory;
use crate::family::meter::{Shortage, Stop, Work};
use crate::family::partition::Partition;
use crate::family::varset::{Var, VarSet};

const BYTES_ADDED_IN_A_STEP: usize = 512;
/// What a walk and its caller's tables spend on each node, at most.
const BYTES_PER_VISIT: usize = 96;

/// Each time that a walk has doubled, makes sure that it can double again.
#[inline]
fn ensure_walk(visited: usize) -> Work<()> {
    if visited.is_power_of_two() { ensure_memory(2 * visited * BYTES_PER_VISIT) } else { Ok(()) }
}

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

    /// Makes room to go down one node.
    fn reserve(&mut self) -> Result<(), TryReserveError> {
        self.path.try_reserve(1).and(self.pending.try_reserve(2))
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

    /// A count is dropped after its last use, since all of them together can be quadratic in size.
    pub fn exact_count(&mut self, root: Node) -> Work<BigUint> {
        let order = self.bottom_up(root, |fields| fields.count == u64::MAX)?;
        let mut last_use = FxHashMap::default();
        for &node in &order {
            let Fields { lo, hi, .. } = *self.nodes.get(node);
            last_use.extend([(lo, node), (hi, node)]);
        }
        let mut counts: FxHashMap<Node, BigUint> = FxHashMap::default();
        let size = |count: &BigUint| count.bits() as usize / 8;
        let (mut bytes, mut ensured) = (0, 0);
        for node in order {
            let Fields { lo, hi, .. } = *self.nodes.get(node);
            let mut count = counts.get(&lo).cloned().unwrap_or_else(|| self.count(lo).into());
            match counts.get(&hi) {
                Some(with) => count += with,
                None => count += self.count(hi),
            }
            for child in [lo, hi].iter().filter(|child| last_use[child] == node) {
                bytes -= counts.remove(child).as_ref().map_or(0, size);
            }
            bytes += size(&count);
            self.charge(size(&count) / BYTES_ADDED_IN_A_STEP)?;
            if self.bytes() + bytes > self.meter.allowance {
                return Err(Stop::Memory(Shortage::Cap));
            }
            if bytes > ensured {
                ensured = 2 * bytes;
                ensure_memory(ensured)?;
            }
            counts.insert(node, count);
        }
        Ok(counts.remove(&root).unwrap_or_else(|| self.count(root).into()))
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
            walk.reserve().map_err(|_| Stop::Memory(Shortage::System))?;
            walk.path.extend(var);
            if node == Node::UNIT {
                ensure_memory(size_of_val(&*walk.path))?;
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
                ensure_walk(seen.len())?;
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
                ensure_walk(seen.len())?;
                pending.extend([(node, true), (fields.hi, false), (fields.lo, false)]);
            }
        }
        Ok(order)
    }
}
