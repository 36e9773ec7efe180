//! The chaos game for sixteen orbits at once, written once for every instruction set.
//!
//! Sixteen is fixed, and narrower machines take the lanes a few at a time. There is no fused multiply-add, which
//! rounds differently where it exists. So a seed gives the same bits everywhere.

use fearless_simd::prelude::*;

#[cfg(target_arch = "x86_64")]
use super::avx2::InAvx2Registers;
use super::{
    lookup::{InMemory, InRegisters, Ladder, Lookup, Quartets},
    table::Table,
};

pub(super) const LANES: usize = 16;

/// Each orbit's point and the state of its own xoshiro128+ generator.
#[derive(Clone, Debug)]
pub(super) struct Orbits {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub random: [[u32; LANES]; 4],
}

/// What to do for each row of sixteen points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    /// If set, first jump to a random point of the unit square, as seen through this map.
    pub restart: Option<[f32; 6]>,
    /// Then take this many steps.
    pub steps: u32,
}

/// Receives points a vector at a time. `row` counts from the start of the run, and `lane` is the vector's first.
pub(crate) trait Sink {
    /// How many rows it wants.
    fn rows(&self) -> usize;
    fn put<S: Simd>(&mut self, simd: S, row: usize, lane: usize, x: S::f32s, y: S::f32s);
}

/// Advances the orbits, and hands `sink` each row as seen through `output`.
#[inline(always)]
pub(super) fn run<S: Simd>(simd: S, table: &Table, orbits: &mut Orbits, job: Job, sink: impl Sink) {
    #[cfg(target_arch = "x86_64")]
    if let (Some(avx2), 8) = (simd.level().as_avx2(), S::f32s::LEN) {
        match table.rows.len() {
            8 => {
                return walk(
                    simd,
                    &InAvx2Registers::<1>::new(avx2, table),
                    orbits,
                    job,
                    sink,
                );
            }
            16 => {
                return walk(
                    simd,
                    &InAvx2Registers::<2>::new(avx2, table),
                    orbits,
                    job,
                    sink,
                );
            }
            32 => {
                return walk(
                    simd,
                    &InAvx2Registers::<4>::new(avx2, table),
                    orbits,
                    job,
                    sink,
                );
            }
            _ => {}
        }
    }
    // The wider the registers, the more maps they hold.
    if let (Ok(listed), 4) = (table.quartets.as_slice().try_into(), S::f32s::LEN) {
        return walk(simd, &Quartets::new(simd, table, listed), orbits, job, sink);
    }
    match (table.rows.len(), S::f32s::LEN) {
        (4, 8 | 16) => walk(simd, &Ladder::new(simd, table), orbits, job, sink),
        (8 | 16, 16) => walk(
            simd,
            &InRegisters::<S, 1>::new(simd, table),
            orbits,
            job,
            sink,
        ),
        (32, 16) => walk(
            simd,
            &InRegisters::<S, 2>::new(simd, table),
            orbits,
            job,
            sink,
        ),
        (64, 16) => walk(
            simd,
            &InRegisters::<S, 4>::new(simd, table),
            orbits,
            job,
            sink,
        ),
        _ => walk(simd, &InMemory(table), orbits, job, sink),
    }
}

/// One run of the kernel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Job {
    pub pace: Pace,
    /// Takes an orbit's point to where the sink wants it.
    pub output: [f32; 6],
}

#[inline(always)]
fn walk<S: Simd>(
    simd: S,
    maps: &impl Lookup<S>,
    orbits: &mut Orbits,
    job: Job,
    mut sink: impl Sink,
) {
    let output = splat(simd, job.output);
    let every_step = matches!(
        job.pace,
        Pace {
            restart: None,
            steps: 1
        }
    );
    let upright = job.output[1] == 0.0 && job.output[2] == 0.0;
    for first in (0..LANES).step_by(S::f32s::LEN) {
        let lanes = first..first + S::f32s::LEN;
        let mut x = S::f32s::from_slice(simd, &orbits.x[lanes.clone()]);
        let mut y = S::f32s::from_slice(simd, &orbits.y[lanes.clone()]);
        let mut random = [S::u32s::splat(simd, 0); 4];
        for (words, saved) in random.iter_mut().zip(&orbits.random) {
            *words = S::u32s::from_slice(simd, &saved[lanes.clone()]);
        }

        // The usual cases are kept free of branches: every step is a point, and often the output does not turn it.
        if every_step && upright {
            let [a, _, _, d, e, f] = output;
            for row in 0..sink.rows() {
                (x, y) = apply::<S>(maps.coefficients(simd, next::<S>(&mut random)), x, y);
                sink.put(simd, row, first, a * x + e, d * y + f);
            }
        } else if every_step {
            for row in 0..sink.rows() {
                (x, y) = apply::<S>(maps.coefficients(simd, next::<S>(&mut random)), x, y);
                let (out_x, out_y) = apply::<S>(output, x, y);
                sink.put(simd, row, first, out_x, out_y);
            }
        } else {
            for row in 0..sink.rows() {
                if let Some(square) = job.pace.restart {
                    let (u, v) = (next_unit::<S>(&mut random), next_unit::<S>(&mut random));
                    (x, y) = apply::<S>(splat(simd, square), u, v);
                }
                for _ in 0..job.pace.steps {
                    (x, y) = apply::<S>(maps.coefficients(simd, next::<S>(&mut random)), x, y);
                }
                let (out_x, out_y) = apply::<S>(output, x, y);
                sink.put(simd, row, first, out_x, out_y);
            }
        }

        x.store_slice(&mut orbits.x[lanes.clone()]);
        y.store_slice(&mut orbits.y[lanes.clone()]);
        for (words, saved) in random.iter().zip(&mut orbits.random) {
            words.store_slice(&mut saved[lanes.clone()]);
        }
    }
}

#[inline(always)]
pub(super) fn apply<S: Simd>(
    [a, b, c, d, e, f]: [S::f32s; 6],
    x: S::f32s,
    y: S::f32s,
) -> (S::f32s, S::f32s) {
    (a * x + b * y + e, c * x + d * y + f)
}

#[inline(always)]
pub(super) fn splat<S: Simd>(simd: S, values: [f32; 6]) -> [S::f32s; 6] {
    let mut vectors = [S::f32s::splat(simd, 0.0); 6];
    for (vector, value) in vectors.iter_mut().zip(values) {
        *vector = S::f32s::splat(simd, value);
    }
    vectors
}

/// One step of Blackman and Vigna's xoshiro128+ in every lane. Its high bits, which decide, are its strong ones.
#[inline(always)]
fn next<S: Simd>(state: &mut [S::u32s; 4]) -> S::u32s {
    let [s0, s1, s2, s3] = *state;
    let (even, odd) = (s2 ^ s0, s3 ^ s1);
    *state = [
        s0 ^ odd,
        s1 ^ even,
        even ^ (s1 << 9),
        (odd << 11) | (odd >> 21),
    ];
    s0 + s3
}

/// A uniform number from 0 up to 1.
#[inline(always)]
fn next_unit<S: Simd>(state: &mut [S::u32s; 4]) -> S::f32s {
    (next::<S>(state) >> 8)
        .bitcast::<S::i32s>()
        .to_float::<S::f32s>()
        * (1.0 / 16_777_216.0)
}
