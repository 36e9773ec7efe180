//! Probabilities with which a fit's maps fill their attractor evenly.

use kurbo::Affine;

use super::{game::orbit, grid::CellGrid, target::Target};
use crate::system::stretches;

/// A copy counts as at least this long and this broad, so that even a line gets some points.
const LEAST_STRETCH: f64 = 0.05;
/// The rounds of evening out, and the points of the chaos game in each.
const ROUNDS: usize = 6;
const POINTS: usize = 150_000;
/// No map falls much below this probability. One that was never chosen could never win any votes back.
const LEAST_PROBABILITY: f64 = 0.002;

/// Probabilities by each copy's share of the shape. For a shape of dimension d, that is its area to the power d / 2.
pub(super) fn by_area(target: &Target, maps: &[Affine]) -> Vec<f64> {
    let mut shares = Vec::new();
    for &map in maps {
        let (most, least) = stretches(map);
        let area = most.max(LEAST_STRETCH) * least.max(LEAST_STRETCH);
        shares.push(libm::pow(area, target.dimension / 2.0));
    }
    normalise(&mut shares);
    shares
}

/// Probabilities by area leave a tip thin wherever copies overlap. This evens them out by expectation–maximisation:
/// play the game, let the cells vote for the maps that reach them, and take the votes as the next probabilities.
pub(super) fn evened(target: &Target, maps: &[Affine]) -> Vec<f64> {
    let mut probabilities = by_area(target, maps);
    for _ in 0..ROUNDS {
        probabilities = votes(&target.coarse.grid, maps, &probabilities);
        normalise(&mut probabilities);
        for probability in &mut probabilities {
            *probability = probability.max(LEAST_PROBABILITY);
        }
        normalise(&mut probabilities);
    }
    probabilities
}

/// One turn of the chaos game: the map that was chosen, and the cell that the point landed in.
struct Landing {
    map: usize,
    cell: usize,
}

/// Each map's votes. Every cell has one vote, however many points it has, and each of its points gives its share of
/// that to every map that brought it there.
fn votes(grid: &CellGrid, maps: &[Affine], probabilities: &[f64]) -> Vec<f64> {
    let mut landings = Vec::with_capacity(POINTS);
    let mut hits = vec![0.0; grid.len()];
    for (point, map) in orbit(maps, probabilities).take(POINTS) {
        let cell = grid.cell(point);
        hits[cell] += 1.0;
        landings.push(Landing { map, cell });
    }

    let contractions: Vec<f64> = maps.iter().map(|&map| contraction(map)).collect();
    let mut votes = vec![0.0; maps.len()];
    for (turn, landing) in landings.iter().enumerate() {
        let vote = 1.0 / hits[landing.cell];
        // The latest maps place the point in a copy of this many cells across. Once that is under one cell, earlier
        // maps only move the point within it.
        let mut copy_size = grid.scale;
        for earlier in landings[..=turn].iter().rev() {
            votes[earlier.map] += vote;
            copy_size *= contractions[earlier.map];
            if copy_size < 1.0 {
                break;
            }
        }
    }
    votes
}

fn contraction(map: Affine) -> f64 {
    let (most, _) = stretches(map);
    most
}

/// Scales weights so that they sum to 1.
fn normalise(weights: &mut [f64]) {
    let total: f64 = weights.iter().sum();
    for weight in weights {
        *weight /= total;
    }
}
