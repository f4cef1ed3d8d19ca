//! Seeded cases, drawn from a tape of bytes that proptest makes and shrinks.
//!
//! `PROPTEST_CASES` (256 by default) scales every property, and
//! `PROPTEST_RNG_SEED` picks other cases.

use std::ops::RangeInclusive;

use proptest::array::uniform;
use proptest::prelude::*;
use proptest::test_runner::{
    RngAlgorithm, RngSeed, TestCaseResult, TestError, TestRng, TestRunner,
};

const TAPE_WORDS: usize = 96;

/// A source of choices. Low bytes give simple cases, and a spent tape gives zeros.
pub struct Dice(std::vec::IntoIter<u8>);

impl Dice {
    /// A tape for a long run, which does not shrink.
    pub fn seeded(seed: u32) -> Dice {
        let key: Vec<u8> = seed.to_le_bytes().into_iter().cycle().take(32).collect();
        let mut tape = vec![0; 1 << 15];
        TestRng::from_seed(RngAlgorithm::ChaCha, &key).fill_bytes(&mut tape);
        Dice(tape.into_iter())
    }

    fn byte(&mut self) -> usize {
        self.0.next().unwrap_or(0).into()
    }

    pub fn below(&mut self, bound: usize) -> usize {
        match bound {
            ..=256 => (self.byte() * bound) >> 8,
            _ => (self.word() as usize * bound) >> 32,
        }
    }

    pub fn word(&mut self) -> u32 {
        (0..4).fold(0, |word, _| word << 8 | self.byte() as u32)
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn several<T>(
        &mut self,
        count: RangeInclusive<usize>,
        mut draw: impl FnMut(&mut Dice) -> T,
    ) -> Vec<T> {
        (0..self.within(count)).map(|_| draw(self)).collect()
    }

    /// Shuffles a short list, and stirs a long one.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 0..items.len().min(12) {
            items.swap(index, index + self.below(items.len() - index));
        }
    }
}

/// Checks `property` on `weight` times the configured number of cases. Rejected ones do not count.
#[track_caller]
pub fn check(weight: u32, property: impl Fn(&mut Dice) -> TestCaseResult) {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    config.cases *= weight;
    config.max_global_rejects = config.cases.saturating_mul(20);
    config.max_shrink_iters = 30_000;
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(2005);
    }
    let tapes = uniform::<_, TAPE_WORDS>(any::<u64>());
    let outcome = TestRunner::new(config).run(&tapes, |words| {
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
        property(&mut Dice(bytes.into_iter()))
    });
    if let Err(TestError::Fail(reason, _) | TestError::Abort(reason)) = outcome {
        panic!("{reason}");
    }
}
