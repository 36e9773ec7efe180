//! The page's dots: small translucent squares, drawn on pixels the way GL draws its points.

use std::ops::Range;

use kurbo::Rect;

use super::compositor::mix;
use crate::{sample::Window, scene::Rgb};

/// How each dot looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sprite {
    /// The side in device pixels.
    pub size: f32,
    /// From 0 to 1.
    pub opacity: f32,
}

impl Sprite {
    /// `[size, opacity]`, as a scene stores them.
    pub fn numbers(self) -> [f32; 2] {
        [self.size, self.opacity]
    }

    /// One that makes `count` dots neither faint nor a blot. It is measured in CSS pixels and then scaled, so the
    /// picture is equally bright at every device pixel ratio.
    pub fn suited_to(count: u64, css_height: f64, pixel_ratio: f64) -> Self {
        /// This many dots, in a picture up to this high, are one CSS pixel wide.
        const USUAL_COUNT: f64 = 1e5;
        const USUAL_HEIGHT: f64 = 900.0;
        /// Fewer dots are larger, and more are smaller, within these factors.
        const MIN_GROWTH: f64 = 0.7;
        const MAX_GROWTH: f64 = 2.5;
        /// The opacity of dots that would just fill a square as high as the picture, and the limits for any others.
        const PACKED_OPACITY: f64 = 0.24;
        const MIN_OPACITY: f64 = 0.08;
        const MAX_OPACITY: f64 = 0.9;

        let count = count.max(1) as f64;
        let for_count = (USUAL_COUNT / count).sqrt().sqrt();
        let for_height = (css_height / USUAL_HEIGHT).max(1.0);
        let one_device_pixel = 1.0 / pixel_ratio;
        let css_size = (for_count.clamp(MIN_GROWTH, MAX_GROWTH) * for_height).max(one_device_pixel);

        // How many of their own widths apart the dots would be, if they were spread evenly over that square.
        let spacing = css_height / css_size / count.sqrt();
        Self {
            size: (css_size * pixel_ratio) as f32,
            opacity: (PACKED_OPACITY * spacing).clamp(MIN_OPACITY, MAX_OPACITY) as f32,
        }
    }

    /// Inks each pixel of `window` whose centre lies inside the dot at `[x, y]`. Pixels have four bytes if there is a
    /// `colour`, and one if not.
    #[inline]
    pub fn splat(self, [x, y]: [f32; 2], colour: Option<Rgb>, window: Window, pixels: &mut [u8]) {
        let opacity = (self.opacity * 255.0 + 0.5) as u8;
        for row in self.span(y, window.bottom, window.height) {
            for column in self.span(x, window.left, window.width) {
                let pixel = row * window.width as usize + column;
                match colour {
                    None => pixels[pixel] = mix(pixels[pixel], u8::MAX, opacity),
                    Some(colour) => blend(&mut pixels[4 * pixel..][..4], colour, opacity),
                }
            }
        }
    }

    /// The pixels that [`Self::splat`] inks for a point.
    pub(super) fn square_at(self, [x, y]: [f32; 2]) -> Rect {
        let radius = f64::from(self.size) / 2.0;
        let x = f64::from(x) + 0.5;
        let y = f64::from(y) + 0.5;
        Rect::new(
            (x - radius).floor(),
            (y - radius).floor(),
            (x + radius).floor(),
            (y + radius).floor(),
        )
    }

    /// Of the `count` rows or columns from `first` on, those that a dot at `centre` covers.
    #[inline]
    fn span(self, centre: f32, first: u32, count: u32) -> Range<usize> {
        // Pixel i has its centre at i + ½, so the first pixel beyond an edge is that edge plus ½, rounded down.
        let start = centre + 0.5 - self.size / 2.0;
        let index = |edge: f32| (edge as u32).saturating_sub(first).min(count) as usize;
        index(start)..index(start + self.size)
    }
}

/// Porter and Duff's *over*, for a pixel whose colour is not premultiplied.
///
/// Laying the opacity α over the coverage β leaves the coverage α + (1 − α)β. The new colour's share of that is α.
fn blend(pixel: &mut [u8], Rgb(colour): Rgb, opacity: u8) {
    let coverage = mix(pixel[3], u8::MAX, opacity);
    let share = (u32::from(opacity) * 255 / u32::from(coverage).max(1)) as u8;
    for (channel, new) in pixel.iter_mut().zip(colour) {
        *channel = mix(*channel, new, share);
    }
    pixel[3] = coverage;
}
