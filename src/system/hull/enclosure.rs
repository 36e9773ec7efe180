//! A polygon of few corners round many points.
//!
//! Push a straight line against the points from each of twelve directions. Those are supporting lines, and neighbouring
//! ones meet in the polygon's corners. Such a polygon is known as a k-DOP. Evenly spread directions would fit a long,
//! thin shape badly, so the work is done in local coordinates in which the shape is about as wide as it is long.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};

/// The polygon's sides. More would fit closer, and make every test against it slower.
pub(crate) const SIDES: usize = 12;

/// Points whose squared distance is below this count as one. Dividing by it could overflow.
const LEAST_LENGTH_SQUARED: f64 = 1e-280;
/// Points that stray from a line by less than this share of its length lie on it, but for rounding.
const LEAST_THICKNESS: f64 = 1e-12;
/// A hull is approached from inside, so each side is moved out by this much, in local coordinates.
const SIDE_MARGIN: f64 = 2e-3;
/// Likewise, a line is made longer at each end by this share.
const END_MARGIN: f64 = 1e-3;

/// A polygon that holds the points with a little to spare, and is as thin as they lie.
/// It has [`SIDES`] corners, or two if the points lie on a line, or one if they coincide.
pub(crate) fn enclose(points: &[Point]) -> Vec<Point> {
    // The farthest point from any point, and the farthest from that, are nearly as far apart as any two.
    let origin = farthest(points, points.first().copied().unwrap_or_default());
    let axis = farthest(points, origin) - origin;
    if axis.hypot2() < LEAST_LENGTH_SQUARED {
        return vec![origin];
    }
    let frame = HullFrame::new(points, origin, axis);
    if frame.thickness < LEAST_THICKNESS {
        return vec![
            origin - axis * END_MARGIN,
            origin + axis * (1.0 + END_MARGIN),
        ];
    }

    let local_points: Vec<Vec2> = points.iter().map(|&point| frame.to_local(point)).collect();
    let mut corners = Vec::with_capacity(SIDES);
    let mut side = SupportingLine::new(&local_points, 0.0);
    for index in 1..=SIDES {
        let angle = index as f64 * TAU / SIDES as f64;
        let next_side = SupportingLine::new(&local_points, angle);
        corners.push(frame.to_plane(side.intersection(next_side)));
        side = next_side;
    }
    corners
}

fn farthest(points: &[Point], from: Point) -> Point {
    let distance = |point: &Point| point.distance_squared(from);
    let farthest = points
        .iter()
        .max_by(|p, q| distance(p).total_cmp(&distance(q)));
    farthest.copied().unwrap_or(from)
}

/// Local coordinates, in which the points reach from about 0 to 1 along x, and to at most 1 on either side of it.
struct HullFrame {
    origin: Point,
    axis: Vec2,
    /// How far the points stray from the axis, as a share of its length.
    thickness: f64,
}

impl HullFrame {
    fn new(points: &[Point], origin: Point, axis: Vec2) -> Self {
        let mut thickness: f64 = 0.0;
        for &point in points {
            // The cross product is the distance from the axis, times the axis's length.
            thickness = thickness.max(axis.cross(point - origin).abs() / axis.hypot2());
        }
        Self {
            origin,
            axis,
            thickness,
        }
    }

    fn to_local(&self, point: Point) -> Vec2 {
        let offset = point - self.origin;
        let along = self.axis.dot(offset);
        let across = self.axis.cross(offset) / self.thickness;
        Vec2::new(along, across) / self.axis.hypot2()
    }

    fn to_plane(&self, local: Vec2) -> Point {
        let along = self.axis;
        let across = self.axis.turn_90() * self.thickness;
        let Point { x, y } = self.origin;
        Affine::new([along.x, along.y, across.x, across.y, x, y]) * local.to_point()
    }
}

/// The line of all p with `normal · p = offset`. The points lie behind it.
#[derive(Clone, Copy)]
struct SupportingLine {
    normal: Vec2,
    offset: f64,
}

impl SupportingLine {
    /// The line that faces in the direction of `angle`, just clear of the points.
    fn new(points: &[Vec2], angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        let normal = Vec2::new(cos, sin);
        let mut reach = f64::MIN;
        for &point in points {
            reach = reach.max(normal.dot(point));
        }
        Self {
            normal,
            offset: reach + SIDE_MARGIN,
        }
    }

    /// Solves the two lines' equations by Cramer's rule.
    fn intersection(self, other: Self) -> Vec2 {
        let x = self.offset * other.normal.y - other.offset * self.normal.y;
        let y = other.offset * self.normal.x - self.offset * other.normal.x;
        Vec2::new(x, y) / self.normal.cross(other.normal)
    }
}
