//! Stored points of the attractor, to be pushed through one piece after another.
//!
//! The chaos game spends most of its steps on detail that is the same in every piece. A cloud takes those inner steps
//! once. What is left for each sample is one affine map, with no random number and no table.

use fearless_simd::{Level, dispatch, prelude::*};
use kurbo::Affine;
use rand::Rng;

use super::{
    kernel::{LANES, Sink, apply, splat},
    sampler::{Sampler, Walk, random_stream},
    source::Source,
    table::single_precision,
};
use crate::system::System;

/// Sixteen points, aligned so that no vector straddles two lines of the cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Row {
    x: [f32; LANES],
    y: [f32; LANES],
}

#[derive(Clone, Debug)]
pub(crate) struct Cloud {
    rows: Vec<Row>,
    /// From the stored coordinates to the system's.
    chart: Affine,
    level: Level,
}

impl Cloud {
    /// `count` points of the chaos game.
    pub(crate) fn random(sampler: &Sampler, count: usize, seed: u64) -> Self {
        Self {
            rows: rows(&mut sampler.walk(seed, 1), count / LANES),
            chart: sampler.chart,
            level: sampler.level,
        }
    }

    /// `count` points that start in the unit square. The cloud at `index` has them after `steps - index` steps, for
    /// each index up to `spare`.
    pub(crate) fn from_square(
        system: &System,
        steps: u32,
        spare: u32,
        count: usize,
        seed: u64,
    ) -> Vec<Self> {
        let earliest = Self::random(&Sampler::from_square(system, steps - spare), count, seed);
        let mut clouds = vec![
            Self {
                rows: Vec::new(),
                ..earliest
            };
            spare as usize
        ];
        let sampler = Sampler::new(system);
        let mut walk = sampler.walk(seed, 2);
        for &row in &earliest.rows {
            (walk.orbits.x, walk.orbits.y) = (row.x, row.y);
            let later = rows(&mut walk, spare as usize);
            clouds
                .iter_mut()
                .rev()
                .zip(later)
                .for_each(|(cloud, row)| cloud.rows.push(row));
        }
        clouds.push(earliest);
        clouds
    }

    /// `count` points, a power of two, in which every small piece has almost exactly its share. So it has in any run of
    /// 2ⁿ points that starts at a multiple of 2ⁿ.
    pub(crate) fn stratified(system: &System, sampler: &Sampler, count: usize, seed: u64) -> Self {
        let mut cloud = Self::random(sampler, count, seed);
        let mut points: Vec<[f32; 2]> = cloud
            .rows
            .iter()
            .flat_map(|Row { x, y }| (0..LANES).map(|k| [x[k], y[k]]))
            .collect();
        let (mut random, mut next) = (random_stream(seed, 3), points.clone());

        // A round gives each map its share of the list, filled with its images of evenly spaced points of the last list.
        // Round by round the list becomes sorted by address, and each address gets its exact share.
        let entropy: f64 = system
            .choices()
            .iter()
            .map(|map| -map.probability * libm::log(map.probability))
            .sum();
        // Each place is jittered, or the points would form a lattice and beat against the pixels.
        let jitters: Vec<f32> = (0..2 * count)
            .map(|_| (random.next_u32() >> 24) as f32 / 256.0 + 1.0 / 512.0)
            .collect();
        for _ in 0..(1.0 + libm::log(count as f64) / entropy.abs()).min(24.0) as u32 {
            let jitters = &jitters[random.next_u32() as usize % count..][..count];
            let (mut first, mut start) = (0, 0.0);
            for (choice, &[a, b, c, d, e, f, ..]) in
                system.choices().iter().zip(&sampler.table.rows)
            {
                let end = start + choice.probability * count as f64;
                let last = (end as usize).min(count - 1);
                let last =
                    (last + usize::from(last as f64 + f64::from(jitters[last]) < end)).max(first);
                let (spacing, mut at) = (
                    1.0 / choice.probability as f32,
                    (first as f64 - start) as f32,
                );
                for (image, jitter) in next[first..last].iter_mut().zip(&jitters[first..]) {
                    let [x, y] = points[((at + jitter) * spacing) as i32 as usize & (count - 1)];
                    (*image, at) = ([a * x + b * y + e, c * x + d * y + f], at + 1.0);
                }
                (first, start) = (last, end);
            }
            std::mem::swap(&mut points, &mut next);
        }
        sort_by_halving(&mut points);

        let scramble = random.next_u32();
        for index in 0..count {
            let [x, y] =
                points[(van_der_corput(index as u32, scramble) >> (32 - count.ilog2())) as usize];
            (
                cloud.rows[index / LANES].x[index % LANES],
                cloud.rows[index / LANES].y[index % LANES],
            ) = (x, y);
        }
        cloud
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len() * LANES
    }

