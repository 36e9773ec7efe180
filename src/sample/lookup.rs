//! Ways to turn a vector of random words into the chosen maps' coefficients.
//!
//! All that can serve one table choose alike: by the ladder up to four maps, and by the alias table beyond.

use fearless_simd::{f32x4, prelude::*, u8x16};

use super::table::{ALIAS, THRESHOLD, Table};

pub(super) trait Lookup<S: Simd> {
    /// `[a, b, c, d, e, f]`, each lane holding those of the map that its word chose.
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6];
}

/// Up to four maps in wide registers, chosen by the ladder and read by shuffles within each 128-bit block.
pub(super) struct Ladder<S: Simd> {
    /// Each coefficient's bytes: the four maps' first bytes, then their second bytes, and so on.
    coefficients: [S::u8s; 6],
    /// Where the first map's four bytes are.
    positions: S::u8s,
    rungs: [S::i32s; 3],
}

impl<S: Simd> Ladder<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, table: &Table) -> Self {
        let mut coefficients = [S::u8s::splat(simd, 0); 6];
        let transposed = u8x16::from_slice(
            simd,
            &[0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15],
        );
        for (bytes, column) in coefficients.iter_mut().zip(&table.columns) {
            *bytes = S::u8s::block_splat(
                f32x4::from_slice(simd, &column[..4])
                    .to_bytes()
                    .swizzle_dyn(transposed),
            );
        }
        let positions = S::u32s::splat(simd, 0x0c08_0400).bitcast();
        Self {
            coefficients,
            positions,
            rungs: rungs(simd, table),
        }
    }
}

impl<S: Simd> Lookup<S> for Ladder<S> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        // A comparison gives -1 in every byte, so each rung that the word passes moves all four bytes on by one map.
        let mut positions = self.positions;
        for rung in self.rungs {
            positions -= words
                .bitcast::<S::i32s>()
                .simd_gt(rung)
                .to_vector()
                .bitcast::<S::u8s>();
        }
        let mut chosen = [S::f32s::splat(simd, 0.0); 6];
        for (vector, bytes) in chosen.iter_mut().zip(self.coefficients) {
            *vector = bytes.swizzle_dyn_within_blocks(positions).bitcast();
        }
        chosen
    }
}

#[inline(always)]
fn rungs<S: Simd>(simd: S, table: &Table) -> [S::i32s; 3] {
    let [low, middle, high] = table.rungs;
    [
        S::i32s::splat(simd, low),
        S::i32s::splat(simd, middle),
        S::i32s::splat(simd, high),
    ]
}

/// The same ladder for vectors of four lanes, which have few enough outcomes to list. WebAssembly's shuffles cost
/// three instructions each and its registers are few, so there loading a ready-made vector is quicker.
pub(super) struct Quartets<'a, S: Simd> {
    listed: &'a [[[f32; 4]; 6]; 256],
    rungs: [S::i32s; 3],
}

impl<'a, S: Simd> Quartets<'a, S> {
    #[inline(always)]
    pub(super) fn new(simd: S, table: &Table, listed: &'a [[[f32; 4]; 6]; 256]) -> Self {
        Self {
            listed,
            rungs: rungs(simd, table),
        }
    }
}

impl<S: Simd> Lookup<S> for Quartets<'_, S> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        let (words, [low, middle, high]) = (words.bitcast::<S::i32s>(), self.rungs);
        let (low, middle, high) = (
            words.simd_gt(low),
            words.simd_gt(middle),
            words.simd_gt(high),
        );
        // A lane's map is the number of rungs passed: its high bit is the middle rung, and its low bit their parity.
        let outcome = middle.to_bitmask() as u8 * 16 + (low ^ middle ^ high).to_bitmask() as u8;
        // Written out, because the page's build does not unroll loops.
        let [a, b, c, d, e, f] = &self.listed[usize::from(outcome)];
        let [a, b, c] = [
            S::f32s::from_slice(simd, a),
            S::f32s::from_slice(simd, b),
            S::f32s::from_slice(simd, c),
        ];
        [
            a,
            b,
            c,
            S::f32s::from_slice(simd, d),
            S::f32s::from_slice(simd, e),
            S::f32s::from_slice(simd, f),
        ]
    }
}

/// A table held in `N` 512-bit registers a field and read by byte shuffles: no branch and no memory access.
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
            for (register, values) in registers[..N]
                .iter_mut()
                .zip(column.chunks_exact(S::f32s::LEN))
            {
                *register = S::f32s::from_slice(simd, values);
            }
        }
        let (byte_scale, byte_offsets) = (
            S::u32s::splat(simd, 0x0404_0404),
            S::u32s::splat(simd, 0x0302_0100),
        );
        for aliases in &mut fields[ALIAS] {
            *aliases = (aliases.to_bits() * byte_scale + byte_offsets).bitcast();
        }
        Self {
            fields,
            shift: table.shift,
            byte_scale,
            byte_offsets,
        }
    }

    /// Reads one field in each lane, given the positions of its four bytes.
    #[inline(always)]
    fn read(&self, field: usize, positions: S::u32s) -> S::f32s {
        let [first, second, third, fourth] = self.fields[field];
        match N {
            1 => first.swizzle_dyn(positions.to_bytes()),
            2 => first.concat_swizzle_dyn(second, positions.to_bytes()),
            _ => {
                let bytes = (positions & 0x7f7f_7f7f).to_bytes();
                let (low, high) = (
                    first.concat_swizzle_dyn(second, bytes),
                    third.concat_swizzle_dyn(fourth, bytes),
                );
                positions.simd_lt(0x8000_0000).select(low, high)
            }
        }
    }
}

impl<S: Simd, const N: usize> Lookup<S> for InRegisters<S, N> {
    #[inline(always)]
    fn coefficients(&self, _: S, words: S::u32s) -> [S::f32s; 6] {
        let slots = (words >> self.shift) * self.byte_scale + self.byte_offsets;
        // A word and its slot's threshold share their top bit, so the cheaper signed comparison is right.
        let own = words
            .bitcast::<S::i32s>()
            .simd_lt(self.read(THRESHOLD, slots).bitcast::<S::i32s>());
        let maps = own.select(slots, self.read(ALIAS, slots).to_bits());
        let [a, b, c] = [self.read(0, maps), self.read(1, maps), self.read(2, maps)];
        [
            a,
            b,
            c,
            self.read(3, maps),
            self.read(4, maps),
            self.read(5, maps),
        ]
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
            let row = &self.0.rows[self.0.choose_by_slot(words[lane])];
            linear[4 * lane..][..4].copy_from_slice(&row[..4]);
            shifts[2 * lane..][..2].copy_from_slice(&row[4..6]);
        }
        let (ac0, bd0) = unzip(simd, &linear);
        let (ac1, bd1) = unzip(simd, &linear[2 * width..]);
        let ((a, c), (b, d), (e, f)) = (
            ac0.deinterleave(ac1),
            bd0.deinterleave(bd1),
            unzip(simd, &shifts),
        );
        [a, b, c, d, e, f]
    }
}

/// Loads two vectors' worth of values, and parts the even from the odd.
#[inline(always)]
fn unzip<S: Simd>(simd: S, values: &[f32]) -> (S::f32s, S::f32s) {
    let width = S::f32s::LEN;
    S::f32s::from_slice(simd, &values[..width])
        .deinterleave(S::f32s::from_slice(simd, &values[width..2 * width]))
}
