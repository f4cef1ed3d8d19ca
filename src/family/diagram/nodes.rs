//! The arena of hash-consed nodes.

use std::alloc::Layout;
use std::ptr::NonNull;

use bumpalo::Bump;
use hashbrown::HashTable;

use crate::family::memory::ensure_memory;
use crate::family::meter::{Shortage, Stop, Work};
use crate::family::varset::Var;

/// A variable's position plus one. The two leaves are at level 0.
pub type Level = u32;

pub fn level_of(var: Var) -> Level {
    var.0 + 1
}

pub fn var_at(level: Level) -> Var {
    Var(level - 1)
}

/// A diagram. Children are numbered before their parents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub(super) u32);

impl Node {
    /// The family with no group.
    pub const EMPTY: Node = Node(0);
    /// The family whose only group is empty.
    pub const UNIT: Node = Node(1);

    pub(super) fn is_leaf(self) -> bool {
        self.0 < 2
    }
}

/// Node numbers fit this many bits, which leaves room in a cache key.
pub const NODE_BITS: u32 = 27;
const CHUNK: usize = 512;

#[derive(Clone, Copy)]
pub struct Fields {
    pub level: Level,
    pub lo: Node,
    pub hi: Node,
    pub has_empty: bool,
    /// The number of groups, saturating.
    pub count: u64,
    /// The variables below 64 that occur.
    pub support: u64,
}

const EMPTY: Fields =
    Fields { level: 0, lo: Node::EMPTY, hi: Node::EMPTY, has_empty: false, count: 0, support: 0 };
const UNIT: Fields = Fields { has_empty: true, count: 1, ..EMPTY };

/// Fixed-size chunks of nodes, which stay in place as the arena grows.
struct Chunks {
    arena: Bump,
    chunks: Vec<NonNull<Fields>>,
    len: usize,
}

// SAFETY: the pointers lead only into `arena`, which moves with them.
unsafe impl Send for Chunks {}

impl Chunks {
    #[inline(always)]
    fn get(&self, node: Node) -> &Fields {
        let index = node.0 as usize;
        debug_assert!(index < self.len);
        // SAFETY: a `Node` comes only from `push`, which initialised its slot, and
        // compaction renumbers every node that outlives it.
        unsafe { self.chunks.get_unchecked(index / CHUNK).add(index % CHUNK).as_ref() }
    }

    fn hash(&self, node: Node) -> u64 {
        let fields = self.get(node);
        mix(fields.lo.0, fields.hi.0, fields.level)
    }

    #[inline]
    fn push(&mut self, fields: Fields) -> Work<Node> {
        let index = self.len;
        if index.is_multiple_of(CHUNK) {
            self.add_chunk()?;
        }
        // SAFETY: the chunk has room for `CHUNK` nodes, and nothing refers to this slot yet.
        unsafe { self.chunks[index / CHUNK].add(index % CHUNK).write(fields) };
        self.len += 1;
        Ok(Node(index as u32))
    }

    #[cold]
    fn add_chunk(&mut self) -> Work<()> {
        if self.len >= 1 << NODE_BITS {
            return Err(Stop::Memory(Shortage::Nodes));
        }
        let chunk = self.arena.try_alloc_layout(Layout::new::<[Fields; CHUNK]>());
        self.chunks.push(chunk.map_err(|_| Stop::Memory(Shortage::System))?.cast());
        Ok(())
    }
}

pub struct Nodes {
    chunks: Chunks,
    unique: HashTable<Node>,
}

impl Default for Nodes {
    fn default() -> Self {
        let mut chunks = Chunks { arena: Bump::new(), chunks: Vec::new(), len: 0 };
        for leaf in [EMPTY, UNIT] {
            chunks.push(leaf).expect("memory for the first nodes");
        }
        Nodes { chunks, unique: HashTable::new() }
    }
}

