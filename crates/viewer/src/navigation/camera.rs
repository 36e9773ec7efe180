//! Between the screen and the system's plane.
//!
//! *Screen* points are CSS pixels from the top left of the picture, with y down. Positions in the plane are only ever
//! subtracted from nearby ones, so nothing here loses precision in a deep zoom.

use std::ops::RangeInclusive;

use fern::{Style, View, internal::ViewExt};
use kurbo::{Point, Size, TranslateScale, Vec2};

/// No canvas is larger, even where the browser would allow it.
const MAX_CANVAS_SIDE: u32 = 8192;
/// The most pixels in a canvas: a 5K screen and more for dots, and a 4K one where each pixel takes work of its own.
const MOST_PIXELS_OF_DOTS: f64 = 19e6;
const MOST_PIXELS: f64 = 8.4e6;

/// The room that the picture has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Screen {
    /// In CSS pixels.
    pub size: Size,
    /// Device pixels to a CSS pixel.
    pub ratio: f64,
    /// The most pixels along a side of the canvas.
    max_side: u32,
}

impl Screen {
    /// The size is rounded to whole device pixels, so that a canvas of that size is shown without resampling.
    pub fn new(width: f64, height: f64, ratio: f64) -> Self {
        let snap = |side: f64| (side * ratio).round().max(1.0) / ratio;
        Self {
            size: Size::new(snap(width), snap(height)),
            ratio,
            max_side: MAX_CANVAS_SIDE,
        }
    }

    /// The same room, on a canvas that takes no more than `side` pixels either way.
    pub fn limited_to(self, side: u32) -> Self {
        Self {
            max_side: self.max_side.min(side),
            ..self
        }
    }

    /// The canvas's size.
    pub fn pixels_for(self, style: Style) -> (u32, u32) {
        self.pixels(if style == Style::Dots {
            MOST_PIXELS_OF_DOTS
        } else {
            MOST_PIXELS
        })
    }

    /// The size in device pixels, or coarser if that would be more than `most` of them.
    pub(crate) fn pixels(self, most: f64) -> (u32, u32) {
        let ratio = self
            .ratio
            .min((most / self.size.area()).sqrt())
            .min(f64::from(self.max_side) / self.size.max_side());
        let count = |side: f64| (side * ratio).round().max(1.0) as u32;
        (count(self.size.width), count(self.size.height))
    }
}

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
        let height = (self.view.height() / motion.zoom)
            .min(*heights.end())
            .max(*heights.start());
        let shrink = height / self.view.height();
        let shift = (motion.from - self.middle()) - (motion.to - self.middle()) * shrink;
        let centre = self.view.centre() + self.in_plane(shift);
        View::new(centre.x, centre.y, height)
    }

    /// Where a picture taken with `earlier` belongs on this screen.
    pub fn placing(self, earlier: Self) -> TranslateScale {
        let scale = self.scale() / earlier.scale();
        TranslateScale::new(
            self.on_screen(earlier.view.centre()).to_vec2() - earlier.middle().to_vec2() * scale,
            scale,
        )
    }
}

fn flipped(vector: Vec2) -> Vec2 {
    Vec2::new(vector.x, -vector.y)
}
