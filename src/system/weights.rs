//! From the weights that people write to probabilities that sum to 1.

use super::map::Map;

/// A flat map has no area, yet draws a stem. Every map counts as at least this share of the average area.
const LEAST_SHARE_OF_AVERAGE: f64 = 0.04;
/// If all the maps are flat, this gives them equal areas.
const LEAST_AREA: f64 = 1e-12;
/// This keeps the sum of the areas finite, for maps that no system has checked yet.
const GREATEST_AREA: f64 = 1e300;

/// One probability a map. A weight of zero or less gives 0, and a missing one follows the map's area.
/// Where no weight is positive they all follow the areas, since otherwise nothing could be drawn.
pub fn probabilities(maps: &[Map]) -> Vec<f64> {
    let by_area = by_area(maps);
    if maps.iter().all(|map| map.p().is_some_and(|p| p <= 0.0)) {
        return by_area;
    }

    // The maps without a weight take their shares first, by area.
    let mut taken = 0.0;
    for (map, share) in maps.iter().zip(&by_area) {
        if map.p().is_none() {
            taken += share;
        }
    }

    // The others divide what is left by their weights.
    let weights = maps.iter().map(|map| map.p().unwrap_or(0.0).max(0.0));
    let by_weight = normalised(weights.collect());
    let mut shares = Vec::with_capacity(maps.len());
    for (index, map) in maps.iter().enumerate() {
        match map.p() {
            Some(_) => shares.push(by_weight[index] * (1.0 - taken)),
            None => shares.push(by_area[index]),
        }
    }
    normalised(shares)
}

/// The probabilities that spread points most evenly over the attractor.
///
/// A map multiplies areas by its determinant, so its copy needs that share of the points to be as dense as the rest.
pub(crate) fn by_area(maps: &[Map]) -> Vec<f64> {
    let mut areas: Vec<f64> = maps
        .iter()
        .map(|map| map.affine().determinant().abs().min(GREATEST_AREA))
        .collect();
    let total: f64 = areas.iter().sum();
    let least = (LEAST_SHARE_OF_AVERAGE * total / areas.len() as f64).max(LEAST_AREA);
    for area in &mut areas {
        *area = area.max(least);
    }
    normalised(areas)
}

/// Scales the weights so that they sum to 1, unless they are all 0.
pub(crate) fn normalised(mut weights: Vec<f64>) -> Vec<f64> {
    // Dividing by the largest first keeps the sum of huge weights finite.
    let largest = weights.iter().copied().fold(0.0, f64::max);
    if largest > 0.0 {
        let sum: f64 = weights.iter().map(|weight| weight / largest).sum();
        for weight in &mut weights {
            *weight = *weight / largest / sum;
        }
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A map whose area is half its `width`.
    fn map(width: f64, p: Option<f64>) -> Map {
        Map::new([width, 0.0, 0.0, 0.5, 0.0, 0.0], p)
    }

    /// Compares to four decimals.
    #[track_caller]
    fn assert_probabilities(maps: &[Map], expected: &[f64]) {
        let rounded: Vec<f64> = probabilities(maps)
            .iter()
            .map(|p| (p * 1e4).round() / 1e4)
            .collect();
        assert_eq!(rounded, expected);
    }

    #[test]
    fn weights_on_any_scale_are_normalised() {
        let maps = [30.0, 10.0, -5.0].map(|p| map(0.5, Some(p)));
        assert_probabilities(&maps, &[0.75, 0.25, 0.0]);
        assert_probabilities(&[map(0.5, Some(1e308)); 2], &[0.5, 0.5]);
    }

    #[test]
    fn missing_weights_follow_area_with_a_floor() {
        assert_probabilities(&[map(0.6, None), map(0.2, None)], &[0.75, 0.25]);
        assert_probabilities(&[map(0.6, Some(0.0)), map(0.2, Some(0.0))], &[0.75, 0.25]);
        assert_probabilities(&[map(0.6, Some(7.0)), map(0.2, None)], &[0.75, 0.25]);
        assert_probabilities(&[map(0.5, None), map(0.0, None)], &[0.9804, 0.0196]);
        assert_probabilities(&[map(0.0, None), map(0.0, None)], &[0.5, 0.5]);
    }

    #[test]
    fn an_area_that_overflows_still_gives_a_probability() {
        let huge = Map::new([1e200, 0.0, 0.0, 1e200, 0.0, 0.0], None);
        assert_eq!(probabilities(&[huge]), [1.0]);
    }
}
