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
/// The most composed maps in a table. More would leave the registers, and cost more than the steps they saved.
const MAX_COMPOSED: usize = 16;

/// A system prepared for the kernel.
#[derive(Clone, Debug)]
pub(crate) struct Sampler {
    pub(super) table: Table,
    /// From the orbits' coordinates to the system's. Orbits are single precision, so they live where the attractor
    /// is about 1 across and near the origin, wherever it really lies.
    pub(super) chart: Affine,
    start: (f32, f32),
    /// How a walk begins. The course's way also goes on so.
    pace: Pace,
    pub(super) level: Level,
}

impl Sampler {
    /// For orbits that reach the attractor, and then make a point with each step.
    pub(crate) fn new(system: &System) -> Self {
        Self::composing(system, 1)
    }

    /// For the course's way: every point starts afresh in the unit square and takes `steps` steps.
    pub(crate) fn from_square(system: &System, steps: u32) -> Self {
        let longest = MAX_COMPOSED.ilog(system.choices().len().max(2));
        let length = (2..=longest).rfind(|length| steps.is_multiple_of(*length)).unwrap_or(1);
        let sampler = Self::composing(system, length);
        let pace = Pace { restart: Some(single_precision(sampler.chart.inverse())), steps: steps / length };
        Self { pace, ..sampler }
    }

    /// Its table holds every run of `length` maps. One choice among those is as good as `length` single choices.
    fn composing(system: &System, length: u32) -> Self {
        let survey = system.survey();
        // A single point has no size, and is given one as small as its own rounding.
        let speck = 1e-15 * survey.bounds.center().to_vec2().hypot2().sqrt().max(1.0);
        let size = Some(survey.bounds.size().max_side()).filter(|&size| size > 1e-100).unwrap_or(speck);
        // Off-centre, so that no orbit decays towards exactly 0 through the slow subnormal numbers.
        let origin = survey.bounds.center().to_vec2() + Vec2::new(0.0123, 0.0179) * size;
        let chart = Affine::translate(origin) * Affine::scale(size);
        let in_chart = |affine: Affine| {
            let shift = (affine * origin.to_point() - origin).to_vec2() / size;
            affine.with_translation(shift)
        };
        let maps: Vec<_> = system.choices().iter().map(|map| (in_chart(map.affine), map.probability)).collect();
        let mut runs = maps.clone();
        for _ in 1..length {
            runs = runs.iter().flat_map(|&(run, p)| maps.iter().map(move |&(map, q)| (map * run, p * q))).collect();
        }
        let start = (survey.start.to_vec2() - origin) / size;
        let pace = Pace { restart: None, steps: survey.warm_up };
        Self { table: Table::new(&runs), chart, start: (start.x as f32, start.y as f32), pace, level: Level::new() }
    }

    /// Orbits that are ready to make points.
    /// Each `stream` of a seed is independent, so work can be cut up and done in any order.
    pub(crate) fn walk(&self, seed: u64, stream: u64) -> Walk<'_> {
        let mut source = random_stream(seed, stream);
        let random = std::array::from_fn(|_| std::array::from_fn(|_| source.next_u32()));
        let orbits = Orbits { x: [self.start.0; LANES], y: [self.start.1; LANES], random };
        let mut walk = Walk { sampler: self, orbits, pace: self.pace };
        if self.pace.restart.is_none() {
            walk.run(Affine::IDENTITY, Coordinates(&mut [[0.0; 2 * LANES]]));
            walk.pace.steps = 1;
        }
        walk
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
        let mut block = [[0.0; 2 * LANES]; BLOCK / LANES];
        out.reserve(2 * count);
        for done in (0..count).step_by(BLOCK) {
            let length = BLOCK.min(count - done);
            self.run(to, Coordinates(&mut block[..length.div_ceil(LANES)]));
            out.extend_from_slice(&block.as_flattened()[..2 * length]);
        }
    }

    /// Makes `count` points, takes each through `to`, and shows `visit` the cells they fall in, a block at a time.
    pub(crate) fn cells(&mut self, count: usize, to: Affine, window: Window, mut visit: impl FnMut(&[u32])) {
        // Stems and edges often lie exactly between two cells. The nudge stops rounding from splitting them.
        let to = to.then_translate(Vec2::new(1.0 / 512.0, 1.0 / 512.0));
        let mut indices = [[0; LANES]; BLOCK / LANES];
        for done in (0..count).step_by(BLOCK) {
            let length = BLOCK.min(count - done);
            self.run(to, Cells { window, indices: &mut indices[..length.div_ceil(LANES)] });
            visit(&indices.as_flattened()[..length]);
        }
    }

    fn run(&mut self, to: Affine, sink: impl Sink) {
        let job = Job { pace: self.pace, output: single_precision(to * self.sampler.chart) };
        let (table, orbits) = (&self.sampler.table, &mut self.orbits);
        dispatch!(self.sampler.level, simd => kernel::run(simd, table, orbits, job, sink));
    }
}

struct Coordinates<'a>(&'a mut [[f32; 2 * LANES]]);

impl Sink for Coordinates<'_> {
    #[inline(always)]
    fn rows(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, _: S, row: usize, lane: usize, x: S::f32s, y: S::f32s) {
        let (first, second) = self.0[row][2 * lane..][..2 * S::f32s::LEN].split_at_mut(S::f32s::LEN);
        let (low, high) = x.interleave(y);
        low.store_slice(first);
        high.store_slice(second);
    }
}

struct Cells<'a> {
    window: Window,
    indices: &'a mut [[u32; LANES]],
}

impl Sink for Cells<'_> {
    #[inline(always)]
    fn rows(&self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, simd: S, row: usize, lane: usize, x: S::f32s, y: S::f32s) {
        let Window { left, bottom, width, height } = self.window;
        // NaN fails every comparison, so it is dropped with the points outside.
        let across = x.simd_ge(left as f32) & x.simd_lt((left + width) as f32);
        let inside = across & y.simd_ge(bottom as f32) & y.simd_lt((bottom + height) as f32);
        let (column, line) = (x.to_int::<S::i32s>().bitcast::<S::u32s>(), y.to_int::<S::i32s>().bitcast::<S::u32s>());
        let index = line * width + column - (bottom * width + left);
        let spare = S::u32s::from_fn(simd, |offset| offset as u32) + (width * height + lane as u32);
        inside.select(index, spare).store_slice(&mut self.indices[row][lane..][..S::f32s::LEN]);
    }
}
