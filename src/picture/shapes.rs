//! Fills parallelograms, with a bit for each of 4 by 4 samples in a pixel.
//!
//! Bits, unlike blended coverage, leave no seam where two shapes meet and do not darken where they overlap.

use kurbo::Point;

use super::{OutOfMemory, map_colour, zeroed};
use crate::system::hull;

/// Thinner shapes are widened to this many pixels, or a stem would vanish.
const HAIRLINE: f64 = 0.8;

#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    width: usize,
    height: usize,
    masks: Vec<u16>,
    /// The map that last touched each pixel; empty if there is one colour.
    maps: Vec<u8>,
}

impl Shapes {
    pub(crate) fn new(width: u32, height: u32, coloured: bool) -> Result<Self, OutOfMemory> {
        let (width, height) = (width as usize, height as usize);
        Ok(Self {
            width,
            height,
            masks: zeroed(width * height)?,
            maps: zeroed(if coloured { width * height } else { 0 })?,
        })
    }

    /// `corners` are in pixels, in order round the shape.
    pub(crate) fn fill(&mut self, corners: [Point; 4], map: usize) {
        let (along, across) = (corners[1] - corners[0], corners[3] - corners[0]);
        let thickness = along.cross(across).abs() / along.hypot2().max(across.hypot2()).sqrt().max(1e-9);
        let grow = (HAIRLINE - thickness).max(0.0) / 2.0;

        // Samples sit at the centres of quarter pixels. This finds the first one at or beyond a coordinate.
        let sample = |at: f64, pixels: usize| ((at * 4.0 + 0.5) as usize).min(4 * pixels);
        let bounds = hull::bounding_box(corners).inflate(grow, grow);
        let lines = sample(bounds.y0, self.height)..sample(bounds.y1, self.height);
        for row in lines.start / 4..lines.end.div_ceil(4) {
            let spans: [(usize, usize); 4] = std::array::from_fn(|line| {
                let y = row as f64 + (line as f64 + 0.5) / 4.0;
                let (left, right) = extent(&corners, y - grow, y + grow);
                (sample(left - grow, self.width), sample(right + grow, self.width))
            });
            self.fill_row(row, spans, map as u8);
        }
    }

    /// Sets the samples from each span's start up to its end, on each of a row's four lines.
    fn fill_row(&mut self, row: usize, spans: [(usize, usize); 4], map: u8) {
        let filled = || spans.iter().filter(|(start, end)| start < end);
        let (Some(first), Some(last)) =
            (filled().map(|span| span.0 / 4).min(), filled().map(|span| span.1.div_ceil(4)).max())
        else {
            return;
        };
        let solid_start = spans.iter().fold(first, |most, span| most.max(span.0.div_ceil(4))).min(last);
        let solid_end = spans.iter().fold(last, |least, span| least.min(span.1 / 4)).max(solid_start);

        let masks = &mut self.masks[row * self.width..][..self.width];
        masks[solid_start..solid_end].fill(u16::MAX);
        for column in (first..solid_start).chain(solid_end..last) {
            let below = |sample: usize| (1u16 << sample.saturating_sub(4 * column).min(4)) - 1;
            for (line, &(start, end)) in spans.iter().enumerate() {
                masks[column] |= (below(end) & !below(start)) << (4 * line);
            }
        }
        if let Some(maps) = self.maps.get_mut(row * self.width + first..row * self.width + last) {
            maps.fill(map);
        }
    }

    /// Writes one row of a layer.
    pub(crate) fn develop(&self, row: u32, out: &mut [u8]) {
        let start = row as usize * self.width;
        let coverage = self.masks[start..][..self.width].iter().map(|mask| (mask.count_ones() * 255 / 16) as u8);
        if self.maps.is_empty() {
            out.iter_mut().zip(coverage).for_each(|(pixel, coverage)| *pixel = coverage);
        } else {
            for ((pixel, coverage), &map) in out.as_chunks_mut().0.iter_mut().zip(coverage).zip(&self.maps[start..]) {
                let [r, g, b] = map_colour(map.into()).0;
                *pixel = [r, g, b, coverage];
            }
        }
    }
}

/// The least and greatest x of a convex polygon between two heights. They cross over if it has no part there.
fn extent(polygon: &[Point; 4], low: f64, high: f64) -> (f64, f64) {
    let (mut left, mut right) = (f64::INFINITY, f64::NEG_INFINITY);
    for side in 0..4 {
        let (from, to) = (polygon[side], polygon[(side + 1) % 4]);
        let (from, to) = if from.y <= to.y { (from, to) } else { (to, from) };
        if from.y <= high && to.y >= low {
            let x_at = |y: f64| from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y));
            let (start, end) =
                (if from.y >= low { from.x } else { x_at(low) }, if to.y <= high { to.x } else { x_at(high) });
            (left, right) = (left.min(start).min(end), right.max(start).max(end));
        }
    }
    (left, right)
}
