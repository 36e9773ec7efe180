//! Exact numbers by dragging: a handle that comes near a round place, angle or scale goes right to it.

use fern::{
    Map,
    internal::{MapExt, corners, edges},
};
use kurbo::{Affine, Line, ParamCurve, ParamCurveNearest, Point, Rect, Vec2};

use super::{
    figure::{Handle, LINE_ACCURACY, pivot},
    grid::Lattice,
    polar::Polar,
};

/// Angles snap to multiples of this many degrees.
const ANGLE_STEP: f64 = 15.0;
/// However short a handle's arm, a scale snaps by no more than this share, and an angle by no more radians than this.
/// Otherwise a small map could have none of the values in between.
const MOST_SCALE_SLACK: f64 = 0.06;
const MOST_ANGLE_SLACK: f64 = 0.07;
/// A slack that takes in only rounding errors.
const ROUNDING_SLACK: f64 = 1e-12;

/// What there is to snap to, and from how far, in the system's units.
pub(super) struct SnapTargets {
    pub lattice: Option<Lattice>,
    pub frame: Rect,
    /// The frame's corners, and their images under each of the other maps.
    pub outlines: Vec<[Point; 4]>,
    pub reach: f64,
}

impl SnapTargets {
    /// `affine` is what the pull on `handle` has made of the map, and `arm` how far that handle is from the pivot.
    /// `None` if nothing is near.
    pub fn snap(&self, affine: Affine, handle: Handle, arm: f64) -> Option<Affine> {
        let frame = self.frame;
        let [bottom_left, bottom_right, _, top_left] = corners(frame).map(|corner| affine * corner);
        let [a, c, b, d, e, f] = affine.as_coeffs();
        match handle {
            Handle::Move => self.snap_place(affine),
            // The matrix gets the column that takes one corner to its target. The shift makes up for that on the
            // side that stays put.
            Handle::Side => {
                let column = (self.point_near(bottom_right)? - bottom_left) / frame.width();
                let e = e + (a - column.x) * frame.x0;
                let f = f + (c - column.y) * frame.x0;
                Some(Affine::new([column.x, column.y, b, d, e, f]))
            }
            Handle::Top => {
                let column = (self.point_near(top_left)? - bottom_left) / frame.height();
                let e = e + (b - column.x) * frame.y0;
                let f = f + (d - column.y) * frame.y0;
                Some(Affine::new([a, c, column.x, column.y, e, f]))
            }
            Handle::Scale | Handle::Rotate => self.snap_shape(affine, handle, self.reach / arm),
        }
    }

    /// Puts a corner on a point, or failing that on an edge. The bottom left corner is tried first: where that is the
    /// origin, its image is the shift itself.
    fn snap_place(&self, affine: Affine) -> Option<Affine> {
        let linear = affine.with_translation(Vec2::ZERO);
        for corner in corners(self.frame) {
            if let Some(target) = self.point_near(affine * corner) {
                return Some(affine.with_translation(target - linear * corner));
            }
        }
        for corner in corners(self.frame) {
            if let Some(target) = self.edge_near(affine * corner) {
                return Some(affine.with_translation(target - linear * corner));
            }
        }
        None
    }

    /// Rounds the larger scale or the angle. `slack` is a share of the scale, or in radians.
    fn snap_shape(&self, affine: Affine, handle: Handle, slack: f64) -> Option<Affine> {
        let mut polar = Polar::of(Map::from_affine(affine, None));
        let larger = polar.x_scale.max(polar.y_scale.abs());

        // What this handle does not change only loses its rounding errors.
        if handle == Handle::Scale {
            let scale = round_scale(larger, slack.min(MOST_SCALE_SLACK))?;
            rescale(&mut polar, larger, scale);
            polar.angle = round_angle(polar.angle, ROUNDING_SLACK).unwrap_or(polar.angle);
        } else {
            polar.angle = round_angle(polar.angle, slack.min(MOST_ANGLE_SLACK))?;
            if let Some(scale) = round_scale(larger, ROUNDING_SLACK) {
                rescale(&mut polar, larger, scale);
            }
        }
        polar.skew = round_angle(polar.skew, ROUNDING_SLACK).unwrap_or(polar.skew);

        let linear = polar.affine();
        let pivot = pivot(self.frame);
        Some(linear.with_translation(affine * pivot - linear * pivot))
    }

    /// A point of the grid, or else the nearest corner.
    fn point_near(&self, point: Point) -> Option<Point> {
        if let Some(lattice) = self.lattice {
            let on_grid = lattice.nearest(point);
            if on_grid.distance(point) < self.reach {
                return Some(on_grid);
            }
        }
        let mut nearest = None;
        let mut least_distance = self.reach;
        for &corner in self.outlines.iter().flatten() {
            let distance = corner.distance(point);
            if distance < least_distance {
                nearest = Some(corner);
                least_distance = distance;
            }
        }
        nearest
    }

    /// The foot of the perpendicular on an edge, from within half the reach.
    fn edge_near(&self, point: Point) -> Option<Point> {
        for outline in &self.outlines {
            for (from, to) in edges(outline) {
                let edge = Line::new(from, to);
                let foot = edge.eval(edge.nearest(point, LINE_ACCURACY).t);
                if foot.distance(point) < self.reach / 2.0 {
                    return Some(foot);
                }
            }
        }
        None
    }
}

/// Makes the `larger` scale exactly `wanted`, and keeps the other in proportion.
fn rescale(polar: &mut Polar, larger: f64, wanted: f64) {
    for scale in [&mut polar.x_scale, &mut polar.y_scale] {
        let is_larger = (scale.abs() / larger - 1.0).abs() < ROUNDING_SLACK;
        *scale = if is_larger {
            wanted.copysign(*scale)
        } else {
            *scale * wanted / larger
        };
    }
}

/// The nearest of the scales that the classic fractals use, if that is within `slack`.
fn round_scale(scale: f64, slack: f64) -> Option<f64> {
    let round_scales = [
        1.0 / 8.0,
        1.0 / 6.0,
        1.0 / 5.0,
        1.0 / 4.0,
        1.0 / 3.0,
        2.0 / 5.0,
        1.0 / 2.0,
        2.0 / 3.0,
        3.0 / 4.0,
        f64::sqrt(1.0 / 3.0),
        f64::sqrt(1.0 / 2.0),
    ];
    let nearest = round_scales
        .into_iter()
        .min_by(|one, other| (one - scale).abs().total_cmp(&(other - scale).abs()))?;
    let is_near = (scale / nearest - 1.0).abs() < slack;
    is_near.then_some(nearest)
}

fn round_angle(degrees: f64, slack: f64) -> Option<f64> {
    let nearest = (degrees / ANGLE_STEP).round() * ANGLE_STEP;
    let is_near = (nearest - degrees).abs().to_radians() < slack;
    is_near.then_some(nearest)
}
