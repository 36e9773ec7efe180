//! Ways to turn a vector of random words into the coefficients of the maps that they choose.
//!
//! Each lane wants a different map, and fetching them one by one from memory would waste the vectors. So a
//! small table is kept in registers and read by *shuffles*: instructions that rearrange a register's bytes as another
//! register says. What fits depends on the number of maps and the width of the registers.
//!
//! All the lookups that can serve one table choose alike, by the methods of `table.rs`: the cumulative distribution for
//! up to four maps, and the alias method for more. So the picture does not depend on the machine.

use fearless_simd::{f32x4, prelude::*, u8x16};

use super::table::{ALIAS, COMBINATIONS, FourLaneMaps, MapTable, THRESHOLD};

pub(super) trait Lookup<S: Simd> {
    /// `[a, b, c, d, e, f]`, each lane holding those of the map that its word chose.
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6];
}

/// Up to four maps, in registers of 8 or 16 lanes.
///
/// One coefficient of four maps is 16 bytes, which is as far as a quick shuffle reaches. Those are repeated in each
/// 16-byte block of a register.
pub(super) struct FewInRegisters<S: Simd> {
    /// Each coefficient's bytes: the four maps' first bytes, then their second bytes, and so on.
    coefficients: [S::u8s; 6],
    /// Where the first map's four bytes are. Map k's are each k places further on.
    first_map_positions: S::u8s,
    boundaries: [S::i32s; 3],
}

impl<S: Simd> FewInRegisters<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, table: &MapTable) -> Self {
        const TRANSPOSE: [u8; 16] = [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15];
        const FIRST_MAP_POSITIONS: u32 = u32::from_le_bytes([0, 4, 8, 12]);

        let transpose = u8x16::from_slice(simd, &TRANSPOSE);
        let mut coefficients = [S::u8s::splat(simd, 0); 6];
        for (register, column) in coefficients.iter_mut().zip(&table.columns) {
            let bytes = f32x4::from_slice(simd, &column[..4]).to_bytes();
            *register = S::u8s::block_splat(bytes.swizzle_dyn(transpose));
        }
        Self {
            coefficients,
            first_map_positions: S::u32s::splat(simd, FIRST_MAP_POSITIONS).bitcast(),
            boundaries: splat_boundaries(simd, table),
        }
    }
}

impl<S: Simd> Lookup<S> for FewInRegisters<S> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        // A true comparison is -1 in all four bytes of its lane. Subtracting it moves each of them on by one map.
        let words = words.bitcast::<S::i32s>();
        let mut positions = self.first_map_positions;
        for boundary in self.boundaries {
            positions -= words.simd_gt(boundary).to_vector().bitcast::<S::u8s>();
        }
        let mut chosen = [S::f32s::splat(simd, 0.0); 6];
        for (vector, bytes) in chosen.iter_mut().zip(self.coefficients) {
            *vector = bytes.swizzle_dyn_within_blocks(positions).bitcast();
        }
        chosen
    }
}

/// Up to four maps, for vectors of four lanes, whose choices are few enough to list.
///
/// WebAssembly's shuffles cost three instructions each and its registers are few, so there it is quicker to load a
/// ready-made vector.
pub(super) struct FewFromList<'a, S: Simd> {
    combinations: &'a [FourLaneMaps; COMBINATIONS],
    boundaries: [S::i32s; 3],
}

impl<'a, S: Simd> FewFromList<'a, S> {
    /// `None` if the table has too many maps.
    #[inline(always)]
    pub(super) fn new(simd: S, table: &'a MapTable) -> Option<Self> {
        Some(Self {
            combinations: table.combinations.first_chunk()?,
            boundaries: splat_boundaries(simd, table),
        })
    }
}

impl<S: Simd> Lookup<S> for FewFromList<'_, S> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        let words = words.bitcast::<S::i32s>();
        let past_first = words.simd_gt(self.boundaries[0]);
        let past_second = words.simd_gt(self.boundaries[1]);
        let past_third = words.simd_gt(self.boundaries[2]);

        // A lane's map is the number of boundaries passed. That is 2 or 3 past the second, and odd if their parity is.
        let high_bits = past_second.to_bitmask() as u8;
        let low_bits = (past_first ^ past_second ^ past_third).to_bitmask() as u8;
        let [a, b, c, d, e, f] = &self.combinations[usize::from(high_bits * 16 + low_bits)];

        // This is written out because the page is built for size, and so its loops are not unrolled.
        [
            S::f32s::from_slice(simd, a),
            S::f32s::from_slice(simd, b),
            S::f32s::from_slice(simd, c),
            S::f32s::from_slice(simd, d),
            S::f32s::from_slice(simd, e),
            S::f32s::from_slice(simd, f),
        ]
    }
}

#[inline(always)]
fn splat_boundaries<S: Simd>(simd: S, table: &MapTable) -> [S::i32s; 3] {
    let [first, second, third] = table.boundaries;
    [
        S::i32s::splat(simd, first),
        S::i32s::splat(simd, second),
        S::i32s::splat(simd, third),
    ]
}

