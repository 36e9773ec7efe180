//! The fractal dimension of an attractor: by a formula where there is one, and by counting boxes elsewhere.

use std::fmt;

use kurbo::Affine;

use super::{
    attractor::Attractor,
    box_counting,
    choice::Choice,
    map::{Map, stretches},
    shape,
};

/// How much less a map may stretch one way than another, as a share, and still count as a similarity.
/// Published tables round to three digits, which distorts a similarity by about this much.
const SIMILARITY_TOLERANCE: f64 = 0.005;
/// Ratios that were rounded up can raise a dimension by this much: the dragon's 0.7071, written 0.71, gives 2.024.
const ROUNDING_EXCESS: f64 = 0.03;
/// Each halving gives one more bit of the answer, and a double has little more than this many.
const BISECTIONS: usize = 50;

/// A dimension, labelled by how it was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Dimension {
    /// The s for which Σ rˢ = 1, where every map shrinks by a ratio r in all directions alike.
    /// It is the attractor's dimension if the parts do not overlap, and an upper limit if they do.
    Similarity(f64),
    /// How fast the count of occupied boxes grows as they shrink, from 1/16 to 1/256 of the attractor's size.
    BoxCounting(f64),
    /// The similarity dimension is more than the attractor has room for, which proves that its parts overlap.
    #[non_exhaustive]
    Overlapping {
        /// The most that the dimension can be: 2 in the plane, 1 on a line, and 0 for a single point.
        limit: u8,
        /// The s for which Σ rˢ = 1.
        similarity: f64,
    },
}

impl Dimension {
    /// The number itself.
    pub fn value(self) -> f64 {
        match self {
            Self::Similarity(value) | Self::BoxCounting(value) => value,
            Self::Overlapping { limit, .. } => limit.into(),
        }
    }

    /// The name of the method, in words.
    pub fn method(self) -> &'static str {
        match self {
            Self::Similarity(_) => "similarity dimension",
            Self::BoxCounting(_) => "box-counting estimate",
            Self::Overlapping { limit: 0, .. } => "a single point",
            Self::Overlapping { .. } => "upper limit",
        }
    }

    /// What to bear in mind when quoting the number.
    pub fn caveat(self) -> &'static str {
        match self {
            Self::Similarity(_) => {
                "exact unless the parts overlap, when the true dimension may be lower"
            }
            Self::BoxCounting(_) => {
                "rough, from a finite range of box sizes; parts that overlap count once"
            }
            Self::Overlapping { limit: 0, .. } => "the parts overlap entirely",
            Self::Overlapping { limit: 1, .. } => {
                "the parts overlap, so the usual formula gives too much; nothing on a line has more than 1"
            }
            Self::Overlapping { .. } => {
                "the parts overlap, so the usual formula gives too much; nothing in the plane has more than 2"
            }
        }
    }

    /// The decimals worth showing.
    pub(crate) fn decimals(self) -> usize {
        match self {
            Self::Similarity(_) => 3,
            Self::BoxCounting(_) => 2,
            Self::Overlapping { .. } => 0,
        }
    }

    pub(super) fn of(choices: &[Choice], attractor: &Attractor) -> Self {
        let maps = distinct_maps(choices);
        let limit = shape::span(&maps) as u8;
        let room = f64::from(limit);

        let mut ratios = Vec::new();
        for map in &maps {
            let Some(ratio) = similarity_ratio(map.affine()) else {
                return Self::BoxCounting(box_counting::estimate(choices, attractor).min(room));
            };
            ratios.push(ratio);
        }
        let similarity = solve_moran_equation(&ratios);
        if similarity > room + ROUNDING_EXCESS {
            Self::Overlapping { limit, similarity }
        } else {
            Self::Similarity(similarity.min(room))
        }
    }
}

impl fmt::Display for Dimension {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value();
        let decimals = self.decimals();
        let method = self.method();
        let caveat = self.caveat();
        write!(out, "{value:.decimals$} ({method}: {caveat})")
    }
}

/// A map that is given twice adds nothing to the attractor, so it counts once.
fn distinct_maps(choices: &[Choice]) -> Vec<Map> {
    let mut maps = Vec::new();
    for choice in choices {
        let map = Map::from_affine(choice.affine, None);
        if !maps.contains(&map) {
            maps.push(map);
        }
    }
    maps
}

/// The ratio by which a map shrinks, if it does so in all directions alike.
fn similarity_ratio(affine: Affine) -> Option<f64> {
    let (most, least) = stretches(affine);
    if most < 1.0 && most - least <= SIMILARITY_TOLERANCE * most {
        Some((most + least) / 2.0)
    } else {
        None
    }
}

/// Solves Moran's equation, Σ rˢ = 1, for s by bisection.
///
/// Shrinking a set of dimension s by the ratio r multiplies its measure by rˢ, and the copies together make up the
/// whole. Sierpinski's triangle is three copies at half the size: 3 · (1/2)ˢ = 1, so s = log 3 / log 2.
fn solve_moran_equation(ratios: &[f64]) -> f64 {
    // Every ratio is below 1, so the sum falls as s rises.
    let is_too_low = |s: f64| {
        let sum: f64 = ratios.iter().map(|&ratio| libm::pow(ratio, s)).sum();
        sum > 1.0
    };
    let mut low = 0.0;
    let mut high = 1.0;
    while is_too_low(high) {
        high *= 2.0;
    }
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if is_too_low(middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
