//! A light meter: a small histogram of the whole view, taken before the picture.
//!
//! Tiles can then be toned alike without waiting for each other, and samples can go where they do most good.
//!
//! The meter's cells are larger than the picture's, so its readings must be scaled. On a fractal of dimension d, a cell
//! that is k times as wide holds kᵈ times the weight. The meter measures d by comparing its cells with blocks of them, as
//! box counting does.

use kurbo::Affine;

use super::{
    log_density::LogDensity,
    tree::{Node, Tree},
};
use crate::sample::{Cloud, PointSource, SPARE_CELLS, Supply, Window};

/// The cells along the longer side of what the roots reach. A cell is no smaller than the picture's own, in pixels.
const CELLS_ALONG: f64 = 192.0;
const MIN_CELL_SIDE: f64 = 0.5;
/// The cells along the side of a block.
const BLOCK_SIDE: usize = 4;
/// The fewest samples in all, and for an average root.
const MIN_SAMPLES: f64 = 300_000.0;
const MIN_SAMPLES_PER_ROOT: f64 = 24.0;
/// The meter's orbits do not depend on the scene's seed. This is their stream of the seed 0.
const STREAM: u64 = u64::MAX - 1;

/// What a few of a node's points found.
pub(super) struct Probe {
    /// The share of them that are in the picture.
    pub visible_fraction: f64,
    /// The area that the node lights, in pixels. Each place is shared out among all that light it, by their weights.
    pub lit_area: f64,
}

pub(super) struct Meter {
    /// The weight in each cell of `window`.
    cells: Vec<f64>,
    /// The weight in each block of cells.
    blocks: Vec<f64>,
    window: Window,
    cells_from_pixels: Affine,
    /// In pixels.
    cell_side: f64,
    density: LogDensity,
    /// How much the median rises as cells double: 1 for a line, 1.58 for Sierpinski's triangle, 2 for a square.
    dimension: f64,
}

impl Meter {
    /// Samples the roots in proportion to their `extents`.
    pub(super) fn new(tree: &Tree, extents: &[f64], supply: &Supply) -> Self {
        let reach = tree.reach(1.0).rect();
        let cell_side = (reach.size().max_side() / CELLS_ALONG).max(MIN_CELL_SIDE);
        let cells_along = |pixels: f64| (pixels / cell_side).round().max(1.0) as u32;
        let window = Window::at_origin(cells_along(reach.width()), cells_along(reach.height()));
        let cells_from_pixels =
            Affine::translate(-reach.origin().to_vec2()).then_scale(1.0 / cell_side);

        let samples = MIN_SAMPLES.max(MIN_SAMPLES_PER_ROOT * tree.roots.len() as f64);
        let samples_per_extent = samples / extents.iter().sum::<f64>();
        let mut cells = vec![0.0; window.cells() + SPARE_CELLS];
        let mut stream = supply.stream(0, STREAM);
        for (root, extent) in tree.roots.iter().zip(extents) {
            let count = (extent * samples_per_extent).ceil();
            let weight = root.piece.weight / count;
            let to_cells = cells_from_pixels * root.piece.affine;
            let source = stream.in_state(root.piece.state());
            source.visit_cells(count as usize, to_cells, window, |cell| {
                cells[cell] += weight;
            });
        }
        cells.truncate(window.cells());

        let blocks = sum_blocks(&cells, window);
        let density = LogDensity::of(&cells);
        let rise = LogDensity::of(&blocks).median - density.median;
        let dimension = (rise / f64::from(BLOCK_SIDE.ilog2())).clamp(0.0, 2.0);
        Self {
            cells,
            blocks,
            window,
            cells_from_pixels,
            cell_side,
            density,
            dimension,
        }
    }

    /// What a histogram with `supersampling` cells along each pixel's side will be like.
    pub(super) fn density(&self, supersampling: u32) -> LogDensity {
        let octaves_finer = libm::log2(self.cell_side * f64::from(supersampling));
        LogDensity {
            median: self.density.median - self.dimension * octaves_finer,
            spread: self.density.spread,
        }
    }

    /// About how many pixels are lit. Even dust counts as lighting a line of pixels across each of its cells.
    pub(super) fn lit_pixels(&self) -> f64 {
        let lit_cells = self.cells.iter().filter(|&&cell| cell > 0.0).count();
        lit_cells as f64 * libm::pow(self.cell_side, self.dimension.max(1.0))
    }

    /// How much the count of lit cells rises as they halve: the box-counting dimension. It takes no heed of the weights.
    pub(super) fn box_dimension(&self) -> f64 {
        let lit = |sums: &[f64]| sums.iter().filter(|&&sum| sum > 0.0).count().max(1) as f64;
        libm::log2(lit(&self.cells) / lit(&self.blocks)) / f64::from(BLOCK_SIDE.ilog2())
    }

    /// Tries a few of a node's points. `clouds` has one for each state.
    pub(super) fn probe(&self, node: &Node, clouds: &[Cloud]) -> Probe {
        /// The points are one of the first so many runs of this length, which every cloud has.
        const RUNS: usize = 64;
        const POINTS: usize = 64;

        let cloud = &clouds[node.piece.state()];
        let mut source = cloud.starting_at(node.piece.hash as usize % RUNS * POINTS);
        let to_cells = self.cells_from_pixels * node.piece.affine;
        let weight = node.piece.weight / POINTS as f64;
        let mut visible_points = 0.0;
        let mut lit_cells = 0.0;
        source.visit_cells(POINTS, to_cells, self.window, |cell| {
            if cell < self.cells.len() {
                visible_points += 1.0;
                // The point is credited with its share of the cell's light, which cannot be more than all of it.
                lit_cells += weight / self.weight_in(cell).max(weight);
            }
        });
        Probe {
            visible_fraction: visible_points / POINTS as f64,
            lit_area: lit_cells * self.cell_side * self.cell_side,
        }
    }

    /// Among countless faint pieces, an empty cell is only one that the meter's samples missed. So for that, the mean of
    /// its block is a better guess than 0.
    fn weight_in(&self, cell: usize) -> f64 {
        if self.cells[cell] > 0.0 {
            return self.cells[cell];
        }
        let width = self.window.width as usize;
        let block_row = cell / width / BLOCK_SIDE;
        let block_column = cell % width / BLOCK_SIDE;
        let block = block_row * width.div_ceil(BLOCK_SIDE) + block_column;
        self.blocks[block] / (BLOCK_SIDE * BLOCK_SIDE) as f64
    }
}

fn sum_blocks(cells: &[f64], window: Window) -> Vec<f64> {
    let width = window.width as usize;
    let blocks_across = width.div_ceil(BLOCK_SIDE);
    let blocks_up = (window.height as usize).div_ceil(BLOCK_SIDE);
    let mut blocks = vec![0.0; blocks_across * blocks_up];
    for (row, row_cells) in cells.chunks_exact(width).enumerate() {
        let row_blocks = &mut blocks[row / BLOCK_SIDE * blocks_across..];
        for (block, block_cells) in row_blocks.iter_mut().zip(row_cells.chunks(BLOCK_SIDE)) {
            *block += block_cells.iter().sum::<f64>();
        }
    }
    blocks
}
