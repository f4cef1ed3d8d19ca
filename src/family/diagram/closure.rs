//! Closure under union.
//!
//! A union lacks a variable if all its parts do. It has the variable if it
//! contains one part that does, and the other parts may be any.

use super::cache::Operation;
use super::frames::Selection;
use super::nodes::Fields;
use super::{Diagrams, Node};
use crate::family::meter::Work;

impl Diagrams {
    /// The unions of zero or more groups of `node`.
    pub fn closure(&mut self, node: Node) -> Work<Node> {
        if node.is_leaf() {
            return Ok(Node::UNIT);
        }
        let Fields { level, lo, hi, .. } = *self.nodes.get(node);
        self.memo(Operation::Closure.of(node), level, |this| {
            let without = this.closure(lo)?;
            let any = this.union(lo, hi)?;
            let unions = this.closure(any)?;
            let with = this.supersets(unions, hi)?;
            this.nodes.make(level, without, with)
        })
    }

    /// The part of the closure whose members, cut down to `vars`, are in `allowed`.
    pub fn closure_within(&mut self, node: Node, vars: &Selection, allowed: Node) -> Work<Node> {
        if allowed == Node::EMPTY {
            return Ok(Node::EMPTY);
        }
        if node.is_leaf() {
            return Ok(if self.has_empty(allowed) { Node::UNIT } else { Node::EMPTY });
        }
        if allowed == Node::UNIT {
            let usable = self.avoiding(node, vars)?;
            return self.closure(usable);
        }
        let (level, (lo, hi), halves) = self.split_both(node, allowed);
        let (allowed0, allowed1) = if vars.has(level) { halves } else { (allowed, allowed) };
        self.memo(Operation::ClosureWithin.with(node, allowed, vars.key), level, |this| {
            let without = this.closure_within(lo, vars, allowed0)?;
            if hi == Node::EMPTY || allowed1 == Node::EMPTY {
                return Ok(without);
            }
            let any = this.union(lo, hi)?;
            let unions = this.closure_within(any, vars, allowed1)?;
            let with = this.supersets(unions, hi)?;
            this.nodes.make(level, without, with)
        })
    }
}
