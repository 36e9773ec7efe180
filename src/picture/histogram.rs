//! Weighted samples summed in cells, for a band of the picture's rows.
//!
//! Each run of samples has its own random stream, and each cell receives its samples in the same order however the
//! picture is cut into bands. So bands can be made one by one or all at once, and the bytes are the same.

use std::ops::Range;

use super::{OutOfMemory, Smooth, Tone, layer::channels, map_colour, smooth::pixels_under, zeroed};
use crate::sample::{SPARE_CELLS, Window, share};

/// The most samples in one run: about a millisecond's work.
const RUN: u64 = 1 << 18;

#[derive(Clone, Debug)]
pub(crate) struct Histogram {
    /// The band, in pixels.
    pixels: Window,
    /// Cells along a pixel's side. Each is toned before they are averaged, which is what smooths the edges.
    pub grid: u32,
    /// Density, followed by its red, green and blue parts where maps have colours. Doubles cannot overflow or stall.
    cells: Vec<f64>,
    /// Samples taken over the whole picture, counting the pass under way.
    pub samples: f64,
    /// Where each piece's samples end in this pass, and how far the pass has come.
    ends: Vec<u64>,
    at: u64,
    passes: u64,
}

impl Histogram {
    /// The memory for one row of pixels.
    pub(crate) fn row_bytes(smooth: &Smooth, grid: u32) -> usize {
        (smooth.window.width * grid * grid) as usize * channels(smooth.order.by_map) * size_of::<f64>()
    }

    pub(crate) fn new(smooth: &Smooth, rows: Range<u32>, grid: u32) -> Result<Self, OutOfMemory> {
        let pixels = Window { bottom: rows.start, height: rows.end - rows.start, ..smooth.window };
        let cells = zeroed((pixels.cells() * (grid * grid) as usize + SPARE_CELLS) * channels(smooth.order.by_map))?;
        Ok(Self { pixels, grid, cells, samples: 0.0, ends: Vec::new(), at: 0, passes: 0 })
    }

    /// An empty histogram of other rows. It keeps this one's memory if that is enough, since clearing is many times
    /// quicker than having the system hand out new pages.
    pub(crate) fn reused(mut self, smooth: &Smooth, rows: Range<u32>) -> Result<Self, OutOfMemory> {
        let (height, grid) = (rows.end - rows.start, self.grid);
        if height > self.pixels.height {
            drop(self);
            return Self::new(smooth, rows, grid);
        }
        self.cells.fill(0.0);
        Ok(Self { pixels: Window { bottom: rows.start, height, ..self.pixels }, samples: 0.0, passes: 0, ..self })
    }

    /// Sets out to take `samples` more. The histogram is fit to tone again once [`Self::advance`] says so.
    pub(crate) fn begin_pass(&mut self, smooth: &Smooth, samples: u64) {
        (self.ends, self.at) = (share::deal(&smooth.shares, samples), 0);
        self.samples += samples as f64;
        self.passes += 1;
    }

