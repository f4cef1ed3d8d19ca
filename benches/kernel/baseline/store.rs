//! Interned vectors, and the width of their masks.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::meter::{Meter, Stop, Work};

thread_local! {
    /// The words in each mask of the next store.
    static WORDS: Cell<usize> = const { Cell::new(1) };
}

/// Repeats `run` with wider masks until its variables fit. Later stores keep that width.
pub fn with_narrowest_masks<T>(run: impl Fn() -> T) -> T {
    WORDS.set(1);
    loop {
        let (words, result) = (WORDS.get(), run());
        if WORDS.get() == words {
            return result;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Family(u32);

impl Family {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

pub struct Store {
    pub(super) words: usize,
    families: Vec<Rc<[u64]>>,
    index: FxHashMap<Rc<[u64]>, Family>,
    bytes: usize,
    meter: Meter,
}

impl Default for Store {
    fn default() -> Self {
        let (families, index) = (vec![Rc::default()], FxHashMap::default());
        Store { words: WORDS.get(), families, index, bytes: 0, meter: Meter::default() }
    }
}

impl Store {
    pub fn meter(&self) -> &Meter {
        &self.meter
    }

    pub fn meter_mut(&mut self) -> &mut Meter {
        &mut self.meter
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn rest(&mut self) {}

    pub fn node_count(&self) -> usize {
        0
    }

    pub fn bitmap_count(&self) -> usize {
        0
    }

    /// Only results are interned, and a replay keeps them all.
    pub fn compact(&mut self, _roots: &mut [&mut Family]) -> Work<()> {
        Ok(())
    }

    pub(super) fn get(&self, family: Family) -> &[u64] {
        &self.families[family.0 as usize]
    }

    #[inline]
    pub(super) fn intern(&mut self, words: &[u64]) -> Family {
        if words.is_empty() {
            return Family(0);
        }
        self.index.get(words).copied().unwrap_or_else(|| {
            let family = Family(self.families.len() as u32);
            self.families.push(words.into());
            self.index.insert(Rc::clone(&self.families[family.0 as usize]), family);
            self.bytes += size_of_val(words);
            family
        })
    }

    /// Abandons the run, for [`with_narrowest_masks`] to repeat it.
    #[cold]
    pub(super) fn outgrown(&self) -> Stop {
        WORDS.set(2 * self.words);
        Stop::Cancelled
    }
}
