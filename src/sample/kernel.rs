//! The chaos game for sixteen orbits at once, written once for every instruction set.
//!
//! This is the game of `system/chaos_game.rs`, and is tested against it. One orbit is slow because each step must wait
//! for the one before. Sixteen orbits are independent, so one vector instruction can serve several of them.
//!
//! There are sixteen on every machine, each with its own random numbers. So a seed gives the same points whether the
//! orbits are taken 4, 8 or 16 at a time.

use fearless_simd::prelude::*;

#[cfg(target_arch = "x86_64")]
use super::avx2::AliasInAvx2Registers;
use super::{
    lookup::{AliasInMemory, AliasInRegisters, FewFromList, FewInRegisters, Lookup},
    sink::Sink,
    table::MapTable,
    vector::{Batch, LANES, PointVector, splat_map},
    xoshiro::{XoshiroStates, XoshiroVector},
};

/// Sixteen orbits between two runs of the kernel.
#[derive(Clone, Debug)]
pub(super) struct Orbits {
    pub points: Batch,
    pub random: XoshiroStates,
}

/// What an orbit does to make each of its points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stride {
    /// If set, it first jumps to a random point of the unit square, as seen through this map.
    pub restart: Option<[f32; 6]>,
    /// Then it takes this many steps.
    pub steps: u32,
}

impl Stride {
    /// The usual game, in which every step makes a point.
    pub(super) const SINGLE_STEP: Self = Self {
        restart: None,
        steps: 1,
    };
}

/// One run of the kernel, which advances the orbits until the sink is full.
pub(super) struct KernelRun<'a, K> {
    pub orbits: &'a mut Orbits,
    pub stride: Stride,
    /// Takes an orbit's point to where the sink wants it.
    pub output: [f32; 6],
    pub sink: K,
}

impl<K: Sink> KernelRun<'_, K> {
    /// Plays with the quickest lookup that can hold the table. The wider the registers, the more maps they hold.
    ///
    /// The width is tested in `const` blocks, so that each instruction set is compiled with only its own lookups.
    #[inline(always)]
    pub(super) fn play<S: Simd>(self, simd: S, table: &MapTable) {
        let slots = table.slots.len();
        if const { S::f32s::LEN == 4 } {
            if let Some(lookup) = FewFromList::new(simd, table) {
                return self.play_with(simd, &lookup);
            }
        } else if slots == 4 {
            return self.play_with(simd, &FewInRegisters::new(simd, table));
        }

        #[cfg(target_arch = "x86_64")]
        if const { S::f32s::LEN == 8 } {
            match (simd.level().as_avx2(), slots) {
                (Some(avx2), 8) => {
                    return self.play_with(simd, &AliasInAvx2Registers::<1>::new(avx2, table));
                }
                (Some(avx2), 16) => {
                    return self.play_with(simd, &AliasInAvx2Registers::<2>::new(avx2, table));
                }
                (Some(avx2), 32) => {
                    return self.play_with(simd, &AliasInAvx2Registers::<4>::new(avx2, table));
                }
                _ => {}
            }
        }

        if const { S::f32s::LEN == 16 } {
            match slots {
                8 | 16 => return self.play_with(simd, &AliasInRegisters::<S, 1>::new(simd, table)),
                32 => return self.play_with(simd, &AliasInRegisters::<S, 2>::new(simd, table)),
                64 => return self.play_with(simd, &AliasInRegisters::<S, 4>::new(simd, table)),
                _ => {}
            }
        }
        self.play_with(simd, &AliasInMemory { table });
    }

    /// Takes one vector of orbits through the whole run before the next, so that their state stays in registers.
    #[inline(always)]
    fn play_with<S: Simd>(mut self, simd: S, lookup: &impl Lookup<S>) {
        for lane in (0..LANES).step_by(S::f32s::LEN) {
            let mut orbits = OrbitVector {
                points: self.orbits.points.load(simd, lane),
                random: XoshiroVector::load(simd, &self.orbits.random, lane),
            };
            self.play_vector(simd, lookup, &mut orbits, lane);
            self.orbits.points.store(lane, orbits.points);
            orbits.random.store(&mut self.orbits.random, lane);
        }
    }

    /// The game itself. The last of the three loops could do it all, and the first two keep the usual cases free of
    /// branches and of needless products.
    #[inline(always)]
    fn play_vector<S: Simd>(
        &mut self,
        simd: S,
        lookup: &impl Lookup<S>,
        orbits: &mut OrbitVector<S>,
        lane: usize,
    ) {
        let Stride { restart, steps } = self.stride;
        let output = splat_map(simd, self.output);
        let is_single_step = restart.is_none() && steps == 1;
        let output_keeps_axes = self.output[1] == 0.0 && self.output[2] == 0.0;

        if is_single_step && output_keeps_axes {
            let [a, _, _, d, e, f] = output;
            for batch in 0..self.sink.batches() {
                orbits.step(simd, lookup);
                let x = a * orbits.points.x + e;
                let y = d * orbits.points.y + f;
                self.sink.put(simd, batch, lane, PointVector { x, y });
            }
        } else if is_single_step {
            for batch in 0..self.sink.batches() {
                orbits.step(simd, lookup);
                let points = orbits.points.mapped(output);
                self.sink.put(simd, batch, lane, points);
            }
        } else {
            for batch in 0..self.sink.batches() {
                if let Some(from_unit_square) = restart {
                    orbits.restart(splat_map(simd, from_unit_square));
                }
                for _ in 0..steps {
                    orbits.step(simd, lookup);
                }
                let points = orbits.points.mapped(output);
                self.sink.put(simd, batch, lane, points);
            }
        }
    }
}

/// As many orbits as one register has lanes.
struct OrbitVector<S: Simd> {
    points: PointVector<S>,
    random: XoshiroVector<S>,
}

impl<S: Simd> OrbitVector<S> {
    /// One turn of the game in each lane: roll the dice, choose a map, and move the point by it.
    #[inline(always)]
    fn step(&mut self, simd: S, lookup: &impl Lookup<S>) {
        let words = self.random.next_words();
        let maps = lookup.coefficients(simd, words);
        self.points = self.points.mapped(maps);
    }

    /// Jumps to random points of the unit square.
    #[inline(always)]
    fn restart(&mut self, from_unit_square: [S::f32s; 6]) {
        let x = self.random.next_fractions();
        let y = self.random.next_fractions();
        self.points = PointVector::<S> { x, y }.mapped(from_unit_square);
    }
}
