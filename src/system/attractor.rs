//! Finds where a system's attractor lies, or that it has none.
//!
//! If every map contracts, there is a bounded attractor (Hutchinson's theorem), and its convex hull gives its bounds.
//! If the maps only contract on average, a rare run of the stretching ones can throw a point very far. The bounds are
//! then those of nearly all the points of a trial orbit.
//!
//! Stored scenes are framed by these bounds, so a change to any number here moves their pictures.

use kurbo::{Point, Rect};

use super::{
    choice::Choice,
    hull::{self, GrownHull},
    lyapunov,
    map::largest_stretch,
    trial,
};

/// Where orbits begin if no map has an attracting point. It is not the origin, which many maps leave where it is.
const ARBITRARY_START: Point = Point::new(0.6, 0.3);
/// Where some map stretches, the hull frames the picture only if it is at most this many times as large as the region
/// where most points fall. A larger one would leave the picture mostly empty.
const MAX_HULL_TO_TYPICAL: f64 = 1.25;
/// That region has a small margin, so it may stick out of a true hull's box, but by less than this share.
const MAX_TYPICAL_OVERHANG: f64 = 0.05;

/// What is known of a system's attractor before any picture is drawn.
#[derive(Clone, Debug)]
pub(crate) struct Attractor {
    /// The attractor's bounding box, or where nearly all points fall if some map does not contract.
    pub bounds: Rect,
    /// A convex polygon round the whole attractor, if it is bounded and can be cut into ever smaller copies.
    pub hull: Option<Vec<Point>>,
    /// The Lyapunov exponent, or an upper limit on it: the logarithm of how much a step stretches in the long run.
    pub lyapunov: f64,
    /// Where orbits begin: on the attractor, whenever some map has an attracting point.
    pub start: Point,
    /// The steps after which an orbit has forgotten where it began, to about a part in a million.
    pub warm_up: u32,
}

impl Attractor {
    /// `None` if the points run away.
    pub(super) fn find(choices: &[Choice]) -> Option<Self> {
        // Repeating one map leads to its attracting point, so those points lie on the attractor.
        let fixed_points: Vec<Point> = choices
            .iter()
            .filter_map(|choice| choice.attracting_point)
            .collect();
        let start = fixed_points.first().copied().unwrap_or(ARBITRARY_START);
        let all_attract = fixed_points.len() == choices.len();
        let all_contract = all_attract && choices.iter().all(contracts);

        // Contractions are sure to settle. Any other system has to be tried.
        let lyapunov;
        let typical;
        if all_contract {
            lyapunov = lyapunov::upper_limit(choices);
            typical = None;
        } else {
            lyapunov = lyapunov::estimate(choices);
            typical = Some(trial::typical_region(choices, start, lyapunov)?);
        }

        let grown = if all_contract {
            hull::of_contractions(choices, fixed_points)
        } else if all_attract {
            hull::grow(choices, fixed_points, u32::MAX)
        } else {
            GrownHull::unfinished(Vec::new())
        };
        Some(Self {
            bounds: choose_bounds(&grown, typical),
            hull: grown.is_finished.then(|| hull::enclose(&grown.corners)),
            lyapunov,
            start,
            warm_up: lyapunov::warm_up_steps(lyapunov),
        })
    }
}

fn contracts(choice: &Choice) -> bool {
    largest_stretch(choice.affine) < 1.0
}

/// The hull's box, unless a trial orbit has found a `typical` region that frames the points better.
fn choose_bounds(grown: &GrownHull, typical: Option<Rect>) -> Rect {
    let exact = hull::bounding_box(grown.corners.iter().copied());
    let Some(typical) = typical else {
        return exact;
    };
    let is_snug = exact.size().max_side() <= MAX_HULL_TO_TYPICAL * typical.size().max_side();
    // A hull that grows very slowly may have passed for finished.
    let holds_the_points = !hull::reaches_beyond(typical, exact, MAX_TYPICAL_OVERHANG);
    if grown.is_finished && is_snug && holds_the_points {
        exact
    } else {
        typical
    }
}