    /// How much of the pass is done, from 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        self.ends.last().map_or(1.0, |&total| self.at as f64 / total.max(1) as f64)
    }

    /// Takes the next run of samples. Returns whether the pass is over.
    pub(crate) fn advance(&mut self, smooth: &Smooth) -> bool {
        let index = self.ends.partition_point(|&end| end <= self.at);
        let Some(piece) = smooth.pieces.get(index) else { return true };
        let (frame, first) = (smooth.order.frame, self.at);
        let Window { left, bottom, width, height } = self.pixels;
        let reach = pixels_under(piece.bounds, frame);
        if reach.bottom >= bottom + height || reach.bottom + reach.height <= bottom {
            self.at = self.ends[index];
            return false;
        }
        self.at = self.ends[index].min(first + RUN);

        // A run is named by its pass and its first sample's number.
        let mut walk = smooth.sampler.walk(smooth.order.seed ^ self.passes.wrapping_mul(0x9e37_79b9_7f4a_7c15), first);
        let [left, bottom, width, height] = [left, bottom, width, height].map(|pixels| pixels * self.grid);
        let to = (frame.pixels_from_relative() * piece.affine).then_scale(self.grid.into());
        let (count, window, weight) =
            ((self.at - first) as usize, Window { left, bottom, width, height }, smooth.weights[index]);
        if smooth.order.by_map {
            let [r, g, b] = map_colour(piece.first_map).0.map(|channel| f64::from(channel) * weight);
            let cells = self.cells.as_chunks_mut::<4>().0;
            walk.cells(count, to, window, |hits| add(cells, hits, [weight, r, g, b]));
        } else {
            let cells = self.cells.as_chunks_mut::<1>().0;
            walk.cells(count, to, window, |hits| add(cells, hits, [weight]));
        }
        false
    }

    /// Writes the band's part of the picture's row `row` into `out`, which is that whole row.
    pub(crate) fn develop(&self, row: u32, tone: &Tone, coloured: bool, out: &mut [u8]) {
        let (grid, channels) = (self.grid as usize, channels(coloured));
        let length = self.pixels.width as usize * grid * channels;
        let cells = &self.cells[(row - self.pixels.bottom) as usize * grid * length..][..grid * length];
        let out = &mut out[self.pixels.left as usize * channels..][..self.pixels.width as usize * channels];
        match (grid, coloured) {
            (1, false) => develop_plain::<1>(cells, tone, out),
            (_, false) => develop_plain::<2>(cells, tone, out),
            (1, true) => develop_coloured::<1>(cells.as_chunks().0, tone, out.as_chunks_mut().0),
            (_, true) => develop_coloured::<2>(cells.as_chunks().0, tone, out.as_chunks_mut().0),
        }
    }
}

fn add<const N: usize>(cells: &mut [[f64; N]], hits: &[u32], amounts: [f64; N]) {
    let mut add_one = |hit: u32| {
        let cell = &mut cells[hit as usize];
        for channel in 0..N {
            cell[channel] += amounts[channel];
        }
    };
    // Four at a time, since the loop's own upkeep is otherwise a third of the work.
    let (fours, rest) = hits.as_chunks();
    for &[first, second, third, fourth] in fours {
        add_one(first);
        add_one(second);
        add_one(third);
        add_one(fourth);
    }
    rest.iter().copied().for_each(add_one);
}

/// The index of each cell of the pixel in `column`, in a row of `width` pixels.
fn cells_of<const GRID: usize>(column: usize, width: usize) -> impl Iterator<Item = usize> {
    (0..GRID * GRID).map(move |cell| (cell / GRID * width + column) * GRID + cell % GRID)
}

/// A pixel's coverage, from the sum of its cells' levels and how many of them were hit.
fn coverage<const GRID: usize>(levels: u32, hit: u32) -> u8 {
    // A plain mean would leave hairlines faint, so a partly hit pixel gains √(4 / hit), here in 256ths.
    let gain = if GRID == 1 { 256 } else { [0, 512, 362, 296, 256][hit as usize] };
    let full = Tone::FULL * (GRID * GRID) as u32 * 256;
    ((levels * gain * 255 + full / 2) / full) as u8
}

fn develop_plain<const GRID: usize>(cells: &[f64], tone: &Tone, out: &mut [u8]) {
    let width = out.len();
    for (column, pixel) in out.iter_mut().enumerate() {
        let levels = cells_of::<GRID>(column, width).map(|cell| tone.level(cells[cell]));
        let (sum, hit) = levels.fold((0, 0), |(sum, hit), level| (sum + level, hit + u32::from(level > 0)));
        *pixel = coverage::<GRID>(sum, hit);
    }
}

