//! The fractal dimension of an attractor: by a formula where there is one, and by counting boxes elsewhere.

use std::fmt;

use kurbo::Affine;

use super::{attractor::Attractor, box_counting, choice::Choice, map::stretches};

/// How much less a map may stretch one way than another, as a share, and still count as a similarity.
/// Published tables round to three digits, which distorts a similarity by about this much.
const SIMILARITY_TOLERANCE: f64 = 0.005;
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
}

impl Dimension {
    /// The number itself.
    pub fn value(self) -> f64 {
        match self {
            Self::Similarity(value) | Self::BoxCounting(value) => value,
        }
    }

    /// The name of the method, in words.
    pub fn method(self) -> &'static str {
        match self {
            Self::Similarity(_) => "similarity dimension",
            Self::BoxCounting(_) => "box-counting estimate",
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
        }
    }

    /// The decimals worth showing.
    pub(crate) fn decimals(self) -> usize {
        match self {
            Self::Similarity(_) => 3,
            Self::BoxCounting(_) => 2,
        }
    }

    pub(super) fn of(choices: &[Choice], attractor: &Attractor) -> Self {
        let mut ratios = Vec::new();
        for choice in choices {
            match similarity_ratio(choice.affine) {
                Some(ratio) => ratios.push(ratio),
                None => return Self::BoxCounting(box_counting::estimate(choices, attractor)),
            }
        }
        Self::Similarity(solve_moran_equation(&ratios))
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
