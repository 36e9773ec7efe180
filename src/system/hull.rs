//! The convex hull of an attractor: the hull of the images of the hull, until it settles.

use kurbo::{Affine, Point, Rect, Vec2};

use super::Choice;

/// Hulls of spirals have endless corners; the flattest are dropped beyond this many.
const MAX_CORNERS: usize = 256;
/// Points mapped before giving up on a hull that is still growing.
const WORK_LIMIT: usize = 300_000;
/// Sides of the polygon that `enclose` draws round a hull.
pub(super) const SIDES: usize = 12;

/// Grows the hull of `seeds` until it holds its own images, or those of `rounds` rounds. The flag tells whether it does.
///
/// Seeds on the attractor give the attractor's hull, approached from inside.
pub(super) fn grow(choices: &[Choice], seeds: Vec<Point>, mut rounds: u32) -> (Vec<Point>, bool) {
    let mut hull = simplified(convex_hull(seeds));
    let (mut work, mut widest, mut quiet_rounds) = (0, (0.0, 0.0), 0);
    let mut fresh = hull.clone();
    while work < WORK_LIMIT.max(choices.len() * MAX_CORNERS * 8) {
        let Some(fewer) = rounds.checked_sub(1) else {
            return (hull, true);
        };
        rounds = fewer;
        let images = choices
            .iter()
            .flat_map(|choice| fresh.iter().map(|&corner| choice.affine * corner));
        let points: Vec<Point> = images.chain(hull.iter().copied()).collect();
        if points
            .iter()
            .any(|point| point.x.abs() + point.y.abs() > 1e140)
        {
            break;
        }
        work += hull.len() * (choices.len() + 1);
        let earlier = std::mem::replace(&mut hull, simplified(convex_hull(points)));

        // The area shows a thin hull getting thicker; the box is what callers quote, so it must settle further.
        let size = bounding_box(hull.iter().copied()).size();
        let span = size.width + size.height;
        let area = area(&hull);
        let grew = span > widest.0 * (1.0 + 1e-10) || area > widest.1 + 1e-6 * span * span;
        widest = (span.max(widest.0), area.max(widest.1));
        quiet_rounds = if grew { 0 } else { quiet_rounds + 1 };
        if quiet_rounds == 4 {
            return (hull, true);
        }
        // The images of old corners are inside already. A last round of all makes sure that none was simplified away.
        fresh = if quiet_rounds == 3 {
            hull.clone()
        } else {
            new_corners(&hull, &earlier)
        };
    }
    (hull, false)
}

/// The corners of `hull` that `earlier` lacks, and perhaps a few more. Both run the same way from their leftmost.
fn new_corners(hull: &[Point], mut earlier: &[Point]) -> Vec<Point> {
    let is_new = |corner: &Point| {
        let place = earlier.iter().position(|other| other == corner);
        earlier = &earlier[place.map_or(0, |place| place + 1)..];
        place.is_none()
    };
    hull.iter().copied().filter(is_new).collect()
}

/// A polygon of few corners that holds the points of `hull` with a little to spare, and is as thin as they lie.
pub(super) fn enclose(hull: &[Point]) -> Vec<Point> {
    // Work in a frame where the hull is about as wide as it is long.
    let farthest = |from: Point| {
        let by_distance = |p: &&Point, q: &&Point| {
            p.distance_squared(from)
                .total_cmp(&q.distance_squared(from))
        };
        hull.iter().max_by(by_distance).copied().unwrap_or(from)
    };
    let origin = farthest(hull.first().copied().unwrap_or_default());
    let along = farthest(origin) - origin;
    if along.hypot2() < 1e-280 {
        return vec![origin];
    }
    let thickness = hull
        .iter()
        .map(|&p| along.cross(p - origin).abs() / along.hypot2())
        .fold(0.0, f64::max);
    if thickness < 1e-12 {
        return vec![origin - along * 1e-3, origin + along * (1.0 + 1e-3)];
    }
    let frame = Affine::new([
        along.x,
        along.y,
        -along.y * thickness,
        along.x * thickness,
        origin.x,
        origin.y,
    ]);
    let local = |p: Point| {
        Vec2::new(along.dot(p - origin), along.cross(p - origin) / thickness) / along.hypot2()
    };

    // Push a line against the hull from each direction; neighbouring lines meet in the corners.
    let side = |index: usize| {
        let (sin, cos) = libm::sincos(index as f64 * std::f64::consts::TAU / SIDES as f64);
        let normal = Vec2::new(cos, sin);
        (
            normal,
            hull.iter()
                .map(|&p| normal.dot(local(p)))
                .fold(f64::MIN, f64::max)
                + 2e-3,
        )
    };
    let corner = |index: usize| {
        let ((n, h), (m, k)) = (side(index), side(index + 1));
        frame * (Vec2::new(h * m.y - k * n.y, k * n.x - h * m.x) / n.cross(m)).to_point()
    };
    (0..SIDES).map(corner).collect()
}

/// The smallest upright rectangle round the points; a point at the origin if there are none.
pub fn bounding_box(points: impl IntoIterator<Item = Point>) -> Rect {
    let mut points = points.into_iter();
    let first = points.next().unwrap_or_default();
    points.fold(Rect::from_points(first, first), |bounds, point| {
        bounds.union_pt(point)
    })
}

/// Bottom left, bottom right, top right, top left.
pub fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}

/// The area of a polygon whose corners come anticlockwise.
pub(crate) fn area(polygon: &[Point]) -> f64 {
    edges(polygon)
        .map(|(from, to)| (from - polygon[0]).cross(to - polygon[0]))
        .sum::<f64>()
        / 2.0
}

/// Each side of a closed polygon.
pub fn edges(polygon: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    polygon
        .iter()
        .copied()
        .zip(polygon.iter().copied().cycle().skip(1))
}

/// Andrew's monotone chain. The corners come anticlockwise; a line has two and a point has one.
fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    // The stable sort is quick on input that is mostly in order, as a hull's corners are.
    points.sort_by(|p, q| p.x.total_cmp(&q.x).then(p.y.total_cmp(&q.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut hull: Vec<Point> = Vec::new();
    for _half in 0..2 {
        let floor = hull.len();
        for &point in &points {
            while let [.., before, last] = hull[floor..]
                && (last - before).cross(point - before) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

/// Drops corners that stick out least. The extremes stay, so the bounding box does not shrink.
fn simplified(mut hull: Vec<Point>) -> Vec<Point> {
    let bounds = bounding_box(hull.iter().copied());
    let mut least_height = bounds.size().min_side() * 1e-9;
    while hull.len() > 4 {
        let mut kept = vec![hull[0]];
        let mut just_dropped = false;
        for (index, &corner) in hull.iter().enumerate().skip(1) {
            let (before, after) = (hull[index - 1], hull[(index + 1) % hull.len()]);
            let extreme = [bounds.x0, bounds.x1].contains(&corner.x)
                || [bounds.y0, bounds.y1].contains(&corner.y);
            let flat = (corner - before).cross(after - before)
                <= least_height * (after - before).hypot2().sqrt();
            just_dropped = !just_dropped && !extreme && flat;
            if !just_dropped {
                kept.push(corner);
            }
        }
        hull = kept;
        if hull.len() <= MAX_CORNERS || !least_height.is_finite() {
            break;
        }
        least_height = (least_height * 4.0).max(f64::MIN_POSITIVE);
    }
    hull
}
