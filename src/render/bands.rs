//! Cuts a smooth picture into bands of rows, so that memory stays bounded and threads stay apart.

use std::ops::Range;

use crate::picture::{Grade, Histogram, OutOfMemory, Smooth, Tone};

/// Where pieces lie this many deep the density has no sharp edge, so one cell a pixel is as good as four.
/// It is also much quicker, because such pieces are too broad for the cache.
const BLURRED_LAYERS: f64 = 64.0;

#[derive(Debug)]
pub(super) struct Bands {
    smooth: Smooth,
    /// Cells along a pixel's side.
    grid: u32,
    tone: Tone,
}

impl Bands {
    pub(super) fn new(smooth: Smooth, grade: Grade) -> Self {
        let grid = if smooth.layers > BLURRED_LAYERS { 1 } else { 2 };
        Self { tone: Tone::new(smooth.reading(grid), grade, smooth.samples as f64), grid, smooth }
    }

    /// At least `count` bands, and small enough that `at_once` of them fit in the memory allowed.
    pub(super) fn cut(&self, count: usize, at_once: usize) -> Vec<Range<u32>> {
        let (rows, allowed) = (self.smooth.rows(), (2 * self.smooth.order.frame.pixels()).max(32 << 20));
        let rows_allowed = (allowed / at_once / Histogram::row_bytes(&self.smooth, self.grid).max(1)).max(1);
        let height = rows.len().div_ceil(rows.len().div_ceil(rows_allowed).max(count)).max(1);
        rows.clone().step_by(height).map(|start| start..rows.end.min(start + height as u32)).collect()
    }

    pub(super) fn begin(&self, rows: Range<u32>) -> Result<Band, OutOfMemory> {
        let mut histogram = Histogram::new(&self.smooth, rows.clone(), self.grid)?;
        histogram.begin_pass(&self.smooth, self.smooth.samples);
        Ok(Band { histogram, undeveloped: rows.clone(), rows })
    }

    /// Does a little of a band: sampling first, then toning into `out`, which is the band's rows of the layer.
    /// Returns whether the band is done.
    pub(super) fn advance(&self, band: &mut Band, out: &mut [u8]) -> bool {
        if !band.histogram.advance(&self.smooth) {
            return false;
        }
        let Some(row) = band.undeveloped.next() else { return true };
        let length = out.len() / band.rows.len();
        let out = &mut out[(row - band.rows.start) as usize * length..][..length];
        band.histogram.develop(row, &self.tone, self.smooth.order.by_map, out);
        false
    }
}

/// A band under way.
#[derive(Debug)]
pub(super) struct Band {
    pub rows: Range<u32>,
    pub histogram: Histogram,
    undeveloped: Range<u32>,
}
