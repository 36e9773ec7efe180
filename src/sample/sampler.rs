//! The kernel made easy to use: seeded walks that fill buffers with coordinates or with cell indices.

use fearless_simd::{Level, dispatch, prelude::*};
use kurbo::{Affine, Vec2};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{
    kernel::{self, Job, LANES, Orbits, Pace, Sink},
    table::{Table, single_precision},
};
use crate::system::System;

/// Points made at a time. A block and the table fit in the first-level cache together.
const BLOCK: usize = 2048;
/// Points that miss a [`Window`] are sent to this many spare cells after its own, which saves a branch.
pub(crate) const SPARE_CELLS: usize = LANES;

/// A system prepared for the kernel.
#[derive(Clone, Debug)]
pub(crate) struct Sampler {
    pub(super) table: Table,
    /// From the orbits' coordinates to the system's. Orbits are single precision, so they live where the attractor
    /// is about 1 across and near the origin, wherever it really lies.
    pub(super) chart: Affine,
    start: (f32, f32),
    warm_up: u32,
    pub(super) level: Level,
}

impl Sampler {
    pub(crate) fn new(system: &System) -> Self {
        let survey = system.survey();
        let size = Some(survey.bounds.size().max_side()).filter(|&size| size > 1e-100).unwrap_or(1.0);
        // Off-centre, so that no orbit decays towards exactly 0 through the slow subnormal numbers.
        let origin = survey.bounds.center().to_vec2() + Vec2::new(0.0123, 0.0179) * size;
        let chart = Affine::translate(origin) * Affine::scale(size);
        let in_chart = |affine: Affine| {
            let shift = (affine * origin.to_point() - origin).to_vec2() / size;
            affine.with_translation(shift)
        };
        let maps: Vec<_> = system.choices().iter().map(|map| (in_chart(map.affine), map.probability)).collect();
        let start = (survey.start.to_vec2() - origin) / size;
        let (table, level) = (Table::new(&maps), Level::new());
        Self { table, chart, start: (start.x as f32, start.y as f32), warm_up: survey.warm_up, level }
    }

    /// Orbits that have reached the attractor, and make a point with each step.
    /// Each `stream` of a seed is independent, so work can be cut up and done in any order.
    pub(crate) fn walk(&self, seed: u64, stream: u64) -> Walk<'_> {
        let mut walk = self.paced(seed, stream, Pace { restart: None, steps: self.warm_up });
        walk.run(1, Affine::IDENTITY, &mut Coordinates(&mut [0.0; 2 * LANES]));
        walk.pace.steps = 1;
        walk
    }

    /// The course's way: every point starts afresh in the unit square and takes `steps` steps.
    pub(crate) fn walk_from_square(&self, seed: u64, stream: u64, steps: u32) -> Walk<'_> {
        self.paced(seed, stream, Pace { restart: Some(single_precision(self.chart.inverse())), steps })
    }

    fn paced(&self, seed: u64, stream: u64, pace: Pace) -> Walk<'_> {
        let mut source = random_stream(seed, stream);
        let random = std::array::from_fn(|_| std::array::from_fn(|_| source.next_u32()));
        Walk { sampler: self, orbits: Orbits { x: [self.start.0; LANES], y: [self.start.1; LANES], random }, pace }
    }
}

/// A generator for one numbered use of a seed.
pub(crate) fn random_stream(seed: u64, stream: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(Xoshiro256PlusPlus::seed_from_u64(seed).next_u64() ^ stream)
}

/// A rectangle of grid cells, numbered row by row from its bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Window {
    pub left: u32,
    pub bottom: u32,
    pub width: u32,
    pub height: u32,
}

impl Window {
    pub(crate) fn cells(self) -> usize {
        self.width as usize * self.height as usize
    }
}

/// Sixteen orbits under way.
pub(crate) struct Walk<'a> {
    sampler: &'a Sampler,
    pub(super) orbits: Orbits,
    pace: Pace,
}

impl Walk<'_> {
    /// Appends `count` points as x, y pairs, each taken through `to`.
    pub(crate) fn points(&mut self, count: usize, to: Affine, out: &mut Vec<f32>) {
        let mut block = [0.0; 2 * BLOCK];
        out.reserve(2 * count);
        for done in (0..count).step_by(BLOCK) {
            let length = BLOCK.min(count - done);
            self.run(length.div_ceil(LANES), to, &mut Coordinates(&mut block));
            out.extend_from_slice(&block[..2 * length]);
        }
    }

    /// Makes `count` points, takes each through `to`, and shows `visit` the cells they fall in, a block at a time.
    pub(crate) fn cells(&mut self, count: usize, to: Affine, window: Window, mut visit: impl FnMut(&[u32])) {
        // Stems and edges often lie exactly between two cells. The nudge stops rounding from splitting them.
        let to = to.then_translate(Vec2::new(1.0 / 512.0, 1.0 / 512.0));
        let mut indices = [0; BLOCK];
        for done in (0..count).step_by(BLOCK) {
            let length = BLOCK.min(count - done);
            self.run(length.div_ceil(LANES), to, &mut Cells { window, indices: &mut indices });
            visit(&indices[..length]);
        }
    }

    fn run(&mut self, rows: usize, to: Affine, sink: &mut impl Sink) {
        let job = Job { rows, pace: self.pace, output: single_precision(to * self.sampler.chart) };
        let (table, orbits) = (&self.sampler.table, &mut self.orbits);
        dispatch!(self.sampler.level, simd => kernel::run(simd, table, orbits, job, sink));
    }
}

struct Coordinates<'a>(&'a mut [f32]);

impl Sink for Coordinates<'_> {
    #[inline(always)]
    fn put<S: Simd>(&mut self, _: S, at: usize, x: S::f32s, y: S::f32s) {
        let (first, second) = self.0[2 * at..][..2 * S::f32s::LEN].split_at_mut(S::f32s::LEN);
        let (low, high) = x.interleave(y);
        low.store_slice(first);
        high.store_slice(second);
    }
}

struct Cells<'a> {
    window: Window,
    indices: &'a mut [u32; BLOCK],
}

impl Sink for Cells<'_> {
    #[inline(always)]
    fn put<S: Simd>(&mut self, simd: S, at: usize, x: S::f32s, y: S::f32s) {
        let Window { left, bottom, width, height } = self.window;
        // NaN fails every comparison, so it is dropped with the points outside.
        let across = x.simd_ge(left as f32) & x.simd_lt((left + width) as f32);
        let inside = across & y.simd_ge(bottom as f32) & y.simd_lt((bottom + height) as f32);
        let (column, row) = (x.to_int::<S::i32s>().bitcast::<S::u32s>(), y.to_int::<S::i32s>().bitcast::<S::u32s>());
        let index = row * width + column - (bottom * width + left);
        let spare = S::u32s::from_fn(simd, |lane| lane as u32) + (width * height + (at % LANES) as u32);
        inside.select(index, spare).store_slice(&mut self.indices[at..][..S::f32s::LEN]);
    }
}
