//! Where a system's points go: whether they settle, how soon, and in what region.

use kurbo::{Affine, Point, Rect};

use super::{Choice, Orbit, hull, map::stretches};

/// A trial orbit's length. Its seed is fixed, so a system always gets the same survey.
const TRIAL_STEPS: usize = 40_000;
/// The share of points that may fall beyond each side of the frame, where there are no hard bounds.
const STRAYS: f64 = 0.002;
/// A Lyapunov exponent nearer to 0 than this cannot be told from it.
pub(super) const NEUTRAL: f64 = 1e-3;

#[derive(Clone, Debug)]
pub(crate) struct Attractor {
    /// The attractor's bounding box, or where nearly all points fall if some map does not contract.
    pub bounds: Rect,
    /// A convex polygon round the whole attractor, if it is bounded and can be cut into ever smaller copies.
    pub hull: Option<Vec<Point>>,
    /// The logarithm of how much one step stretches distances in the long run, or an upper limit on it.
    pub lyapunov: f64,
    /// Where orbits begin: on the attractor, whenever some map has an attracting point.
    pub start: Point,
    /// The steps after which an orbit has forgotten where it began, to about a part in a million.
    pub warm_up: u32,
}

/// Surveys a system, or returns `None` if its points run away.
pub(super) fn locate(choices: &[Choice]) -> Option<Attractor> {
    let anchors: Vec<Point> = choices
        .iter()
        .filter_map(|choice| choice.attracting_point)
        .collect();
    let start = anchors.first().copied().unwrap_or(Point::new(0.6, 0.3));
    let all_attract = anchors.len() == choices.len();
    let all_contract = all_attract
        && choices
            .iter()
            .all(|choice| stretches(choice.affine).0 < 1.0);

    // The maps' own stretches give an upper limit on the growth rate; only where that says nothing is it measured.
    let log_stretch =
        |choice: &Choice| choice.probability * libm::log(stretches(choice.affine).0.max(1e-3));
    let rate = if all_contract {
        choices.iter().map(log_stretch).sum()
    } else {
        growth_rate(choices)
    };
    let warm_up = (14.0 / (-rate).max(1e-9)).clamp(8.0, 4096.0) as u32;
    let typical = if all_contract {
        None
    } else {
        Some(typical_region(choices, start, rate)?)
    };

    let (corners, settled) = if all_attract {
        hull::grow(choices, anchors, u32::MAX)
    } else {
        (Vec::new(), false)
    };
    let exact = hull::bounding_box(corners.iter().copied());
    let close_to_exact =
        |typical: &Rect| settled && exact.size().max_side() <= 1.25 * typical.size().max_side();
    let bounds = typical
        .filter(|typical| !close_to_exact(typical))
        .unwrap_or(exact);
    Some(Attractor {
        bounds,
        hull: settled.then(|| hull::enclose(&corners)),
        lyapunov: rate,
        start,
        warm_up,
    })
}

/// The top Lyapunov exponent: the logarithm of how much one step stretches distances, in the long run.
fn growth_rate(choices: &[Choice]) -> f64 {
    let mut orbit = Orbit::new(choices, Point::ZERO, 1);
    let (mut product, mut sum) = (Affine::IDENTITY, 0.0);
    for _ in 0..TRIAL_STEPS {
        let affine = orbit.choose().affine;
        product = affine.with_translation((0.0, 0.0).into()) * product;
        let stretch = stretches(product).0;
        // A product that has collapsed to a point forgets everything at once; the count goes on afresh.
        (product, sum) = match stretch > 1e-100 {
            true => ((1.0 / stretch) * product, sum + libm::log(stretch)),
            false => (Affine::IDENTITY, sum - 14.0),
        };
    }
    sum / TRIAL_STEPS as f64
}

/// The box that holds nearly all of a trial orbit, or `None` if the orbit escapes or drifts without end.
fn typical_region(choices: &[Choice], start: Point, rate: f64) -> Option<Rect> {
    let points: Vec<Point> = Orbit::new(choices, start, 2)
        .map(|(point, _)| point)
        .take(TRIAL_STEPS)
        .collect();
    if rate > NEUTRAL || !points.iter().all(|point| point.is_finite()) {
        return None;
    }
    // Maps that neither shrink nor stretch may circle for ever or wander off. Wandering keeps widening the region.
    let region = quantile_box(&points[TRIAL_STEPS / 10..]);
    let early = hull::bounding_box(points[..TRIAL_STEPS / 100].iter().copied());
    let wanders = rate > -NEUTRAL && region.size().max_side() > 2.0 * early.size().max_side();
    let usable = region.size().max_side() < 1e100;
    (usable && !wanders).then(|| region.inflate(region.width() * 0.02, region.height() * 0.02))
}

fn quantile_box(points: &[Point]) -> Rect {
    let range = |coordinate: fn(&Point) -> f64| {
        let mut values: Vec<f64> = points.iter().map(coordinate).collect();
        let low = (values.len() as f64 * STRAYS) as usize;
        [low, values.len() - 1 - low]
            .map(|rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1)
    };
    let ([x0, x1], [y0, y1]) = (range(|point| point.x), range(|point| point.y));
    Rect::new(x0, y0, x1, y1)
}
