//! The chaos game as textbooks give it: one point, in double precision.
//!
//! It surveys systems, grows the fern on the page, and is the reference that the vector kernel is tested against.

use kurbo::{Affine, Point};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::Choice;

/// An endless walk that yields each point with the index of the map that made it.
#[derive(Clone, Debug)]
pub(crate) struct Orbit {
    /// Each map with its index and the sum of the probabilities up to and including its own.
    ladder: Vec<(f64, usize, Affine)>,
    point: Point,
    random: Xoshiro256PlusPlus,
}

impl Orbit {
    pub(crate) fn new(choices: &[Choice], start: Point, seed: u64) -> Self {
        let mut sum = 0.0;
        let rung = |choice: &Choice| {
            sum += choice.probability;
            (sum, choice.index, choice.affine)
        };
        Self {
            ladder: choices.iter().map(rung).collect(),
            point: start,
            random: SeedableRng::seed_from_u64(seed),
        }
    }

    /// Draws a map at random, without moving.
    pub(super) fn choose(&mut self) -> Option<(usize, Affine)> {
        let drawn = self.random.random::<f64>() * self.ladder.last()?.0;
        let rung = self.ladder.partition_point(|rung| rung.0 <= drawn);
        let &(_, index, affine) = self.ladder.get(rung).or(self.ladder.last())?;
        Some((index, affine))
    }
}

impl Iterator for Orbit {
    type Item = (Point, usize);

    fn next(&mut self) -> Option<Self::Item> {
        let (index, affine) = self.choose()?;
        self.point = affine * self.point;
        Some((self.point, index))
    }
}
