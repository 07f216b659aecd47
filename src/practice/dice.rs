//! Random choices that come out alike on every computer.

use serde::{Deserialize, Serialize};

/// With the kind and the level it decides the problem, on every computer alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seed(pub u32);

impl Seed {
    /// Short enough to call out in class.
    pub fn random() -> Self {
        Self(fastrand::u32(1_000..10_000))
    }
}

/// Only 32-bit numbers are drawn, since drawing a `usize` depends on the processor.
pub struct Dice(fastrand::Rng);

impl Dice {
    /// `purpose` keeps one seed from giving like problems of different kinds and levels.
    pub fn new(seed: Seed, purpose: u32) -> Self {
        Self(fastrand::Rng::with_seed(u64::from(purpose) << 32 | u64::from(seed.0)))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.u32(..limit as u32) as usize
    }

    pub fn one_of<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
