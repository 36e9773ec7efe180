//! The editor's grid, of squares or of equilateral triangles.

use fern::internal::ViewExt;
use kurbo::{Line, Point, Rect, Vec2};

use crate::{labels::rounded, navigation::Camera};

/// A grid with less room than this between its lines, in CSS pixels, is left out.
const FINEST: f64 = 14.0;
/// No more lines than this are drawn.
const MOST_LINES: usize = 2000;
/// A frame smaller than this share of the grid's unit gets twice as fine a grid.
const SMALL_FRAME: f64 = 0.7;

/// The kind of grid that handles snap to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grid {
    Off,
    Square,
    Triangular,
}

impl Grid {
    /// Each with its value in the page's field.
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
        } else if side < SMALL_FRAME * unit {
            20.0
        } else {
            10.0
        };
        let has_room = unit / parts * camera.scale() >= FINEST;
        if grid == Grid::Off || !has_room {
            return None;
        }
        Some(Self {
            unit,
            parts,
            triangular: grid == Grid::Triangular,
        })
    }

    /// The grid's point that is nearest to `point`.
    pub fn nearest(self, point: Point) -> Point {
        let steps = point.to_vec2() / self.unit * self.parts;
        if !self.triangular {
            let x = self.coordinate(steps.x.round(), self.parts, 1.0);
            let y = self.coordinate(steps.y.round(), self.parts, 1.0);
            return Point::new(x, y);
        }
        // Rows are √3/2 steps apart, and each is shifted by half a step from the last. So count in half steps.
        let row = (2.0 * steps.y / 3f64.sqrt()).round();
        let half_steps = 2.0 * (steps.x - row / 2.0).round() + row;
        let x = self.coordinate(half_steps, 2.0 * self.parts, 1.0);
        let y = self.coordinate(row, 2.0 * self.parts, 3f64.sqrt());
        Point::new(x, y)
    }

    /// `factor · count / parts` units. The fraction is put in its lowest terms first, so that the result has the very
    /// digits of the usual formula, such as √3/4.
    fn coordinate(self, count: f64, parts: f64, factor: f64) -> f64 {
        let divisor = greatest_common_divisor(count, parts);
        let units = factor * (count / divisor) / (parts / divisor);
        if factor == 1.0 && self.unit != 1.0 {
            // The result is a short decimal, but multiplying by a power of ten may leave stray digits.
            rounded(units * self.unit, self.unit / 1e4)
        } else {
            // Adding 0 turns −0 into 0.
            units * self.unit + 0.0
        }
    }

    /// The lines that cross the screen, on the screen.
    pub fn lines(self, camera: Camera) -> Vec<Line> {
        let mut gap = self.unit / self.parts;
        let mut angles: &[f64] = &[0.0, 90.0];
        if self.triangular {
            gap *= 3f64.sqrt() / 2.0;
            angles = &[0.0, 60.0, 120.0];
        }
        // Each family of parallel lines covers the circle round the screen.
        let centre = camera.view.centre();
        let radius = camera.size.to_vec2().length() / 2.0 / camera.scale();

        let mut lines = Vec::new();
        for degrees in angles {
            let along = Vec2::from_angle(degrees.to_radians());
            let normal = along.turn_90();
            let offset = normal.dot(centre.to_vec2());
            let first = ((offset - radius) / gap).ceil() as i64;
            let last = ((offset + radius) / gap).floor() as i64;
            for index in (first..=last).take(MOST_LINES - lines.len()) {
                let middle = centre + normal * (index as f64 * gap - offset);
                let start = camera.on_screen(middle - along * radius);
                let end = camera.on_screen(middle + along * radius);
                lines.push(Line::new(start, end));
            }
        }
        lines
    }
}

/// Of two whole numbers, by trial, since `small` is small.
fn greatest_common_divisor(any: f64, small: f64) -> f64 {
    for divisor in (2..=small as u32).rev().map(f64::from) {
        if any % divisor == 0.0 && small % divisor == 0.0 {
            return divisor;
        }
    }
    1.0
}
