//! A weight for every map, for the formats in which p cannot be left out.

use crate::system::{Map, weights::probabilities};

/// Each map's own weight, or else its derived probability on the scale of the others.
pub(super) fn complete_weights(maps: &[Map]) -> Vec<f64> {
    let probabilities = probabilities(maps);
    let scale = scale(maps, &probabilities);
    let mut weights = Vec::new();
    for (map, probability) in maps.iter().zip(probabilities) {
        // Beside huge weights the product could overflow.
        let derived = (probability * scale).min(f64::MAX);
        weights.push(map.p().unwrap_or(derived));
    }
    weights
}

/// The ratio of a given weight to its probability, such as 100 for percentages. It is taken from the likeliest map that
/// has a weight, and is 1 if no such map is ever chosen.
fn scale(maps: &[Map], probabilities: &[f64]) -> f64 {
    let mut scale = 1.0;
    let mut highest = 0.0;
    for (map, &probability) in maps.iter().zip(probabilities) {
        if let Some(weight) = map.p()
            && probability > 0.0
            && probability >= highest
        {
            highest = probability;
            scale = weight / probability;
        }
    }
    scale
}
