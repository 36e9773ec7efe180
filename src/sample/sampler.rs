//! Prepares a system for the kernel, and starts seeded walks through it.
//!
//! The kernel works in single precision, which would blur an attractor that is small and far from the origin. So orbits
//! live in *local coordinates*, where every attractor is about 1 across and near the origin.

use fearless_simd::{Level, dispatch};
use kurbo::{Affine, Point, Rect, Vec2};
use rand::Rng;

use super::{
    kernel::{KernelRun, Orbits, Stride},
    random::random_stream,
    sink::{BatchSink, Sink},
    source::PointSource,
    table::{MapTable, WeightedMap},
    vector::{Batch, LANES, single_precision},
};
use crate::system::System;

/// The most composed maps in a table. More would leave the registers, and cost more than the steps they saved.
const MAX_COMPOSED_MAPS: usize = 16;

/// A system of one state, prepared for the kernel.
#[derive(Clone, Debug)]
pub(crate) struct Sampler {
    /// The maps, in local coordinates.
    pub(super) table: MapTable,
    pub(super) system_from_local: Affine,
    /// Where orbits begin, in local coordinates.
    start: Vec2,
    /// How a walk begins. One that restarts for every point also goes on so.
    first_stride: Stride,
    /// The best instruction set that this machine has.
    pub(super) level: Level,
}

impl Sampler {
    /// For orbits that reach the attractor, and then make a point with each step.
    pub(crate) fn new(system: &System) -> Self {
        Self::with_runs_of(system, 1)
    }

    /// For the course's way: every point starts afresh in the unit square and takes `steps` steps.
    ///
    /// Only the last step's point is wanted, so several steps can be taken as one, by a map that is composed of them.
    pub(crate) fn from_square(system: &System, steps: u32) -> Self {
        let longest_run = MAX_COMPOSED_MAPS.ilog(system.choices().len().max(2));
        let run_length = (2..=longest_run)
            .rfind(|&length| steps.is_multiple_of(length))
            .unwrap_or(1);
        let mut sampler = Self::with_runs_of(system, run_length);
        sampler.first_stride = Stride {
            restart: Some(single_precision(sampler.system_from_local.inverse())),
            steps: steps / run_length,
        };
        sampler
    }

    /// A sampler whose every step is a run of `length` of the system's maps.
    fn with_runs_of(system: &System, length: u32) -> Self {
        let attractor = system.attractor();
        let local = LocalCoordinates::around(attractor.bounds);
        let mut maps = Vec::new();
        for choice in system.choices() {
            maps.push(WeightedMap {
                affine: local.conjugate(choice.affine),
                probability: choice.probability,
            });
        }
        Self {
            table: MapTable::new(&all_runs(&maps, length)),
            system_from_local: local.system_from_local(),
            start: local.of(attractor.start),
            first_stride: Stride {
                restart: None,
                steps: attractor.warm_up,
            },
            level: Level::new(),
        }
    }

    /// Orbits that are ready to make points.
    /// Each `stream` of a seed is independent, so work can be cut up and done in any order.
    pub(crate) fn walk(&self, seed: u64, stream: u64) -> Walk<'_> {
        let mut seeder = random_stream(seed, stream);
        let mut random = [[0; LANES]; 4];
        random.as_flattened_mut().fill_with(|| seeder.next_u32());
        let points = Batch {
            x: [self.start.x as f32; LANES],
            y: [self.start.y as f32; LANES],
        };
        let mut walk = Walk {
            sampler: self,
            orbits: Orbits { points, random },
            stride: self.first_stride,
        };
        if self.first_stride.restart.is_none() {
            // The burn-in: one long stride, whose points are thrown away, lets the orbits forget their common start.
            walk.fill_batches(&mut [Batch::default()]);
            walk.stride = Stride::SINGLE_STEP;
        }
        walk
    }
}

/// Every run of `length` maps, composed into one. One choice among those is as good as `length` single choices.
fn all_runs(maps: &[WeightedMap], length: u32) -> Vec<WeightedMap> {
    let mut runs = maps.to_vec();
    for _ in 1..length {
        let mut longer_runs = Vec::new();
        for run in &runs {
            for map in maps {
                longer_runs.push(WeightedMap {
                    affine: map.affine * run.affine,
                    probability: run.probability * map.probability,
                });
            }
        }
        runs = longer_runs;
    }
    runs
}

/// The local point u is the point `origin + unit · u` of the system.
pub(super) struct LocalCoordinates {
    origin: Vec2,
    unit: f64,
}

impl LocalCoordinates {
    /// How far the origin is from the attractor's centre. Any odd amounts would do. They keep orbits from decaying
    /// towards exactly 0, through the subnormal numbers, on which processors are slow.
    const OFF_CENTRE: Vec2 = Vec2::new(0.0123, 0.0179);
    /// An attractor smaller than this counts as a single point.
    const POINT_SIZE: f64 = 1e-100;
    /// About the relative error of a double.
    const ROUNDING: f64 = 1e-15;

    pub(super) fn around(bounds: Rect) -> Self {
        let centre = bounds.center().to_vec2();
        let size = bounds.size().max_side();
        let unit = if size > Self::POINT_SIZE {
            size
        } else {
            // A single point has no size, and is given one as small as its own rounding.
            Self::ROUNDING * centre.hypot2().sqrt().max(1.0)
        };
        Self {
            origin: centre + Self::OFF_CENTRE * unit,
            unit,
        }
    }

    pub(super) fn system_from_local(&self) -> Affine {
        Affine::translate(self.origin) * Affine::scale(self.unit)
    }

    /// The same point in local coordinates.
    pub(super) fn of(&self, point: Point) -> Vec2 {
        (point.to_vec2() - self.origin) / self.unit
    }

    /// The same map in local coordinates.
    ///
    /// A map f with the matrix A takes origin + unit · u to f(origin) + unit · Au, which is the local point
    /// Au + (f(origin) − origin) / unit. So only the translation changes.
    pub(super) fn conjugate(&self, map: Affine) -> Affine {
        let origin_moves_by = (map * self.origin.to_point()).to_vec2() - self.origin;
        map.with_translation(origin_moves_by / self.unit)
    }
}

/// Sixteen orbits under way.
pub(crate) struct Walk<'a> {
    sampler: &'a Sampler,
    pub(super) orbits: Orbits,
    stride: Stride,
}

impl Walk<'_> {
    /// Fills `batches` with the next points, in local coordinates.
    pub(super) fn fill_batches(&mut self, batches: &mut [Batch]) {
        self.run_kernel(Affine::IDENTITY, BatchSink { batches });
    }

    fn run_kernel(&mut self, output_from_local: Affine, sink: impl Sink) {
        let table = &self.sampler.table;
        let run = KernelRun {
            orbits: &mut self.orbits,
            stride: self.stride,
            output: single_precision(output_from_local),
            sink,
        };
        dispatch!(self.sampler.level, simd => run.play(simd, table));
    }
}

impl PointSource for Walk<'_> {
    fn fill(&mut self, transform: Affine, sink: impl Sink) {
        self.run_kernel(transform * self.sampler.system_from_local, sink);
    }
}
