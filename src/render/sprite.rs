//! The page's dots: small translucent squares, drawn on pixels the way GL draws its points.

use super::layer::mix;
use crate::{
    sample::Window,
    scene::{Rgb, Scene},
};

/// How each dot looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sprite {
    /// The side in device pixels.
    pub size: f32,
    pub opacity: f32,
}

impl Sprite {
    pub(super) fn of(scene: &Scene) -> Option<Self> {
        scene
            .translucent
            .map(|[size, opacity]| Self { size, opacity })
    }

    pub fn numbers(self) -> [f32; 2] {
        [self.size, self.opacity]
    }

    /// One that makes `count` dots neither faint nor a blot. It is measured in CSS pixels and then scaled, so the
    /// picture is equally bright at every device pixel ratio.
    pub fn suited_to(count: u64, css_height: f64, pixel_ratio: f64) -> Self {
        let sparse = (1e5 / count.max(1) as f64).sqrt().sqrt().clamp(0.7, 2.5);
        let size = (sparse * (css_height / 900.0).max(1.0)).max(1.0 / pixel_ratio);
        let room_per_dot = css_height / size / (count.max(1) as f64).sqrt();
        Self {
            size: (size * pixel_ratio) as f32,
            opacity: (0.24 * room_per_dot).clamp(0.08, 0.9) as f32,
        }
    }

    /// Inks each pixel of `window` whose centre lies inside the dot at `[x, y]`. Pixels have four bytes if there is a
    /// `colour`, and one if not.
    #[inline]
    pub fn splat(self, [x, y]: [f32; 2], colour: Option<Rgb>, window: Window, pixels: &mut [u8]) {
        let opacity = (self.opacity * 255.0 + 0.5) as u8;
        let span = |at: f32, first: u32, count: u32| {
            let start = at + 0.5 - self.size / 2.0;
            let index = |at: f32| (at as u32).saturating_sub(first).min(count) as usize;
            index(start)..index(start + self.size)
        };
        for row in span(y, window.bottom, window.height) {
            for column in span(x, window.left, window.width) {
                let pixel = row * window.width as usize + column;
                match colour {
                    None => pixels[pixel] = mix(pixels[pixel], 255, opacity),
                    Some(colour) => over(&mut pixels[4 * pixel..][..4], colour, opacity),
                }
            }
        }
    }
}

/// Lays `colour` over a pixel whose own colour is not premultiplied.
fn over(pixel: &mut [u8], colour: Rgb, opacity: u8) {
    let total = mix(pixel[3], 255, opacity);
    let share = (u32::from(opacity) * 255 / u32::from(total).max(1)) as u8;
    (0..3).for_each(|channel| pixel[channel] = mix(pixel[channel], colour.0[channel], share));
    pixel[3] = total;
}
