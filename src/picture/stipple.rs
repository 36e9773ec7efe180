//! The page's dots: small translucent squares, as a vertex buffer or stamped on a layer the way GL would draw them.

use super::{Layer, map_colour};

/// How each dot looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    /// The side in device pixels.
    pub size: f32,
    pub opacity: f32,
}

impl Pen {
    /// A pen that makes `count` dots neither faint nor a blot. It is measured in CSS pixels and then scaled, so the
    /// picture is equally bright at every device pixel ratio.
    pub(crate) fn suited_to(count: u64, css_height: f64, pixel_ratio: f64) -> Self {
        let sparse = (1e5 / count.max(1) as f64).sqrt().sqrt().clamp(0.7, 2.5);
        let size = (sparse * (css_height / 900.0).max(1.0)).max(1.0 / pixel_ratio);
        let room_per_dot = css_height / size / (count.max(1) as f64).sqrt();
        Self { size: (size * pixel_ratio) as f32, opacity: (0.24 * room_per_dot).clamp(0.08, 0.9) as f32 }
    }
}

/// Dots in clip space.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stipple {
    /// x, y, x, y, …
    pub points: Vec<f32>,
    /// Each run's first map and its number of dots.
    pub runs: Vec<(usize, usize)>,
    pub pen: Pen,
}

impl Stipple {
    pub(crate) fn new(pen: Pen) -> Self {
        Self { points: Vec::new(), runs: Vec::new(), pen }
    }

    /// Inks every pixel whose centre lies inside a dot.
    pub(crate) fn stamp(&self, layer: &mut Layer) {
        let (width, height) = (layer.width as usize, layer.height as usize);
        let opacity = (self.pen.opacity * 255.0).round() as u8;
        let span = |clip: f32, side: usize| {
            let start = (clip + 1.0) * 0.5 * side as f32 + 0.5 - self.pen.size / 2.0;
            start as usize..((start + self.pen.size) as usize).min(side)
        };
        let mut points = self.points.as_chunks::<2>().0.iter();
        for &(map, count) in &self.runs {
            let colour = map_colour(map);
            for &[x, y] in points.by_ref().take(count) {
                for row in span(y, height) {
                    span(x, width).for_each(|column| layer.blend(row * width + column, colour, opacity));
                }
            }
        }
    }
}
