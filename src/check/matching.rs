//! Decides which map of a reference each map was meant to be, whatever their order.
//!
//! This is a greedy matching: of all pairs, the most alike are made first.

use crate::system::Map;

/// Coefficients further apart than this are different numbers. It is a little more than rounding to two decimals
/// changes.
const SAME_NUMBER: f64 = 0.006;
/// Above this dissimilarity, at least two numbers differ.
const CLEARLY_DIFFERENT: f64 = 2.0;

/// A map and one of the reference's, by their indices.
struct PossibleMatch {
    map: usize,
    partner: usize,
    dissimilarity: f64,
}

/// For each map, the index of its partner in the reference, if it has one.
pub(super) fn partners(maps: &[Map], reference: &[Map]) -> Vec<Option<usize>> {
    let mut pairs = Vec::new();
    for (map, ours) in maps.iter().enumerate() {
        for (partner, theirs) in reference.iter().enumerate() {
            pairs.push(PossibleMatch {
                map,
                partner,
                dissimilarity: dissimilarity(ours, theirs),
            });
        }
    }
    pairs.sort_by(|p, q| p.dissimilarity.total_cmp(&q.dissimilarity));

    let mut partners = vec![None; maps.len()];
    let mut is_taken = vec![false; reference.len()];
    for pair in pairs {
        if partners[pair.map].is_some() || is_taken[pair.partner] {
            continue;
        }
        // A map that was entered twice is no attempt at quite another one.
        if pair.dissimilarity > CLEARLY_DIFFERENT
            && let Some(twin) = twin_of(maps, pair.map)
            && partners[twin].is_some()
        {
            continue;
        }
        partners[pair.map] = Some(pair.partner);
        is_taken[pair.partner] = true;
    }
    partners
}

/// The index of another map with the very same coefficients.
pub(super) fn twin_of(maps: &[Map], map: usize) -> Option<usize> {
    let coefficients = maps[map].coefficients();
    (0..maps.len()).find(|&other| other != map && maps[other].coefficients() == coefficients)
}

/// How many coefficients differ, and a fraction for how far, which breaks ties.
fn dissimilarity(one: &Map, other: &Map) -> f64 {
    let mut different = 0.0;
    let mut total_gap = 0.0;
    for (p, q) in one.coefficients().into_iter().zip(other.coefficients()) {
        let gap = (p - q).abs();
        if gap > SAME_NUMBER {
            different += 1.0;
        }
        total_gap += gap.min(1.0);
    }
    // The total is at most 6, so this part stays below 1.
    different + total_gap / 8.0
}
