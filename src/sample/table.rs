//! The maps in the form the kernel reads: single precision, behind an alias table.
//!
//! An alias table has a power-of-two number of equally likely slots, each shared between its own map and one other.
//! The top bits of a random word pick the slot, and comparing the whole word with the slot's threshold picks the map.
//! That is one comparison for any number of maps, and probabilities are kept to one part in 2³².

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

        // Vose's method: top up each slot that has too little from one that has too much.
        let capacity = 1u64 << shift;
        let mut shares = whole_shares(maps.iter().map(|map| map.1), slots);
        let (mut short, mut over): (Vec<usize>, Vec<usize>) = (0..slots).partition(|&slot| shares[slot] < capacity);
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

        let column = |field: usize| (0..slots.max(16)).map(|slot| rows[slot % slots][field]).collect();
        Self { shift, columns: std::array::from_fn(column), rows }
    }

    /// The index of the map that a random word chooses.
    #[inline(always)]
    pub(super) fn choose(&self, word: u32) -> usize {
        let slot = (word >> self.shift) as usize;
        let row = &self.rows[slot];
        std::hint::select_unpredictable(word < row[THRESHOLD].to_bits(), slot, row[ALIAS].to_bits() as usize)
    }
}

/// `[a, b, c, d, e, f]`.
pub(super) fn single_precision(affine: Affine) -> [f32; 6] {
    let [a, c, b, d, e, f] = affine.as_coeffs();
    [a, b, c, d, e, f].map(|value| value as f32)
}

/// Splits 2³² in proportion, giving every map at least 1 and the padding nothing.
fn whole_shares(probabilities: impl Iterator<Item = f64>, slots: usize) -> Vec<u64> {
    const TOTAL: u64 = 1 << 32;
    let mut shares: Vec<u64> = probabilities.map(|p| ((p * TOTAL as f64).round() as u64).max(1)).collect();
    let sum: u64 = shares.iter().sum();
    if let Some(largest) = shares.iter_mut().max() {
        *largest = *largest + TOTAL - sum;
    }
    shares.resize(slots, 0);
    shares
}
