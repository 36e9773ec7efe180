//! A map as it is shown over the picture: the image of the reference frame, with handles.

use fern::{
    Map,
    internal::{MapExt, corners, edges},
};
use kurbo::{Affine, Line, ParamCurveNearest, Point, Rect, Vec2};

use crate::{labels::rounded, navigation::Camera};

/// Handles keep this many CSS pixels apart, however small or flat the figure.
const SPACING: f64 = 34.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    /// In the middle.
    Move,
    /// At the top right.
    Scale,
    /// At the top left.
    Rotate,
    /// On the right side, which it stretches and shears while the left stays put.
    Side,
    /// The same for the top.
    Top,
}

impl Handle {
    /// The handles that only the selected map shows.
    pub const SHAPING: [(Self, &str); 4] = [
        (Self::Scale, "scale"),
        (Self::Rotate, "rotate"),
        (Self::Side, "side"),
        (Self::Top, "top"),
    ];
}

/// A parallelogram on the screen, its corners in the order of the frame's.
#[derive(Clone, Copy, Debug)]
pub struct Figure(pub [Point; 4]);

impl Figure {
    pub(super) fn new(affine: Affine, frame: Rect, camera: Camera) -> Self {
        Self(corners(frame).map(|corner| camera.on_screen(affine * corner)))
    }

    fn sides(self) -> (Vec2, Vec2) {
        (self.0[1] - self.0[0], self.0[3] - self.0[0])
    }

    pub(super) fn area(self) -> f64 {
        let (across, up) = self.sides();
        across.cross(up).abs()
    }

    pub fn handle(self, handle: Handle) -> Point {
        let (across, up) = self.arms();
        self.0[0].midpoint(self.0[2])
            + match handle {
                Handle::Move => Vec2::ZERO,
                Handle::Scale => up + across,
                Handle::Rotate => up - across,
                Handle::Side => across,
                Handle::Top => up,
            }
    }

    /// From the middle to the right side and to the top, opened out as far as the handles need.
    fn arms(self) -> (Vec2, Vec2) {
        let (across, up) = self.sides();
        // `turn` is the way from the long side to the short one in a figure that is not mirrored.
        let opened = |long: Vec2, short: Vec2, turn: f64| {
            let along = if long.length() > 1e-6 {
                long.normalize()
            } else {
                Vec2::new(1.0, 0.0)
            };
            let (normal, short) = (along.turn_90() * turn, short / 2.0);
            let clearance = short.dot(normal);
            let wanted = if clearance < -1e-6 {
                clearance.min(-SPACING)
            } else {
                clearance.max(SPACING)
            };
            (
                along * (long.length() / 2.0).max(SPACING),
                short + normal * (wanted - clearance),
            )
        };
        if across.length() >= up.length() {
            return opened(across, up, -1.0);
        }
        let (up, across) = opened(up, across, 1.0);
        (across, up)
    }

    pub(super) fn edge_distance(self, point: Point) -> f64 {
        let squared = |(from, to)| Line::new(from, to).nearest(point, 0.1).distance_sq;
        edges(&self.0)
            .map(squared)
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    }

    pub(super) fn contains(self, point: Point) -> bool {
        let ((across, up), offset) = (self.sides(), point - self.0[0]);
        [offset.cross(up), across.cross(offset)]
            .iter()
            .all(|part| (0.0..=1.0).contains(&(part / across.cross(up))))
    }
}

/// The point of the frame that scaling and rotating leave in place. The origin, where a plant has its foot, keeps a
/// leaflet on its stem and leaves e and f alone. It serves if it is in the frame's lower half, away from the handles.
pub(super) fn pivot(frame: Rect) -> Point {
    let lower_half = Rect {
        y1: frame.center().y,
        ..frame
    }
    .inflate(frame.width() / 10.0, frame.height() / 10.0);
    if lower_half.contains(Point::ZERO) {
        Point::ZERO
    } else {
        frame.center()
    }
}

/// From the pivot to a handle, on the screen.
pub(super) fn lever(affine: Affine, frame: Rect, camera: Camera, handle: Handle) -> Vec2 {
    Figure::new(affine, frame, camera).handle(handle) - camera.on_screen(affine * pivot(frame))
}

/// What becomes of `affine` when one of its handles is moved by `pull` on the screen.
pub(super) fn pulled(
    affine: Affine,
    frame: Rect,
    camera: Camera,
    handle: Handle,
    pull: Vec2,
) -> Affine {
    let arm = camera.in_plane(lever(affine, frame, camera, handle));
    let pull = camera.in_plane(pull);
    let [a, c, b, d, e, f] = affine.as_coeffs();
    match handle {
        Handle::Move => affine.then_translate(pull),
        Handle::Scale => {
            let factor = 1.0 + pull.dot(arm) / arm.hypot2();
            affine.then_scale_about(factor.max(0.02), affine * pivot(frame))
        }
        Handle::Rotate => {
            let angle = libm::atan2(arm.cross(arm + pull), arm.dot(arm + pull));
            affine.then_rotate_about(angle, affine * pivot(frame))
        }
        // Each point follows the pull in proportion to its distance from the side that stays put.
        Handle::Side => {
            let rate = pull / frame.width();
            Affine::new([a + rate.x, c + rate.y, b, d, e, f]).then_translate(-rate * frame.x0)
        }
        Handle::Top => {
            let rate = pull / frame.height();
            Affine::new([a, c, b + rate.x, d + rate.y, e, f]).then_translate(-rate * frame.y0)
        }
    }
}

/// A map with short numbers, which puts the frame within about `error` of where `affine` does.
pub(super) fn tidy_map(affine: Affine, p: Option<f64>, frame: Rect, error: f64) -> Map {
    let reach = frame
        .abs()
        .size()
        .max_side()
        .max(frame.center().to_vec2().length());
    let [a, b, c, d, e, f] = Map::from_affine(affine, p).coefficients();
    let [a, b, c, d] = [a, b, c, d].map(|value| rounded(value, error / reach));
    Map::new([a, b, c, d, rounded(e, error), rounded(f, error)], p)
}
