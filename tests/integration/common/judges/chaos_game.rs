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
    let mut maps = Vec::new();
    let mut probabilities = Vec::new();
    for (index, probability) in system.probabilities().into_iter().enumerate() {
        maps.push(affine(system, index));
        probabilities.push(probability);
    }

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let orbit = iter::successors(Some(Point::ZERO), move |&point| {
        let index = choose(&probabilities, random.random());
        Some(maps[index] * point)
    });
    orbit.skip(BURN_IN)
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
