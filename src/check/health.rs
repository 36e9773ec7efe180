//! Finds what is wrong with a system, whatever it was meant to be.

use super::{
    finding::{COLUMN_NAMES, Finding, P_COLUMN},
    numbers::short,
};
use crate::system::{Map, System, SystemError, shape, weights};

/// A map is starved if it makes more than this share of the area, and gets this many times less of the points.
const LARGE_PART: f64 = 0.1;
const STARVED: f64 = 25.0;
/// A map that stretches this much all but keeps its size, and areas then say nothing about what each map needs.
const KEEPS_ITS_SIZE: f64 = 0.99;

/// A point that is left out of 0.433 moves it this many places.
const MOST_PLACES_SLIPPED: u32 = 3;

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
        Err(error) => Some(refusal(maps, &error)),
    }
}

/// The worst fault of maps that are known to make a system.
pub(super) fn examine_converging(maps: &[Map]) -> Option<Ailment> {
    starvation(maps).or_else(|| collapse(maps))
}

/// Why some maps and their rule make no system.
pub(super) fn refusal_under_rule(error: &SystemError) -> Ailment {
    let kind = match error {
        SystemError::Diverges { .. } => "diverges",
        SystemError::Empty | SystemError::TooManyMaps(_) | SystemError::OutOfRange { .. } => {
            "invalid"
        }
        _ => "rule",
    };
    Ailment::incurable(Finding::new(kind, error.to_string()))
}

/// Why the maps make no system. If they diverge, it points at the largest entry of the matrix that is most to blame.
fn refusal(maps: &[Map], error: &SystemError) -> Ailment {
    let SystemError::Diverges { map: number, .. } = *error else {
        return Ailment::incurable(Finding::new("invalid", error.to_string()));
    };
    let map = number - 1;
    let column = maps[map].largest_entry();
    let Some(cure) = with_point_moved(maps, map, column) else {
        let mut finding = Finding::new("diverges", error.to_string());
        finding.mark(map, column);
        return Ailment::incurable(finding);
    };

    let expected = cure[map].coefficients()[column];
    let message = format!(
        "map {number} has {} = {}, which makes the points run away, and {} would not: a slipped decimal point?",
        COLUMN_NAMES[column],
        short(maps[map].coefficients()[column]),
        short(expected)
    );
    let mut finding = Finding::new("diverges", message);
    finding.correct(map, column, expected);
    Ailment {
        finding,
        cure: Some(cure),
    }
}

/// The maps with one number's decimal point moved to the left, by the fewest places that make its map contract.
/// `None` if that is no cure.
fn with_point_moved(maps: &[Map], map: usize, column: usize) -> Option<Vec<Map>> {
    let mut coefficients = maps[map].coefficients();
    let found = coefficients[column];
    // A 1 is more likely a scale that was forgotten than a mistyped 0.1.
    if found.abs() <= 1.0 {
        return None;
    }
    for places in 1..=MOST_PLACES_SLIPPED {
        // Dividing by ten would leave a rounding error in the last digit.
        coefficients[column] = format!("{found}e-{places}").parse().ok()?;
        let mended = Map::new(coefficients, maps[map].p());
        if mended.contraction() < 1.0 {
            let mut cure = maps.to_vec();
            cure[map] = mended;
            return System::new(cure.clone()).is_ok().then_some(cure);
        }
    }
    None
}

/// A large part of the picture that gets hardly any points. The cure is probabilities by area.
fn starvation(maps: &[Map]) -> Option<Ailment> {
    if !maps.iter().all(|map| map.contraction() < KEEPS_ITS_SIZE) {
        return None;
    }
    let actual = weights::probabilities(maps);
    let fair = weights::by_area(maps);
    // A probability of exactly 0 switches a map off on purpose.
    let is_starved = |&map: &usize| {
        maps[map].p() != Some(0.0) && fair[map] > LARGE_PART && actual[map] * STARVED < fair[map]
    };
    let starved = (0..maps.len()).find(is_starved)?;

    let message = format!(
        "map {} is chosen too seldom: it gets {}% of the points, and needs about {}% to fill its part of the picture",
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
