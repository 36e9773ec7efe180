//! Fills parallelograms, with a bit for each of 4 by 4 samples in a pixel.
//!
//! Bits, unlike blended coverage, leave no seam where two shapes meet and do not darken where they overlap.

use kurbo::{Point, Vec2};

use crate::{sample::Window, system::hull};

/// Thinner shapes are widened to this many pixels, or a stem would vanish.
const HAIRLINE: f64 = 0.8;

/// A tile's pixels. Each has its mask of samples, and the mark of the colour that last touched it.
pub(super) struct CoverageMasks<'a> {
    pub tile: Window,
    pub pixels: &'a mut [[u16; 2]],
}

impl CoverageMasks<'_> {
    /// `corners` are in pixels, in order round the shape.
    pub(super) fn fill(&mut self, corners: [Point; 4], mark: u16) {
        let (along, across) = (corners[1] - corners[0], corners[3] - corners[0]);
        let thickness =
            along.cross(across).abs() / along.hypot2().max(across.hypot2()).sqrt().max(1e-9);
        let grow = (HAIRLINE - thickness).max(0.0) / 2.0;

        // Samples sit at the centres of quarter pixels. This finds the first one at or beyond a coordinate.
        let sample = |at: f64, first: u32, pixels: u32| {
            ((at * 4.0 + 0.5) as u32)
                .saturating_sub(4 * first)
                .min(4 * pixels) as usize
        };
        let Window {
            left,
            bottom,
            width,
            height,
        } = self.tile;
        let bounds = hull::bounding_box(corners).inflate(grow, grow);
        let lines = sample(bounds.y0, bottom, height)..sample(bounds.y1, bottom, height);
        for row in lines.start / 4..lines.end.div_ceil(4) {
            let spans: [(usize, usize); 4] = std::array::from_fn(|line| {
                let y = (row + bottom as usize) as f64 + (line as f64 + 0.5) / 4.0;
                let (start, end) = extent(&corners, y - grow, y + grow);
                (
                    sample(start - grow, left, width),
                    sample(end + grow, left, width),
                )
            });
            self.fill_row(row, spans, mark);
        }
    }

    /// Sets the samples from each span's start up to its end, on each of a row's four lines.
    fn fill_row(&mut self, row: usize, spans: [(usize, usize); 4], mark: u16) {
        let filled = || spans.iter().filter(|(start, end)| start < end);
        let (Some(first), Some(last)) = (
            filled().map(|span| span.0 / 4).min(),
            filled().map(|span| span.1.div_ceil(4)).max(),
        ) else {
            return;
        };
        let solid_start = spans
            .iter()
            .fold(first, |most, span| most.max(span.0.div_ceil(4)))
            .min(last);
        let solid_end = spans
            .iter()
            .fold(last, |least, span| least.min(span.1 / 4))
            .max(solid_start);

        let pixels = &mut self.pixels[row * self.tile.width as usize..];
        pixels[solid_start..solid_end].fill([u16::MAX, mark]);
        for column in (first..solid_start).chain(solid_end..last) {
            let below = |sample: usize| (1u16 << sample.saturating_sub(4 * column).min(4)) - 1;
            let line = |(line, &(start, end)): (usize, &(usize, usize))| {
                (below(end) & !below(start)) << (4 * line)
            };
            pixels[column] = [
                pixels[column][0] | spans.iter().enumerate().map(line).sum::<u16>(),
                mark,
            ];
        }
    }
}

/// A parallelogram with a hairline's width, if it has less.
pub(super) fn widened(corners: [Point; 4]) -> [Point; 4] {
    let (along, across) = (corners[1] - corners[0], corners[3] - corners[0]);
    let (long, short) = if along.hypot2() > across.hypot2() {
        (along, across)
    } else {
        (across, along)
    };
    if long.cross(short).abs() > HAIRLINE * long.length() {
        return corners;
    }
    let direction = if long.length() > 1e-9 {
        long.normalize()
    } else {
        Vec2::new(1.0, 0.0)
    };
    let (long, short) = (
        direction * (long.length() + short.dot(direction).abs()).max(HAIRLINE),
        direction.turn_90() * HAIRLINE,
    );
    let first = corners[0].midpoint(corners[2]) - (long + short) / 2.0;
    [first, first + long, first + long + short, first + short]
}

/// The least and greatest x of a convex polygon between two heights. They cross over if it has no part there.
fn extent(polygon: &[Point; 4], low: f64, high: f64) -> (f64, f64) {
    let (mut left, mut right) = (f64::INFINITY, f64::NEG_INFINITY);
    for side in 0..4 {
        let (from, to) = (polygon[side], polygon[(side + 1) % 4]);
        let (from, to) = if from.y <= to.y {
            (from, to)
        } else {
            (to, from)
        };
        if from.y <= high && to.y >= low {
            let x_at = |y: f64| from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y));
            let (start, end) = (
                if from.y >= low { from.x } else { x_at(low) },
                if to.y <= high { to.x } else { x_at(high) },
            );
            (left, right) = (left.min(start).min(end), right.max(start).max(end));
        }
    }
    (left, right)
}
