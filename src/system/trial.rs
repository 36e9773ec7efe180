//! A trial orbit, which shows where nearly all points fall, or that they run away.
//!
//! Stored scenes are framed by its box, so a change to any number here moves their pictures.

use kurbo::{Point, Rect};

use super::{
    graph::{Graph, WHOLE},
    hull,
    lyapunov::NEUTRAL,
};

/// The points of a trial. More give steadier bounds, and take longer.
const TRIAL_POINTS: usize = 40_000;
/// A long trial takes this many steps from one of its points to the next.
pub(super) const LONG_STRIDE: usize = 32;
/// With a Lyapunov exponent above this, an orbit forgets its past only a few hundred times in a short trial.
const SLOW_EXPONENT: f64 = -0.01;
/// A short trial was right if it fell short of the long one by less than this share of the size.
const TOLERANCE: f64 = 0.05;
/// A long trial has not wandered if it stays within this many times the spread of the maps' attracting points.
const HOME_RANGE: f64 = 100.0;
/// It is fixed, so that a system always gets the same bounds.
const TRIAL_SEED: u64 = 2;
/// The share of a trial orbit's points that may fall beyond each side of its box.
const OUTLIER_SHARE: f64 = 0.002;
/// The share of that box's width and height that is added on each side.
const MARGIN: f64 = 0.02;
/// A region this large is taken for an orbit on its way to infinity.
const MAX_REGION_SIDE: f64 = 1e100;

/// The box that holds nearly all of an orbit, or `None` if the orbit escapes or drifts without end.
pub(super) fn typical_region(graph: &Graph, start: Point, lyapunov: f64) -> Option<Rect> {
    if lyapunov > NEUTRAL {
        return None;
    }
    let short = region_of(&points(graph, start, 1), lyapunov, 0.0);
    if lyapunov < SLOW_EXPONENT {
        return short;
    }
    // An orbit may rest at its start for a long while, and that is no sign that it wanders when it does move.
    let attracting_points = graph
        .parts(WHOLE)
        .iter()
        .filter_map(|choice| choice.attracting_point);
    let home_side = HOME_RANGE * hull::bounding_box(attracting_points).size().max_side();
    let Some(long) = region_of(&points(graph, start, LONG_STRIDE), lyapunov, home_side) else {
        return short;
    };
    match short {
        Some(short) if !hull::reaches_beyond(long, short, TOLERANCE) => Some(short),
        _ => Some(long),
    }
}

/// The points of the trial orbit, `stride` steps apart.
pub(super) fn points(graph: &Graph, start: Point, stride: usize) -> Vec<Point> {
    let orbit = graph.orbit(start, TRIAL_SEED);
    let spaced = orbit.step_by(stride).take(TRIAL_POINTS);
    spaced.map(|(point, _)| point).collect()
}

/// The box that holds nearly all of a trial's points, unless they escape or wander. A box within `home_side` is no
/// wandering.
fn region_of(points: &[Point], lyapunov: f64, home_side: f64) -> Option<Rect> {
    if !points.iter().all(|point| point.is_finite()) {
        return None;
    }

    // The first tenth may still be on its way to the attractor.
    let region = quantile_box(&points[TRIAL_POINTS / 10..]);
    let side = region.size().max_side();

    // Maps that neither shrink nor stretch may circle for ever, or wander off on a random walk. A walk spreads as the
    // square root of its length, so it ends up about ten times as wide as its first hundredth. A circle does not.
    let early_region = hull::bounding_box(points[..TRIAL_POINTS / 100].iter().copied());
    let has_spread = side > 2.0 * early_region.size().max_side();
    let wanders = lyapunov > -NEUTRAL && has_spread && side > home_side;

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
