//! The room that the picture has, and the size of the canvas that fills it.

use fern::Style;
use kurbo::Size;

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
    pub fn limited_to(mut self, side: u32) -> Self {
        self.max_side = self.max_side.min(side);
        self
    }

    /// The canvas's size.
    pub(crate) fn pixels_for(self, style: Style) -> (u32, u32) {
        match style {
            Style::Dots => self.pixels(MOST_PIXELS_OF_DOTS),
            _ => self.pixels(MOST_PIXELS),
        }
    }

    /// The size in device pixels, or coarser if that would be more than `most` of them.
    pub(crate) fn pixels(self, most: f64) -> (u32, u32) {
        let ratio_for_area = (most / self.size.area()).sqrt();
        let ratio_for_side = f64::from(self.max_side) / self.size.max_side();
        let ratio = self.ratio.min(ratio_for_area).min(ratio_for_side);
        let count = |side: f64| (side * ratio).round().max(1.0) as u32;
        (count(self.size.width), count(self.size.height))
    }
}