    /// The points from the one at `start`, rounded down to a whole row.
    pub(crate) fn from(&self, start: usize) -> impl Source {
        Cursor {
            cloud: self,
            row: start / LANES,
        }
    }
}

/// Orders the points as the leaves of a k-d tree, so that each half, quarter and so on of the list is a compact patch.
fn sort_by_halving(points: &mut [[f32; 2]]) {
    if points.len() > 8 {
        let extent = |axis: usize| {
            let some = points
                .iter()
                .step_by(points.len() / 8)
                .map(|point| point[axis]);
            some.clone().fold(f32::MIN, f32::max) - some.fold(f32::MAX, f32::min)
        };
        let (axis, half) = (usize::from(extent(1) > extent(0)), points.len() / 2);
        points.select_nth_unstable_by(half, |p, q| p[axis].total_cmp(&q[axis]));
        points.chunks_mut(half).for_each(sort_by_halving);
    }
}

/// The van der Corput sequence with Owen's scrambling, by Laine and Karras's hash: every bit is flipped or not by those
/// below it. Reversed, they are a fraction of 2³², and each aligned run of indices hits every stratum once.
fn van_der_corput(index: u32, scramble: u32) -> u32 {
    let mix = |bits: u32, even: u32| bits ^ bits.wrapping_mul(even);
    [0x6c50_b47c, 0xb82f_1e52, 0xc7af_e638, 0x8d22_f6e6]
        .into_iter()
        .fold(index.wrapping_add(scramble), mix)
        .reverse_bits()
}

fn rows(walk: &mut Walk<'_>, count: usize) -> Vec<Row> {
    let mut rows = vec![Row::default(); count];
    walk.run_in_chart(Affine::IDENTITY, Rows(&mut rows));
    rows
}

struct Rows<'a>(&'a mut [Row]);

impl Sink for Rows<'_> {
    #[inline(always)]
    fn rows(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn put<S: Simd>(&mut self, _: S, row: usize, lane: usize, x: S::f32s, y: S::f32s) {
        x.store_slice(&mut self.0[row].x[lane..][..S::f32s::LEN]);
        y.store_slice(&mut self.0[row].y[lane..][..S::f32s::LEN]);
    }
}

struct Cursor<'a> {
    cloud: &'a Cloud,
    row: usize,
}

impl Source for Cursor<'_> {
    #[inline]
    fn run(&mut self, to: Affine, sink: impl Sink) {
        let (rows, output) = (
            &self.cloud.rows[self.row..][..sink.rows()],
            single_precision(to * self.cloud.chart),
        );
        self.row += rows.len();
        dispatch!(self.cloud.level, simd => transform(simd, rows, output, sink));
    }
}

#[inline(always)]
fn transform<S: Simd>(simd: S, rows: &[Row], output: [f32; 6], mut sink: impl Sink) {
    let output = splat(simd, output);
    for (row, Row { x, y }) in rows.iter().enumerate() {
        let mut lane = 0;
        while lane < LANES {
            let lanes = lane..lane + S::f32s::LEN;
            let (x, y) = (
                S::f32s::from_slice(simd, &x[lanes.clone()]),
                S::f32s::from_slice(simd, &y[lanes]),
            );
            let (x, y) = apply::<S>(output, x, y);
            sink.put(simd, row, lane, x, y);
            lane += S::f32s::LEN;
        }
    }
}
