//! Two ways to turn a vector of random words into the chosen maps' coefficients. Both choose alike.

use fearless_simd::{f32x4, prelude::*};

use super::table::{ALIAS, THRESHOLD, Table};

pub(super) trait Lookup<S: Simd> {
    /// `[a, b, c, d, e, f]`, each lane holding those of the map that its word chose.
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6];
}

/// A table held in `N` registers a field and read by byte shuffles: no branch and no memory access.
/// `N = 0` stands for four slots, which fit in each 128-bit block of a register on every instruction set.
pub(super) struct InRegisters<S: Simd, const N: usize> {
    fields: [[S::f32s; 4]; 8],
    shift: u32,
    /// A shuffle moves bytes, so these turn slot s into the four byte positions 4s to 4s + 3.
    byte_scale: S::u32s,
    byte_offsets: S::u32s,
}

impl<S: Simd, const N: usize> InRegisters<S, N> {
    #[inline(always)]
    pub(super) fn new(simd: S, table: &Table) -> Self {
        let mut fields = [[S::f32s::splat(simd, 0.0); 4]; 8];
        for (registers, column) in fields.iter_mut().zip(&table.columns) {
            if N == 0 {
                registers[0] = S::f32s::block_splat(f32x4::from_slice(simd, &column[..4]));
            }
            for (register, values) in registers[..N].iter_mut().zip(column.chunks_exact(S::f32s::LEN)) {
                *register = S::f32s::from_slice(simd, values);
            }
        }
        // Hidden from the optimiser, or V8 would build these constants afresh on every step.
        let [byte_scale, byte_offsets] = std::hint::black_box([0x0404_0404, 0x0302_0100]);
        let (byte_scale, byte_offsets) = (S::u32s::splat(simd, byte_scale), S::u32s::splat(simd, byte_offsets));
        for aliases in &mut fields[ALIAS] {
            *aliases = (aliases.to_bits() * byte_scale + byte_offsets).bitcast();
        }
        Self { fields, shift: table.shift, byte_scale, byte_offsets }
    }

    /// Reads one field in each lane, given the positions of its four bytes.
    #[inline(always)]
    fn read(&self, field: usize, positions: S::u32s) -> S::f32s {
        let [first, second, third, fourth] = self.fields[field];
        match N {
            0 => first.swizzle_dyn_within_blocks(positions.to_bytes()),
            1 => first.swizzle_dyn(positions.to_bytes()),
            2 => first.concat_swizzle_dyn(second, positions.to_bytes()),
            _ => {
                let bytes = (positions & 0x7f7f_7f7f).to_bytes();
                let (low, high) = (first.concat_swizzle_dyn(second, bytes), third.concat_swizzle_dyn(fourth, bytes));
                positions.simd_lt(0x8000_0000).select(low, high)
            }
        }
    }
}

impl<S: Simd, const N: usize> Lookup<S> for InRegisters<S, N> {
    #[inline(always)]
    fn coefficients(&self, _: S, words: S::u32s) -> [S::f32s; 6] {
        let slots = (words >> if N == 0 { 30 } else { self.shift }) * self.byte_scale + self.byte_offsets;
        // A word and its slot's threshold share their top bit, so the cheaper signed comparison is right.
        let own = words.bitcast::<S::i32s>().simd_lt(self.read(THRESHOLD, slots).bitcast::<S::i32s>());
        let maps = own.select(slots, self.read(ALIAS, slots).to_bits());
        let [a, b, c] = [self.read(0, maps), self.read(1, maps), self.read(2, maps)];
        [a, b, c, self.read(3, maps), self.read(4, maps), self.read(5, maps)]
    }
}

/// A table of any size. Each lane loads its map's row, and the rows are transposed.
pub(super) struct InMemory<'a>(pub &'a Table);

impl<S: Simd> Lookup<S> for InMemory<'_> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        let (mut linear, mut shifts) = ([0.0; 64], [0.0; 32]);
        let width = S::f32s::LEN;
        for lane in 0..width {
            let row = &self.0.rows[self.0.choose(words[lane])];
            linear[4 * lane..][..4].copy_from_slice(&row[..4]);
            shifts[2 * lane..][..2].copy_from_slice(&row[4..6]);
        }
        let (ac0, bd0) = unzip(simd, &linear);
        let (ac1, bd1) = unzip(simd, &linear[2 * width..]);
        let ((a, c), (b, d), (e, f)) = (ac0.deinterleave(ac1), bd0.deinterleave(bd1), unzip(simd, &shifts));
        [a, b, c, d, e, f]
    }
}

/// Loads two vectors' worth of values, and parts the even from the odd.
#[inline(always)]
fn unzip<S: Simd>(simd: S, values: &[f32]) -> (S::f32s, S::f32s) {
    let width = S::f32s::LEN;
    S::f32s::from_slice(simd, &values[..width]).deinterleave(S::f32s::from_slice(simd, &values[width..2 * width]))
}
