//! Whether the number of times that each map was chosen is beyond chance, for a reference's probabilities.

use crate::{check::probabilities::WrongProbabilities, format::Evidence};

/// By Chernoff's bound, chance gives a surprise of this much less than once in e¹² runs, which is 160,000.
const MOST_SURPRISE: f64 = 12.0;
/// However many points there are, a probability may differ by this share, as a typed one may.
const RELATIVE_TOLERANCE: f64 = 0.03;
/// Where a point is not printed, one step that follows no map stands for this many, and they may all be one map's.
const STEPS_IN_A_STRAY: usize = 2;

/// Whether a map of probability `p` may well be chosen `count` times in `total`. The surprise is the total times the
/// Kullback–Leibler divergence between the share that was seen and `p`.
pub(super) fn is_plausible(count: usize, total: usize, p: f64) -> bool {
    let share = count as f64 / total as f64;
    let term = |seen: f64, expected: f64| {
        if seen > 0.0 {
            seen * libm::log(seen / expected)
        } else {
            0.0
        }
    };
    let surprise = total as f64 * (term(share, p) + term(1.0 - share, 1.0 - p));
    surprise <= MOST_SURPRISE || (share - p).abs() <= RELATIVE_TOLERANCE * p
}

/// `expected` has the reference's probability for each measured map. `None` if chance explains the counts.
pub(super) fn wrong_probabilities(
    evidence: &Evidence,
    expected: &[f64],
) -> Option<WrongProbabilities> {
    // The measured maps come commonest first. So if the probabilities are only shuffled, they fit in falling order.
    let mut falling = expected.to_vec();
    falling.sort_by(|p, q| q.total_cmp(p));

    let total = evidence.steps();
    let hidden = STEPS_IN_A_STRAY * evidence.strays;
    let may_have = |count: usize, p: f64| {
        let likeliest = (p * total as f64).round() as usize;
        let nearest = likeliest.clamp(count.saturating_sub(hidden), count + hidden);
        is_plausible(nearest, total, p)
    };
    let mut found = Vec::new();
    let mut wrong_maps = Vec::new();
    let mut are_shuffled = true;
    for (index, map) in evidence.maps.iter().enumerate() {
        found.push(evidence.probability(index));
        if !may_have(map.count, expected[index]) {
            wrong_maps.push(index);
        }
        if !may_have(map.count, falling[index]) {
            are_shuffled = false;
        }
    }
    if wrong_maps.is_empty() {
        return None;
    }
    Some(WrongProbabilities {
        found,
        expected: expected.to_vec(),
        wrong_maps,
        are_shuffled,
    })
}
