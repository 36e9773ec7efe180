//! A given number of points in a view, in numbered chunks that can be made in any order.

use kurbo::{Affine, Vec2};

use super::{Cover, Frame, Piece, Sampler, Walk, Window, share};
use crate::system::System;

/// Steps in a chunk: enough to make its warm-up negligible, and a millisecond's work at worst.
const CHUNK_STEPS: u64 = 1 << 17;

#[derive(Clone, Debug)]
pub(crate) struct Dots {
    sampler: Sampler,
    frame: Frame,
    seed: u64,
    pieces: Vec<Piece>,
    /// Dots are numbered piece by piece; each piece's run ends here.
    ends: Vec<u64>,
    chunk_size: u64,
}

/// What to make dots of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DotsOrder {
    pub frame: Frame,
    pub count: u64,
    pub seed: u64,
    /// If set, each dot starts in the unit square and takes this many steps.
    pub steps: Option<u32>,
    pub by_map: bool,
}

impl DotsOrder {
    /// The search that must end before the dots can be dealt out. Points that are still on their way to the attractor
    /// do not lie in its pieces, so they are sampled plainly.
    pub(crate) fn cover(self, system: &System) -> Cover {
        if self.steps.is_some() {
            Cover::plain(system, self.frame)
        } else {
            Cover::new(system, self.frame, self.seed).grainy()
        }
    }
}

impl Dots {
    /// The most steps that a dot takes. One row of the kernel cannot be paused, and this keeps it to milliseconds.
    pub(crate) const MAX_STEPS: u32 = 1_000_000;

    pub(crate) fn new(system: &System, order: DotsOrder, cover: &mut Cover) -> Self {
        let DotsOrder { frame, count, seed, steps, by_map } = order;
        // Cutting the pieces that cross the edge saves dots from falling beyond it.
        let visible = frame.visible();
        let all_in_view = visible.contains_rect(system.survey().bounds - frame.centre().to_vec2());
        let by_map = by_map && steps != Some(0);
        let pieces =
            cover.finish(by_map, if all_in_view { 0 } else { 768 }, |piece| !visible.contains_rect(piece.bounds));
        let shares = match steps {
            None => share::by_weight(&pieces, system, frame),
            Some(_) => pieces.iter().map(|piece| libm::exp(piece.log_weight)).collect(),
        };
        // Where the whole was cut for colour, a piece's own map is the last of the steps.
        let steps = steps.map(|steps| steps.min(Self::MAX_STEPS) - u32::from(by_map));
        let chunk_size = (CHUNK_STEPS / u64::from(steps.unwrap_or(1).div_ceil(8).max(1))).next_multiple_of(16).max(16);
        Self {
            sampler: steps.map_or_else(|| Sampler::new(system), |steps| Sampler::from_square(system, steps)),
            frame,
            seed,
            ends: share::deal(&shares, count),
            pieces,
            chunk_size,
        }
    }

    /// None if the view is empty.
    pub(crate) fn chunks(&self) -> u64 {
        self.ends.last().map_or(0, |total| total.div_ceil(self.chunk_size))
    }

    /// Appends a chunk's dots in clip space, where the picture runs from -1 to 1 both ways.
    /// `run` is told the first map and the number of each run of dots.
    pub(crate) fn clip_points(&self, chunk: u64, out: &mut Vec<f32>, mut run: impl FnMut(usize, usize)) {
        let half: Vec2 = self.frame.visible().size().to_vec2() / 2.0;
        let clip = Affine::scale_non_uniform(1.0 / half.x, 1.0 / half.y);
        self.each_run(chunk, |walk, piece, count| {
            walk.points(count, clip * piece.affine, out);
            run(piece.first_map, count);
        });
    }

    /// Shows `visit` the first map and the pixels of a chunk's dots. Those off the picture get spare cells.
    pub(crate) fn pixels(&self, chunk: u64, mut visit: impl FnMut(usize, &[u32])) {
        let window = Window { left: 0, bottom: 0, width: self.frame.width, height: self.frame.height };
        self.each_run(chunk, |walk, piece, count| {
            let to = self.frame.pixels_from_relative() * piece.affine;
            walk.cells(count, to, window, |cells| visit(piece.first_map, cells));
        });
    }

    fn each_run(&self, chunk: u64, mut run: impl FnMut(&mut Walk<'_>, &Piece, usize)) {
        let mut walk = self.sampler.walk(self.seed, chunk);
        let (mut at, stop) = (chunk * self.chunk_size, (chunk + 1) * self.chunk_size);
        let first = self.ends.partition_point(|&end| end <= at);
        for (piece, &end) in self.pieces[first..].iter().zip(&self.ends[first..]) {
            let count = end.min(stop) - at;
            if count > 0 {
                run(&mut walk, piece, count as usize);
            }
            at += count;
            if at == stop {
                break;
            }
        }
    }
}
