//! What can be done with a mask: fitting maps to its shape, and scoring them. All maps here are in the picture's frame.

use kurbo::{Affine, Rect};
use rayon::prelude::*;

use super::{
    candidate::{Candidate, MOST_MAPS},
    coordinates::{frame_to_fit, frame_to_pixels},
    mask::Mask,
    score,
    search::Search,
    silhouette::{Silhouette, is_solid},
    step::constrained,
    target::Target,
};
use crate::system::{Map, System};

/// Any greater effort counts as this.
const MOST_EFFORT: u32 = 1000;
/// The most that a map may stretch while it is refined. It is high, so that a user's large copy keeps its size.
const REFINING_LIMIT: f64 = 0.97;

/// How to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FitOptions {
    /// From 2 to 16. Fewer are used where they do as well.
    pub most_maps: usize,
    /// The work, as a multiple of the usual.
    pub effort: u32,
    /// One seed gives one result.
    pub seed: u64,
}

impl Default for FitOptions {
    fn default() -> Self {
        Self {
            most_maps: MOST_MAPS,
            effort: 1,
            seed: 0,
        }
    }
}

impl Mask {
    /// A fit that scores less than this is poor. The best ellipse gets about 0.78 on a leaf.
    pub const FAIR_SCORE: f64 = 0.85;

    /// Maps whose attractor is like the shape, in the picture's frame: the origin at its bottom left, its height 1 and
    /// y up. It uses rayon's threads, and tells `progress` how much is done, from 0 to 1.
    pub fn fit(&self, options: &FitOptions, progress: &dyn Fn(f64)) -> Vec<Map> {
        let target = Target::new(&self.silhouette());
        let mut search = self.search(options);
        loop {
            let attempts = search.next_attempts();
            if attempts.is_empty() {
                return self.best_of(&search).unwrap_or_default();
            }
            let results = attempts
                .par_iter()
                .map(|attempt| attempt.run(&target))
                .collect();
            search.receive(&attempts, results);
            progress(search.progress());
        }
    }

    /// The pixels that a chaos game of a million points falls in, top row first.
    pub fn pixels_of(&self, system: &System) -> Vec<bool> {
        score::pixels_hit(self, system)
    }

    /// Intersection over union of those pixels and the shape's, from 0 to 1. Both are first reduced to a grid with 128
    /// cells along the shape's longer side, where a cell counts if any of its pixels does.
    pub fn score(&self, system: &System) -> f64 {
        score::on_mask(self, system)
    }

    /// The shape, as whoever makes a search's attempts needs it.
    pub(crate) fn silhouette(&self) -> Silhouette {
        Silhouette::of(self)
    }

    /// A search from nothing.
    pub(crate) fn search(&self, options: &FitOptions) -> Search {
        let most_maps = options.most_maps.clamp(2, MOST_MAPS);
        let effort = options.effort.clamp(1, MOST_EFFORT) as usize;
        let dimension = self.silhouette().dimension();
        Search::new(most_maps, effort, options.seed, is_solid(dimension))
    }

    /// A search that improves these maps from where they are.
    pub(crate) fn refining(&self, maps: &[Map]) -> Search {
        let to_fit = frame_to_fit(self);
        let mut start = Vec::new();
        for map in maps {
            let in_fit = to_fit * map.affine() * to_fit.inverse();
            start.push(constrained(in_fit, REFINING_LIMIT));
        }
        Search::refining(Candidate::unscored(&start, REFINING_LIMIT))
    }

    /// The best maps that a search has scored so far, if any.
    pub(crate) fn best_of(&self, search: &Search) -> Option<Vec<Map>> {
        let best = search.best().filter(|best| best.score > 0.0)?;
        let to_fit = frame_to_fit(self);
        let mut maps = Vec::new();
        for (in_fit, &probability) in best.maps().into_iter().zip(&best.probabilities) {
            let in_frame = to_fit.inverse() * in_fit * to_fit;
            let affine = Affine::new(in_frame.as_coeffs().map(rounded));
            maps.push(Map::from_affine(affine, Some(rounded(probability))));
        }
        Some(maps)
    }

    /// The shape's bounding box, in the picture's frame.
    pub(crate) fn extent(&self) -> Rect {
        let to_frame = frame_to_pixels(self).inverse();
        to_frame.transform_rect_bbox(self.bounds)
    }
}

/// Six decimals, which is far finer than a pixel. Adding zero turns −0 into 0.
fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6 + 0.0
}
