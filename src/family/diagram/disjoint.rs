//! Unions of groups that have no variable of a given set in common.

use super::cache::Operation;
use super::frames::Selection;
use super::{Diagrams, Node};
use crate::family::meter::Work;

/// The operands of [`Diagrams::below`] that stay the same all the way down.
struct Bounds<'s> {
    vars: &'s Selection<'s>,
    apart: &'s Selection<'s>,
    /// Names both in cache keys.
    key: u32,
}

impl Diagrams {
    /// The union of each group of `a` with each of `b` that has none of its variables of `apart`.
    pub fn join(&mut self, a: Node, b: Node, apart: &Selection) -> Work<Node> {
        let (a, b) = (a.min(b), a.max(b));
        if apart.misses_both(self.nodes.get(a), self.nodes.get(b)) {
            return self.bin(a, b);
        }
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Join.with(a, b, apart.key), level, |this| {
            let lo = this.join(a0, b0, apart)?;
            let partners =
                if a1 == Node::EMPTY || apart.has(level) { b0 } else { this.union(b0, b1)? };
            let (from_a, from_b) = (this.join(a1, partners, apart)?, this.join(a0, b1, apart)?);
            let hi = this.union(from_a, from_b)?;
            this.nodes.make(level, lo, hi)
        })
    }

    /// The groups that, cut down to `vars`, are in `allowed`.
    pub fn within(&mut self, node: Node, vars: &Selection, allowed: Node) -> Work<Node> {
        if node == Node::EMPTY || allowed == Node::EMPTY {
            return Ok(Node::EMPTY);
        }
        if vars.misses(self.nodes.get(node)) {
            return Ok(if self.has_empty(allowed) { node } else { Node::EMPTY });
        }
        let (level, (lo, hi), halves) = self.split_both(node, allowed);
        let (allowed0, allowed1) = if vars.has(level) { halves } else { (allowed, allowed) };
        self.memo(Operation::Within.with(node, allowed, vars.key), level, |this| {
            let (lo, hi) = (this.within(lo, vars, allowed0)?, this.within(hi, vars, allowed1)?);
            this.nodes.make(level, lo, hi)
        })
    }

    /// The unions of zero or more groups, pairwise disjoint on `apart`, that cut
    /// down to `vars` are in `allowed`. That must be closed downward.
    pub fn below(
        &mut self,
        node: Node,
        apart: &Selection,
        vars: &Selection,
        allowed: Node,
    ) -> Work<Node> {
        let (left, right) = (Node(vars.key), Node(apart.key));
        let pair = self.nodes.make(self.level(left).max(self.level(right)) + 1, left, right)?;
        self.bounded_closure(node, allowed, &Bounds { vars, apart, key: pair.0 })
    }

    fn bounded_closure(&mut self, node: Node, allowed: Node, bounds: &Bounds) -> Work<Node> {
        let &Bounds { vars, apart, key } = bounds;
        if allowed == Node::EMPTY || apart.misses(self.nodes.get(node)) {
            return self.closure_within(node, vars, allowed);
        }
        let (level, (lo, hi), halves) = self.split_both(node, allowed);
        let (allowed0, allowed1) = if vars.has(level) { halves } else { (allowed, allowed) };
        self.memo(Operation::Below.with(node, allowed, key), level, |this| {
            let without = this.bounded_closure(lo, allowed0, bounds)?;
            let first = this.within(hi, vars, allowed1)?;
            if first == Node::EMPTY {
                return Ok(without);
            }
            let others = if apart.has(level) { lo } else { this.union(lo, first)? };
            let rest = this.bounded_closure(others, allowed1, bounds)?;
            let unions = this.join(first, rest, apart)?;
            let with = this.within(unions, vars, allowed1)?;
            this.nodes.make(level, without, with)
        })
    }
}
