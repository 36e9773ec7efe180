//! Random choices that come out the same on every platform.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

pub(super) struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A number from `least` to `most`.
    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * self.0.random::<f64>()
    }

    /// A number from -`most` to `most`.
    pub fn within(&mut self, most: f64) -> f64 {
        self.between(-most, most)
    }

    /// A number whose size is from `least` to `most`, with either sign.
    pub fn either_way(&mut self, least: f64, most: f64) -> f64 {
        self.one_of(&[-1.0, 1.0]) * self.between(least, most)
    }

    /// True with this probability.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.between(0.0, 1.0) < probability
    }

    /// One of the items. Listing an item twice makes it twice as likely.
    pub fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        // A `u32` has the same size everywhere, which a `usize` has not.
        items[self.0.random_range(0..items.len() as u32) as usize]
    }
}
