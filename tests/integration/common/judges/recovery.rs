//! Whether the maps that were recovered from a system's points are that system's.
//!
//! Maps are compared by what they do to the attractor, since points on a line, say, fix only part of a map.

use std::path::Path;

use fern::{Map, System};
use kurbo::Point;

use super::{
    chaos_game::chaos_game,
    places::{Usable, usable_entries},
};

/// How many points are printed.
pub const POINTS: usize = 5000;
/// The systems that should be recovered have no more maps than this, and none rarer.
const MOST_MAPS: usize = 12;
const RAREST: f64 = 0.005;
/// Two maps are the same if they put so many points within this share of the picture's size of each other.
const TEST_POINTS: usize = 500;
const SAME_PLACE: f64 = 1e-3;
/// A probability is right if it is within so many standard errors.
const STANDARD_ERRORS: f64 = 5.0;

/// So many entries of the files under `folder` that should be recovered. The seed decides which.
pub fn choose_systems(folder: &Path, count: usize, seed: u64) -> Vec<Usable> {
    let is_fair = |usable: &Usable| {
        let probabilities = usable.system.probabilities();
        probabilities.len() <= MOST_MAPS && probabilities.iter().all(|&p| p >= RAREST)
    };
    let entries = usable_entries(folder, seed);
    entries.filter(is_fair).take(count).collect()
}

/// A system's points, a line each, with so many significant digits.
pub fn printed(system: &System, digits: usize) -> String {
    let decimals = digits - 1;
    let line = |Point { x, y }| format!("{x:.decimals$e} {y:.decimals$e}\n");
    chaos_game(system).take(POINTS).map(line).collect()
}

/// What is wrong with the `recovered` maps, if anything is.
pub fn fault(system: &System, recovered: &[Map]) -> Option<String> {
    let points: Vec<Point> = chaos_game(system).take(TEST_POINTS).collect();
    let [left, bottom, right, top] = system.bounds();
    let nearness = SAME_PLACE * (right - left).max(top - bottom);
    let distance = |one: &Map, other: &Map| {
        let mut greatest: f64 = 0.0;
        for &Point { x, y } in &points {
            let [p, q] = [one, other].map(|map| map.apply([x, y]));
            greatest = greatest.max((p[0] - q[0]).hypot(p[1] - q[1]));
        }
        greatest
    };

    // A file may give one map twice, so the probabilities are summed for each recovered map.
    let mut expected = vec![0.0; recovered.len()];
    for (index, (map, p)) in system.maps().iter().zip(system.probabilities()).enumerate() {
        let distances = recovered.iter().map(|found| distance(map, found));
        match distances.enumerate().min_by(|p, q| p.1.total_cmp(&q.1)) {
            Some((nearest, apart)) if apart <= nearness => expected[nearest] += p,
            _ => return Some(format!("map {} is not found", index + 1)),
        }
    }
    for (map, p) in recovered.iter().zip(expected) {
        let found = map.p().unwrap();
        let standard_error = (p * (1.0 - p).abs() / POINTS as f64).sqrt();
        if (found - p).abs() > STANDARD_ERRORS * standard_error + f64::EPSILON {
            return Some(format!("a map has p = {found} in place of {p}"));
        }
    }
    None
}
