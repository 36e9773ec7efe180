//! Cuts a smooth picture into bands of rows, so that memory stays bounded and threads stay apart.

use std::ops::Range;

use crate::picture::{Grade, Histogram, OutOfMemory, Smooth, Tone};

#[derive(Debug)]
pub(super) struct Bands {
    smooth: Smooth,
    /// Cells along a pixel's side.
    grid: u32,
    tone: Tone,
}

impl Bands {
    pub(super) fn new(smooth: Smooth, grade: Grade) -> Self {
        let grid = smooth.grid();
        Self { tone: Tone::new(smooth.reading(grid), grade, smooth.samples as f64), grid, smooth }
    }

    /// The bands for up to `threads` threads, and how many of them may be under way at once.
    pub(super) fn cut(&self, threads: usize) -> (Vec<Range<u32>>, usize) {
        let (rows, allowed) = (self.smooth.rows(), (2 * self.smooth.order.frame.pixels()).max(32 << 20));
        let rows_allowed = (allowed / Histogram::row_bytes(&self.smooth, self.grid).max(1)).max(1);

        // Every band that a piece reaches must sample all of it, so bands lower than the pieces only add work.
        let piece = (self.smooth.piece_height() as usize).max(1);
        let at_once = threads.min(rows_allowed.min(rows.len()) / piece).max(1);
        // Where they are cheap, a few bands a thread even out the load.
        let turns = if at_once > 1 { (rows.len() / (4 * piece * at_once)).clamp(1, 3) } else { 1 };
        let count = rows.len().div_ceil(rows_allowed / at_once).max(turns * at_once);
        let height = rows.len().div_ceil(count).max(1);
        (self.smooth.bands(height), at_once)
    }

    /// Begins a band, in the memory of a finished one if there is any.
    pub(super) fn begin(&self, rows: Range<u32>, finished: Option<Band>) -> Result<Band, OutOfMemory> {
        let mut histogram = match finished {
            Some(band) => band.histogram.reused(&self.smooth, rows.clone())?,
            None => Histogram::new(&self.smooth, rows.clone(), self.grid)?,
        };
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
