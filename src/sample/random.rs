//! Random numbers that depend only on a seed and a name, and so not on the order in which work is done.

use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

/// 2⁶⁴ divided by the golden ratio. Its multiples spread evenly over the 64-bit words, which suits it to hashing.
pub(super) const GOLDEN_GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// A generator for one numbered use of a seed. Different streams of one seed are independent.
pub(super) fn random_stream(seed: u64, stream: u64) -> Xoshiro256PlusPlus {
    // The seed is scrambled first, or stream 1 of seed 0 would be stream 0 of seed 1.
    let scrambled_seed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
    Xoshiro256PlusPlus::seed_from_u64(scrambled_seed ^ stream)
}

/// The word at `index` of the SplitMix64 sequence that starts from `seed`.
///
/// That generator only scrambles a counter, so any word can be had without making those before it.
#[inline]
pub(crate) fn split_mix(seed: u64, index: u64) -> u64 {
    let counter = seed.wrapping_add(index.wrapping_add(1).wrapping_mul(GOLDEN_GAMMA));
    let word = (counter ^ (counter >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ (word >> 31)
}

/// A random word as a uniform number from 0 up to 1. It keeps the top 53 bits, which are all that a double holds.
#[inline]
pub(crate) fn unit_interval(word: u64) -> f64 {
    (word >> 11) as f64 / (1u64 << 53) as f64
}
