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
    graph::{Graph, WHOLE, cycles},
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
    /// A convex polygon round each state's set, if the attractor is bounded and can be cut into ever smaller copies.
    pub hulls: Option<Vec<Vec<Point>>>,
    /// The Lyapunov exponent, or an upper limit on it: the logarithm of how much a step stretches in the long run.
    pub lyapunov: f64,
    /// Where orbits begin: on the attractor, whenever some map has an attracting point.
    pub start: Point,
    /// The steps after which an orbit has forgotten where it began, to about a part in a million.
    pub warm_up: u32,
}

impl Attractor {
    /// `None` if the points run away.
    pub(super) fn find(graph: &Graph) -> Option<Self> {
        let choices = graph.parts(WHOLE);
        let all_parts: Vec<&[Choice]> = graph.all_parts().collect();
        let start = graph.first_point().unwrap_or(ARBITRARY_START);
        let exact_points = cycles::points_of_each_state(&all_parts);
        let all_contract = exact_points.is_some() && choices.iter().all(contracts);

        // Contractions are sure to settle. Any other system has to be tried.
        let lyapunov;
        let typical;
        if all_contract {
            lyapunov = lyapunov::upper_limit(choices);
            typical = None;
        } else {
            lyapunov = lyapunov::estimate(graph);
            typical = Some(trial::typical_region(graph, start, lyapunov)?);
        }

        let grown = match exact_points {
            Some(seeds) if all_contract => hull::of_contractions(graph, start, seeds),
            Some(seeds) => hull::grow(&all_parts, seeds, u32::MAX),
            None => GrownHull::unfinished(vec![Vec::new()]),
        };
        let enclosures = grown.hulls.iter().map(|corners| hull::enclose(corners));
        Some(Self {
            bounds: choose_bounds(&grown, typical),
            hulls: grown.is_finished.then(|| enclosures.collect()),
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
    let exact = hull::bounding_box(grown.hulls[WHOLE].iter().copied());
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