fn develop_coloured<const GRID: usize>(cells: &[[f64; 4]], tone: &Tone, out: &mut [[u8; 4]]) {
    let width = out.len();
    for (column, pixel) in out.iter_mut().enumerate() {
        // The pixel's colour is the mean of its cells' colours, each counting by its brightness.
        let (mut levels, mut hit, mut sums) = (0, 0, [0.0; 3]);
        for [density, colour @ ..] in
            cells_of::<GRID>(column, width).map(|cell| cells[cell]).filter(|cell| cell[0] > 0.0)
        {
            let level = tone.level(density);
            (levels, hit) = (levels + level, hit + 1);
            sums.iter_mut().zip(colour).for_each(|(sum, part)| *sum += part / density * f64::from(level));
        }
        let [r, g, b] = sums.map(|sum| (sum / f64::from(levels.max(1)) + 0.5) as u8);
        *pixel = [r, g, b, coverage::<GRID>(levels, hit)];
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Point;

    use super::*;
    use crate::{
        picture::SmoothOrder,
        sample::{Cover, Frame, View},
        system::{Map, Orbit, Preset, System},
    };

    /// The ferns, Sierpinski, the dragon and two overlapping systems, each with a point of its attractor.
    fn places() -> Vec<(System, Point)> {
        let named = ["fern1", "fern2", "sierpinski", "dragon", "maple"].map(|name| Preset::named(name).unwrap().maps());
        let overlapping = [0.0, 0.15, 0.3].map(|e| Map::new([0.7, 0.0, 0.0, 0.7, e, 2.0 * (e % 0.3)], None)).to_vec();
        let place = |maps| {
            let system = System::new(maps).unwrap();
            let (point, _) = Orbit::new(system.choices(), system.survey().start, 8).nth(500).unwrap();
            (system, point)
        };
        let mut places: Vec<_> = named.into_iter().chain([overlapping]).map(place).collect();
        places.extend([0, 1].map(|fern| (places[fern].0.clone(), Point::new(1e-3, 0.8))));
        places
    }

    fn plan(system: &System, centre: Point, magnification: f64, side: u32) -> Smooth {
        let view = View::new(centre.x, centre.y, system.survey().bounds.height() / magnification).unwrap();
        let frame = Frame { view, width: side, height: side };
        let mut cover = Cover::new(system, frame, 1);
        while !cover.advance() {}
        Smooth::new(system, SmoothOrder { frame, samples: None, seed: 1, by_map: false }, &mut cover)
    }

    #[test]
    fn zoomed_density_is_that_of_plain_sampling() {
        for (index, (system, centre)) in places().into_iter().enumerate() {
            let smooth = plan(&system, centre, 20.0, 120);
            let mut histogram = Histogram::new(&smooth, smooth.rows(), 1).unwrap();
            histogram.begin_pass(&smooth, 2_000_000);
            while !histogram.advance(&smooth) {}

            // Both are summed in 6 by 6 blocks.
            let (mut ours, mut plain) = ([0.0f64; 36], [0.0f64; 36]);
            let (Window { left, bottom, width, .. }, frame) = (smooth.window, smooth.order.frame);
            for (cell, weight) in (0..).zip(&histogram.cells[..smooth.window.cells()]) {
                ours[((bottom + cell / width) / 20 * 6 + (left + cell % width) / 20) as usize] += weight;
            }
            for (point, _) in Orbit::new(system.choices(), centre, 2).take(12_000_000) {
                let Point { x, y } = frame.pixels_from_relative() * (point - centre.to_vec2());
                if x.min(y) >= 0.0 && x.max(y) < 120.0 {
                    plain[y as usize / 20 * 6 + x as usize / 20] += 1.0;
                }
            }

            // Plain sampling has its own noise, and thinning may cost a block a few per cent more.
            let scale = plain.iter().sum::<f64>() / ours.iter().sum::<f64>();
            for (weight, count) in ours.iter().zip(plain) {
                let expected = weight * scale;
                let allowed = 4.5 * expected.sqrt() + 0.03 * expected + 2.0;
                assert!((expected - count).abs() < allowed, "place {index}: {expected} against {count}");
            }
        }
    }

    #[test]
    fn most_samples_land_on_screen_at_any_depth() {
        for (index, (system, mut centre)) in places().into_iter().enumerate() {
            // The last two places are beside the stems, and move onto them.
            centre.x *= f64::from(index < 6);
            for magnification in [3.0, 1e3, 1e7, 1e12] {
                let smooth = plan(&system, centre, magnification, 400);
                let (mut walk, mut share) = (smooth.sampler.walk(1, 1), 0.0);
                for (piece, part) in smooth.pieces.iter().zip(&smooth.shares) {
                    walk.cells(32, smooth.order.frame.pixels_from_relative() * piece.affine, smooth.window, |cells| {
                        let inside = cells.iter().filter(|&&cell| (cell as usize) < smooth.window.cells());
                        share += part * inside.count() as f64 / 32.0;
                    });
                }
                assert!(share >= 0.5, "place {index} × {magnification}: {share}");
            }
        }
    }
}
