//! Which part of the plane a picture shows.
//!
//! There are three spaces, all with y up: the system's own; *relative*, which is that less the view's centre and so
//! keeps its precision at any depth; and pixels, counted from the picture's bottom left corner.

use kurbo::{Affine, Point, Rect, Vec2};

use crate::system::System;

/// A fitted picture is this much larger than the attractor.
const MARGIN: f64 = 1.08;
/// A view's numbers stay within these, so that the product of any two is still a double.
const LARGEST: f64 = 1e150;
const SMALLEST: f64 = 1e-150;
/// No attractor counts as smaller than this.
const NEGLIGIBLE_SIZE: f64 = 1e-100;
/// An attractor that is smaller than this share of its distance from the origin is fitted as a single point.
const POINT_LIKE: f64 = 1e-11;
/// The least height of a view, as a share of the attractor's largest coordinate. It spans a few hundred doubles.
const DEEPEST_ZOOM: f64 = 5e-14;

/// A centre and a visible height, in the system's own coordinates. The width follows from the picture's shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    centre: Point,
    height: f64,
}

impl View {
    /// The frame of MIT 6.837, where the pixel is `floor(0.9 · size · (x + 0.05))`.
    /// The picture's middle is therefore where 0.9 · (x + 0.05) = 0.5, and its side spans 1 / 0.9.
    const COURSE: Self = Self {
        centre: Point::new(0.5 / 0.9 - 0.05, 0.5 / 0.9 - 0.05),
        height: 1.0 / 0.9,
    };

    /// `None` unless the height is positive and all three are finite and within 10^±150.
    pub fn new(x: f64, y: f64, height: f64) -> Option<Self> {
        let centre_is_valid = x.abs() < LARGEST && y.abs() < LARGEST;
        let height_is_valid = height > SMALLEST && height < LARGEST;
        if !centre_is_valid || !height_is_valid {
            return None;
        }
        Some(Self {
            centre: Point::new(x, y),
            height,
        })
    }

    /// The whole attractor, centred with a small margin, in a picture of this shape.
    pub fn fit(system: &System, width: u32, height: u32) -> Self {
        let aspect = f64::from(width.max(1)) / f64::from(height.max(1));
        Self::around(system.attractor().bounds, aspect)
    }

    /// The course's frame round the unit square. A picture that is not square shows more on its longer side.
    pub fn course(width: u32, height: u32) -> Self {
        let stretch = f64::from(height) / f64::from(width.max(1));
        Self {
            height: Self::COURSE.height * stretch.max(1.0),
            ..Self::COURSE
        }
    }

    /// `[x, y, height]`, as given to [`View::new`].
    pub fn numbers(self) -> [f64; 3] {
        [self.centre.x, self.centre.y, self.height]
    }

    pub(crate) fn centre(self) -> Point {
        self.centre
    }

    /// The visible height, in the system's own units.
    pub fn height(self) -> f64 {
        self.height
    }

    /// The same centre, and no lower than `height`.
    pub(crate) fn at_least(self, height: f64) -> Self {
        Self {
            height: self.height.max(height),
            ..self
        }
    }

    /// All of `bounds` and a small margin, in a picture that is `aspect` times as wide as it is high.
    pub(crate) fn around(bounds: Rect, aspect: f64) -> Self {
        let centre = bounds.center();
        let needed_height = bounds.height().max(bounds.width() / aspect);
        let distance = centre.x.abs().max(centre.y.abs());
        let height = if needed_height > (distance * POINT_LIKE).max(NEGLIGIBLE_SIZE) {
            needed_height * MARGIN
        } else {
            // A single point has no size to go by.
            distance.max(1.0)
        };
        Self { centre, height }
    }

    /// The smallest height at which `system` can be drawn: below it, neighbouring pixels would share their numbers.
    pub(crate) fn least_height(system: &System) -> f64 {
        let bounds = system.attractor().bounds;
        let mut largest_coordinate = NEGLIGIBLE_SIZE;
        for edge in [bounds.x0, bounds.y0, bounds.x1, bounds.y1] {
            largest_coordinate = largest_coordinate.max(edge.abs());
        }
        largest_coordinate * DEEPEST_ZOOM
    }
}

/// A view and the size of the picture that shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// What the picture shows.
    pub view: View,
    /// The picture's width in pixels.
    pub width: u32,
    /// The picture's height in pixels.
    pub height: u32,
}

impl Frame {
    /// The view's centre, in the system's coordinates.
    pub fn centre(self) -> Point {
        self.view.centre
    }

    /// Pixels to one unit of the system.
    pub fn scale(self) -> f64 {
        f64::from(self.height) / self.view.height
    }

    /// From the picture's corner to its middle, in pixels.
    pub fn middle(self) -> Vec2 {
        Vec2::new(self.width.into(), self.height.into()) / 2.0
    }

    /// What is visible, in relative coordinates.
    pub fn visible(self) -> Rect {
        let half = self.middle() / self.scale();
        Rect::new(-half.x, -half.y, half.x, half.y)
    }

    /// The side of a square that is as large as what is visible, in the system's units.
    pub(super) fn mean_side(self) -> f64 {
        let visible = self.visible();
        visible.width().sqrt() * visible.height().sqrt()
    }

    /// The whole picture, in pixels.
    pub fn picture(self) -> Rect {
        Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }

    /// Whether all of `bounds`, in the system's coordinates, is in view.
    pub fn holds(self, bounds: Rect) -> bool {
        let relative_bounds = bounds - self.centre().to_vec2();
        self.visible().contains_rect(relative_bounds)
    }

    /// Takes the system's coordinates to relative ones.
    pub fn relative_from_system(self) -> Affine {
        Affine::translate(-self.view.centre.to_vec2())
    }

    /// Takes relative coordinates to pixels.
    pub fn pixels_from_relative(self) -> Affine {
        Affine::scale(self.scale()).with_translation(self.middle())
    }

    /// How many pixels the picture has.
    pub fn pixels(self) -> usize {
        self.width as usize * self.height as usize
    }
}
