//! The maps in the form that the kernel reads, arranged so that a random 32-bit word chooses one without a branch.
//!
//! The maps share out the 2³² words by their probabilities. There are two ways to find whose share a word is in.
//!
//! **The cumulative distribution**, for up to four maps. The shares lie end to end, so the index of the chosen map is
//! the number of boundaries that the word has passed. That takes three comparisons.
//!
//! **Walker's alias method**, for more. The words are divided into a power of two of equal *slots*, and the shares are
//! cut up so that each slot holds at most two maps: its own below a threshold, and its *alias* from there on. The top
//! bits of a word pick the slot, and comparing the word with the threshold picks the map. That takes one comparison for
//! any number of maps.

use kurbo::Affine;

use super::vector::{LANES, single_precision};

/// How many different random words there are.
const WORDS: u64 = 1 << 32;
/// The most maps that are chosen by the cumulative distribution. No table has fewer slots.
const FEW_MAPS: usize = 4;

/// A slot's fields. The coefficients a to f of its own map come first. The two after them are integers, kept as the
/// bits of singles so that one shuffle can read any field.
pub(super) type SlotFields = [f32; 8];
pub(super) const THRESHOLD: usize = 6;
pub(super) const ALIAS: usize = 7;

/// For each of a to f, its value in each of four lanes.
pub(super) type FourLaneMaps = [[f32; 4]; 6];
/// Four lanes can choose among four maps in this many ways.
pub(super) const COMBINATIONS: usize = 256;

/// A map, or a run of maps composed into one, and its chance of being chosen.
#[derive(Clone, Copy, Debug)]
pub(super) struct WeightedMap {
    pub affine: Affine,
    pub probability: f64,
}

#[derive(Clone, Debug)]
pub(super) struct MapTable {
    /// Shifting a random word right by this leaves the index of its slot.
    pub slot_shift: u32,
    /// Slot by slot, for lookups in memory.
    pub slots: Vec<SlotFields>,
    /// The same numbers field by field, for lookups in registers. A short column is repeated to fill the widest vector.
    pub columns: [Vec<f32>; 8],
    /// The last word in the share of each of the first three maps. Words count as signed here, because that is the
    /// comparison that every instruction set has.
    pub boundaries: [i32; 3],
    /// Every choice that four lanes can make, if there are few maps. Otherwise it is empty.
    pub combinations: Vec<FourLaneMaps>,
}

impl MapTable {
    /// There must be at least one map, and the probabilities must sum to 1.
    pub(super) fn new(maps: &[WeightedMap]) -> Self {
        let slot_count = maps.len().next_power_of_two().max(FEW_MAPS);
        let share_ends = share_ends(maps, slot_count);

        let mut slots = vec![[0.0; 8]; slot_count];
        for (slot, map) in slots.iter_mut().zip(maps) {
            slot[..6].copy_from_slice(&single_precision(map.affine));
        }
        assign_aliases(&mut slots, &share_ends);

        let boundary = |map: usize| {
            let last_word = share_ends[map].saturating_sub(1) as u32;
            i32::MIN.wrapping_add_unsigned(last_word)
        };
        Self {
            slot_shift: u32::BITS - slot_count.ilog2(),
            columns: std::array::from_fn(|field| column(&slots, field)),
            boundaries: std::array::from_fn(boundary),
            combinations: combinations(&slots),
            slots,
        }
    }

    /// The index of the map that a random word chooses by the alias method.
    #[inline(always)]
    pub(super) fn choose_by_alias(&self, word: u32) -> usize {
        let slot = (word >> self.slot_shift) as usize;
        let fields = &self.slots[slot];
        let is_own = word < fields[THRESHOLD].to_bits();
        let alias = fields[ALIAS].to_bits() as usize;
        std::hint::select_unpredictable(is_own, slot, alias)
    }
}

/// Where each map's share of the words ends. The last map takes whatever rounding has left, and the slots that are
/// beyond it get empty shares.
fn share_ends(maps: &[WeightedMap], slot_count: usize) -> Vec<u64> {
    let mut ends = Vec::with_capacity(slot_count);
    let mut total = 0.0;
    for map in &maps[..maps.len() - 1] {
        total += map.probability;
        let end = (total * WORDS as f64).round() as u64;
        ends.push(end.min(WORDS));
    }
    ends.resize(slot_count, WORDS);
    ends
}

/// Fills in each slot's threshold and alias, by Vose's algorithm.
///
/// A map whose share is too small for its slot is topped up by a map that has too much. That settles one slot for good,
/// and may leave the donor with too little in its turn. The shares are whole numbers, so they come out exactly even.
fn assign_aliases(slots: &mut [SlotFields], share_ends: &[u64]) {
    let capacity = WORDS / slots.len() as u64;
    let mut shares = share_ends.to_vec();
    for map in 1..shares.len() {
        shares[map] -= share_ends[map - 1];
    }
    let (mut small, mut large): (Vec<usize>, Vec<usize>) =
        (0..slots.len()).partition(|&map| shares[map] < capacity);

    let mut settle = |slot: usize, own_words: u64, alias: usize| {
        let threshold = slot as u64 * capacity + own_words;
        slots[slot][THRESHOLD] = f32::from_bits(threshold as u32);
        slots[slot][ALIAS] = f32::from_bits(alias as u32);
    };
    while let Some(slot) = small.pop()
        && let Some(&donor) = large.last()
    {
        settle(slot, shares[slot], donor);
        shares[donor] -= capacity - shares[slot];
        if shares[donor] < capacity {
            large.pop();
            small.push(donor);
        }
    }
    // Each map that is left fills its slot exactly. It is made its own alias, so the threshold does not matter.
    for slot in large {
        settle(slot, 0, slot);
    }
}

fn column(slots: &[SlotFields], field: usize) -> Vec<f32> {
    let repeated = slots.iter().cycle().take(slots.len().max(LANES));
    repeated.map(|slot| slot[field]).collect()
}

/// Lists the ways in which four lanes can choose among four maps.
///
/// A lane's choice is two bits. The upper four bits of an index into the list are the four lanes' high bits, and the
/// lower four are their low bits.
fn combinations(slots: &[SlotFields]) -> Vec<FourLaneMaps> {
    if slots.len() > FEW_MAPS {
        return Vec::new();
    }
    let mut combinations = vec![[[0.0; 4]; 6]; COMBINATIONS];
    for (index, combination) in combinations.iter_mut().enumerate() {
        for lane in 0..4 {
            let high_bit = (index >> (4 + lane)) & 1;
            let low_bit = (index >> lane) & 1;
            let map = &slots[2 * high_bit + low_bit];
            for (lanes, &coefficient) in combination.iter_mut().zip(map) {
                lanes[lane] = coefficient;
            }
        }
    }
    combinations
}
