//! Finds where a system's attractor lies, or that it has none.
//!
//! If every map contracts, there is a bounded attractor (Hutchinson's theorem), and its convex hull gives its bounds.
//! If the maps only contract on average, a rare run of the stretching ones can throw a point very far. The bounds are
//! then those of nearly all the points of a trial orbit.
//!
//! Stored scenes are framed by these bounds, so a change to any number here moves their pictures.

use kurbo::{Point, Rect};

use super::{
    chaos_game::Orbit,
    choice::Choice,
    hull::{self, GrownHull},
    lyapunov::{self, NEUTRAL},
    map::largest_stretch,
};

/// Where orbits begin if no map has an attracting point. It is not the origin, which many maps leave where it is.
const ARBITRARY_START: Point = Point::new(0.6, 0.3);
/// Where some map stretches, the hull frames the picture only if it is at most this many times as large as the region
/// where most points fall. A larger one would leave the picture mostly empty.
const MAX_HULL_TO_TYPICAL: f64 = 1.25;

/// A trial orbit's length. A longer one gives steadier bounds, and takes longer.
const TRIAL_STEPS: usize = 40_000;
/// It is fixed, so that a system always gets the same bounds.
const TRIAL_SEED: u64 = 2;
/// The share of a trial orbit's points that may fall beyond each side of its box.
const OUTLIER_SHARE: f64 = 0.002;
/// The share of that box's width and height that is added on each side.
const MARGIN: f64 = 0.02;
/// A region this large is taken for an orbit on its way to infinity.
const MAX_REGION_SIDE: f64 = 1e100;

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
            typical = Some(typical_region(choices, start, lyapunov)?);
        }

        let grown = if all_attract {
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
    if grown.is_finished && is_snug {
        exact
    } else {
        typical
    }
}

/// The box that holds nearly all of a trial orbit, or `None` if the orbit escapes or drifts without end.
fn typical_region(choices: &[Choice], start: Point, lyapunov: f64) -> Option<Rect> {
    if lyapunov > NEUTRAL {
        return None;
    }
    let mut points = Vec::with_capacity(TRIAL_STEPS);
    Orbit::new(choices, start, TRIAL_SEED).play(TRIAL_STEPS, |point| points.push(point));
    if !points.iter().all(|point| point.is_finite()) {
        return None;
    }

    // The first tenth may still be on its way to the attractor.
    let region = quantile_box(&points[TRIAL_STEPS / 10..]);
    let side = region.size().max_side();

    // Maps that neither shrink nor stretch may circle for ever, or wander off on a random walk. A walk spreads as the
    // square root of its length, so it ends up about ten times as wide as its first hundredth. A circle does not.
    let early_region = hull::bounding_box(points[..TRIAL_STEPS / 100].iter().copied());
    let wanders = lyapunov > -NEUTRAL && side > 2.0 * early_region.size().max_side();

    if side < MAX_REGION_SIDE && !wanders {
        Some(region.inflate(region.width() * MARGIN, region.height() * MARGIN))
    } else {
        None
    }
}

/// The box that leaves [`OUTLIER_SHARE`] of the points beyond each of its sides.
fn quantile_box(points: &[Point]) -> Rect {
    let mut xs: Vec<f64> = points.iter().map(|point| point.x).collect();
    let mut ys: Vec<f64> = points.iter().map(|point| point.y).collect();
    let low = (points.len() as f64 * OUTLIER_SHARE) as usize;
    let high = points.len() - 1 - low;
    Rect {
        x0: nth_smallest(&mut xs, low),
        y0: nth_smallest(&mut ys, low),
        x1: nth_smallest(&mut xs, high),
        y1: nth_smallest(&mut ys, high),
    }
}

/// The value that would be at `index` if they were sorted. Quickselect finds it without sorting them all.
fn nth_smallest(values: &mut [f64], index: usize) -> f64 {
    let (_, nth, _) = values.select_nth_unstable_by(index, f64::total_cmp);
    *nth
}
