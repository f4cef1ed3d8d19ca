//! A bounded, direct-mapped cache of operations on nodes.

use super::nodes::{NODE_BITS, Node, mix};

const MIN_ENTRIES: usize = 1 << 9;
const MAX_ENTRIES: usize = 1 << 23;

/// Starts at 1, so that no key matches an unused entry.
#[derive(Clone, Copy)]
pub enum Operation {
    Union = 1,
    Intersection,
    Difference,
    Bin,
    Closure,
    ClosureWithin,
    Supersets,
    Subsets,
    Maximal,
    Down,
    ClosedPart,
    Meeting,
    Avoiding,
    MeetingTwice,
    Without,
    Rename,
    Branch,
    Join,
    Within,
    Below,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Key([u32; 3]);

impl Operation {
    #[inline(always)]
    pub fn of(self, a: Node) -> Key {
        self.with(a, Node::EMPTY, 0)
    }

    #[inline(always)]
    pub fn on(self, a: Node, b: Node) -> Key {
        self.with(a, b, 0)
    }

    /// `detail` must fit [`NODE_BITS`].
    #[inline(always)]
    pub fn with(self, a: Node, b: Node, detail: u32) -> Key {
        Key([a.0, b.0, (self as u32) << NODE_BITS | detail])
    }
}

#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Entry {
    key: Key,
    result: u32,
}

pub struct Cache {
    /// Its length is a power of two.
    entries: Vec<Entry>,
}

impl Default for Cache {
    fn default() -> Self {
        Cache { entries: vec![Entry::default(); MIN_ENTRIES] }
    }
}

impl Cache {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.entries)
    }

    #[inline(always)]
    fn slot(&self, Key([a, b, c]): Key) -> usize {
        mix(a, b, c) as usize & (self.entries.len() - 1)
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<Node> {
        let entry = &self.entries[self.slot(key)];
        (entry.key == key).then_some(Node(entry.result))
    }

    #[inline(always)]
    pub fn put(&mut self, key: Key, result: Node) {
        let slot = self.slot(key);
        self.entries[slot] = Entry { key, result: result.0 };
    }

    /// Makes room for `wanted` entries, as far as `max_bytes` and the system allow.
    pub fn grow(&mut self, wanted: usize, max_bytes: usize) {
        let affordable = 1 << (max_bytes / size_of::<Entry>()).clamp(1, MAX_ENTRIES).ilog2();
        let size = wanted.next_power_of_two().min(affordable);
        let mut entries = Vec::new();
        if size <= self.entries.len() || entries.try_reserve_exact(size).is_err() {
            return;
        }
        entries.resize(size, Entry::default());
        for entry in std::mem::replace(&mut self.entries, entries) {
            self.put(entry.key, Node(entry.result));
        }
    }
}
