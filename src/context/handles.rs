//! The hash-consed table of values and steps.
//!
//! A handle is a slot's index with a stamp. Stamps start at random and change
//! at each collection, which exposes stale and foreign handles.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::domain::Domain;
use crate::domain::plan::Prepared;
use crate::error::{Error, Result};
use crate::family::{Family, Shortage, Stop, VarSet, Work};

/// Together 55 bits, a small integer in the usual Prolog systems.
const INDEX_BITS: u32 = 26;
const STAMP_BITS: u32 = 29;
pub const MAX_HANDLES: usize = 1 << INDEX_BITS;
const STAMPS: u64 = (1 << STAMP_BITS) - 1;

/// An abstract substitution in a [`Context`](crate::Context).
///
/// Values that are held alike are equal. So `==` compares meanings in the exact
/// domains, summaries apart, and between normalised values in the clique domains.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(u64);

/// A prepared step of a clause in a [`Context`](crate::Context). It fits every domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step(u64);

impl Value {
    /// Failure. It fits every context, domain and frame.
    pub const BOTTOM: Value = Value(1);

    /// The handle as an integer below 2^55.
    pub const fn to_raw(self) -> u64 {
        self.0
    }

    /// Undoes [`Value::to_raw`]. The handle is checked when it is used.
    pub fn from_raw(handle: u64) -> Value {
        Value(handle)
    }
}

impl Step {
    /// The handle as an integer below 2^55.
    pub fn to_raw(self) -> u64 {
        self.0
    }

    /// Undoes [`Step::to_raw`]. The handle is checked when it is used.
    pub fn from_raw(handle: u64) -> Step {
        Step(handle)
    }
}

/// Where a value lives: its domain, and the number of its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    pub domain: Domain,
    pub width: u32,
}

/// A value between operations.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Stored {
    pub frame: Frame,
    pub cl: Family,
    pub sh: Family,
    pub free: VarSet,
    /// Empty unless the domain has linearity.
    pub nonlinear: VarSet,
}

#[derive(PartialEq, Eq, Hash)]
enum Item {
    Value(Stored),
    Step(Prepared),
}

impl Item {
    fn heap_bytes(&self) -> usize {
        match self {
            Item::Value(stored) => stored.free.heap_bytes() + stored.nonlinear.heap_bytes(),
            Item::Step(prepared) => prepared.heap_bytes(),
        }
    }
}

struct Slot {
    handle: u64,
    item: Item,
}

pub struct Handles {
    slots: Vec<Option<Slot>>,
    vacant: Vec<u32>,
    /// The occupied slots, each with part of its item's hash.
    index: HashTable<(u32, u32)>,
    first_stamp: u64,
    stamp: u64,
    heap_bytes: usize,
}

pub fn index_of(handle: u64) -> u32 {
    (handle & ((1 << INDEX_BITS) - 1)) as u32
}

fn short_hash(item: &Item) -> u32 {
    FxBuildHasher.hash_one(item) as u32
}

