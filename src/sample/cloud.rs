//! Stored points of the attractor, to be pushed through one piece after another.
//!
//! A point in the piece with the address i, j, k is fᵢ(fⱼ(fₖ(p))), where p is any point of the whole attractor. The
//! chaos game spends most of its steps on making p, though the same p would do for every piece. A cloud takes those
//! inner steps once. What is left for each sample is one affine map, with no random number and no table.
//!
//! Under a rule, p must come from the set of the piece's state, so there is a cloud for each state.

use fearless_simd::{Level, dispatch, prelude::*};
use kurbo::{Affine, Vec2};

use super::{
    random::random_stream,
    sampler::{LocalCoordinates, Sampler},
    sink::Sink,
    source::PointSource,
    stratify::stratify,
    vector::{Batch, LANES, single_precision, splat_map},
};
use crate::system::System;

/// The streams of the seed that make a cloud's points, take further steps from them, and stratify them.
const POINTS_STREAM: u64 = 1;
const FURTHER_STEPS_STREAM: u64 = 2;
const STRATIFYING_STREAM: u64 = 3;

#[derive(Clone, Debug)]
pub(crate) struct Cloud {
    /// In local coordinates.
    batches: Vec<Batch>,
    system_from_local: Affine,
    level: Level,
}

impl Cloud {
    /// For each state, `count` points of the chaos game.
    pub(crate) fn for_each_state(system: &System, count: usize, seed: u64) -> Vec<Self> {
        let graph = system.graph();
        if graph.has_one_state() {
            return vec![Self::random(&Sampler::new(system), count, seed)];
        }
        let local = LocalCoordinates::around(system.attractor().bounds);
        let mut clouds = vec![Self::blank(count, local.system_from_local()); graph.states()];
        let mut ensemble = system.ensemble(seed);
        for index in 0..count {
            for (cloud, &point) in clouds.iter_mut().zip(ensemble.step()) {
                cloud.set(index, rounded(local.of(point)));
            }
        }
        clouds
    }

    /// Room for `count` points, which must be whole batches.
    pub(super) fn blank(count: usize, system_from_local: Affine) -> Self {
        Self {
            batches: vec![Batch::default(); count / LANES],
            system_from_local,
            level: Level::new(),
        }
    }

    /// `count` points from the kernel.
    fn random(sampler: &Sampler, count: usize, seed: u64) -> Self {
        let mut batches = vec![Batch::default(); count / LANES];
        sampler.walk(seed, POINTS_STREAM).fill_batches(&mut batches);
        Self {
            batches,
            system_from_local: sampler.system_from_local,
            level: sampler.level,
        }
    }

    /// Clouds of `count` points for dots that start in the unit square and take `steps` steps, in a system of one state.
    ///
    /// A piece that is `depth` maps deep takes the last `depth` of those steps itself. So there is a cloud for each
    /// depth up to `max_depth`, whose points have taken `steps - depth` steps.
    pub(crate) fn for_each_depth(
        system: &System,
        steps: u32,
        max_depth: u32,
        count: usize,
        seed: u64,
    ) -> Vec<Self> {
        let fewest_steps = Sampler::from_square(system, steps - max_depth);
        let deepest = Self::random(&fewest_steps, count, seed);
        let mut clouds = vec![deepest.clone(); max_depth as usize + 1];

        // Each batch walks on from there, and every step gives its points for the next depth up.
        let sampler = Sampler::new(system);
        let mut walk = sampler.walk(seed, FURTHER_STEPS_STREAM);
        let mut further_steps = vec![Batch::default(); max_depth as usize];
        for (index, &batch) in deepest.batches.iter().enumerate() {
            walk.orbits.points = batch;
            walk.fill_batches(&mut further_steps);
            for (cloud, &points) in clouds.iter_mut().zip(further_steps.iter().rev()) {
                cloud.batches[index] = points;
            }
        }
        clouds
    }

    /// For each state, `count` points, a power of two, among which every small piece has almost exactly its share. So it
    /// has in any run of 2ⁿ points that starts at a multiple of 2ⁿ.
    pub(crate) fn stratified(system: &System, count: usize, seed: u64) -> Vec<Self> {
        let mut clouds = Self::for_each_state(system, count, seed);
        let lists = clouds.iter().map(Self::to_list).collect();

        let local = LocalCoordinates::around(system.attractor().bounds);
        let mut random = random_stream(seed, STRATIFYING_STREAM);
        let lists = stratify(lists, system.graph(), &local, &mut random);

        for (cloud, list) in clouds.iter_mut().zip(lists) {
            for (index, point) in list.into_iter().enumerate() {
                cloud.set(index, point);
            }
        }
        clouds
    }

    fn to_list(&self) -> Vec<[f32; 2]> {
        let mut points = Vec::with_capacity(self.len());
        for batch in &self.batches {
            for lane in 0..LANES {
                points.push([batch.x[lane], batch.y[lane]]);
            }
        }
        points
    }

    #[inline]
    pub(super) fn set(&mut self, index: usize, [x, y]: [f32; 2]) {
        let batch = &mut self.batches[index / LANES];
        batch.x[index % LANES] = x;
        batch.y[index % LANES] = y;
    }

    pub(crate) fn len(&self) -> usize {
        self.batches.len() * LANES
    }

    /// Its points from the one at `start`, which is rounded down to a whole batch. They must not run out.
    pub(crate) fn starting_at(&self, start: usize) -> impl PointSource {
        CloudReader {
            cloud: self,
            next_batch: start / LANES,
        }
    }
}

pub(super) fn rounded(point: Vec2) -> [f32; 2] {
    [point.x as f32, point.y as f32]
}

struct CloudReader<'a> {
    cloud: &'a Cloud,
    next_batch: usize,
}

impl PointSource for CloudReader<'_> {
    #[inline]
    fn fill(&mut self, transform: Affine, sink: impl Sink) {
        let batches = &self.cloud.batches[self.next_batch..][..sink.batches()];
        self.next_batch += batches.len();
        let output = single_precision(transform * self.cloud.system_from_local);
        dispatch!(self.cloud.level, simd => map_batches(simd, batches, output, sink));
    }
}

/// Hands `sink` every point of `batches`, taken through `output`.
#[inline(always)]
fn map_batches<S: Simd>(simd: S, batches: &[Batch], output: [f32; 6], mut sink: impl Sink) {
    let output = splat_map(simd, output);
    for (index, batch) in batches.iter().enumerate() {
        let mut lane = 0;
        while lane < LANES {
            let points = batch.load(simd, lane).mapped(output);
            sink.put(simd, index, lane, points);
            lane += S::f32s::LEN;
        }
    }
}
