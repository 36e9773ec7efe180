//! The convex hull of some points, with a limit on its corners.

use kurbo::{Point, Rect};

use super::polygon::bounding_box;

/// The hull of a spiral has endless corners. Beyond this many, the flattest are dropped.
pub(super) const MAX_CORNERS: usize = 256;
/// A corner that sticks out by less than this share of the hull's shorter side is always dropped.
const NEGLIGIBLE_HEIGHT: f64 = 1e-9;
/// While too many corners are left, the height that counts as flat grows by this factor.
const TOLERANCE_GROWTH: f64 = 4.0;

/// The convex hull, less the corners that hardly stick out. It starts from its leftmost corner.
pub(super) fn simplified_hull(points: Vec<Point>) -> Vec<Point> {
    let mut hull = convex_hull(points);
    let bounds = bounding_box(hull.iter().copied());
    let mut tolerance = bounds.size().min_side() * NEGLIGIBLE_HEIGHT;
    // Four corners may be needed just to touch the four sides of the box.
    while hull.len() > 4 {
        hull = without_flat_corners(&hull, bounds, tolerance);
        if hull.len() <= MAX_CORNERS || !tolerance.is_finite() {
            break;
        }
        tolerance = (tolerance * TOLERANCE_GROWTH).max(f64::MIN_POSITIVE);
    }
    hull
}

/// Andrew's monotone chain. The corners come anticlockwise; a line has two and a point has one.
///
/// Sort the points from left to right. One pass over them finds the lower half of the hull, and a pass back the upper.
fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    // The stable sort is quick on input that is mostly in order, as a hull's corners are.
    points.sort_by(|p, q| p.x.total_cmp(&q.x).then(p.y.total_cmp(&q.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut hull = Vec::new();
    add_half_hull(&mut hull, &points);
    points.reverse();
    add_half_hull(&mut hull, &points);
    hull
}

/// Adds the chain through the sorted points that only ever turns left.
fn add_half_hull(hull: &mut Vec<Point>, sorted: &[Point]) {
    let start = hull.len();
    for &point in sorted {
        // If the way to this point turns right or goes straight on, the last corner lies inside after all.
        while let [.., before, last] = hull[start..]
            && (last - before).cross(point - before) <= 0.0
        {
            hull.pop();
        }
        hull.push(point);
    }
    // The other half starts where this one ends.
    hull.pop();
}

/// Drops corners that lie within `tolerance` of the line between their neighbours.
///
/// It never drops two in a row, since each was judged with the other in place. The corners that touch `bounds` stay, so
/// that the bounding box does not shrink.
fn without_flat_corners(hull: &[Point], bounds: Rect, tolerance: f64) -> Vec<Point> {
    let mut kept = vec![hull[0]];
    let mut dropped_previous = false;
    for index in 1..hull.len() {
        let before = hull[index - 1];
        let corner = hull[index];
        let after = hull[(index + 1) % hull.len()];

        // The cross product is twice the area of the corner's triangle, which is its base times its height.
        let base = after - before;
        let is_flat = (corner - before).cross(base) <= tolerance * base.hypot2().sqrt();
        if is_flat && !dropped_previous && !touches(corner, bounds) {
            dropped_previous = true;
        } else {
            dropped_previous = false;
            kept.push(corner);
        }
    }
    kept
}

fn touches(point: Point, bounds: Rect) -> bool {
    point.x == bounds.x0 || point.x == bounds.x1 || point.y == bounds.y0 || point.y == bounds.y1
}
