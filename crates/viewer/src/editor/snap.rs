//! Exact numbers by dragging: a handle that comes near a round place, angle or scale goes right to it.

use fern::{
    Map,
    internal::{MapExt, corners, edges},
};
use kurbo::{Affine, Line, ParamCurve, ParamCurveNearest, Point, Rect, Vec2};

use super::{
    columns,
    figure::{self, Handle},
    grid::Lattice,
};

/// Angles snap to multiples of this many degrees.
const ANGLE_STEP: f64 = 15.0;

/// What there is to snap to, and from how far, in the system's units.
pub(super) struct Targets {
    pub lattice: Option<Lattice>,
    pub frame: Rect,
    /// The frame's corners, and their images under each of the other maps.
    pub outlines: Vec<[Point; 4]>,
    pub reach: f64,
}

impl Targets {
    /// `affine` is what the pull on `handle` has made of the map, and `arm` how far that handle is from the pivot.
    /// `None` if nothing is near.
    pub fn snap(&self, affine: Affine, handle: Handle, arm: f64) -> Option<Affine> {
        let frame = self.frame;
        let (images, [a, c, b, d, e, f]) = (
            corners(frame).map(|corner| affine * corner),
            affine.as_coeffs(),
        );
        match handle {
            Handle::Move => {
                // The first corner goes first: where that is the origin, its image is the shift itself.
                let by_corner =
                    (0..4).find_map(|corner| Some((corner, self.point_near(images[corner])?)));
                let (corner, target) = by_corner.or_else(|| {
                    (0..4).find_map(|corner| Some((corner, self.edge_near(images[corner])?)))
                })?;
                Some(affine.with_translation(
                    target - affine.with_translation(Vec2::ZERO) * corners(frame)[corner],
                ))
            }
            // The side that stays put starts at the first corner.
            Handle::Side => {
                let Vec2 { x, y } = (self.point_near(images[1])? - images[0]) / frame.width();
                Some(Affine::new([
                    x,
                    y,
                    b,
                    d,
                    e + (a - x) * frame.x0,
                    f + (c - y) * frame.x0,
                ]))
            }
            Handle::Top => {
                let Vec2 { x, y } = (self.point_near(images[3])? - images[0]) / frame.height();
                Some(Affine::new([
                    a,
                    c,
                    x,
                    y,
                    e + (b - x) * frame.y0,
                    f + (d - y) * frame.y0,
                ]))
            }
            Handle::Scale | Handle::Rotate => self.snap_shape(affine, handle, self.reach / arm),
        }
    }

    /// `slack` is in radians, or a share of the scale.
    fn snap_shape(&self, affine: Affine, handle: Handle, slack: f64) -> Option<Affine> {
        let [x_scale, y_scale, angle, skew, ..] =
            columns::numbers(Map::from_affine(affine, None), true);
        // What this handle does not change only loses its rounding errors.
        let [scale_slack, angle_slack] = if handle == Handle::Scale {
            [slack.min(0.06), 1e-12]
        } else {
            [1e-12, slack.min(0.07)]
        };
        let larger = x_scale.max(y_scale.abs());
        let (scale, turn) = (
            round_scale(larger, scale_slack),
            round_angle(angle, angle_slack),
        );
        (if handle == Handle::Scale { scale } else { turn })?;

        let rescaled = |value: f64| {
            scale.map_or(value, |scale| {
                if (value.abs() / larger - 1.0).abs() < 1e-12 {
                    scale.copysign(value)
                } else {
                    value * scale / larger
                }
            })
        };
        let numbers = [
            rescaled(x_scale),
            rescaled(y_scale),
            turn.unwrap_or(angle),
            round_angle(skew, 1e-12).unwrap_or(skew),
            0.0,
            0.0,
        ];
        let (linear, pivot) = (
            columns::map(numbers, None, true).affine(),
            figure::pivot(self.frame),
        );
        Some(linear.with_translation(affine * pivot - linear * pivot))
    }

    /// A point of the grid, or else the nearest corner.
    fn point_near(&self, point: Point) -> Option<Point> {
        let is_near = |target: &Point| target.distance(point) < self.reach;
        let corner = || {
            self.outlines
                .iter()
                .flatten()
                .copied()
                .filter(is_near)
                .min_by(|p, q| p.distance(point).total_cmp(&q.distance(point)))
        };
        self.lattice
            .map(|lattice| lattice.nearest(point))
            .filter(is_near)
            .or_else(corner)
    }

    fn edge_near(&self, point: Point) -> Option<Point> {
        let foot = |(from, to): (Point, Point)| {
            Line::new(from, to).eval(Line::new(from, to).nearest(point, 0.1).t)
        };
        self.outlines
            .iter()
            .flat_map(|outline| edges(outline))
            .map(foot)
            .find(|foot| foot.distance(point) < self.reach / 2.0)
    }
}

fn round_scale(scale: f64, slack: f64) -> Option<f64> {
    let fractions = [
        (1, 8),
        (1, 6),
        (1, 5),
        (1, 4),
        (1, 3),
        (2, 5),
        (1, 2),
        (2, 3),
        (3, 4),
    ]
    .map(|(above, below)| f64::from(above) / f64::from(below));
    let all = fractions
        .into_iter()
        .chain([(1.0f64 / 3.0).sqrt(), 0.5f64.sqrt()]);
    all.min_by(|p, q| (p - scale).abs().total_cmp(&(q - scale).abs()))
        .filter(|round| (scale / round - 1.0).abs() < slack)
}

fn round_angle(degrees: f64, slack: f64) -> Option<f64> {
    Some((degrees / ANGLE_STEP).round() * ANGLE_STEP)
        .filter(|round| (round - degrees).abs().to_radians() < slack)
}
