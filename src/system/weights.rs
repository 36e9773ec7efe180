//! From the weights people write to probabilities that sum to 1.

use super::Map;

/// A flat map has no area, yet draws a stem. It counts as this share of the average map.
const FLAT_FLOOR: f64 = 0.04;

/// One probability a map. A weight of zero or less gives 0, and a missing one follows the map's area.
/// Where no weight is positive they all follow the areas, since otherwise nothing could be drawn.
pub fn probabilities(maps: &[Map]) -> Vec<f64> {
    let by_area = by_area(maps);
    if maps.iter().all(|map| map.p().is_some_and(|p| p <= 0.0)) {
        return by_area;
    }
    let given = normalised(
        maps.iter()
            .map(|map| map.p().unwrap_or(0.0).max(0.0))
            .collect(),
    );
    let derived: f64 = maps
        .iter()
        .zip(&by_area)
        .filter(|(map, _)| map.p().is_none())
        .map(|(_, p)| p)
        .sum();
    let share = |(index, map): (usize, &Map)| {
        map.p()
            .map_or(by_area[index], |_| given[index] * (1.0 - derived))
    };
    normalised(maps.iter().enumerate().map(share).collect())
}

/// The probabilities that spread points most evenly over the attractor.
pub(crate) fn by_area(maps: &[Map]) -> Vec<f64> {
    // The cap keeps the sum finite for maps that no system has checked yet.
    let areas: Vec<f64> = maps
        .iter()
        .map(|map| map.affine().determinant().abs().min(1e300))
        .collect();
    let floor = (FLAT_FLOOR * areas.iter().sum::<f64>() / areas.len() as f64).max(1e-12);
    normalised(areas.into_iter().map(|area| area.max(floor)).collect())
}

fn normalised(mut weights: Vec<f64>) -> Vec<f64> {
    // Dividing by the largest first keeps the sum of huge weights finite.
    let largest = weights.iter().copied().fold(0.0, f64::max);
    if largest > 0.0 {
        let sum: f64 = weights.iter().map(|weight| weight / largest).sum();
        weights
            .iter_mut()
            .for_each(|weight| *weight = *weight / largest / sum);
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(maps: &[(f64, Option<f64>)]) -> Vec<f64> {
        let maps: Vec<_> = maps
            .iter()
            .map(|&(a, p)| Map::new([a, 0.0, 0.0, 0.5, 0.0, 0.0], p))
            .collect();
        probabilities(&maps)
            .iter()
            .map(|p| (p * 1e4).round() / 1e4)
            .collect()
    }

    #[test]
    fn weights_on_any_scale_are_normalised() {
        assert_eq!(
            of(&[(0.5, Some(30.0)), (0.5, Some(10.0)), (0.5, Some(-5.0))]),
            [0.75, 0.25, 0.0]
        );
        assert_eq!(of(&[(0.5, Some(1e308)), (0.5, Some(1e308))]), [0.5, 0.5]);
    }

    #[test]
    fn missing_weights_follow_area_with_a_floor() {
        assert_eq!(of(&[(0.6, None), (0.2, None)]), [0.75, 0.25]);
        assert_eq!(of(&[(0.6, Some(0.0)), (0.2, Some(0.0))]), [0.75, 0.25]);
        assert_eq!(of(&[(0.6, Some(7.0)), (0.2, None)]), [0.75, 0.25]);
        assert_eq!(of(&[(0.5, None), (0.0, None)]), [0.9804, 0.0196]);
        assert_eq!(of(&[(0.0, None), (0.0, None)]), [0.5, 0.5]);
    }

    #[test]
    fn an_area_that_overflows_still_gives_a_probability() {
        assert_eq!(
            probabilities(&[Map::new([1e200, 0.0, 0.0, 1e200, 0.0, 0.0], None)]),
            [1.0]
        );
    }
}
