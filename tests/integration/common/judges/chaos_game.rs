//! A chaos game that shares no code with the engine's, so that a mistake in the engine cannot hide in its judge too.

use std::iter;

use fern::System;
use kurbo::{Affine, Point};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// The steps that are thrown away while the point falls from the origin onto the attractor.
const BURN_IN: usize = 1000;

/// The map at this index, as a transform that can be applied with `*`.
pub fn affine(system: &System, map: usize) -> Affine {
    let [a, b, c, d, e, f] = system.maps()[map].coefficients();
    // kurbo lists the numbers of a matrix column by column.
    Affine::new([a, c, b, d, e, f])
}

/// Points on the attractor, without end. They are the same points every time.
pub fn chaos_game(system: &System) -> impl Iterator<Item = Point> + use<> {
    let count = system.maps().len();
    let maps: Vec<Affine> = (0..count).map(|index| affine(system, index)).collect();
    let chances = chances_after_each_pair(system);

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    // The game begins as if after the commonest map and the likeliest one to follow it.
    let before = likeliest(&system.probabilities());
    let mut pair = before * count + likeliest(&chances_after(system, &[before]));
    let orbit = iter::successors(Some(Point::ZERO), move |&point| {
        let index = choose(&chances[pair % chances.len()], random.random());
        pair = pair % count * count + index;
        Some(maps[index] * point)
    });
    orbit.skip(BURN_IN)
}

/// The chances of the next map, after each pair of maps in turn. Without a rule, one row does for all.
fn chances_after_each_pair(system: &System) -> Vec<Vec<f64>> {
    if system.rule().is_empty() {
        return vec![system.probabilities()];
    }
    let count = system.maps().len();
    let after = |pair: usize| chances_after(system, &[pair / count, pair % count]);
    (0..count * count).map(after).collect()
}

/// Either every map must have a weight, or they must all be equally likely.
fn chances_after(system: &System, history: &[usize]) -> Vec<f64> {
    let maps = system.maps();
    let mut weights = Vec::new();
    for (next, map) in maps.iter().enumerate() {
        weights.push(map.p().unwrap_or(1.0) * system.rule().weight(maps.len(), history, next));
    }
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

fn likeliest(chances: &[f64]) -> usize {
    let indices = 0..chances.len();
    indices
        .max_by(|&p, &q| chances[p].total_cmp(&chances[q]))
        .unwrap()
}

/// The index of the probability whose share of the numbers from 0 to 1 holds `roll`.
fn choose(probabilities: &[f64], mut roll: f64) -> usize {
    for (index, probability) in probabilities.iter().enumerate() {
        roll -= probability;
        if roll < 0.0 {
            return index;
        }
    }
    // Rounding can leave the sum of the probabilities just under the roll.
    0
}
