//! The Lyapunov exponent, which tells whether the chaos game settles, and how soon.
//!
//! Move two points by the same random maps. After n steps, the distance between them has been multiplied by about
//! exp(λn), and λ is the (top) Lyapunov exponent. If it is negative, all orbits draw together and there is an
//! attractor, even if some maps stretch. The system is then said to contract on average.

use kurbo::{Affine, Point, Vec2};

use super::{choice::Choice, graph::Graph, map::largest_stretch};

/// An exponent nearer to 0 than this cannot be told from it.
pub(super) const NEUTRAL: f64 = 1e-3;

/// An orbit has forgotten its start once distances have shrunk by exp(-14), which is about a part in a million.
const LOG_SHRINK_TO_FORGET: f64 = 14.0;

/// An upper limit on the exponent: the average logarithm of the maps' own largest stretches.
///
/// It is a limit because two maps in a row stretch by no more than the product of their stretches.
pub(super) fn upper_limit(choices: &[Choice]) -> f64 {
    /// A map to a single point has stretch 0, which has no logarithm.
    const LEAST_STRETCH: f64 = 1e-3;

    let term = |choice: &Choice| {
        let stretch = largest_stretch(choice.affine).max(LEAST_STRETCH);
        choice.probability * libm::log(stretch)
    };
    choices.iter().map(term).sum()
}

/// Measures the exponent, by multiplying the matrices of a long run of random maps.
///
/// The product would soon overflow or underflow. So it is scaled back to a stretch of 1 after each step, and the
/// logarithms of those scales are added up.
pub(super) fn estimate(graph: &Graph) -> f64 {
    /// More steps give a steadier estimate, and take longer.
    const STEPS: usize = 40_000;
    /// It is fixed, so that a system always gets the same estimate.
    const SEED: u64 = 1;
    /// A product that stretches by less than this has collapsed the plane to a point.
    const COLLAPSED: f64 = 1e-100;

    let mut orbit = graph.orbit(Point::ZERO, SEED);
    let mut product = Affine::IDENTITY;
    let mut log_stretch = 0.0;
    for _ in 0..STEPS {
        let matrix = orbit.choose().affine.with_translation(Vec2::ZERO);
        product = matrix * product;
        let stretch = largest_stretch(product);
        if stretch > COLLAPSED {
            product = (1.0 / stretch) * product;
            log_stretch += libm::log(stretch);
        } else {
            // The orbit has forgotten its start at a stroke. Count that, and begin a new product.
            product = Affine::IDENTITY;
            log_stretch -= LOG_SHRINK_TO_FORGET;
        }
    }
    log_stretch / STEPS as f64
}

/// The steps after which an orbit has forgotten where it began: the n for which exp(λn) is a part in a million.
pub(super) fn warm_up_steps(exponent: f64) -> u32 {
    /// The exponent is an average over the long run, and says little about the first few steps.
    const FEWEST: f64 = 8.0;
    /// Maps that hardly shrink would otherwise never be done.
    const MOST: f64 = 4096.0;
    /// It keeps the divisor positive where the maps do not shrink at all.
    const SLOWEST_SHRINK: f64 = 1e-9;

    let shrink_per_step = (-exponent).max(SLOWEST_SHRINK);
    (LOG_SHRINK_TO_FORGET / shrink_per_step).clamp(FEWEST, MOST) as u32
}
