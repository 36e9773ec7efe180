//! Between the screen and the system's plane.
//!
//! *Screen* points are CSS pixels from the top left of the picture, with y down. Positions in the plane are only ever
//! subtracted from nearby ones, so nothing here loses precision in a deep zoom.

use std::ops::RangeInclusive;

use fern::{View, internal::ViewExt};
use kurbo::{Point, Size, TranslateScale, Vec2};

/// Two screen points that are to be the same point of the plane, and how much larger everything gets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Motion {
    pub from: Point,
    pub to: Point,
    pub zoom: f64,
}

/// A view on a screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub view: View,
    /// The screen's, in CSS pixels.
    pub size: Size,
}

impl Camera {
    /// CSS pixels to one unit of the system.
    pub(crate) fn scale(self) -> f64 {
        self.size.height / self.view.height()
    }

    pub(crate) fn middle(self) -> Point {
        self.size.to_rect().center()
    }

    /// Where a point of the plane is on the screen.
    pub fn on_screen(self, point: Point) -> Point {
        self.middle() + flipped(point - self.view.centre()) * self.scale()
    }

    /// The point of the plane at a place on the screen.
    pub(crate) fn at(self, place: Point) -> Point {
        self.view.centre() + self.in_plane(place - self.middle())
    }

    /// A movement on the screen, as one in the plane.
    pub(crate) fn in_plane(self, movement: Vec2) -> Vec2 {
        flipped(movement) / self.scale()
    }

    /// The view after `motion`, with its height kept within `heights`.
    pub(crate) fn after(self, motion: Motion, heights: RangeInclusive<f64>) -> Option<View> {
        let wanted = self.view.height() / motion.zoom;
        let height = wanted.min(*heights.end()).max(*heights.start());
        // The point under `from` is to lie under `to`. Measured from the middle in the old view's pixels, it is at
        // `from`, and also at the new centre plus `to` times the shrinking. That gives the new centre.
        let shrink = height / self.view.height();
        let shift = (motion.from - self.middle()) - (motion.to - self.middle()) * shrink;
        let centre = self.view.centre() + self.in_plane(shift);
        View::new(centre.x, centre.y, height)
    }

    /// Where a picture taken with `earlier` belongs on this screen.
    pub fn placing(self, earlier: Self) -> TranslateScale {
        let scale = self.scale() / earlier.scale();
        let old_centre = self.on_screen(earlier.view.centre());
        let shift = old_centre.to_vec2() - earlier.middle().to_vec2() * scale;
        TranslateScale::new(shift, scale)
    }
}

/// The plane's y goes up, and the screen's goes down.
fn flipped(vector: Vec2) -> Vec2 {
    Vec2::new(vector.x, -vector.y)
}