/// An alias table of up to 64 slots, in `N` registers of 16 lanes for each field. `N` is 1, 2 or 4.
pub(super) struct AliasInRegisters<S: Simd, const N: usize> {
    /// The aliases are stored as byte positions, ready for the shuffle.
    fields: [[S::f32s; 4]; 8],
    slot_shift: u32,
}

impl<S: Simd, const N: usize> AliasInRegisters<S, N> {
    #[inline(always)]
    pub(super) fn new(simd: S, table: &MapTable) -> Self {
        let mut fields = [[S::f32s::splat(simd, 0.0); 4]; 8];
        for (registers, column) in fields.iter_mut().zip(&table.columns) {
            let vectors = column.chunks_exact(S::f32s::LEN);
            for (register, values) in registers[..N].iter_mut().zip(vectors) {
                *register = S::f32s::from_slice(simd, values);
            }
        }
        for aliases in &mut fields[ALIAS] {
            *aliases = Self::byte_positions(simd, aliases.to_bits()).bitcast();
        }
        Self {
            fields,
            slot_shift: table.slot_shift,
        }
    }

    /// A shuffle moves bytes, so slot s must be asked for as the four bytes 4s, 4s + 1, 4s + 2 and 4s + 3.
    #[inline(always)]
    fn byte_positions(simd: S, slots: S::u32s) -> S::u32s {
        let four_in_each_byte = S::u32s::splat(simd, u32::from_le_bytes([4, 4, 4, 4]));
        let offsets = S::u32s::splat(simd, u32::from_le_bytes([0, 1, 2, 3]));
        slots * four_in_each_byte + offsets
    }

    /// Reads one field in each lane, given the positions of its four bytes.
    #[inline(always)]
    fn read(&self, field: usize, positions: S::u32s) -> S::f32s {
        let [first, second, third, fourth] = self.fields[field];
        match N {
            1 => first.swizzle_dyn(positions.to_bytes()),
            2 => first.concat_swizzle_dyn(second, positions.to_bytes()),
            _ => {
                // A shuffle reaches two registers, or 128 bytes. A position's top bit says which pair it is in.
                let within_pair = (positions & 0x7f7f_7f7f).to_bytes();
                let from_low_pair = first.concat_swizzle_dyn(second, within_pair);
                let from_high_pair = third.concat_swizzle_dyn(fourth, within_pair);
                let is_low = positions.simd_lt(0x8000_0000);
                is_low.select(from_low_pair, from_high_pair)
            }
        }
    }
}

impl<S: Simd, const N: usize> Lookup<S> for AliasInRegisters<S, N> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        let slots = Self::byte_positions(simd, words >> self.slot_shift);
        let thresholds = self.read(THRESHOLD, slots).bitcast::<S::i32s>();
        // A word and its slot's threshold share their top bit, so the cheaper signed comparison is right.
        let is_own = words.bitcast::<S::i32s>().simd_lt(thresholds);
        let maps = is_own.select(slots, self.read(ALIAS, slots).to_bits());
        [
            self.read(0, maps),
            self.read(1, maps),
            self.read(2, maps),
            self.read(3, maps),
            self.read(4, maps),
            self.read(5, maps),
        ]
    }
}

/// An alias table of any size. Each lane loads its own map from memory, and the result is transposed.
pub(super) struct AliasInMemory<'a> {
    pub table: &'a MapTable,
}

impl<S: Simd> Lookup<S> for AliasInMemory<'_> {
    #[inline(always)]
    fn coefficients(&self, simd: S, words: S::u32s) -> [S::f32s; 6] {
        // Gather the lanes' maps as a b c d a b c d … and e f e f …, with room for the widest vectors.
        let width = S::f32s::LEN;
        let mut matrices = [0.0; 4 * 16];
        let mut translations = [0.0; 2 * 16];
        for lane in 0..width {
            let map = &self.table.slots[self.table.choose_by_alias(words[lane])];
            matrices[4 * lane..][..4].copy_from_slice(&map[..4]);
            translations[2 * lane..][..2].copy_from_slice(&map[4..6]);
        }

        // Parting the even places from the odd gives a c a c … and b d b d …, and doing it again gives a a a ….
        let (first_ac, first_bd) = deinterleave(simd, &matrices);
        let (second_ac, second_bd) = deinterleave(simd, &matrices[2 * width..]);
        let (a, c) = first_ac.deinterleave(second_ac);
        let (b, d) = first_bd.deinterleave(second_bd);
        let (e, f) = deinterleave(simd, &translations);
        [a, b, c, d, e, f]
    }
}

/// Loads two vectors' worth of values, and parts those in even places from those in odd ones.
#[inline(always)]
fn deinterleave<S: Simd>(simd: S, values: &[f32]) -> (S::f32s, S::f32s) {
    let width = S::f32s::LEN;
    let first = S::f32s::from_slice(simd, &values[..width]);
    let second = S::f32s::from_slice(simd, &values[width..2 * width]);
    first.deinterleave(second)
}
