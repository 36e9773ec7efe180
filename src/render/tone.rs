//! Tone mapping: from density to brightness.
//!
//! Densities span many powers of two, and differently in every system and view. So, like a camera, the renderer meters
//! the view first, and centres an S-shaped curve in log density on what it finds.
//!
//! A logarithm for every cell would be slow. But the top bits of a double already count its logarithm in steps, so they
//! serve as the index into a table of the whole curve.

use super::log_density::{EXPONENT_BIAS, FRACTION_BITS, LogDensity};
use crate::scene::Scene;

/// The table has this many entries for each *octave*, or doubling, of the density.
const ENTRIES_PER_OCTAVE: usize = 64;
/// It reaches this many octaves either side of the typical density.
const OCTAVES: usize = 48;
const ENTRIES: usize = 2 * OCTAVES * ENTRIES_PER_OCTAVE;

/// An entry's low 16 bits are a brightness, up to this.
const FULL_BRIGHTNESS: u32 = 4095;
/// The entry for any cell that was hit has this added. One sum of entries then gives both brightness and hits.
const HIT: u32 = 1 << 16;

/// A cell of a histogram in colour: the density, and its products with red, green and blue.
///
/// They are singles so that one instruction adds all four. Those stall only beyond ten million samples in a cell.
pub(super) type ColouredCell = [f32; 4];

/// The brightness, from 0 to 1, as a function of log density. Its numbers are tuned by how pictures look.
struct ToneCurve {
    /// The octaves over which it rises.
    width: f64,
    /// How far up the curve the typical density is, in widths.
    lift: f64,
    exposure: f64,
    gamma: f64,
}

impl ToneCurve {
    /// Whatever was hit at all stays faintly visible.
    const FLOOR: f64 = 0.05;
    /// The curve is an octave wide, and wider by this share of the densities' spread.
    const WIDTH_PER_SPREAD: f64 = 0.6;
    /// The lift for a very uneven attractor, and what is added for a perfectly even one. That has no range to show, so
    /// it is drawn bright rather than have its noise stretched.
    const LEAST_LIFT: f64 = 0.15;
    const EVEN_LIFT: f64 = 0.85;

    fn new(spread: f64, scene: &Scene) -> Self {
        Self {
            width: 1.0 + Self::WIDTH_PER_SPREAD * spread,
            lift: Self::LEAST_LIFT + Self::EVEN_LIFT / (1.0 + spread * spread),
            exposure: scene.exposure,
            gamma: scene.gamma,
        }
    }

    /// For a density that is so many `octaves` above the typical one.
    fn brightness(&self, octaves: f64) -> f64 {
        // The sigmoid t / √(1 + t²) goes from -1 to 1. It nears its ends slowly, so even extreme densities differ.
        let t = (octaves + self.exposure) / self.width + self.lift;
        let sigmoid = 0.5 + 0.5 * t / (1.0 + t * t).sqrt();
        let brightness = Self::FLOOR + (1.0 - Self::FLOOR) * sigmoid;
        if self.gamma == 1.0 {
            brightness
        } else {
            libm::pow(brightness, 1.0 / self.gamma)
        }
    }
}

/// A table from density to brightness.
#[derive(Clone, Debug)]
pub(super) struct ToneMap {
    /// The first entry is for an empty cell, and is 0.
    entries: Box<[u32; ENTRIES]>,
    /// Takes a weight to a multiple of the typical cell's.
    scale: f64,
}

impl ToneMap {
    /// For cells whose sums are like `density`, with the scene's exposure and gamma. Every brightness is multiplied
    /// by `gain`, which is at most 1.
    pub(super) fn new(density: LogDensity, scene: &Scene, gain: f64) -> Self {
        // Within an octave the entries are evenly spaced in density, and so not quite evenly in its logarithm.
        let within_octave: [f64; ENTRIES_PER_OCTAVE] =
            std::array::from_fn(|step| libm::log2(1.0 + step as f64 / ENTRIES_PER_OCTAVE as f64));

        let curve = ToneCurve::new(density.spread, scene);
        let mut entries = Box::new([0; ENTRIES]);
        for (index, entry) in entries.iter_mut().enumerate().skip(1) {
            let whole_octaves = (index / ENTRIES_PER_OCTAVE) as f64 - OCTAVES as f64;
            let octaves = whole_octaves + within_octave[index % ENTRIES_PER_OCTAVE];
            let brightness = gain * curve.brightness(octaves) * f64::from(FULL_BRIGHTNESS);
            *entry = HIT + (brightness + 0.5) as u32;
        }
        Self {
            entries,
            scale: libm::pow(2.0, -density.median),
        }
    }