/// Mixes three words so that both ends of the result are well spread.
#[inline(always)]
pub fn mix(a: u32, b: u32, c: u32) -> u64 {
    let pair = u64::from(a) << 32 | u64::from(b);
    let seed = pair ^ u64::from(c).wrapping_mul(0xd6e8_feb8_6659_fd93);
    let product = u128::from(seed) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

impl Nodes {
    /// The number of nodes, not counting the leaves.
    pub fn len(&self) -> usize {
        self.unique.len()
    }

    pub fn bytes(&self) -> usize {
        self.chunks.len * size_of::<Fields>() + self.unique.allocation_size()
    }

    #[inline(always)]
    pub fn get(&self, node: Node) -> &Fields {
        self.chunks.get(node)
    }

    /// The node for `lo`, plus `hi` with the variable at `level`. Both lie below `level`.
    #[inline]
    pub fn make(&mut self, level: Level, lo: Node, hi: Node) -> Work<Node> {
        if hi == Node::EMPTY {
            return Ok(lo);
        }
        let hash = mix(lo.0, hi.0, level);
        let same = |&node: &Node| {
            let fields = self.chunks.get(node);
            fields.lo == lo && fields.hi == hi && fields.level == level
        };
        match self.unique.find(hash, same) {
            Some(&node) => Ok(node),
            None => self.add(hash, level, lo, hi),
        }
    }

    fn add(&mut self, hash: u64, level: Level, lo: Node, hi: Node) -> Work<Node> {
        let (without, with) = (self.chunks.get(lo), self.chunks.get(hi));
        debug_assert!(level > without.level && level > with.level);
        let fields = Fields {
            level,
            lo,
            hi,
            has_empty: without.has_empty,
            count: without.count.saturating_add(with.count),
            support: without.support | with.support | 1u64.checked_shl(level - 1).unwrap_or(0),
        };
        if self.unique.len() == self.unique.capacity() {
            self.grow_table()?;
        }
        let node = self.chunks.push(fields)?;
        self.unique.insert_unique(hash, node, |&node| self.chunks.hash(node));
        Ok(node)
    }

    /// Reads the nodes in the arena's order, which is much faster than in the table's.
    #[cold]
    fn grow_table(&mut self) -> Work<()> {
        let hash = |&node: &Node| self.chunks.hash(node);
        let mut larger = HashTable::new();
        larger
            .try_reserve(2 * self.unique.len().max(CHUNK / 4), hash)
            .map_err(|_| Stop::Memory(Shortage::System))?;
        for node in (2..self.chunks.len as u32).map(Node) {
            larger.insert_unique(hash(&node), node, hash);
        }
        self.unique = larger;
        Ok(())
    }

    /// A copy of what `roots` reach. On success they are renumbered to fit it.
    pub fn reachable_from(&self, roots: &mut [&mut Node]) -> Work<Nodes> {
        let numbers = 2..self.chunks.len as u32;
        ensure_memory(self.chunks.len * size_of::<Node>())?;
        // Holds `UNIT` for a node that is reached, and then its new number.
        let mut moved = vec![Node::EMPTY; self.chunks.len];
        roots.iter().for_each(|root| moved[root.0 as usize] = Node::UNIT);
        for node in numbers.clone().rev().map(Node) {
            if moved[node.0 as usize] == Node::UNIT {
                let fields = self.get(node);
                moved[fields.lo.0 as usize] = Node::UNIT;
                moved[fields.hi.0 as usize] = Node::UNIT;
            }
        }
        moved[..2].copy_from_slice(&[Node::EMPTY, Node::UNIT]);
        let mut kept = Nodes::default();
        for node in numbers.map(Node) {
            if moved[node.0 as usize] == Node::UNIT {
                let Fields { level, lo, hi, .. } = *self.get(node);
                moved[node.0 as usize] =
                    kept.make(level, moved[lo.0 as usize], moved[hi.0 as usize])?;
            }
        }
        roots.iter_mut().for_each(|root| **root = moved[root.0 as usize]);
        Ok(kept)
    }
}
