//! A light meter: a small histogram of the whole view, taken before the picture.
//!
//! Tiles can then be toned alike without waiting for each other, and samples can go where they do most good.

use kurbo::Affine;

use super::tree::{Node, Tree};
use crate::sample::{Cloud, SPARE_CELLS, Sampler, Source, Window};

/// The cells along the picture's longer side, and the fewest samples in all and for an average root.
const SIDE: f64 = 192.0;
const SAMPLES: f64 = 300_000.0;
const SAMPLES_A_ROOT: f64 = 24.0;

/// What the occupied cells of a histogram are like, in log₂ of their sums.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LogDensity {
    /// The median, averaged with nearby quantiles so that it glides when the view changes, where it would jump.
    pub median: f64,
    /// Half the range of the middle two thirds. Unlike a standard deviation, it ignores a blazing stem.
    pub spread: f64,
}

impl LogDensity {
    fn of(cells: &[f64]) -> Self {
        // Count the cells in bins of an eighth of an octave, and read the quantiles off the running total.
        const BIN_SHIFT: u32 = 49;
        let mut bins = vec![0u16; 1 << (63 - BIN_SHIFT)];
        cells
            .iter()
            .filter(|&&cell| cell > 0.0)
            .for_each(|cell| bins[(cell.to_bits() >> BIN_SHIFT) as usize] += 1);
        let bins: Vec<(usize, f64)> = bins
            .into_iter()
            .map(f64::from)
            .enumerate()
            .filter(|&(_, count)| count > 0.0)
            .collect();
        let occupied: f64 = bins.iter().map(|bin| bin.1).sum();
        let quantile = |share: f64| {
            let mut wanted = share * occupied;
            for &(bin, count) in &bins {
                if wanted <= count {
                    return (bin as f64 + wanted / count) / 8.0 - 1023.0;
                }
                wanted -= count;
            }
            0.0
        };
        let near = |middle: i32, reach: i32| {
            let quantiles = (middle - reach..=middle + reach)
                .map(|per_cent| quantile(f64::from(per_cent) / 100.0));
            quantiles.sum::<f64>() / f64::from(2 * reach + 1)
        };
        Self {
            median: near(50, 30),
            spread: (near(83, 9) - near(17, 9)) / 2.0,
        }
    }
}

pub(super) struct Probe {
    /// The share of the points that are in the picture.
    pub inside: f64,
    /// The area that they light, in pixels. Each place is shared out among all that light it.
    pub lit: f64,
}

pub(super) struct Meter {
    cells: Vec<f64>,
    /// The sums of four by four cells.
    coarse: Vec<f64>,
    window: Window,
    /// From pixels to the meter's cells, and their side in pixels.
    to_cells: Affine,
    side: f64,
    density: LogDensity,
    /// How much the median rises as cells double: 1 for a line, 1.58 for Sierpinski's triangle, 2 for a square.
    dimension: f64,
}

impl Meter {
    /// Samples the roots in proportion to their budgets.
    pub(super) fn new(tree: &Tree, sampler: &Sampler) -> Self {
        let reach = tree.reach(1.0).rect();
        let side = (reach.size().max_side() / SIDE).max(0.5);
        let to_cells = Affine::translate(-reach.origin().to_vec2()).then_scale(1.0 / side);
        let [width, height] =
            [reach.width(), reach.height()].map(|pixels| (pixels / side).round().max(1.0) as u32);
        let window = Window {
            left: 0,
            bottom: 0,
            width,
            height,
        };

        let (mut cells, mut walk) = (
            vec![0.0; window.cells() + SPARE_CELLS],
            sampler.walk(0, u64::MAX - 1),
        );
        let samples = SAMPLES.max(SAMPLES_A_ROOT * tree.roots.len() as f64);
        let rate = samples / tree.roots.iter().map(|root| root.budget).sum::<f64>();
        for Node { piece, budget, .. } in &tree.roots {
            let count = (budget * rate).ceil();
            let weight = piece.weight / count;
            walk.cells(count as usize, to_cells * piece.affine, window, |hit| {
                cells[hit] += weight
            });
        }
        cells.truncate(window.cells());

        let (width, coarse_width) = (width as usize, width.div_ceil(4) as usize);
        let mut coarse = vec![0.0; coarse_width * height.div_ceil(4) as usize];
        for (row, cells) in cells.chunks_exact(width).enumerate() {
            let sums = cells.chunks(4).map(|four| four.iter().sum::<f64>());
            coarse[row / 4 * coarse_width..]
                .iter_mut()
                .zip(sums)
                .for_each(|(cell, sum)| *cell += sum);
        }
        let density = LogDensity::of(&cells);
        let dimension = ((LogDensity::of(&coarse).median - density.median) / 2.0).clamp(0.0, 2.0);
        Self {
            cells,
            coarse,
            window,
            to_cells,
            side,
            density,
            dimension,
        }
    }

    /// What a histogram with `grid` by `grid` cells a pixel will be like.
    pub(super) fn density(&self, grid: u32) -> LogDensity {
        let median = self.density.median - self.dimension * libm::log2(self.side * f64::from(grid));
        LogDensity {
            median,
            ..self.density
        }
    }

    /// About how many pixels are lit.
    pub(super) fn lit_pixels(&self) -> f64 {
        self.cells.iter().filter(|&&cell| cell > 0.0).count() as f64
            * libm::pow(self.side, self.dimension.max(1.0))
    }

    /// Tries a few of a node's points.
    pub(super) fn probe(&self, node: &Node, cloud: &Cloud) -> Probe {
        const PROBES: usize = 64;
        let (weight, mut shared, mut inside) = (node.piece.weight / PROBES as f64, 0.0, 0.0);
        let (to, start) = (
            self.to_cells * node.piece.affine,
            node.piece.hash as usize % 64 * PROBES,
        );
        cloud.from(start).cells(PROBES, to, self.window, |hit| {
            if let Some(&cell) = self.cells.get(hit) {
                // Among countless faint pieces, an empty cell is only one that the meter's samples missed.
                let width = self.window.width as usize;
                let around =
                    || self.coarse[hit / width / 4 * width.div_ceil(4) + hit % width / 4] / 16.0;
                (shared, inside) = (
                    shared + weight / if cell > 0.0 { cell } else { around() }.max(weight),
                    inside + 1.0,
                );
            }
        });
        Probe {
            inside: inside / PROBES as f64,
            lit: shared * self.side * self.side,
        }
    }
}