    /// A sample's weight as cells must sum it: as a multiple of the typical cell.
    pub(super) fn relative_weight(&self, weight: f64) -> f64 {
        /// An octave above the table's first entry, so that a cell that was hit never counts as empty.
        const LIGHTEST: f64 = 2.0 / (1u64 << OCTAVES) as f64;
        /// Far beyond the table's end, and far from overflow.
        const HEAVIEST: f64 = 1e100;
        (weight * self.scale).clamp(LIGHTEST, HEAVIEST)
    }

    #[inline(always)]
    fn entry(&self, density: f64) -> u32 {
        const SHIFT: u32 = FRACTION_BITS - ENTRIES_PER_OCTAVE.ilog2();
        const FIRST_ENTRYS_BITS: usize = (EXPONENT_BIAS as usize - OCTAVES) * ENTRIES_PER_OCTAVE;
        let top_bits = (density.to_bits() >> SHIFT) as usize;
        let index = top_bits.saturating_sub(FIRST_ENTRYS_BITS);
        self.entries[index.min(ENTRIES - 1)]
    }

    /// Tones one row of pixels from its `SIDE` rows of cells. `SIDE` is 1 or 2.
    pub(super) fn plain_row<const SIDE: usize>(&self, cells: &[f64], pixels: &mut [u8]) {
        let quarters = quarters_of_pixels::<f64, SIDE>(cells, pixels.len());
        for (pixel, [p, q, r, s]) in pixels.iter_mut().zip(quarters) {
            // Most pixels are empty, and the bits tell that with a single branch.
            if p.to_bits() | q.to_bits() | r.to_bits() | s.to_bits() != 0 {
                *pixel = coverage(self.entry(p) + self.entry(q) + self.entry(r) + self.entry(s));
            }
        }
    }

    /// The same for cells with colours.
    pub(super) fn coloured_row<const SIDE: usize>(
        &self,
        cells: &[ColouredCell],
        pixels: &mut [[u8; 4]],
    ) {
        let quarters = quarters_of_pixels::<ColouredCell, SIDE>(cells, pixels.len());
        for (pixel, quarters) in pixels.iter_mut().zip(quarters) {
            let [[p, ..], [q, ..], [r, ..], [s, ..]] = quarters;
            if p.to_bits() | q.to_bits() | r.to_bits() | s.to_bits() != 0 {
                *pixel = self.coloured_pixel(quarters);
            }
        }
    }

    /// A pixel's colour is the mean of its cells' colours, each counting by its brightness.
    #[inline(always)]
    fn coloured_pixel(&self, quarters: [ColouredCell; 4]) -> [u8; 4] {
        /// Keeps an empty cell from giving 0 / 0.
        const NEVER_ZERO: f32 = 1e-30;

        let mut sum_of_entries = 0;
        let mut sums = [0.0; 4];
        for cell in quarters {
            let [density, ..] = cell;
            let entry = self.entry(density.into());
            sum_of_entries += entry;
            // This turns the cell's density into its brightness, and its colours into their products with that.
            let factor = f32::from(entry as u16) / (density + NEVER_ZERO);
            for part in 0..4 {
                sums[part] += cell[part] * factor;
            }
        }
        let [brightness, red, green, blue] = sums;
        let scale = 1.0 / brightness;
        let mean = |sum: f32| (sum * scale + 0.5) as u8;
        [mean(red), mean(green), mean(blue), coverage(sum_of_entries)]
    }
}

/// The cells in the four quarters of each pixel of a row. If a pixel has only one cell, that fills all four.
#[inline(always)]
fn quarters_of_pixels<T: Copy, const SIDE: usize>(
    cells: &[T],
    width: usize,
) -> impl Iterator<Item = [T; 4]> {
    let row_length = SIDE * width;
    let (lower_row, _) = cells[..row_length].as_chunks::<SIDE>();
    let (upper_row, _) = cells[(SIDE - 1) * row_length..].as_chunks::<SIDE>();
    let pairs = lower_row.iter().zip(upper_row);
    pairs.map(|(lower, upper)| [lower[0], lower[SIDE - 1], upper[0], upper[SIDE - 1]])
}

/// A pixel's coverage, from the sum of its four quarters' entries.
#[inline(always)]
fn coverage(sum_of_entries: u32) -> u8 {
    /// A plain mean would leave hairlines faint, so a pixel with n quarters hit gains √(4 / n). These are in 256ths.
    const GAINS: [u32; 5] = [0, 512, 362, 296, 256];
    const FULL: u32 = 4 * FULL_BRIGHTNESS * 256;

    let hits = sum_of_entries / HIT;
    let brightness = (sum_of_entries % HIT) * GAINS[hits as usize];
    ((brightness * 255 + FULL / 2) / FULL) as u8
}
