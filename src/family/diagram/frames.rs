//! Operations that take a set of variables or a renaming.

use super::cache::Operation;
use super::nodes::{Fields, Level, NODE_BITS, level_of, var_at};
use super::{Diagrams, Node};
use crate::family::memory::ensure_memory;
use crate::family::meter::{Shortage, Stop, Work};
use crate::family::renaming::Renaming;
use crate::family::varset::VarSet;

/// A set of variables, ready to be an operand.
pub struct Selection<'v> {
    vars: &'v VarSet,
    /// Names the set in cache keys.
    pub(super) key: u32,
    /// The level of its lowest variable past 63.
    lowest_wide: Level,
}

impl Selection<'_> {
    #[inline(always)]
    pub(super) fn has(&self, level: Level) -> bool {
        self.vars.contains(var_at(level))
    }

    /// True only if none of the variables occurs under the node.
    #[inline(always)]
    pub(super) fn misses(&self, fields: &Fields) -> bool {
        fields.support & self.vars.mask() == 0 && fields.level < self.lowest_wide
    }

    /// True only if none of the variables occurs under both nodes.
    #[inline(always)]
    pub(super) fn misses_both(&self, a: &Fields, b: &Fields) -> bool {
        a.support & b.support & self.vars.mask() == 0 && a.level.min(b.level) < self.lowest_wide
    }
}

impl Diagrams {
    pub fn select<'v>(&mut self, vars: &'v VarSet) -> Work<Selection<'v>> {
        let lowest_wide = match vars.is_narrow() {
            true => Level::MAX,
            false => vars.iter().find(|var| var.0 >= 64).map_or(Level::MAX, level_of),
        };
        Ok(Selection { vars, key: self.single(vars)?.0, lowest_wide })
    }

    /// The groups that have one of `vars`.
    pub fn meeting(&mut self, node: Node, vars: &Selection) -> Work<Node> {
        let fields @ Fields { level, lo, hi, .. } = *self.nodes.get(node);
        if vars.misses(&fields) {
            return Ok(Node::EMPTY);
        }
        self.memo(Operation::Meeting.with(node, Node::EMPTY, vars.key), level, |this| {
            let lo = this.meeting(lo, vars)?;
            let hi = if vars.has(level) { hi } else { this.meeting(hi, vars)? };
            this.nodes.make(level, lo, hi)
        })
    }

    /// The groups that have none of `vars`.
    pub fn avoiding(&mut self, node: Node, vars: &Selection) -> Work<Node> {
        let fields @ Fields { level, lo, hi, .. } = *self.nodes.get(node);
        if vars.misses(&fields) {
            return Ok(node);
        }
        self.memo(Operation::Avoiding.with(node, Node::EMPTY, vars.key), level, |this| {
            let lo = this.avoiding(lo, vars)?;
            let hi = if vars.has(level) { Node::EMPTY } else { this.avoiding(hi, vars)? };
            this.nodes.make(level, lo, hi)
        })
    }

    /// The groups that have two of `vars`.
    pub fn meeting_twice(&mut self, node: Node, vars: &Selection) -> Work<Node> {
        let fields @ Fields { level, lo, hi, .. } = *self.nodes.get(node);
        if vars.misses(&fields) {
            return Ok(Node::EMPTY);
        }
        self.memo(Operation::MeetingTwice.with(node, Node::EMPTY, vars.key), level, |this| {
            let lo = this.meeting_twice(lo, vars)?;
            let hi = match vars.has(level) {
                true => this.meeting(hi, vars)?,
                false => this.meeting_twice(hi, vars)?,
            };
            this.nodes.make(level, lo, hi)
        })
    }

    /// Every group, less `vars`.
    pub fn without(&mut self, node: Node, vars: &Selection) -> Work<Node> {
        let fields @ Fields { level, lo, hi, .. } = *self.nodes.get(node);
        if vars.misses(&fields) {
            return Ok(node);
        }
        self.memo(Operation::Without.with(node, Node::EMPTY, vars.key), level, |this| {
            if vars.has(level) {
                let both = this.union(lo, hi)?;
                return this.without(both, vars);
            }
            let (lo, hi) = (this.without(lo, vars)?, this.without(hi, vars)?);
            this.nodes.make(level, lo, hi)
        })
    }

    pub fn rename(&mut self, node: Node, renaming: &Renaming) -> Work<Node> {
        let dropped = self.select(&renaming.dropped)?;
        let kept = self.without(node, &dropped)?;
        if self.level(kept) <= renaming.first_moved {
            return Ok(kept);
        }
        let key = self.key_of(renaming)?;
        self.relabel(kept, renaming, key)
    }

    fn key_of(&mut self, renaming: &Renaming) -> Work<u32> {
        let targets = renaming.targets();
        if let Some(&key) = self.renamings.get(targets) {
            return Ok(key);
        }
        let key = self.renamings.len() as u32;
        if key >= 1 << NODE_BITS {
            return Err(Stop::Memory(Shortage::Nodes));
        }
        ensure_memory(size_of_val(targets))?;
        self.renaming_bytes += size_of_val(targets) + size_of::<(Box<[u8]>, u32)>();
        self.renamings.insert(targets.into(), key);
        Ok(key)
    }

    fn relabel(&mut self, node: Node, renaming: &Renaming, key: u32) -> Work<Node> {
        let Fields { level, lo, hi, .. } = *self.nodes.get(node);
        if level <= renaming.first_moved {
            return Ok(node);
        }
        self.memo(Operation::Rename.with(node, Node::EMPTY, key), level, |this| {
            let target = renaming.target(var_at(level)).expect("dropped variables are gone");
            let (lo, hi) = (this.relabel(lo, renaming, key)?, this.relabel(hi, renaming, key)?);
            this.branch(level_of(target), lo, hi)
        })
    }

    /// Like making a node, but the children may reach above `level`.
    fn branch(&mut self, level: Level, lo: Node, hi: Node) -> Work<Node> {
        let (top, (lo0, lo1), (hi0, hi1)) = self.split_both(lo, hi);
        if level > top || hi == Node::EMPTY {
            return self.nodes.make(level, lo, hi);
        }
        self.memo(Operation::Branch.with(lo, hi, level), top, |this| {
            let (without, with) = (this.branch(level, lo0, hi0)?, this.branch(level, lo1, hi1)?);
            this.nodes.make(top, without, with)
        })
    }
}
