//! Finds what is wrong with a system, whatever it was meant to be.

use super::{
    finding::{Finding, P_COLUMN},
    numbers::short,
};
use crate::system::{Map, System, SystemError, shape, weights};

/// A map is starved if it makes more than this share of the area, and gets this many times less of the points.
const LARGE_PART: f64 = 0.1;
const STARVED: f64 = 25.0;
/// A map that stretches this much all but keeps its size, and areas then say nothing about what each map needs.
const KEEPS_ITS_SIZE: f64 = 0.99;

/// A fault of health.
pub(super) struct Ailment {
    pub finding: Finding,
    /// The maps without it, if there is one way to mend it.
    pub cure: Option<Vec<Map>>,
}

impl Ailment {
    fn incurable(finding: Finding) -> Self {
        Self {
            finding,
            cure: None,
        }
    }
}

/// The worst fault of any maps.
pub(super) fn examine(maps: &[Map]) -> Option<Ailment> {
    match System::new(maps.to_vec()) {
        Ok(_) => examine_converging(maps),
        Err(error) => Some(Ailment::incurable(refusal(maps, &error))),
    }
}

/// The worst fault of maps that are known to make a system.
pub(super) fn examine_converging(maps: &[Map]) -> Option<Ailment> {
    starvation(maps).or_else(|| collapse(maps))
}

/// Why the maps make no system. If they diverge, it points at the largest entry of the matrix that is most to blame.
fn refusal(maps: &[Map], error: &SystemError) -> Finding {
    let SystemError::Diverges { map: number, .. } = *error else {
        return Finding::new("invalid", error.to_string());
    };
    let map = number - 1;
    let sizes = maps[map].coefficients().map(f64::abs);
    let mut largest = 0;
    for column in 1..4 {
        if sizes[column] >= sizes[largest] {
            largest = column;
        }
    }
    let mut finding = Finding::new("diverges", error.to_string());
    finding.mark(map, largest);
    finding
}

/// A large part of the picture that gets hardly any points. The cure is probabilities by area.
fn starvation(maps: &[Map]) -> Option<Ailment> {
    if !maps.iter().all(|map| map.contraction() < KEEPS_ITS_SIZE) {
        return None;
    }
    let actual = weights::probabilities(maps);
    let fair = weights::by_area(maps);
    let is_starved = |&map: &usize| fair[map] > LARGE_PART && actual[map] * STARVED < fair[map];
    let starved = (0..maps.len()).find(is_starved)?;

    let message = format!(
        "map {} is starved: it gets {}% of the points, and by its area needs about {}%",
        starved + 1,
        percentage(actual[starved]),
        percentage(fair[starved])
    );
    let mut finding = Finding::new("starved", message);
    finding.correct(starved, P_COLUMN, fair[starved]);

    let mut cure = Vec::new();
    for (map, &p) in maps.iter().zip(&fair) {
        cure.push(Map::new(map.coefficients(), Some(p)));
    }
    Some(Ailment {
        finding,
        cure: Some(cure),
    })
}

/// A share as a percentage, with two decimals at most.
fn percentage(share: f64) -> String {
    short((share * 1e4).round() / 100.0)
}

/// An attractor that is only a point, or lies on a line.
fn collapse(maps: &[Map]) -> Option<Ailment> {
    let mut chosen = Vec::new();
    for (&map, probability) in maps.iter().zip(weights::probabilities(maps)) {
        if probability > 0.0 {
            chosen.push(map);
        }
    }
    let dimensions = shape::span(&chosen);
    let message = match dimensions {
        0 if chosen.len() == 1 => "the picture collapses to a point: only one map is ever chosen",
        0 => {
            "the picture collapses to a point: every map leaves the same point where it is, so look at e and f"
        }
        1 => "the picture collapses to a line: no map leads off it",
        _ => return None,
    };
    Some(Ailment::incurable(Finding::new(
        "collapses",
        message.into(),
    )))
}
