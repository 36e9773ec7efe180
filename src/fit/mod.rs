//! A picture becomes a system.
//!
//! `mask.rs` finds the shape. `collage.rs` finds maps whose copies cover it, and `attractor.rs` improves them by their true
//! attractor. `search.rs` plans that work as attempts, which any thread or worker can make.

mod attempt;
mod attractor;
mod background;
mod collage;
mod game;
mod least_squares;
mod mask;
mod search;
mod sheet;
mod specks;
mod step;
mod target;

use kurbo::{Affine, Rect};
use rayon::prelude::*;

pub use attempt::{Attempt, Candidate};
pub use mask::{Mask, MaskOptions};
pub use search::Search;
pub use target::{Silhouette, Target};

use crate::system::{Map, System};

/// Why a picture has no shape to fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FitError {
    /// Nothing stands out from the background.
    #[error(
        "the picture is blank, or too faint; use one whose shape stands out, or lower the threshold"
    )]
    Blank,
    /// There is no plain background along the edges.
    #[error(
        "found no clear shape; lay it on plain paper with a margin all round, crop the picture, or set the threshold"
    )]
    NoClearShape,
    /// The shape has too few pixels.
    #[error("the shape is under 16 pixels across; use a larger picture, or come closer")]
    TooSmall,
    /// The picture has this width and height, which are too many pixels.
    #[error("found {0}×{1} pixels, expected at most 250 million; scale the picture down")]
    TooLarge(u64, u64),
}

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
            most_maps: 16,
            effort: 1,
            seed: 0,
        }
    }
}

impl Mask {
    /// A fit that scores less than this is poor. The best ellipse gets about 0.78 on a leaf.
    pub const FAIR_SCORE: f64 = 0.85;

    /// Whether a picture is small enough to be decoded. Phones make up to 200 million pixels.
    ///
    /// # Errors
    /// If it has more than 250 million.
    pub fn check_size(width: u64, height: u64) -> Result<(), FitError> {
        if width.saturating_mul(height) > 250_000_000 {
            Err(FitError::TooLarge(width, height))
        } else {
            Ok(())
        }
    }

    /// Maps whose attractor is like the shape, in the picture's frame: the origin at its bottom left, its height 1 and
    /// y up. It uses rayon's threads, and tells `progress` how much is done, from 0 to 1.
    pub fn fit(&self, options: &FitOptions, progress: &dyn Fn(f64)) -> Vec<Map> {
        let (target, mut search) = (Target::new(&self.silhouette()), self.search(options));
        loop {
            let attempts = search.next_attempts();
            if attempts.is_empty() {
                return self.best_of(&search).unwrap_or_default();
            }
            search.receive(
                &attempts,
                attempts
                    .par_iter()
                    .map(|attempt| attempt.run(&target))
                    .collect(),
            );
            progress(search.progress());
        }
    }

    /// The pixels that a chaos game of a million points falls in, top row first.
    pub fn pixels_of(&self, system: &System) -> Vec<bool> {
        self.drawn(
            &Vec::from_iter(system.maps().iter().map(Map::affine)),
            &system.probabilities(),
        )
    }

    /// Intersection over union of those pixels and the shape's, from 0 to 1. Both are first reduced to a grid with 128
    /// cells along the shape's longer side, where a cell counts if any of its pixels does.
    pub fn score(&self, system: &System) -> f64 {
        self.overlap(&self.pixels_of(system))
    }

    pub(crate) fn search(&self, options: &FitOptions) -> Search {
        let is_solid = target::is_solid(self.silhouette().dimension());
        Search::new(
            options.most_maps.clamp(2, 16),
            options.effort.clamp(1, 1000),
            options.seed,
            is_solid,
        )
    }

    /// A search that improves these maps from where they are.
    pub(crate) fn refining(&self, maps: &[Map]) -> Search {
        const LIMIT: f64 = 0.97;
        let frame = self.frame_to_fit();
        let numbers = |map: &Map| {
            step::stepped(frame * map.affine() * frame.inverse(), &[0.0; 6], LIMIT).as_coeffs()
        };
        Search::refining(Candidate {
            numbers: maps.iter().map(numbers).collect(),
            limit: LIMIT,
            ..Candidate::default()
        })
    }

    /// The best so far, in the picture's frame, with no more digits than mean anything.
    pub(crate) fn best_of(&self, search: &Search) -> Option<Vec<Map>> {
        let (best, frame) = (
            search.best().filter(|best| best.score > 0.0)?,
            self.frame_to_fit(),
        );
        let short = |value: f64| (value * 1e6).round() / 1e6 + 0.0;
        let map = |(map, &chance): (Affine, &f64)| {
            Map::from_affine(
                Affine::new((frame.inverse() * map * frame).as_coeffs().map(short)),
                Some(short(chance)),
            )
        };
        Some(
            best.maps()
                .into_iter()
                .zip(&best.chances)
                .map(map)
                .collect(),
        )
    }

    /// The shape's bounding box, in the picture's frame.
    pub(crate) fn extent(&self) -> Rect {
        self.frame_to_pixels()
            .inverse()
            .transform_rect_bbox(self.bounds)
    }

    fn frame_to_pixels(&self) -> Affine {
        let height = self.height as f64;
        Affine::new([height, 0.0, 0.0, -height, 0.0, height])
    }

    fn frame_to_fit(&self) -> Affine {
        self.normalising() * self.frame_to_pixels()
    }
}
