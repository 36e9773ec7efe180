//! The chaos game: pick a map at random, move the point by it, and do it again.
//!
//! Wherever the point starts, the maps pull it towards the attractor, and it then wanders all over it. Everything in
//! Fern that plays the game one point at a time uses this. `sample/kernel.rs` plays sixteen games at once for large
//! pictures, and is tested against it.
//!
//! The page is compiled for size, which leaves even short functions as calls. `inline(always)` keeps those of the loop in it.

use std::sync::Arc;

use kurbo::Point;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::choice::Choice;

/// The wandering point, with the maps and the dice that move it.
#[derive(Clone, Debug)]
pub struct Orbit {
    /// One wheel is enough for a fern. A rule has one for each of its states, with the maps that may come next there.
    wheels: Arc<[Wheel]>,
    state: usize,
    point: Point,
    dice: Xoshiro256PlusPlus,
}

impl Orbit {
    /// A game with no rule. There must be at least one choice. One seed gives one orbit.
    pub fn new(choices: &[Choice], start: Point, seed: u64) -> Self {
        Self::through(Arc::new([Wheel::new(choices)]), 0, start, seed)
    }

    /// A game that goes from wheel to wheel, beginning with that of `state`.
    pub(super) fn through(wheels: Arc<[Wheel]>, state: usize, start: Point, seed: u64) -> Self {
        Self {
            wheels,
            state,
            point: start,
            dice: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// The same game with other weights, which must be positive. What a rule bars stays barred.
    pub fn reweighted(mut self, weight: impl Fn(&Choice) -> f64) -> Self {
        let reweighted = |wheel: &Wheel| {
            let mut choices = wheel.choices.clone();
            for choice in &mut choices {
                choice.probability = weight(choice);
            }
            Wheel::new(&choices)
        };
        self.wheels = self.wheels.iter().map(reweighted).collect();
        self
    }

    /// Plays the game for `count` points, and calls `plot` with each.
    #[inline(always)]
    pub fn play(mut self, count: usize, mut plot: impl FnMut(Point)) {
        for _ in 0..count {
            let (point, _) = self.step();
            plot(point);
        }
    }

    /// One turn of the game. Returns the new point, and the index of the map that made it.
    #[inline(always)]
    pub fn step(&mut self) -> (Point, usize) {
        let Point { x, y } = self.point;
        let choice = self.choose();
        let index = choice.index;
        // kurbo lists the numbers of a matrix column by column.
        let [a, c, b, d, e, f] = choice.affine.as_coeffs();
        self.point = Point {
            x: a * x + b * y + e,
            y: c * x + d * y + f,
        };
        (self.point, index)
    }

    /// Rolls the dice for a map, without moving the point.
    #[inline(always)]
    pub fn choose(&mut self) -> &Choice {
        let roll = self.dice.random::<f64>();
        if let [only] = &*self.wheels {
            // With no state to wait for, the processor can begin on the next turn before this one is over.
            return only.chosen_by(roll);
        }
        let choice = self.wheels[self.state].chosen_by(roll);
        self.state = choice.next_state;
        choice
    }

    /// The map that `roll`, a number from 0 to 1, would choose next.
    pub fn chosen_by(&self, roll: f64) -> &Choice {
        self.wheels[self.state].chosen_by(roll)
    }

    /// The maps that may come next, each with its chance.
    pub fn next_choices(&self) -> &[Choice] {
        self.wheels[self.state].choices()
    }

    /// Goes on as if the last turn had left the point at `point`, with a choice whose next state is `state`.
    pub fn resume_from(&mut self, point: Point, state: usize) {
        self.point = point;
        self.state = state;
    }
}

/// A roulette wheel, on which each map has a share as large as its probability.
#[derive(Debug)]
pub(super) struct Wheel {
    choices: Vec<Choice>,
    /// The maps share out the numbers from 0 to 1. This is where each map's share ends: for fern 1, at 0.10, 0.18, 0.26
    /// and 1.
    share_ends: Vec<f64>,
}

impl Wheel {
    pub(super) fn new(choices: &[Choice]) -> Self {
        let mut share_ends = Vec::new();
        let mut total = 0.0;
        for choice in choices {
            total += choice.probability;
            share_ends.push(total);
        }
        Self {
            choices: choices.to_vec(),
            share_ends,
        }
    }

    #[inline(always)]
    pub(super) fn choices(&self) -> &[Choice] {
        &self.choices
    }

    /// The map whose share holds `roll`, a number from 0 to 1.
    #[inline(always)]
    pub(super) fn chosen_by(&self, roll: f64) -> &Choice {
        // The last share ends at the sum of the probabilities, which need not be exactly 1.
        let last = self.choices.len() - 1;
        let roll = roll * self.share_ends[last];
        &self.choices[ends_passed(&self.share_ends[..last], roll)]
    }
}

/// How many of the shares end at or before `roll`. That is the index of the share that holds it.
#[inline(always)]
fn ends_passed(ends: &[f64], roll: f64) -> usize {
    // A search must guess its way at each step, and dice defeat the processor's guesses. So among a few, it is quicker
    // to count them all.
    const FEW: usize = 24;
    if ends.len() > FEW {
        return ends.partition_point(|&end| end <= roll);
    }
    let mut passed = 0;
    for &end in ends {
        passed += usize::from(end <= roll);
    }
    passed
}

impl Iterator for Orbit {
    type Item = (Point, usize);

    /// The game never ends.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.step())
    }
}
