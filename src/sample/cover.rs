//! Zoom without end: find the small copies of the attractor that make up what is in view.
//!
//! Ordinary attractor points, pushed through those copies, then land on screen at any magnification. Where copies overlap,
//! a [`ParticleFilter`] finds only a random sample of them. Most views need a small sample and a few need a huge one, so
//! the search is made in *passes*, with ever more particles, until two in a row show the same picture.

use super::{
    filter::{CoverQuery, Effort, ParticleFilter, SearchOutcome},
    piece::Piece,
    sketch::Sketch,
};
use crate::system::System;

/// Each pass is about four times as dear as the one before, so all the earlier ones add only a third to the last.
const PASSES: [Effort; 4] = [
    Effort {
        particles: 160,
        work: 60_000,
    },
    Effort {
        particles: 512,
        work: 250_000,
    },
    Effort {
        particles: 2048,
        work: 1_000_000,
    },
    Effort {
        particles: 8192,
        work: 4_000_000,
    },
];
/// The share of the light by which the second and the third pass may differ from the one before, and be the last.
/// Lower values would give steadier pictures, and take longer.
const SECOND_PASS_TOLERANCE: f64 = 0.045;
const THIRD_PASS_TOLERANCE: f64 = 0.08;
/// A second pass that examined fewer parts than this was so quick that the third is made anyway.
const QUICK_WORK: usize = 20_000;

/// A search for the pieces in view. It runs a round at a time, so that it can be paused.
#[derive(Clone, Debug)]
pub(crate) struct Cover {
    system: System,
    /// A draft stops after the first pass.
    draft: bool,
    /// The index of the pass under way.
    pass: usize,
    filter: ParticleFilter,
    /// The picture of the pass before.
    last_sketch: Sketch,
}

impl Cover {
    pub(crate) fn new(system: &System, query: CoverQuery, draft: bool) -> Self {
        Self {
            system: system.clone(),
            draft,
            pass: 0,
            filter: ParticleFilter::new(system, query, PASSES[0]),
            last_sketch: Sketch::default(),
        }
    }

    /// Does a millisecond or so of work. Returns whether the search is over.
    pub(crate) fn advance(&mut self) -> bool {
        let pass_is_over = self.filter.advance();
        if !pass_is_over {
            return false;
        }
        let was_last_pass = self.draft || self.pass + 1 == PASSES.len();
        if was_last_pass || self.outcome() == SearchOutcome::Complete {
            return true;
        }
        let sketch = Sketch::of(&self.system, self.query().frame, &self.pieces());
        if self.is_good_enough(&sketch) {
            return true;
        }
        self.last_sketch = sketch;
        self.pass += 1;
        self.filter.restart(PASSES[self.pass]);
        false
    }

    /// Whether to stop after the pass that has just ended with this picture.
    fn is_good_enough(&self, sketch: &Sketch) -> bool {
        if self.outcome() == SearchOutcome::CutShort {
            // If even the third pass gave up, the way down is too long, and more particles would not shorten it.
            return self.pass >= 2;
        }
        let change = self.last_sketch.distance_to(sketch);
        match self.pass {
            0 => false,
            1 => change < SECOND_PASS_TOLERANCE && self.filter.work() > QUICK_WORK,
            _ => change < THIRD_PASS_TOLERANCE,
        }
    }

    pub(crate) fn query(&self) -> &CoverQuery {
        self.filter.query()
    }

    /// How it ended, once it is over.
    pub(crate) fn outcome(&self) -> SearchOutcome {
        self.filter.outcome()
    }

    /// What was found, in relative coordinates. The heaviest weighs 1.
    pub(crate) fn pieces(&self) -> Vec<Piece> {
        self.filter.pieces()
    }
}
