//! The maps in the form the kernel reads: single precision, behind an alias table.
//!
//! An alias table has a power-of-two number of equally likely slots, each shared between its own map and one other.
//! The top bits of a random word pick the slot, and comparing the whole word with the slot's threshold picks the map.
//! That is one comparison for any number of maps, and probabilities are kept to one part in 2³².
//!
//! Up to four maps are chosen more cheaply by a ladder: counting the running totals of probability that the word passes.

use kurbo::Affine;

/// Where a slot keeps the threshold and the other map's index, as bit patterns. Coefficients a to f come first.
pub(super) const THRESHOLD: usize = 6;
pub(super) const ALIAS: usize = 7;

#[derive(Clone, Debug)]
pub(super) struct Table {
    /// Shifting a random word right by this leaves a slot's index.
    pub shift: u32,
    /// One row a slot, for tables that stay in memory.
    pub rows: Vec<[f32; 8]>,
    /// The same numbers by field, padded to a whole number of the widest vectors, for tables that fit in registers.
    pub columns: [Vec<f32>; 8],
    /// The greatest word, read as signed, that chooses each of the first three maps by the ladder.
    pub rungs: [i32; 3],
    /// With up to four maps, the coefficients of every choice that four lanes can make.
    pub quartets: Vec<[[f32; 4]; 6]>,
}

impl Table {
    /// `maps` pairs each map with its probability.
    pub(super) fn new(maps: &[(Affine, f64)]) -> Self {
        let slots = maps.len().next_power_of_two().max(4);
        let shift = 32 - slots.ilog2();
        let mut rows = vec![[0.0; 8]; slots];
        for (row, (affine, _)) in rows.iter_mut().zip(maps) {
            row[..6].copy_from_slice(&single_precision(*affine));
        }

        // Share out the 2³² words in proportion.
        let mut sum = 0.0;
        let end = |map: &(Affine, f64)| {
            sum += map.1;
            ((sum * (1u64 << 32) as f64).round() as u64).min(1 << 32)
        };
        let mut ends: Vec<u64> = maps[..maps.len() - 1].iter().map(end).collect();
        ends.resize(slots, 1 << 32);
        let rungs = std::array::from_fn(|map| {
            i32::MIN.wrapping_add_unsigned(ends[map].saturating_sub(1) as u32)
        });
        let mut shares: Vec<u64> = ends
            .iter()
            .scan(0, |start, &end| Some(end - std::mem::replace(start, end)))
            .collect();

        // Vose's method: top up each slot that has too little from one that has too much.
        let capacity = 1u64 << shift;
        let (mut short, mut over): (Vec<usize>, Vec<usize>) =
            (0..slots).partition(|&slot| shares[slot] < capacity);
        let mut settle = |slot: usize, own: u64, alias: usize| {
            rows[slot][THRESHOLD] = f32::from_bits((slot as u64 * capacity + own) as u32);
            rows[slot][ALIAS] = f32::from_bits(alias as u32);
        };
        while let (Some(slot), Some(&donor)) = (short.pop(), over.last()) {
            settle(slot, shares[slot], donor);
            shares[donor] -= capacity - shares[slot];
            if shares[donor] < capacity {
                short.extend(over.pop());
            }
        }
        over.into_iter().for_each(|slot| settle(slot, 0, slot));

        let column = |field: usize| {
            (0..slots.max(16))
                .map(|slot| rows[slot % slots][field])
                .collect()
        };
        let quartets = rows.as_slice().try_into().map_or(Vec::new(), quartets);
        Self {
            shift,
            columns: std::array::from_fn(column),
            rows,
            rungs,
            quartets,
        }
    }

    /// The index of the map that a random word chooses by the alias table.
    #[inline(always)]
    pub(super) fn choose_by_slot(&self, word: u32) -> usize {
        let slot = (word >> self.shift) as usize;
        let row = &self.rows[slot];
        std::hint::select_unpredictable(
            word < row[THRESHOLD].to_bits(),
            slot,
            row[ALIAS].to_bits() as usize,
        )
    }
}

/// `[a, b, c, d, e, f]`.
pub(super) fn single_precision(affine: Affine) -> [f32; 6] {
    let [a, c, b, d, e, f] = affine.as_coeffs();
    [a, b, c, d, e, f].map(|value| value as f32)
}

/// An entry's index holds the high bit of each lane's map, and below those the low bits.
fn quartets(maps: &[[f32; 8]; 4]) -> Vec<[[f32; 4]; 6]> {
    let mut listed = Vec::with_capacity(256);
    for outcome in 0..256 {
        let map = |lane: usize| &maps[(outcome >> (lane + 3) & 2) | (outcome >> lane & 1)];
        let (p, q, r, s) = (map(0), map(1), map(2), map(3));
        let field = |field: usize| [p[field], q[field], r[field], s[field]];
        listed.push([field(0), field(1), field(2), field(3), field(4), field(5)]);
    }
    listed
}
