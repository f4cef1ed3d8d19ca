//! Union, intersection, difference and binary union.

use super::cache::Operation;
use super::{Diagrams, Node};
use crate::family::meter::Work;

impl Diagrams {
    #[inline]
    pub fn union(&mut self, a: Node, b: Node) -> Work<Node> {
        let (a, b) = (a.min(b), a.max(b));
        if a == Node::EMPTY || a == b { Ok(b) } else { self.proper_union(a, b) }
    }

    fn proper_union(&mut self, a: Node, b: Node) -> Work<Node> {
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Union.on(a, b), level, |this| {
            let (lo, hi) = (this.union(a0, b0)?, this.union(a1, b1)?);
            // Often one operand absorbs the other, which saves a look-up.
            match (lo, hi) {
                halves if halves == (a0, a1) => Ok(a),
                halves if halves == (b0, b1) => Ok(b),
                _ => this.nodes.make(level, lo, hi),
            }
        })
    }

    pub fn intersection(&mut self, a: Node, b: Node) -> Work<Node> {
        let (a, b) = (a.min(b), a.max(b));
        if a == Node::EMPTY || a == b {
            return Ok(a);
        }
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Intersection.on(a, b), level, |this| {
            let (lo, hi) = (this.intersection(a0, b0)?, this.intersection(a1, b1)?);
            this.nodes.make(level, lo, hi)
        })
    }

    pub fn difference(&mut self, a: Node, b: Node) -> Work<Node> {
        if a == Node::EMPTY || a == b {
            return Ok(Node::EMPTY);
        }
        if b == Node::EMPTY {
            return Ok(a);
        }
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Difference.on(a, b), level, |this| {
            let (lo, hi) = (this.difference(a0, b0)?, this.difference(a1, b1)?);
            this.nodes.make(level, lo, hi)
        })
    }

    /// The union of each group of `a` with each group of `b`.
    pub fn bin(&mut self, a: Node, b: Node) -> Work<Node> {
        let (a, b) = (a.min(b), a.max(b));
        if a.is_leaf() {
            return Ok(if a == Node::UNIT { b } else { Node::EMPTY });
        }
        let (level, (a0, a1), (b0, b1)) = self.split_both(a, b);
        self.memo(Operation::Bin.on(a, b), level, |this| {
            let lo = this.bin(a0, b0)?;
            let any_b = if a1 == Node::EMPTY { Node::EMPTY } else { this.union(b0, b1)? };
            let (from_a, from_b) = (this.bin(a1, any_b)?, this.bin(a0, b1)?);
            let hi = this.union(from_a, from_b)?;
            this.nodes.make(level, lo, hi)
        })
    }
}
