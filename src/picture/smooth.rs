//! The smooth style's plan: which pieces to sample, how often, and with what weight.

use std::ops::Range;

use kurbo::{Affine, Rect};

use super::Reading;
use crate::{
    sample::{Cover, Frame, Piece, SPARE_CELLS, Sampler, Window, share},
    system::System,
};

/// Samples for each pixel that make a picture clean.
const SAMPLES_A_PIXEL: u64 = 100;
/// Samples for each piece that make the cost of starting its orbits negligible.
const SAMPLES_A_PIECE: u64 = 16_384;
/// Where pieces lie this many deep the density has no sharp edge, so one cell a pixel is as good as four.
/// It is also much quicker, because such pieces are too broad for the cache.
const BLURRED_LAYERS: f64 = 64.0;
/// The light meter's cells along the picture's longer side, and its samples.
const METER_SIDE: u32 = 192;
const METER_SAMPLES: u64 = 300_000;

/// What to make a smooth picture of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmoothOrder {
    pub frame: Frame,
    /// `None` asks for enough to be clean.
    pub samples: Option<u64>,
    pub seed: u64,
    pub by_map: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Smooth {
    pub(super) sampler: Sampler,
    pub order: SmoothOrder,
    pub samples: u64,
    pub(super) pieces: Vec<Piece>,
    /// Each piece's share of the samples, and what each of those samples weighs.
    pub(super) shares: Vec<f64>,
    pub(super) weights: Vec<f64>,
    /// The pixels that any piece can reach.
    pub window: Window,
    /// How many pieces lie over an average pixel.
    layers: f64,
    /// The meter's reading at its own cells, their side in pixels, and how the median changes as cells double.
    metered: (Reading, f64, f64),
}

impl Smooth {
    pub(crate) fn new(system: &System, order: SmoothOrder, cover: &mut Cover) -> Self {
        // Many small pieces let faint regions get their share of samples, and keep each run's cells in the cache.
        let SmoothOrder { frame, by_map, .. } = order;
        let most_pieces = (frame.pixels() as u64 / 256).clamp(4096, 65_536);
        let extra = order.samples.unwrap_or(frame.pixels() as u64 * SAMPLES_A_PIXEL / 2) / SAMPLES_A_PIECE;
        let large = |piece: &Piece| piece.size() * frame.scale() > 6.0;
        let pieces = cover.finish(by_map, extra.clamp(256, most_pieces) as usize, large);

        let shares = share::by_area(&pieces, system, frame);
        let weights = share::weights(&pieces).iter().zip(&shares).map(|(weight, share)| weight / share).collect();
        let reach = pieces.iter().map(|piece| piece.bounds).reduce(|all, bounds| all.union(bounds));
        let window = reach.map_or(Window::default(), |reach| pixels_under(reach, frame));
        // Counting at least half the picture keeps a narrow attractor from being much cheaper whole than zoomed.
        let clean = window.cells().max(frame.pixels() / 2) as u64 * SAMPLES_A_PIXEL;
        let samples = order.samples.unwrap_or(clean.max(2_000_000));

        let share_of_view = |piece: &Piece| (cover.cutter.area(piece.affine) / frame.visible().area()).min(1.0);
        let layers = pieces.iter().map(share_of_view).sum();
        let sampler = Sampler::new(system);
        let mut smooth =
            Self { sampler, order, samples, pieces, shares, weights, window, layers, metered: Default::default() };
        smooth.metered = smooth.meter();
        smooth
    }

    /// The cells along a pixel's side that the picture deserves.
    pub(crate) fn grid(&self) -> u32 {
        if self.layers > BLURRED_LAYERS { 1 } else { 2 }
    }

    /// The rows of pixels that hold anything.
    pub(crate) fn rows(&self) -> Range<u32> {
        self.window.bottom..self.window.bottom + self.window.height
    }

    /// Those rows in bands of `height`, of which the last may be lower.
    pub(crate) fn bands(&self, height: usize) -> Vec<Range<u32>> {
        let rows = self.rows();
        rows.clone().step_by(height).map(|start| start..rows.end.min(start + height as u32)).collect()
    }

    /// The height in pixels of the piece that an average sample belongs to.
    pub(crate) fn piece_height(&self) -> f64 {
        let height = |piece: &Piece| f64::from(pixels_under(piece.bounds, self.order.frame).height);
        self.pieces.iter().zip(&self.shares).map(|(piece, share)| height(piece) * share).sum()
    }

    /// What a histogram with `grid` by `grid` cells a pixel will be like.
    pub(crate) fn reading(&self, grid: u32) -> Reading {
        let (reading, side, slope) = self.metered;
        Reading { median: reading.median - slope * libm::log2(side * f64::from(grid)), ..reading }
    }

    /// Samples a small histogram of the whole view. Bands of the picture can then be toned alike without waiting for
    /// each other, and the tone does not drift as samples are added.
    fn meter(&self) -> (Reading, f64, f64) {
        let Window { left, bottom, width, height } = self.window;
        let side = (f64::from(width.max(height)) / f64::from(METER_SIDE)).max(0.5);
        let corner = Affine::translate((-f64::from(left), -f64::from(bottom)));
        let to = (corner * self.order.frame.pixels_from_relative()).then_scale(1.0 / side);
        let [width, height] = [width, height].map(|pixels| (f64::from(pixels) / side).round().max(1.0) as u32);
        let window = Window { left: 0, bottom: 0, width, height };

        let mut fine = vec![0.0; window.cells() + SPARE_CELLS];
        let (mut walk, mut start) = (self.sampler.walk(0, u64::MAX - 1), 0);
        for ((piece, weight), end) in
            self.pieces.iter().zip(&self.weights).zip(share::deal(&self.shares, METER_SAMPLES))
        {
            let weight = weight / METER_SAMPLES as f64;
            let add = |cells: &[u32]| cells.iter().for_each(|&cell| fine[cell as usize] += weight);
            walk.cells((end - start) as usize, to * piece.affine, window, add);
            start = end;
        }
        fine.truncate(window.cells());

        // A cell of half the side holds a half of a line's samples, a third of Sierpinski's, a quarter of a square's.
        let (width, coarse_width) = (width as usize, width.div_ceil(4) as usize);
        let mut coarse = vec![0.0; coarse_width * height.div_ceil(4) as usize];
        for (index, cell) in fine.iter().enumerate() {
            coarse[index / width / 4 * coarse_width + index % width / 4] += cell;
        }
        let reading = Reading::of(&fine);
        (reading, side, ((Reading::of(&coarse).median - reading.median) / 2.0).clamp(0.0, 2.0))
    }
}

/// The pixels that a box in relative coordinates touches, with one to spare all round.
pub(super) fn pixels_under(bounds: Rect, frame: Frame) -> Window {
    let picture = Rect::new(0.0, 0.0, frame.width.into(), frame.height.into());
    let touched =
        frame.pixels_from_relative().transform_rect_bbox(bounds).inflate(1.0, 1.0).expand().intersect(picture);
    Window {
        left: touched.x0 as u32,
        bottom: touched.y0 as u32,
        width: touched.width() as u32,
        height: touched.height() as u32,
    }
}
