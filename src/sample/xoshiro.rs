//! Blackman and Vigna's random number generator xoshiro128+, with an independent one in each lane of a vector.
//!
//! It needs only shifts, exclusive ors and one addition, which every instruction set has. Its lowest bits are weak, but
//! it is the highest that choose a map.

use fearless_simd::prelude::*;

use super::vector::LANES;

/// Sixteen generators in memory: first the first word of each one's state, then the second word of each, and so on.
pub(super) type XoshiroStates = [[u32; LANES]; 4];

/// As many generators as one register has lanes.
pub(super) struct XoshiroVector<S: Simd> {
    state: [S::u32s; 4],
}

impl<S: Simd> XoshiroVector<S> {
    #[inline(always)]
    pub(super) fn load(simd: S, states: &XoshiroStates, first_lane: usize) -> Self {
        let mut state = [S::u32s::splat(simd, 0); 4];
        for (vector, words) in state.iter_mut().zip(states) {
            *vector = S::u32s::from_slice(simd, &words[first_lane..][..S::f32s::LEN]);
        }
        Self { state }
    }

    #[inline(always)]
    pub(super) fn store(&self, states: &mut XoshiroStates, first_lane: usize) {
        for (vector, words) in self.state.iter().zip(states) {
            vector.store_slice(&mut words[first_lane..][..S::f32s::LEN]);
        }
    }

    /// A random word in each lane.
    #[inline(always)]
    pub(super) fn next_words(&mut self) -> S::u32s {
        let [s0, s1, s2, s3] = self.state;
        let even = s2 ^ s0;
        let odd = s3 ^ s1;
        let odd_rotated = (odd << 11) | (odd >> 21);
        self.state = [s0 ^ odd, s1 ^ even, even ^ (s1 << 9), odd_rotated];
        s0 + s3
    }

    /// A uniform number from 0 up to 1 in each lane, from the top 24 bits of a word. A single holds no more.
    #[inline(always)]
    pub(super) fn next_fractions(&mut self) -> S::f32s {
        const LAST_PLACE: f32 = 1.0 / (1 << 24) as f32;
        let top_bits = (self.next_words() >> 8).bitcast::<S::i32s>();
        top_bits.to_float::<S::f32s>() * LAST_PLACE
    }
}
