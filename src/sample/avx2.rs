//! The lookup for an alias table of 8 to 32 slots in AVX2's registers.
//!
//! AVX2 cannot shuffle bytes across a register's halves, as the portable lookup needs. It can shuffle whole lanes.

use std::arch::x86_64::{_mm256_blendv_ps, _mm256_permutevar8x32_ps};

use fearless_simd::{Avx2, f32x8, kernel, prelude::*, u32x8};

use super::{
    lookup::Lookup,
    table::{ALIAS, MapTable, THRESHOLD},
};

/// A register holds eight slots, so this many of the lowest bits of a slot's index pick the lane.
const LANE_BITS: u32 = 3;
const SIGN_BIT: u32 = 31;

/// The table in `N` registers for each field. `N` is 1, 2 or 4.
pub(super) struct AliasInAvx2Registers<const N: usize> {
    avx2: Avx2,
    fields: [[f32x8<Avx2>; N]; 8],
}

impl<const N: usize> AliasInAvx2Registers<N> {
    #[inline(always)]
    pub(super) fn new(avx2: Avx2, table: &MapTable) -> Self {
        let mut fields = [[f32x8::splat(avx2, 0.0); N]; 8];
        for (registers, column) in fields.iter_mut().zip(&table.columns) {
            for (register, values) in registers.iter_mut().zip(column.chunks_exact(8)) {
                *register = f32x8::from_slice(avx2, values);
            }
        }
        Self { avx2, fields }
    }

    /// Reads one field of each lane's slot.
    #[inline(always)]
    fn read(&self, field: usize, slots: u32x8<Avx2>) -> f32x8<Avx2> {
        // Every register offers the value in the right lane.
        let mut offers = self.fields[field];
        for register in &mut offers {
            *register = permute(self.avx2, *register, slots);
        }
        // A knockout then finds the right register. Each further bit of the index picks one of each pair.
        for bit in 0..N.ilog2() {
            let bit_as_sign = slots << (SIGN_BIT - LANE_BITS - bit);
            let pairs = N >> (bit + 1);
            for pair in 0..pairs {
                let even = offers[2 * pair];
                let odd = offers[2 * pair + 1];
                offers[pair] = blend(self.avx2, even, odd, bit_as_sign);
            }
        }
        offers[0]
    }
}

impl<S: Simd, const N: usize> Lookup<S> for AliasInAvx2Registers<N> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        let words = u32x8::from_slice(self.avx2, words.as_slice());
        let slots = words >> (u32::BITS - LANE_BITS - N.ilog2());

        // A word and its slot's threshold are close, so their difference is negative just when the word is less.
        let difference = words - self.read(THRESHOLD, slots).to_bits();
        let aliases = self.read(ALIAS, slots);
        let maps = blend(self.avx2, aliases, slots.bitcast(), difference).to_bits();

        let mut coefficients = [S::f32s::splat(simd, 0.0); 6];
        for (field, vector) in coefficients.iter_mut().enumerate() {
            *vector = S::f32s::from_slice(simd, self.read(field, maps).as_slice());
        }
        coefficients
    }
}

kernel!(
    /// Gives each lane the one of `values` that the lowest three bits of its index name.
    #[inline(always)]
    fn permute(avx2: Avx2, values: f32x8<Avx2>, indices: u32x8<Avx2>) -> f32x8<Avx2> {
        _mm256_permutevar8x32_ps(values.into(), indices.into()).simd_into(avx2)
    }
);

kernel!(
    /// Takes `set` in the lanes where the top bit of `signs` is set, and `clear` in the others.
    #[inline(always)]
    fn blend(avx2: Avx2, clear: f32x8<Avx2>, set: f32x8<Avx2>, signs: u32x8<Avx2>) -> f32x8<Avx2> {
        let mask = signs.bitcast::<f32x8<Avx2>>();
        _mm256_blendv_ps(clear.into(), set.into(), mask.into()).simd_into(avx2)
    }
);
