//! Where Fractint's use of p differs from ours.
//!
//! We normalise the weights. Fractint adds them up, as written, until the sum passes a random number from 0 to 1. So
//! its last map gets any shortfall, even with p = 0, and maps after the sum has reached 1 are never chosen.

use crate::{
    format::rounding::tidy,
    system::{Map, weights::probabilities},
};

/// Starts a comment that keeps the weights as they were before we normalised them for Fractint.
pub(in crate::format) const GIVEN_WEIGHTS: &str = "given p:";

/// Fractint's random numbers have 15 bits, so it cannot see a smaller share.
const LEAST_SHARE: f64 = 1.0 / 32_767.0;
/// A map whose share is only a few times that is not worth a note.
const NOTICEABLE_SHARE: f64 = 3.0 * LEAST_SHARE;
/// A share below this is what rounding leaves of none.
const NO_SHARE: f64 = 1e-12;

/// The same maps, each with the share that Fractint gives it. Fractint cannot read maps without p, so those stay.
pub(super) fn chosen_by_fractint(maps: &[Map]) -> Vec<Map> {
    // Each map owns an interval of the random numbers, which starts where that of the map before it ends.
    let mut chosen = Vec::new();
    let mut sum: f64 = 0.0;
    let mut start = 0.0;
    for (index, map) in maps.iter().enumerate() {
        let Some(p) = map.p() else {
            return maps.to_vec();
        };
        sum += p;
        let is_last = index + 1 == maps.len();
        let end = if is_last { 1.0 } else { sum.clamp(start, 1.0) };
        chosen.push(Map::new(map.coefficients(), Some(tidy(end - start))));
        start = end;
    }
    chosen
}

/// Says so if Fractint draws a map that normalising p leaves out, or the other way round.
pub(in crate::format) fn draws_other_maps(maps: &[Map]) -> Option<String> {
    let by_fractint = chosen_by_fractint(maps);
    for (index, ours) in probabilities(maps).into_iter().enumerate() {
        let Some(theirs) = by_fractint[index].p() else {
            continue;
        };
        let number = index + 1;
        if theirs < NO_SHARE && ours > NOTICEABLE_SHARE {
            return Some(format!(
                "Fractint never reaches map {number}, which is drawn here"
            ));
        }
        if theirs > NOTICEABLE_SHARE && ours == 0.0 {
            return Some(format!(
                "Fractint gives map {number} what the probabilities lack of 1, and here it is never chosen"
            ));
        }
    }
    None
}

/// Brings back the `given` weights that a comment keeps. If they no longer normalise to the maps' own p, then the rows
/// have been edited since, and stay as they are.
pub(super) fn restore_weights(maps: Vec<Map>, given: &[f64]) -> Vec<Map> {
    if given.len() != maps.len() {
        return maps;
    }
    let restored: Vec<Map> = maps
        .iter()
        .zip(given)
        .map(|(map, &p)| Map::new(map.coefficients(), Some(p)))
        .collect();
    let still_agree = maps
        .iter()
        .zip(probabilities(&restored))
        .all(|(map, p)| map.p() == Some(p));
    if still_agree { restored } else { maps }
}
