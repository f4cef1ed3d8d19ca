//! Operations that order groups by inclusion.

use super::cache::Operation;
use super::nodes::Fields;
use super::{Diagrams, Node};
use crate::family::meter::Work;

impl Diagrams {
    /// The groups of `a` that contain some group of `b`.
    #[inline]
    pub fn supersets(&mut self, a: Node, mut b: Node) -> Work<Node> {
        if self.has_empty(b) {
            return Ok(a);
        }
        let level = self.level(a);
        while self.level(b) > level {
            b = self.nodes.get(b).lo;
        }
        if a == b || b == Node::EMPTY { Ok(b) } else { self.proper_supersets(a, b) }
    }

    fn proper_supersets(&mut self, a: Node, b: Node) -> Work<Node> {
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Supersets.on(a, b), level, |this| {
            let any_b = this.union(b0, b1)?;
            let (lo, hi) = (this.supersets(a0, b0)?, this.supersets(a1, any_b)?);
            if (lo, hi) == (a0, a1) { Ok(a) } else { this.nodes.make(level, lo, hi) }
        })
    }

    /// The groups of `a` that lie within some group of `b`.
    pub fn subsets(&mut self, a: Node, b: Node) -> Work<Node> {
        if b == Node::EMPTY {
            return Ok(Node::EMPTY);
        }
        if a.is_leaf() || a == b {
            return Ok(a);
        }
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Subsets.on(a, b), level, |this| {
            let any_b = this.union(b0, b1)?;
            let (lo, hi) = (this.subsets(a0, any_b)?, this.subsets(a1, b1)?);
            this.nodes.make(level, lo, hi)
        })
    }

    /// The groups that lie within no other.
    pub fn maximal(&mut self, node: Node) -> Work<Node> {
        self.rebuild(Operation::Maximal, node, |this, lo, hi| {
            let (lo, hi) = (this.maximal(lo)?, this.maximal(hi)?);
            let covered = this.subsets(lo, hi)?;
            Ok((this.difference(lo, covered)?, hi))
        })
    }

    /// Every subset of every group.
    pub fn down(&mut self, node: Node) -> Work<Node> {
        self.rebuild(Operation::Down, node, |this, lo, hi| {
            let (lo, hi) = (this.down(lo)?, this.down(hi)?);
            Ok((this.union(lo, hi)?, hi))
        })
    }

    /// The family in parts, whose groups have the same highest variable.
    pub fn by_highest(&mut self, mut node: Node) -> Work<Vec<Node>> {
        let mut parts = Vec::new();
        while !node.is_leaf() {
            self.charge(1)?;
            let Fields { level, lo, hi, .. } = *self.nodes.get(node);
            parts.push(self.nodes.make(level, Node::EMPTY, hi)?);
            node = lo;
        }
        parts.push(node);
        Ok(parts)
    }

    /// The groups all of whose subsets are present, the empty one included.
    pub fn closed_part(&mut self, node: Node) -> Work<Node> {
        if !self.has_empty(node) {
            return Ok(Node::EMPTY);
        }
        self.rebuild(Operation::ClosedPart, node, |this, lo, hi| {
            let (lo, hi) = (this.closed_part(lo)?, this.closed_part(hi)?);
            Ok((lo, this.intersection(lo, hi)?))
        })
    }

    /// An operation that keeps leaves, and gives any other node new children.
    #[inline(always)]
    fn rebuild(
        &mut self,
        operation: Operation,
        node: Node,
        children: impl FnOnce(&mut Self, Node, Node) -> Work<(Node, Node)>,
    ) -> Work<Node> {
        if node.is_leaf() {
            return Ok(node);
        }
        let Fields { level, lo, hi, .. } = *self.nodes.get(node);
        self.memo(operation.of(node), level, |this| {
            let (lo, hi) = children(this, lo, hi)?;
            this.nodes.make(level, lo, hi)
        })
    }
}
