//! A map as it is shown over the picture: the image of the reference frame, with handles.

use fern::internal::{corners, edges};
use kurbo::{Affine, Line, ParamCurveNearest, Point, Rect, Vec2};

use crate::navigation::Camera;

/// Handles keep this many CSS pixels apart, however small or flat the figure.
const SPACING: f64 = 34.0;
/// A length below this, in CSS pixels, has no direction to speak of.
const NEGLIGIBLE: f64 = 1e-6;
/// Kurbo asks how accurate a nearest point must be. For a straight line it is exact anyway.
pub(super) const LINE_ACCURACY: f64 = 0.1;

/// A place by which a map's figure can be held.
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

    /// The bottom side and the left side, from the corner that they share.
    fn axes(self) -> Axes {
        let Self([bottom_left, bottom_right, _, top_left]) = self;
        Axes {
            across: bottom_right - bottom_left,
            up: top_left - bottom_left,
        }
    }

    pub(super) fn area(self) -> f64 {
        let Axes { across, up } = self.axes();
        across.cross(up).abs()
    }

    /// Where a handle is on the screen.
    pub fn handle(self, handle: Handle) -> Point {
        let Self([bottom_left, _, top_right, _]) = self;
        let Axes { across, up } = self.arms();
        let offset = match handle {
            Handle::Move => Vec2::ZERO,
            Handle::Scale => up + across,
            Handle::Rotate => up - across,
            Handle::Side => across,
            Handle::Top => up,
        };
        bottom_left.midpoint(top_right) + offset
    }

    /// From the middle to the right side and to the top, opened out as far as the handles need.
    fn arms(self) -> Axes {
        let Axes { across, up } = self.axes();
        if across.length() >= up.length() {
            let normal = -direction(across).turn_90();
            Axes {
                across: long_arm(across),
                up: short_arm(up, normal),
            }
        } else {
            let normal = direction(up).turn_90();
            Axes {
                across: short_arm(across, normal),
                up: long_arm(up),
            }
        }
    }

    pub(super) fn edge_distance(self, point: Point) -> f64 {
        let mut least_squared = f64::INFINITY;
        for (from, to) in edges(&self.0) {
            let nearest = Line::new(from, to).nearest(point, LINE_ACCURACY);
            least_squared = least_squared.min(nearest.distance_sq);
        }
        least_squared.sqrt()
    }

    pub(super) fn contains(self, point: Point) -> bool {
        // Cramer's rule solves offset = s · across + t · up.
        let Self([bottom_left, ..]) = self;
        let Axes { across, up } = self.axes();
        let offset = point - bottom_left;
        let s = offset.cross(up) / across.cross(up);
        let t = across.cross(offset) / across.cross(up);
        (0.0..=1.0).contains(&s) && (0.0..=1.0).contains(&t)
    }
}

/// Two vectors on the screen, along the images of the frame's x and y axes.
struct Axes {
    across: Vec2,
    up: Vec2,
}

fn direction(side: Vec2) -> Vec2 {
    if side.length() > NEGLIGIBLE {
        side.normalize()
    } else {
        Vec2::new(1.0, 0.0)
    }
}

/// Half of the longer side, lengthened if need be.
fn long_arm(side: Vec2) -> Vec2 {
    direction(side) * (side.length() / 2.0).max(SPACING)
}

/// Half of the shorter side, pushed clear of the longer one if need be. The longer side's unit `normal` points to
/// where the shorter one lies in a figure that is not mirrored.
fn short_arm(side: Vec2, normal: Vec2) -> Vec2 {
    let arm = side / 2.0;
    let clearance = arm.dot(normal);
    let wanted = if clearance < -NEGLIGIBLE {
        clearance.min(-SPACING)
    } else {
        clearance.max(SPACING)
    };
    arm + normal * (wanted - clearance)
}

/// The point of the frame that scaling and rotating leave in place. The origin, where a plant has its foot, keeps a
/// leaflet on its stem and leaves e and f alone. It serves if it is in the frame's lower half, away from the handles.
pub(super) fn pivot(frame: Rect) -> Point {
    let lower_half = Rect::new(frame.x0, frame.y0, frame.x1, frame.center().y);
    let margin = frame.size() / 10.0;
    if lower_half
        .inflate(margin.width, margin.height)
        .contains(Point::ZERO)
    {
        Point::ZERO
    } else {
        frame.center()
    }
}