fn long_hash(short: u32) -> u64 {
    u64::from(short).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The stamp after `stamp`. It is never 0, so no handle is 0 or bottom.
fn next_stamp(stamp: u64) -> u64 {
    stamp % STAMPS + 1
}

impl Handles {
    pub fn new() -> Self {
        let stamp = next_stamp(RandomState::new().hash_one(0));
        Handles {
            slots: Vec::new(),
            vacant: Vec::new(),
            index: HashTable::new(),
            first_stamp: stamp,
            stamp,
            heap_bytes: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.heap_bytes + size_of_val(&*self.slots) + self.index.capacity() * 10
    }

    #[inline]
    fn item(&self, handle: u64) -> Option<&Item> {
        let slot = self.slots.get(index_of(handle) as usize)?.as_ref()?;
        (slot.handle == handle).then_some(&slot.item)
    }

    /// The value, or `None` for bottom.
    #[inline]
    pub fn value(&self, value: Value) -> Result<Option<&Stored>> {
        match self.item(value.0) {
            Some(Item::Value(stored)) => Ok(Some(stored)),
            _ if value == Value::BOTTOM => Ok(None),
            _ => Err(Error::Handle(value.0)),
        }
    }

    #[inline]
    pub fn step(&self, step: Step) -> Result<&Prepared> {
        match self.item(step.0) {
            Some(Item::Step(prepared)) => Ok(prepared),
            _ => Err(Error::Handle(step.0)),
        }
    }

    /// Why a handle was refused.
    pub fn fate(&self, handle: u64) -> &'static str {
        let (stamp, age) =
            (handle >> INDEX_BITS, |stamp| (stamp + STAMPS - self.first_stamp) % STAMPS);
        match self.item(handle) {
            Some(Item::Step(_)) => "is a step, not a value",
            Some(Item::Value(_)) => "is a value, not a step",
            None if handle == Value::BOTTOM.0 => "is bottom, not a step",
            None if (1..=STAMPS).contains(&stamp) && age(stamp) < age(self.stamp) => {
                "was freed by a collection"
            }
            None => "was not made by this context",
        }
    }

    pub fn add_value(&mut self, stored: Stored) -> Work<Value> {
        self.add(Item::Value(stored)).map(Value)
    }

    pub fn add_step(&mut self, prepared: Prepared) -> Work<Step> {
        self.add(Item::Step(prepared)).map(Step)
    }

    #[inline]
    fn add(&mut self, item: Item) -> Work<u64> {
        let hash = short_hash(&item);
        let same = self.index.iter_hash(long_hash(hash)).filter(|entry| entry.1 == hash);
        let mut candidates = same.filter_map(|entry| self.slots[entry.0 as usize].as_ref());
        if let Some(slot) = candidates.find(|slot| slot.item == item) {
            return Ok(slot.handle);
        }
        let refused = Stop::Memory(Shortage::System);
        self.index.try_reserve(1, |entry| long_hash(entry.1)).map_err(|_| refused)?;
        let index = match self.vacant.pop() {
            Some(index) => index,
            None if self.slots.len() == MAX_HANDLES => return Err(Stop::Memory(Shortage::Handles)),
            None => {
                self.slots.try_reserve(1).map_err(|_| refused)?;
                self.slots.push(None);
                self.slots.len() as u32 - 1
            }
        };
        let handle = self.stamp << INDEX_BITS | u64::from(index);
        self.occupy(Slot { handle, item }, hash);
        Ok(handle)
    }

    /// Puts a slot in its place, indexed and counted.
    #[inline]
    fn occupy(&mut self, slot: Slot, hash: u32) {
        let index = index_of(slot.handle);
        self.heap_bytes += slot.item.heap_bytes();
        self.slots[index as usize] = Some(slot);
        self.index.insert_unique(long_hash(hash), (index, hash), |entry| long_hash(entry.1));
    }

    /// Vacates every slot but those of `keep`. [`Handles::update_families`] must follow.
    pub fn retain(&mut self, keep: &[u64]) -> Result<()> {
        let mut kept = vec![false; self.slots.len()];
        for &handle in keep.iter().filter(|&&handle| handle != Value::BOTTOM.0) {
            self.item(handle).ok_or(Error::Handle(handle))?;
            kept[index_of(handle) as usize] = true;
        }
        self.slots.truncate(kept.iter().rposition(|&kept| kept).map_or(0, |last| last + 1));
        self.slots.shrink_to_fit();
        self.vacant =
            (0..self.slots.len() as u32).rev().filter(|&index| !kept[index as usize]).collect();
        self.vacant.iter().for_each(|&index| self.slots[index as usize] = None);
        self.stamp = next_stamp(self.stamp);
        Ok(())
    }

    /// Lets `update` renumber the families of all values.
    pub fn update_families<T>(&mut self, update: impl FnOnce(&mut [&mut Family]) -> T) -> T {
        let mut families = Vec::new();
        for slot in self.slots.iter_mut().flatten() {
            if let Item::Value(stored) = &mut slot.item {
                families.extend([&mut stored.cl, &mut stored.sh]);
            }
        }
        let outcome = update(&mut families);
        self.index = HashTable::new();
        self.heap_bytes = 0;
        for index in 0..self.slots.len() {
            if let Some(slot) = self.slots[index].take() {
                let hash = short_hash(&slot.item);
                self.occupy(slot, hash);
            }
        }
        outcome
    }
}
