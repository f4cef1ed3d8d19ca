//! Large or wide families, as zero-suppressed decision diagrams.
//!
//! A node stands for its `lo` child's groups, plus its `hi` child's groups with
//! the node's variable added. Higher variables lie nearer the root, so walking
//! `lo` before `hi` meets groups in the order of their bit masks.

mod algebra;
mod cache;
mod closure;
mod convert;
mod disjoint;
mod frames;
mod inclusion;
mod inspect;
mod nodes;
mod stack;

use rustc_hash::FxHashMap;

use super::meter::{Meter, Shortage, Stop, Work};
use super::varset::Var;
use cache::{Cache, Key};
pub use convert::Decision;
pub use frames::Selection;
pub use inspect::Walk;
pub use nodes::Node;
use nodes::{Level, Nodes};
use stack::Segments;

/// Recursion is as deep as a diagram is tall. Above this level it runs on our own stack.
const SHALLOW: Level = 64;

#[derive(Default)]
pub struct Diagrams {
    nodes: Nodes,
    cache: Cache,
    /// Numbers the renamings in use, for cache keys.
    renamings: FxHashMap<Box<[Option<Var>]>, u32>,
    renaming_bytes: usize,
    segments: Segments,
    pub meter: Meter,
}

impl Diagrams {
    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.cache.bytes() + self.renaming_bytes
    }

    #[inline]
    pub fn rest(&mut self) {
        self.segments.trim();
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Counts `steps` of work against the limits.
    #[inline(always)]
    pub fn charge(&mut self, steps: usize) -> Work<()> {
        if self.meter.count(steps) { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Work<()> {
        self.meter.check()?;
        if self.bytes() + self.segments.bytes() > self.meter.allowance {
            return Err(Stop::Memory(Shortage::Cap));
        }
        // A cache that forgets the running operation's own results makes it exponential.
        let wanted = self.meter.steps_in_operation() as usize + self.nodes.len() / 4;
        self.cache.grow(wanted, self.meter.allowance / 4);
        Ok(())
    }

    /// Frees every node that `roots` do not reach, and updates them.
    pub fn compact(&mut self, roots: &mut [&mut Node]) -> Work<()> {
        self.nodes = self.nodes.reachable_from(roots)?;
        self.cache = Cache::default();
        self.renamings = FxHashMap::default();
        self.renaming_bytes = 0;
        Ok(())
    }

    /// One step of a recursive operation whose operands reach up to `level`.
    #[inline(always)]
    fn memo(
        &mut self,
        key: Key,
        level: Level,
        compute: impl FnOnce(&mut Self) -> Work<Node>,
    ) -> Work<Node> {
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        self.charge(1)?;
        let result = if level > SHALLOW { self.with_stack(compute) } else { compute(self) }?;
        self.cache.put(key, result);
        Ok(result)
    }

    /// The groups of `node` without the variable at `level`, and those with it.
    #[inline(always)]
    fn split(&self, node: Node, level: Level) -> (Node, Node) {
        let fields = self.nodes.get(node);
        if fields.level == level { (fields.lo, fields.hi) } else { (node, Node::EMPTY) }
    }

    #[inline(always)]
    fn level(&self, node: Node) -> Level {
        self.nodes.get(node).level
    }

    /// The higher of two levels, and both nodes split there.
    #[inline(always)]
    fn split_both(&self, a: Node, b: Node) -> (Level, (Node, Node), (Node, Node)) {
        let level = self.level(a).max(self.level(b));
        (level, self.split(a, level), self.split(b, level))
    }
}
