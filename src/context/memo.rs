//! Bounded caches of whole operations: their plans, their results, and answers to questions.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::handles::{Step, Value, index_of};
use crate::domain::plan::Request;
use crate::family::VarSet;

const MAX_RESULTS: usize = 1 << 17;
const MAX_PLAN_BYTES: usize = 8 << 20;
const MAX_OPEN_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Run,
    Call2Entry,
    Exit2Succ,
    Enter,
    Leave,
    Lub,
    Normalize,
}

/// An operation with its operands, whose handles have been checked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(u64, u64);

impl Operation {
    #[inline]
    pub fn key(self, step: Option<Step>, a: Value, b: Option<Value>) -> Key {
        let index = |handle: Option<u64>| u64::from(handle.map_or(0, index_of));
        let operands = index(Some(a.to_raw())) << 32 | index(b.map(Value::to_raw));
        Key(operands, (self as u64) << 32 | index(step.map(Step::to_raw)))
    }
}

/// A result, and whether precision was given up for it.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub value: Value,
    pub widened: bool,
}

/// Spells out what it is asked to hash, which makes a key that owns its data.
#[derive(Default)]
struct Spelling(Vec<u8>);

impl Hasher for Spelling {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

#[derive(Default)]
pub struct Memo {
    results: FxHashMap<Key, Outcome>,
    plans: FxHashMap<Box<[u8]>, Step>,
    plan_bytes: usize,
    last_request: Spelling,
    /// The variables that may be non-ground, which in a wide frame take a walk to find.
    open_vars: FxHashMap<Value, VarSet>,
    open_bytes: usize,
}

impl Memo {
    #[inline]
    pub fn bytes(&self) -> usize {
        self.results.capacity() * size_of::<(Key, Outcome)>()
            + self.plan_bytes
            + self.open_bytes
            + self.last_request.0.capacity()
    }

    #[inline]
    pub fn result(&self, key: Key) -> Option<Outcome> {
        self.results.get(&key).copied()
    }

    #[inline]
    pub fn add_result(&mut self, key: Key, outcome: Outcome) {
        if self.results.len() >= MAX_RESULTS {
            self.forget_results();
        }
        self.results.insert(key, outcome);
    }

    pub fn open_vars(&self, value: Value) -> Option<&VarSet> {
        self.open_vars.get(&value)
    }

    pub fn add_open_vars(&mut self, value: Value, vars: VarSet) {
        if self.open_bytes > MAX_OPEN_BYTES {
            self.open_vars.clear();
            self.open_bytes = 0;
        }
        self.open_bytes += vars.heap_bytes() + size_of::<(Value, VarSet)>();
        self.open_vars.insert(value, vars);
    }

    pub fn forget_results(&mut self) {
        self.results.clear();
    }

    #[inline]
    pub fn plan(&mut self, request: Request, width: u32) -> Option<Step> {
        self.spell(request, width);
        self.plans.get(&self.last_request.0[..]).copied()
    }

    #[inline]
    fn spell(&mut self, request: Request, width: u32) {
        self.last_request.0.clear();
        (width, request).hash(&mut self.last_request);
    }

    pub fn add_plan(&mut self, request: Request, width: u32, step: Step) {
        self.spell(request, width);
        if self.plan_bytes > MAX_PLAN_BYTES {
            self.plans.clear();
            self.plan_bytes = 0;
        }
        self.plan_bytes += self.last_request.0.len() + size_of::<(Box<[u8]>, Step)>();
        self.plans.insert(self.last_request.0[..].into(), step);
    }
}
