//! A table of 8 to 32 slots in AVX2's registers.
//!
//! AVX2 cannot shuffle bytes across a register's halves, as the portable lookup needs. It can shuffle whole lanes.

use std::arch::x86_64::{_mm256_blendv_ps, _mm256_permutevar8x32_ps};

use fearless_simd::{Avx2, f32x8, kernel, prelude::*, u32x8};

use super::{
    lookup::Lookup,
    table::{ALIAS, THRESHOLD, Table},
};

/// `N` registers a field.
pub(super) struct InAvx2Registers<const N: usize> {
    avx2: Avx2,
    fields: [[f32x8<Avx2>; N]; 8],
}

impl<const N: usize> InAvx2Registers<N> {
    #[inline(always)]
    pub(super) fn new(avx2: Avx2, table: &Table) -> Self {
        let mut fields = [[f32x8::splat(avx2, 0.0); N]; 8];
        for (registers, column) in fields.iter_mut().zip(&table.columns) {
            for (register, values) in registers.iter_mut().zip(column.chunks_exact(8)) {
                *register = f32x8::from_slice(avx2, values);
            }
        }
        Self { avx2, fields }
    }

    /// A slot's lowest three bits pick a lane of every register, and the others pick the register.
    #[inline(always)]
    fn read(&self, field: usize, slots: u32x8<Avx2>) -> f32x8<Avx2> {
        let mut found = self.fields[field];
        for register in &mut found {
            *register = permute(self.avx2, *register, slots);
        }
        for bit in 0..N.ilog2() {
            for pair in 0..N >> (bit + 1) {
                found[pair] = blend(
                    self.avx2,
                    found[2 * pair],
                    found[2 * pair + 1],
                    slots << (28 - bit),
                );
            }
        }
        found[0]
    }
}

impl<S: Simd, const N: usize> Lookup<S> for InAvx2Registers<N> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        let words = u32x8::from_slice(self.avx2, words.as_slice());
        let slots = words >> (29 - N.ilog2());
        // A word and its slot's threshold are close, so their difference is negative just when the word is less.
        let own = words - self.read(THRESHOLD, slots).to_bits();
        let maps = blend(self.avx2, self.read(ALIAS, slots), slots.bitcast(), own).to_bits();
        let mut coefficients = [S::f32s::splat(simd, 0.0); 6];
        for (field, vector) in coefficients.iter_mut().enumerate() {
            *vector = S::f32s::from_slice(simd, self.read(field, maps).as_slice());
        }
        coefficients
    }
}

kernel!(
    #[inline(always)]
    fn permute(avx2: Avx2, values: f32x8<Avx2>, lanes: u32x8<Avx2>) -> f32x8<Avx2> {
        _mm256_permutevar8x32_ps(values.into(), lanes.into()).simd_into(avx2)
    }
);

kernel!(
    /// Takes `set` in the lanes where the top bit of `signs` is set, and `clear` in the others.
    #[inline(always)]
    fn blend(avx2: Avx2, clear: f32x8<Avx2>, set: f32x8<Avx2>, signs: u32x8<Avx2>) -> f32x8<Avx2> {
        _mm256_blendv_ps(
            clear.into(),
            set.into(),
            signs.bitcast::<f32x8<Avx2>>().into(),
        )
        .simd_into(avx2)
    }
);
