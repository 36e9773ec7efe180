//! Opaque dots, as the course draws them, on a grid that any number of threads can mark at once.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{OutOfMemory, colour::MAP_COLOURS, zeroed};
use crate::sample::SPARE_CELLS;

/// A pixel holds 0, or 1 more than its colour's index. The highest wins, so the order of marking does not matter.
#[derive(Debug)]
pub(crate) struct Marks {
    width: usize,
    height: usize,
    /// A dot's side in pixels.
    size: usize,
    coloured: bool,
    pixels: Vec<AtomicU8>,
}

impl Marks {
    pub(crate) fn new(width: u32, height: u32, size: u32, coloured: bool) -> Result<Self, OutOfMemory> {
        let (width, height) = (width as usize, height as usize);
        Ok(Self { width, height, size: size as usize, coloured, pixels: zeroed(width * height + SPARE_CELLS)? })
    }

    pub(crate) fn mark(&self, map: usize, hits: &[u32]) {
        let value = 1 + (map % MAP_COLOURS.len()) as u8;
        let pixels = hits.iter().map(|&hit| &self.pixels[hit as usize]);
        if self.coloured {
            pixels.filter(|pixel| pixel.load(Relaxed) < value).for_each(|pixel| _ = pixel.fetch_max(value, Relaxed));
        } else {
            // Looking first keeps threads from fighting over cache lines that are already marked.
            pixels.filter(|pixel| pixel.load(Relaxed) == 0).for_each(|pixel| pixel.store(1, Relaxed));
        }
    }

    /// Writes one row of a layer, growing each mark to the dot's size.
    pub(crate) fn develop(&self, row: u32, out: &mut [u8]) {
        let (before, after) = ((self.size - 1) / 2, self.size / 2);
        let mut values = vec![0; self.width];
        for source in (row as usize).saturating_sub(after)..(row as usize + before + 1).min(self.height) {
            let marks = self.pixels[source * self.width..][..self.width].iter().map(|pixel| pixel.load(Relaxed));
            values.iter_mut().zip(marks).for_each(|(value, mark)| *value = mark.max(*value));
        }
        if self.size > 1 {
            let widened = |column: usize| {
                values[column.saturating_sub(after)..(column + before + 1).min(self.width)].iter().max()
            };
            values = (0..self.width).filter_map(widened).copied().collect();
        }

        if self.coloured {
            for (pixel, &value) in out.as_chunks_mut().0.iter_mut().zip(&values).filter(|(_, value)| **value > 0) {
                let [r, g, b] = MAP_COLOURS[usize::from(value - 1)].0;
                *pixel = [r, g, b, 255];
            }
        } else {
            out.iter_mut().zip(values).for_each(|(pixel, value)| *pixel = value * 255);
        }
    }
}
