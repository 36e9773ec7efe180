//! The editor's grid, of squares or of equilateral triangles.

use fern::internal::ViewExt;
use kurbo::{Line, Point, Rect, Vec2};

use crate::{labels::rounded, navigation::Camera};

/// A grid with less room than this between its lines, in CSS pixels, is left out.
const FINEST: f64 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grid {
    Off,
    Square,
    Triangular,
}

impl Grid {
    pub const ALL: [(Self, &str); 3] = [
        (Self::Off, "off"),
        (Self::Square, "square"),
        (Self::Triangular, "triangular"),
    ];
}

/// A grid's points: `parts` of them to each `unit` along x, from the origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    unit: f64,
    parts: f64,
    triangular: bool,
}

impl Lattice {
    /// Twelfths of the unit square hold its halves, thirds and quarters. Any other frame gets a round step.
    pub fn new(grid: Grid, frame: Rect, camera: Camera) -> Option<Self> {
        let side = frame.size().max_side();
        let unit = libm::pow(10.0, libm::log10(side).round());
        let parts = if frame == Rect::new(0.0, 0.0, 1.0, 1.0) {
            12.0
        } else if side < 0.7 * unit {
            20.0
        } else {
            10.0
        };
        (grid != Grid::Off && unit / parts * camera.scale() >= FINEST).then_some(Self {
            unit,
            parts,
            triangular: grid == Grid::Triangular,
        })
    }

    /// Each coordinate is worked out with as few roundings as its usual formula has.
    pub fn nearest(self, point: Point) -> Point {
        let at = |count: f64, parts: f64, factor: f64| {
            let divisor = (1..=parts as u32)
                .rev()
                .map(f64::from)
                .find(|divisor| count % divisor == 0.0 && parts % divisor == 0.0)
                .unwrap_or(1.0);
            let value = factor * (count / divisor) / (parts / divisor);
            if factor == 1.0 && self.unit != 1.0 {
                rounded(value * self.unit, self.unit / 1e4)
            } else {
                value * self.unit + 0.0
            }
        };
        let Vec2 { x, y } = point.to_vec2() / self.unit * self.parts;
        if !self.triangular {
            return Point::new(
                at(x.round(), self.parts, 1.0),
                at(y.round(), self.parts, 1.0),
            );
        }
        // Every other row is shifted by half a step.
        let row = (2.0 * y / 3f64.sqrt()).round();
        Point::new(
            at(2.0 * (x - row / 2.0).round() + row, 2.0 * self.parts, 1.0),
            at(row, 2.0 * self.parts, 3f64.sqrt()),
        )
    }

    /// The lines that cross the screen, on the screen.
    pub fn lines(self, camera: Camera) -> Vec<Line> {
        let (angles, share): (&[f64], f64) = if self.triangular {
            (&[0.0, 60.0, 120.0], 3f64.sqrt() / 2.0)
        } else {
            (&[0.0, 90.0], 1.0)
        };
        let (gap, radius) = (
            self.unit / self.parts * share,
            camera.size.to_vec2().length() / 2.0 / camera.scale(),
        );
        let family = |&degrees: &f64| {
            let (along, centre) = (Vec2::from_angle(degrees.to_radians()), camera.view.centre());
            let offset = along.turn_90().dot(centre.to_vec2());
            (((offset - radius) / gap).ceil() as i64..=((offset + radius) / gap).floor() as i64)
                .map(move |index| {
                    let middle = centre + along.turn_90() * (index as f64 * gap - offset);
                    Line::new(
                        camera.on_screen(middle - along * radius),
                        camera.on_screen(middle + along * radius),
                    )
                })
        };
        angles.iter().flat_map(family).take(2000).collect()
    }
}
