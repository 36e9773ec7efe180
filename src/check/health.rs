//! What is wrong with a system, whatever it was meant to be.

use super::{Finding, compare::P, slip::short};
use crate::system::{Map, System, SystemError, shape, weights};

/// A map is starved if it makes this much of the area, and gets this many times less of the points.
const LARGE_PART: f64 = 0.1;
const STARVED: f64 = 25.0;

/// A fault, and the maps without it if there is one way to mend it.
pub(super) type Flaw = (Finding, Option<Vec<Map>>);

/// Why the maps make no system, if they do not.
pub(super) fn failure(maps: &[Map]) -> Option<Finding> {
    Some(match System::new(maps.into()).err()? {
        error @ SystemError::Diverges { map, .. } => {
            let coefficients = maps[map - 1].coefficients();
            let largest = (0..4).max_by(|&one, &other| {
                coefficients[one]
                    .abs()
                    .total_cmp(&coefficients[other].abs())
            })?;
            Finding::new("diverges", error.to_string()).at(map - 1, largest, None)
        }
        error => Finding::new("invalid", error.to_string()),
    })
}

/// The worst fault of maps that do make one.
pub(super) fn flaw(maps: &[Map]) -> Option<Flaw> {
    starved(maps).or_else(|| Some((collapsed(maps)?, None)))
}

fn starved(maps: &[Map]) -> Option<Flaw> {
    // Where a map keeps its size, areas say nothing about what it needs.
    maps.iter()
        .all(|map| map.contraction() < 0.99)
        .then_some(())?;
    let (shares, fair) = (weights::probabilities(maps), weights::by_area(maps));
    let map =
        (0..maps.len()).find(|&map| fair[map] > LARGE_PART && shares[map] * STARVED < fair[map])?;
    let [has, needs] = [shares[map], fair[map]].map(|share| short((share * 1e4).round() / 100.0));
    let message = format!(
        "map {} is starved: it gets {has}% of the points, and by its area needs about {needs}%",
        map + 1
    );
    let fixed = maps
        .iter()
        .zip(&fair)
        .map(|(map, &p)| Map::new(map.coefficients(), Some(p)))
        .collect();
    Some((
        Finding::new("starved", message).at(map, P, Some(fair[map])),
        Some(fixed),
    ))
}

fn collapsed(maps: &[Map]) -> Option<Finding> {
    let chosen: Vec<Map> = maps
        .iter()
        .zip(weights::probabilities(maps))
        .filter(|(_, p)| *p > 0.0)
        .map(|(map, _)| *map)
        .collect();
    let message = match shape::span(&chosen) {
        0 if chosen.len() == 1 => "the picture collapses to a point: only one map is ever chosen",
        0 => {
            "the picture collapses to a point: every map leaves the same point where it is, so look at e and f"
        }
        1 => "the picture collapses to a line: no map leads off it",
        _ => return None,
    };
    Some(Finding::new("collapses", message.into()))
}
