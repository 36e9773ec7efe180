//! The edges of each state, forwards for the chaos game and backwards for the tree of copies.

use std::sync::Arc;

use kurbo::Point;

use super::{chain, cycles, reversal, stationary::stationary_distribution};
use crate::system::{
    chaos_game::{Orbit, Wheel},
    choice::Choice,
    error::SystemError,
    rule::Rule,
};

/// The backward state in which nothing is known. Its set is the whole attractor.
pub(crate) const WHOLE: usize = 0;

/// It is cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    /// For each forward state, the maps that may come next. Every state can be reached from every other.
    moves: Arc<[Wheel]>,
    /// The forward state that orbits begin in, and an exact point of the attractor for it, if one is known.
    first_state: usize,
    first_point: Option<Point>,
    /// For each backward state, the maps that may have come before.
    parts: Arc<[Wheel]>,
    /// How much there is to choose from at an average step, in nats.
    entropy: f64,
}

impl Graph {
    /// The graph of the maps that can be chosen, in a system of `maps` maps. There must be at least one choice.
    pub(in crate::system) fn new(
        choices: &[Choice],
        maps: usize,
        rule: &Rule,
    ) -> Result<Self, SystemError> {
        if rule.is_empty() {
            return Ok(Self::of_one_state(choices));
        }
        let moves = chain::of_rule(choices, maps, rule)?;
        let shares = stationary_distribution(&moves);
        let parts = reversal::reversed(choices, &moves, &shares)?;
        if let [only] = parts.as_slice() {
            // No map tells anything of the one before, so the rule has made no difference but to the probabilities.
            return Ok(Self::of_one_state(only));
        }

        let mut entropy = 0.0;
        for (choices, share) in moves.iter().zip(shares) {
            entropy += share * entropy_of(choices);
        }
        Ok(Self::of_edges(&moves, &parts, entropy))
    }

    /// Any map may follow any other, so forwards and backwards are alike.
    fn of_one_state(choices: &[Choice]) -> Self {
        let edges = [choices.to_vec()];
        Self::of_edges(&edges, &edges, entropy_of(choices))
    }

    fn of_edges(moves: &[Vec<Choice>], parts: &[Vec<Choice>], entropy: f64) -> Self {
        let (first_state, first_point) = cycles::starting_place(moves);
        Self {
            moves: moves.iter().map(|choices| Wheel::new(choices)).collect(),
            first_state,
            first_point,
            parts: parts.iter().map(|choices| Wheel::new(choices)).collect(),
            entropy,
        }
    }

    /// The chaos game, from `start` on.
    pub(crate) fn orbit(&self, start: Point, seed: u64) -> Orbit {
        Orbit::through(self.moves.clone(), self.first_state, start, seed)
    }

    /// A point from which an orbit lies on the attractor at once.
    pub(in crate::system) fn first_point(&self) -> Option<Point> {
        self.first_point
    }

    /// The number of backward states.
    pub(crate) fn states(&self) -> usize {
        self.parts.len()
    }

    /// Whether the maps are chosen independently, as they are without a rule.
    pub(crate) fn has_one_state(&self) -> bool {
        self.states() == 1
    }

    /// The maps whose images make up the set of a backward state. Each map comes at most once, and in order.
    #[inline]
    pub(crate) fn parts(&self, state: usize) -> &[Choice] {
        self.parts[state].choices()
    }

    /// The parts of each backward state in turn.
    pub(crate) fn all_parts(&self) -> impl Iterator<Item = &[Choice]> {
        self.parts.iter().map(Wheel::choices)
    }

    /// The part of a backward state whose share holds `roll`, a number from 0 to 1.
    #[inline]
    pub(crate) fn part_chosen_by(&self, state: usize, roll: f64) -> &Choice {
        self.parts[state].chosen_by(roll)
    }

    pub(crate) fn entropy(&self) -> f64 {
        self.entropy
    }
}

/// Shannon's entropy, H = −Σ p ln p.
fn entropy_of(choices: &[Choice]) -> f64 {
    let mut entropy = 0.0;
    for choice in choices {
        entropy += -choice.probability * libm::log(choice.probability);
    }
    entropy
}
