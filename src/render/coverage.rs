//! Fills parallelograms by scan conversion, with a bit for each of 4 by 4 samples in a pixel.
//!
//! These are the coverage masks of Carpenter's A-buffer. Bits, unlike blended coverage, leave no seam where two shapes
//! meet and do not darken where they overlap.

use kurbo::{Point, Vec2};

use crate::{sample::Window, system::hull};

/// The samples along a pixel's side. Each row of samples lies on a *scanline*.
const SAMPLES: usize = 4;
/// Thinner shapes are widened to this many pixels, or a stem would vanish.
const HAIRLINE: f64 = 0.8;
/// A side that is shorter than this many pixels has no direction.
const NO_LENGTH: f64 = 1e-9;

/// A pixel's mask of samples, with four bits for each scanline, and then the mark of the colour that last touched it.
pub(super) type MaskedPixel = [u16; 2];

/// The share of a mask's samples that are set, from 0 to 255.
#[inline]
pub(super) fn coverage_of(mask: u16) -> u8 {
    (mask.count_ones() * 255 / u16::BITS) as u8
}

/// The samples of one scanline from `start` up to `end`, counted from the tile's left. It is empty unless `start < end`.
#[derive(Clone, Copy, Default)]
struct SampleSpan {
    start: usize,
    end: usize,
}

impl SampleSpan {
    /// A bit for each of its samples in the pixel at `column`.
    fn bits_in(self, column: usize) -> u16 {
        let bits_before = |sample: usize| {
            let count = sample.saturating_sub(SAMPLES * column).min(SAMPLES);
            (1u16 << count) - 1
        };
        bits_before(self.end) & !bits_before(self.start)
    }
}

/// A tile's pixels.
pub(super) struct CoverageMasks<'a> {
    pub tile: Window,
    pub pixels: &'a mut [MaskedPixel],
}

impl CoverageMasks<'_> {
    /// `corners` are in pixels, in order round the shape.
    pub(super) fn fill(&mut self, corners: [Point; 4], mark: u16) {
        let tile = self.tile;
        // A thin shape grows by this much in every direction.
        let growth = (HAIRLINE - thickness(&corners)).max(0.0) / 2.0;

        let bounds = hull::bounding_box(corners).inflate(growth, growth);
        let first_scanline = next_sample(bounds.y0, tile.bottom, tile.height);
        let end_scanline = next_sample(bounds.y1, tile.bottom, tile.height);
        for row in first_scanline / SAMPLES..end_scanline.div_ceil(SAMPLES) {
            let row_bottom = (tile.bottom as usize + row) as f64;
            let mut spans = [SampleSpan::default(); SAMPLES];
            for (scanline, span) in spans.iter_mut().enumerate() {
                let y = row_bottom + (scanline as f64 + 0.5) / SAMPLES as f64;
                let (left, right) = x_range(&corners, y - growth, y + growth);
                span.start = next_sample(left - growth, tile.left, tile.width);
                span.end = next_sample(right + growth, tile.left, tile.width);
            }
            self.fill_row(row, spans, mark);
        }
    }

    /// Sets the samples of one span on each of a row's scanlines.
    fn fill_row(&mut self, row: usize, spans: [SampleSpan; SAMPLES], mark: u16) {
        // These are the pixels that any span touches.
        let mut start = usize::MAX;
        let mut end = 0;
        for span in spans {
            if span.start < span.end {
                start = start.min(span.start / SAMPLES);
                end = end.max(span.end.div_ceil(SAMPLES));
            }
        }
        if start >= end {
            return;
        }

        // Among them, these are the ones that every span covers in full.
        let mut solid_start = start;
        let mut solid_end = end;
        for span in spans {
            solid_start = solid_start.max(span.start.div_ceil(SAMPLES));
            solid_end = solid_end.min(span.end / SAMPLES);
        }
        let solid_start = solid_start.min(end);
        let solid_end = solid_end.max(solid_start);

        let pixels = &mut self.pixels[row * self.tile.width as usize..];
        pixels[solid_start..solid_end].fill([u16::MAX, mark]);
        for column in (start..solid_start).chain(solid_end..end) {
            let [mut mask, _] = pixels[column];
            for (scanline, span) in spans.iter().enumerate() {
                mask |= span.bits_in(column) << (SAMPLES * scanline);
            }
            pixels[column] = [mask, mark];
        }
    }
}

/// The first sample beyond a coordinate, counted within the `pixels` from `first_pixel` on.
fn next_sample(coordinate: f64, first_pixel: u32, pixels: u32) -> usize {
    // Sample i sits at (i + ½) / 4.
    let sample = (coordinate * SAMPLES as f64 + 0.5) as u32;
    let within = sample.saturating_sub(SAMPLES as u32 * first_pixel);
    within.min(SAMPLES as u32 * pixels) as usize
}

/// A parallelogram's area over its longer side.
fn thickness(corners: &[Point; 4]) -> f64 {
    let along = corners[1] - corners[0];
    let across = corners[3] - corners[0];
    let longer_side = along.hypot2().max(across.hypot2()).sqrt();
    along.cross(across).abs() / longer_side.max(NO_LENGTH)
}

/// The least and the greatest x of a convex polygon between two heights. They cross over if it has no part there.
fn x_range(polygon: &[Point; 4], low: f64, high: f64) -> (f64, f64) {
    let mut left = f64::INFINITY;
    let mut right = f64::NEG_INFINITY;
    for side in 0..4 {
        let mut bottom = polygon[side];
        let mut top = polygon[(side + 1) % 4];
        if bottom.y > top.y {
            std::mem::swap(&mut bottom, &mut top);
        }
        if bottom.y <= high && top.y >= low {
            // The side is clipped to the two heights, and its extremes are then at its ends.
            let x_at =
                |y: f64| bottom.x + (top.x - bottom.x) * ((y - bottom.y) / (top.y - bottom.y));
            let bottom_x = if bottom.y >= low { bottom.x } else { x_at(low) };
            let top_x = if top.y <= high { top.x } else { x_at(high) };
            left = left.min(bottom_x).min(top_x);
            right = right.max(bottom_x).max(top_x);
        }
    }
    (left, right)
}

/// The parallelogram itself, or if it is thinner than a hairline, a rectangle of that width with the same centre.
pub(super) fn widened(corners: [Point; 4]) -> [Point; 4] {
    let mut long = corners[3] - corners[0];
    let mut short = corners[1] - corners[0];
    if short.hypot2() > long.hypot2() {
        std::mem::swap(&mut long, &mut short);
    }
    let area = long.cross(short).abs();
    if area > HAIRLINE * long.length() {
        return corners;
    }

    let direction = if long.length() > NO_LENGTH {
        long.normalize()
    } else {
        Vec2::new(1.0, 0.0)
    };
    let length = long.length() + short.dot(direction).abs();
    let along = direction * length.max(HAIRLINE);
    let across = direction.turn_90() * HAIRLINE;
    let first = corners[0].midpoint(corners[2]) - (along + across) / 2.0;
    [first, first + along, first + along + across, first + across]
}
