//! Which part of the plane a picture shows.
//!
//! There are three spaces, all with y up: the system's own; *relative*, which is that less the view's centre and so
//! keeps its precision at any depth; and pixels, counted from the picture's bottom left corner.

use kurbo::{Affine, Point, Rect, Vec2};

use crate::system::System;

/// A fitted picture is this much larger than the attractor.
const MARGIN: f64 = 1.08;

/// A centre and a visible height, in the system's own coordinates. The width follows from the picture's shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    centre: Point,
    height: f64,
}

impl View {
    /// The frame of MIT 6.837, where the pixel is `floor(0.9 · size · (x + 0.05))`.
    const COURSE: Self = Self {
        centre: Point::new(0.5 / 0.9 - 0.05, 0.5 / 0.9 - 0.05),
        height: 1.0 / 0.9,
    };

    /// `None` unless the height is positive and all three are finite and within 10^±150.
    pub fn new(x: f64, y: f64, height: f64) -> Option<Self> {
        let sane = x.abs() < 1e150 && y.abs() < 1e150 && height > 1e-150 && height < 1e150;
        sane.then_some(Self {
            centre: Point::new(x, y),
            height,
        })
    }

    /// The whole attractor, centred with a small margin, in a picture of this shape.
    pub fn fit(system: &System, width: u32, height: u32) -> Self {
        Self::around(
            system.attractor().bounds,
            f64::from(width.max(1)) / f64::from(height.max(1)),
        )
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

    pub(crate) fn around(bounds: Rect, aspect: f64) -> Self {
        let (centre, needed) = (
            bounds.center(),
            bounds.height().max(bounds.width() / aspect),
        );
        // A single point has no size to go by.
        let distance = centre.x.abs().max(centre.y.abs());
        let height = if needed > (distance * 1e-11).max(1e-100) {
            needed * MARGIN
        } else {
            distance.max(1.0)
        };
        Self { centre, height }
    }

    /// The smallest height at which `system` can be drawn: below it, neighbouring pixels would share their numbers.
    pub(crate) fn least_height(system: &System) -> f64 {
        let bounds = system.attractor().bounds;
        let reach = [bounds.x0, bounds.y0, bounds.x1, bounds.y1]
            .into_iter()
            .fold(1e-100, |most, edge| edge.abs().max(most));
        reach * 5e-14
    }
}

/// A view and the size of the picture that shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub view: View,
    pub width: u32,
    pub height: u32,
}

impl Frame {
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

    /// The whole picture, in pixels.
    pub fn picture(self) -> Rect {
        Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }

    /// Whether all of `bounds`, in the system's coordinates, is in view.
    pub fn holds(self, bounds: Rect) -> bool {
        self.visible()
            .contains_rect(bounds - self.centre().to_vec2())
    }

    pub fn relative_from_system(self) -> Affine {
        Affine::translate(-self.view.centre.to_vec2())
    }

    pub fn pixels_from_relative(self) -> Affine {
        Affine::scale(self.scale()).with_translation(self.middle())
    }

    pub fn pixels(self) -> usize {
        self.width as usize * self.height as usize
    }
}
