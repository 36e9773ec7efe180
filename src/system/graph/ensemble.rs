//! The chaos game for every backward state at once.
//!
//! Each state has a point of its own. In a turn, each rolls the dice for one of its parts, and takes that map's image of
//! the point of the part's state. So a rare state gets as many points as a common one, which one orbit would not give it.

use kurbo::Point;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::states::Graph;

pub(crate) struct Ensemble<'a> {
    graph: &'a Graph,
    points: Vec<Point>,
    dice: Xoshiro256PlusPlus,
}

impl<'a> Ensemble<'a> {
    /// Every point begins at `start`, and takes `warm_up` steps to forget that.
    pub(in crate::system) fn new(graph: &'a Graph, start: Point, warm_up: u32, seed: u64) -> Self {
        let mut ensemble = Self {
            graph,
            points: vec![start; graph.states()],
            dice: Xoshiro256PlusPlus::seed_from_u64(seed),
        };
        for _ in 0..warm_up {
            ensemble.step();
        }
        ensemble
    }

    /// One turn. Returns a new point for each state.
    #[inline]
    pub(crate) fn step(&mut self) -> &[Point] {
        for state in 0..self.points.len() {
            let part = self.graph.part_chosen_by(state, self.dice.random());
            self.points[state] = part.affine * self.points[part.next_state];
        }
        &self.points
    }

    /// The next `count` points of each state.
    pub(crate) fn points_by_state(mut self, count: usize) -> Vec<Vec<Point>> {
        let mut lists = vec![Vec::new(); self.points.len()];
        for _ in 0..count {
            for (list, &point) in lists.iter_mut().zip(self.step()) {
                list.push(point);
            }
        }
        lists
    }
}
