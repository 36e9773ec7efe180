//! Telling what sort of weights a list holds: probabilities, percentages or running totals.

/// How far the sum of rounded probabilities may be from the whole, as a share of it.
const SUM_TOLERANCE: f64 = 0.05;
/// How far the last running total may be from the whole. It is enough for three times 0.33.
const LAST_TOTAL_TOLERANCE: f64 = 0.011;

/// Whether weights with this sum are probabilities or percentages.
pub(super) fn is_whole(sum: f64) -> bool {
    distance_from_whole(sum) <= SUM_TOLERANCE
}

/// Whether the values rise all the way to 1 or 100, and add up to too much to be plain probabilities.
pub(super) fn are_running_totals(values: &[f64]) -> bool {
    let [first, .., last] = *values else {
        return false;
    };
    // A map that is never chosen repeats the total before it, so only most of the steps have to rise.
    let steps = values.len() - 1;
    let rising_steps = values.windows(2).filter(|pair| pair[0] < pair[1]).count();
    let rises = first >= 0.0 && values.is_sorted() && 2 * rising_steps > steps;
    rises && distance_from_whole(last) < LAST_TOTAL_TOLERANCE && !is_whole(values.iter().sum())
}

/// The relative distance to 1 or to 100, whichever is less.
fn distance_from_whole(value: f64) -> f64 {
    let from_one = (value - 1.0).abs();
    let from_hundred = (value / 100.0 - 1.0).abs();
    from_one.min(from_hundred)
}
