//! A system that the search has found, and how it ranks among others.

use kurbo::Affine;
use serde::{Deserialize, Serialize};

use super::{score, target::Target};

/// The most maps of any fit.
pub(super) const MOST_MAPS: usize = 16;
/// The most maps of a system that may be exact: the very one whose attractor is in the picture.
pub(super) const MOST_EXACT_MAPS: usize = 8;

/// What a map must add to the score to be worth having.
const COST_OF_A_MAP: f64 = 0.001;
/// From this score on, and fully after this much more, a system is taken to be exact.
const NEARLY_EXACT: f64 = 0.95;
const EXACTNESS_RANGE: f64 = 0.02;
/// Each map of an exact system costs this many times the usual on top.
const EXACT_SURCHARGE: f64 = 3.0;

/// Maps in fit coordinates, with their probabilities and their score, in a form that a worker can send.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    /// Each map's coefficients, in kurbo's order.
    coefficients: Vec<[f64; 6]>,
    pub(super) probabilities: Vec<f64>,
    /// The most that a map may stretch, here and in all that is made from this.
    pub(super) stretch_limit: f64,
    pub(super) score: f64,
}

impl Candidate {
    /// A starting point, which has no probabilities and no score yet.
    pub(super) fn unscored(maps: &[Affine], stretch_limit: f64) -> Self {
        Self {
            coefficients: maps.iter().map(|map| map.as_coeffs()).collect(),
            probabilities: Vec::new(),
            stretch_limit,
            score: 0.0,
        }
    }

    pub(super) fn scored(
        target: &Target,
        maps: &[Affine],
        probabilities: Vec<f64>,
        stretch_limit: f64,
    ) -> Self {
        let mut candidate = Self::unscored(maps, stretch_limit);
        candidate.score = score::on_target(target, maps, &probabilities);
        candidate.probabilities = probabilities;
        candidate
    }

    pub(super) fn maps(&self) -> Vec<Affine> {
        self.coefficients.iter().copied().map(Affine::new).collect()
    }

    pub(super) fn map_count(&self) -> usize {
        self.coefficients.len()
    }

    /// A starting point with one map fewer. Two maps are the least that make a fractal, and stay as they are.
    pub(super) fn without_rarest_map(&self) -> Self {
        let mut maps = self.maps();
        let by_probability = |&one: &usize, &other: &usize| {
            self.probabilities[one].total_cmp(&self.probabilities[other])
        };
        if let Some(rarest) = (0..self.probabilities.len()).min_by(by_probability)
            && maps.len() > 2
        {
            maps.remove(rarest);
        }
        Self::unscored(&maps, self.stretch_limit)
    }

    pub(super) fn merit(&self) -> f64 {
        merit(self.score, self.map_count())
    }
}

/// What systems are ranked by: the score, less a cost for each map.
///
/// An exact system could still gain maps that only mend the grid's rounding. So there maps cost more, in the form of a
/// bonus for each one that the system does without.
pub(super) fn merit(score: f64, map_count: usize) -> f64 {
    let exactness = ((score - NEARLY_EXACT) / EXACTNESS_RANGE).clamp(0.0, 1.0);
    let maps_spared = MOST_EXACT_MAPS.saturating_sub(map_count);
    let bonus = EXACT_SURCHARGE * exactness * maps_spared as f64;
    score - COST_OF_A_MAP * (map_count as f64 - bonus)
}
