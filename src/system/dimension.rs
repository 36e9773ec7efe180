//! The fractal dimension of an attractor: by a formula where there is one, and by counting boxes elsewhere.

use std::fmt;

use kurbo::Affine;

use super::{
    attractor::Attractor,
    box_counting,
    choice::Choice,
    graph::{Graph, WHOLE},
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
    ///
    /// Under a rule, it is the s at which the matrix of allowed steps, each weighted by rˢ, has spectral radius 1.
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

    pub(super) fn of(graph: &Graph, attractor: &Attractor) -> Self {
        let limit = span(graph, attractor) as u8;
        let room = f64::from(limit);
        let Some(steps) = similar_steps(graph) else {
            return Self::BoxCounting(box_counting::estimate(graph, attractor).min(room));
        };
        let similarity = solve_moran_equation(&steps, graph.states());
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
fn distinct(parts: &[Choice]) -> Vec<Choice> {
    let mut kept: Vec<Choice> = Vec::new();
    for part in parts {
        let is_same =
            |other: &Choice| other.affine == part.affine && other.next_state == part.next_state;
        if !kept.iter().any(is_same) {
            kept.push(*part);
        }
    }
    kept
}

/// 0 if the attractor is one point, 1 if it lies on a line, and otherwise 2.
fn span(graph: &Graph, attractor: &Attractor) -> usize {
    if graph.has_one_state() {
        let choices = distinct(graph.parts(WHOLE));
        let maps: Vec<Map> = choices
            .iter()
            .map(|choice| Map::from_affine(choice.affine, None))
            .collect();
        return shape::span(&maps);
    }
    // The polygon round a point has one corner, and that round a line has two.
    let hulls = attractor.hulls.as_ref();
    hulls.map_or(2, |hulls| (hulls[WHOLE].len() - 1).min(2))
}

/// An edge of the graph, whose map shrinks by `ratio` in all directions alike.
struct SimilarStep {
    from: usize,
    to: usize,
    ratio: f64,
}

/// `None` if some map is not a similarity.
fn similar_steps(graph: &Graph) -> Option<Vec<SimilarStep>> {
    let mut steps = Vec::new();
    for (from, parts) in graph.all_parts().enumerate() {
        for part in distinct(parts) {
            steps.push(SimilarStep {
                from,
                to: part.next_state,
                ratio: similarity_ratio(part.affine)?,
            });
        }
    }
    Some(steps)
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
///
/// Under a rule there is such an equation for each state, and the sums form a matrix. Mauldin and Williams showed that
/// its spectral radius then takes the place of the one sum.
fn solve_moran_equation(steps: &[SimilarStep], states: usize) -> f64 {
    // Every ratio is below 1, so the sums fall as s rises.
    let is_too_low = |s: f64| {
        let mut sums = vec![vec![0.0; states]; states];
        for step in steps {
            sums[step.from][step.to] += libm::pow(step.ratio, s);
        }
        spectral_radius_exceeds_one(sums)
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

/// Whether the powers of a square matrix with no negative entry grow.
///
/// An entry is the total weight of the steps from one state to another. The states are taken out one by one, and each
/// way through one becomes a direct step. Going round a loop of weight w any number of times multiplies a way's weight by
/// 1 + w + w² + … = 1 / (1 − w), and the powers grow just when some such series diverges.
fn spectral_radius_exceeds_one(mut matrix: Vec<Vec<f64>>) -> bool {
    while let Some(exits) = matrix.pop() {
        let last = matrix.len();
        let loop_weight = exits[last];
        if loop_weight > 1.0 {
            return true;
        }
        let chance_of_leaving = (1.0 - loop_weight).max(f64::EPSILON);
        for row in &mut matrix {
            let through_last = row[last] / chance_of_leaving;
            if through_last > 0.0 {
                for (step, exit) in row.iter_mut().zip(&exits[..last]) {
                    *step += through_last * exit;
                }
            }
        }
    }
    false
}
